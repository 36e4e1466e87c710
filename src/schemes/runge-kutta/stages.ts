import { createField, type Field } from '../../numerics/field.js';
import { axpy, combine } from '../../numerics/vector.js';
import type { Part, Term } from '../../problems/systems/split-system.js';
import { InputError } from '../../support/input-error.js';
import type { Step } from '../scheme.js';
import type { Tableau } from './tableaux.js';

const sumOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Refuses a tableau that is not lower triangular, or not consistent. */
export function checkTableau({ name, a, b }: Tableau): void {
  const triangular = a.every((row, j) =>
    row.every((entry, l) => (l > j ? entry === 0 : Number.isFinite(entry))),
  );
  if (!triangular || a.length !== b.length) {
    throw new InputError(
      `Tableau ${name}: a must be lower triangular, with a row for each weight.`,
    );
  }
  if (!(Math.abs(sumOf(b) - 1) < 1e-8)) {
    throw new InputError(`Tableau ${name}: the weights b must add up to 1, not ${sumOf(b)}.`);
  }
}

export function isExplicit({ a }: Tableau): boolean {
  return a.every((row, j) => !row[j]);
}

export function nodesOf({ a }: Tableau): number[] {
  return a.map(sumOf);
}

/** The stages K_j = dt F(t + c_j dt, u + sum_l a_jl K_l) of one step. */
export class Stages {
  readonly K: readonly Field[];
  readonly c: readonly number[];
  private readonly Y: Field;

  constructor(
    private readonly tableau: Tableau,
    size: number,
  ) {
    this.K = tableau.b.map(() => createField(size));
    this.c = nodesOf(tableau);
    this.Y = createField(size);
  }

  /**
   * Finds the stages from `u`, adding to each the value that K_j holds on entry if `forced`.
   * F needs a solve only if the tableau is implicit.
   */
  find(F: Term | Part, u: Field, { t, dt }: Step, forced = false): void {
    const { K, Y, c } = this;
    for (let j = 0; j < K.length; j++) {
      const row = this.tableau.a[j];
      const diagonal = row[j] ?? 0;
      if (!forced) K[j].fill(0);
      this.combine(Y, u, row, j);
      if (diagonal === 0) {
        F.add(K[j], dt, t + c[j] * dt, Y);
        continue;
      }
      // K_j comes from the equation just solved: evaluating a stiff F would magnify round-off.
      combine(K[j], diagonal, K[j], 1, Y);
      (F as Part).solve(K[j], diagonal * dt, t + c[j] * dt);
      combine(K[j], 1 / diagonal, K[j], -1 / diagonal, Y);
    }
  }

  /** out = u + sum_l weights_l K_l, over the first `count` stages. `out` may be `u`. */
  combine(out: Field, u: Field, weights: readonly number[], count = weights.length): void {
    if (out !== u) out.set(u);
    for (let l = 0; l < count; l++) if (weights[l]) axpy(out, weights[l], this.K[l]);
  }
}
