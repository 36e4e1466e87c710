import { Matrix, solve } from 'ml-matrix';
import { length, minus, weighted, type Vector } from '../../numerics/lists.js';

/** A vector at one step or spacing, and how far it may be off. */
export interface Term {
  readonly size: number;
  readonly value: Vector;
  readonly uncertainty: number;
}

export type Limit = Omit<Term, 'size'>;

/** The powers of the size in an error's expansion, lowest first. */
export type Expansion = readonly number[];

/** Those of one-sided and of symmetric schemes, of orders 1 to 6. */
export const WHOLE_POWERS: readonly Expansion[] = [
  [1, 2, 3, 4, 5],
  [2, 3, 4, 5],
  [2, 4, 6, 8],
  [3, 4, 5, 6],
  [4, 5, 6],
  [4, 6, 8],
  [5, 6],
  [6, 7],
];

/** Richardson's extrapolation, from one more term than there are powers. */
function eliminate(terms: readonly Term[], powers: Expansion): Limit {
  const conditions = [0, ...powers].map((power) =>
    terms.map(({ size }) => (size / terms[0].size) ** power),
  );
  const weights = solve(conditions, Matrix.eye(terms.length, 1)).getColumn(0);
  return {
    value: weighted(
      weights,
      terms.map(({ value }) => value),
    ),
    uncertainty: length(weights.map((weight, k) => weight * terms[k].uncertainty)),
  };
}

/**
 * The limit of terms, coarsest first, as their size goes to zero. The solver's expansion is not
 * known, so each is tried to each depth, and the one is taken that the finest term changes least.
 * That change is the uncertainty: it measures the error of the limit before, and so errs on the safe side.
 */
export function limitOf(terms: readonly Term[], expansions: readonly Expansion[]): Limit {
  let best: Limit = { value: terms[terms.length - 1].value, uncertainty: Infinity };
  for (const expansion of expansions) {
    for (let depth = 0; depth <= Math.min(expansion.length, terms.length - 2); depth++) {
      const powers = expansion.slice(0, depth);
      const latest = eliminate(terms.slice(-depth - 1), powers);
      const before = eliminate(terms.slice(-depth - 2, -1), powers);
      const uncertainty = length(minus(latest.value, before.value)) + latest.uncertainty;
      if (uncertainty < best.uncertainty) best = { value: latest.value, uncertainty };
    }
  }
  return best;
}
