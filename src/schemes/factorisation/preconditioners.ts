// The matrices P that stand in for I - s dF/dC in the iteration C <- C - P^-1 R(C) of van der
// Houwen, Sommeijer and Kok (1997). The choice decides whether it converges, never to what.
import { createField, type Field } from '../../numerics/field.js';
import { gmres } from '../../numerics/krylov/gmres.js';
import { maxNorm } from '../../numerics/norms.js';
import { axpy, clear, combine, multiply } from '../../numerics/vector.js';
import { speciesOf } from '../../problems/systems/species.js';
import type { AffinePart, SplitSystem } from '../../problems/systems/split-system.js';

/** C' = (X + Y + Z)(t) C + G(t, C), for any number of parts, of which the last is the vertical one. */
export interface FactorisableSystem extends SplitSystem<AffinePart> {
  /** How many species G couples at each node. Default: 1. Only Newton's method reads it. */
  readonly species?: number;
}

/** Prepares a run. Its result replaces r by P^-1 r, for the shift s, at time t and state C. */
export type Preconditioner = (
  system: FactorisableSystem,
) => (r: Field, s: number, t: number, C: Field) => void;

export interface IterationOptions {
  /** Default: `approximateFactorisation`. */
  readonly preconditioner?: Preconditioner;
  /** Iterations in each step, nu. Default: the order of the formula, which they then reach. */
  readonly iterations?: number;
}

/** P = (I - s X)(I - s Y)(I - s Z), (2.5). */
export const approximateFactorisation: Preconditioner =
  ({ parts }) =>
  (r, s, t) => {
    for (const part of parts) part.operatorAt(t).solveShifted(s, r);
  };

/** P = I, (2.1). */
export const fixedPoint: Preconditioner = () => () => undefined;

/** P = I - s Z, (2.4'). */
export const verticalOnly: Preconditioner = (system) =>
  approximateFactorisation({ ...system, parts: system.parts.slice(-1) });

/** P = I - s dF/dC, (2.3), solved by GMRES with the factorisation as its preconditioner. */
export const modifiedNewton: Preconditioner = (system) => {
  const { size, parts } = system;
  const factorised = approximateFactorisation(system);
  const reactions = reactionJacobian(system);
  const solve = gmres(size, { tolerance: 1e-12, restart: 40 });
  const b = createField(size);
  let [shift, time] = [0, 0];
  const J = {
    apply(x: Field, out: Field): void {
      out.set(x);
      for (const part of parts) part.operatorAt(time).addTo(out, -shift, x);
      reactions?.addTo(out, -shift, x);
    },
    precondition(x: Field, out: Field): void {
      out.set(x);
      factorised(out, shift, time, x);
    },
  };
  return (r, s, t, C) => {
    shift = s;
    time = t;
    reactions?.evaluate(t, C);
    b.set(r);
    clear(r);
    solve(J, b, r);
  };
};

interface Jacobian {
  evaluate(t: number, C: Field): void;
  addTo(out: Field, s: number, x: Field): void;
}

/** dG/dC from central differences. Moving one species at all nodes gives a column of every block. */
function reactionJacobian({
  size,
  explicit,
  species = 1,
}: FactorisableSystem): Jacobian | undefined {
  if (!explicit) return undefined;
  const columns = Array.from({ length: species }, () => createField(size));
  const [moved, product] = [createField(size), createField(size)];
  const ones = createField(size / species).fill(1);
  return {
    evaluate(t, C) {
      for (let m = 0; m < species; m++) {
        const own = speciesOf(C, species)[m];
        const step = Math.cbrt(Number.EPSILON) * (maxNorm(own) || 1);
        moved.set(C);
        clear(columns[m]);
        for (let sign = -1; sign <= 1; sign += 2) {
          combine(speciesOf(moved, species)[m], 1, own, sign * step, ones);
          explicit.add(columns[m], sign / (2 * step), t, moved);
        }
      }
    },
    addTo(out, s, x) {
      for (let m = 0; m < species; m++) {
        for (let l = 0; l < species; l++) {
          const entries = speciesOf(columns[m], species)[l];
          multiply(speciesOf(product, species)[l], entries, speciesOf(x, species)[m]);
        }
        axpy(out, s, product);
      }
    },
  };
}
