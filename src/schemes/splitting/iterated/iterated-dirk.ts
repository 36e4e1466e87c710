import { createField, type Field } from '../../../numerics/field.js';
import { implicitParts, type SplitSystem } from '../../../problems/systems/split-system.js';
import { InputError } from '../../../support/input-error.js';
import { checkTableau, nodesOf, Stages } from '../../runge-kutta/stages.js';
import { twoStageDirk, type Tableau } from '../../runge-kutta/tableaux.js';
import { checkIterations } from '../../check-iterations.js';
import type { Scheme, Step } from '../../scheme.js';

export interface IteratedDirkOptions {
  /** The rounds m. Default: 1. */
  readonly iterations?: number;
  /** Default: the L-stable method with two stages and gamma = 1 - sqrt(2)/2. */
  readonly tableau?: Tableau;
  /**
   * Where a sweep finds the last one's solution at its stage times: in its stages (the default,
   * approach B), by linear interpolation (A'), or by a dense output with these weights b_l(s) (A).
   * The last two are unstable for a stiff F_1.
   */
  readonly coupling?: 'direct' | 'linear' | ((s: number) => readonly number[]);
}

/**
 * Iterated splitting by a DIRK method (Hundsdorfer and Portero 2007, Section 3.2). From P_j = u,
 * it makes 2m sweeps, in which F_1 and F_2 take turns to be implicit:
 *
 *     K_j = dt own(u + sum_l a_jl K_l) + dt other(P_j),   and then P_j = u + sum_l W_jl K_l.
 *
 * The last sweep gives u + sum_j b_j K_j. The coupling fixes W.
 */
export function iteratedDirk({
  iterations = 1,
  tableau = twoStageDirk(),
  coupling = 'direct',
}: IteratedDirkOptions = {}): Scheme<SplitSystem> {
  checkIterations(iterations);
  checkTableau(tableau);
  const W = couplingWeights(tableau, coupling);
  return {
    name: 'iterated-dirk',
    // An interpolant is only known to be of first order, which the final sum raises by one.
    order: Math.min(coupling === 'direct' ? 2 * iterations : 2, tableau.order),
    start(system) {
      const sweeps = new Sweeps(system, tableau, W);
      return {
        step(u, step) {
          sweeps.predict(u);
          for (let k = 0; k < 2 * iterations; k++) sweeps.sweep(k, u, step);
          sweeps.finish(u);
        },
      };
    },
  };
}

function couplingWeights(
  tableau: Tableau,
  coupling: IteratedDirkOptions['coupling'],
): Tableau['a'] {
  const { a, b } = tableau;
  if (coupling === 'direct') return a;
  if (coupling === 'linear') return nodesOf(tableau).map((c) => b.map((weight) => c * weight));
  const W = typeof coupling === 'function' && nodesOf(tableau).map((c) => coupling(c));
  if (W && W.every(({ length }) => length === b.length)) return W;
  throw new InputError(`coupling must be direct, linear, or a function with ${b.length} values.`);
}

/** The sweeps of one step, and the values P_j that each hands to the next. */
export class Sweeps {
  private readonly parts: SplitSystem['parts'];
  private readonly stages: Stages;
  private readonly P: readonly Field[];

  constructor(
    system: SplitSystem,
    private readonly tableau: Tableau,
    private readonly W = tableau.a,
  ) {
    this.parts = implicitParts(system, 'Iterated splitting', 2);
    this.stages = new Stages(tableau, system.size);
    this.P = tableau.b.map(() => createField(system.size));
  }

  /** Starts from the constant prediction v_0 = u. */
  predict(u: Field): void {
    for (const P of this.P) P.set(u);
  }

  /** Finds the stages of sweep k, counted from 0, whose solution is `u` at the start of `step`. */
  sweep(k: number, u: Field, step: Step): void {
    const { stages, P, parts, W } = this;
    const other = parts[1 - (k % 2)];
    for (let j = 0; j < P.length; j++) {
      other.add(stages.K[j].fill(0), step.dt, step.t + stages.c[j] * step.dt, P[j]);
    }
    stages.find(parts[k % 2], u, step, true);
    for (let j = 0; j < P.length; j++) stages.combine(P[j], u, W[j]);
  }

  /** Advances `u` with the stages of the latest sweep. */
  finish(u: Field): void {
    this.stages.combine(u, u, this.tableau.b);
  }
}
