import { createField, type Field } from '../../numerics/field.js';
import { SolveError } from '../../numerics/solve-error.js';
import { BandedLu } from '../../numerics/sparse/banded-lu.js';
import { axpy, dot } from '../../numerics/vector.js';
import { tally } from '../../numerics/work.js';
import { burgersTerm, secondDifference } from '../../problems/memory/integro-differential.js';

/** The equation U + convection B(U) - diffusion L U = load, with U = left and right at the ends. */
export interface BurgersEquation {
  readonly convection: number;
  readonly diffusion: number;
  readonly load: Field;
  readonly left: number;
  readonly right: number;
}

/** Convergence is quadratic, so a correction this small leaves an error near round-off. */
const TOLERANCE = 1e-9;

const MOST_ITERATIONS = 100;

/** Newton's method for one implicit step of a Burgers equation. It improves `u` in place. */
export function burgersNewton(
  size: number,
  h: number,
): (u: Field, equation: BurgersEquation) => void {
  const [correction, term] = [createField(size), createField(size)];
  const jacobian = new BandedLu(size, 1, 1);
  return (u, { convection, diffusion, load, left, right }) => {
    const [r, s] = [diffusion / (h * h), convection / (6 * h)];
    const entries = (add: (row: number, column: number, value: number) => void): void => {
      for (let m = 0; m < size; m++) {
        const [before, after] = [m > 0 ? u[m - 1] : left, m + 1 < size ? u[m + 1] : right];
        if (m > 0) add(m, m - 1, -r - s * (u[m] + 2 * before));
        add(m, m, 1 + 2 * r + s * (after - before));
        if (m + 1 < size) add(m, m + 1, -r + s * (u[m] + 2 * after));
      }
    };
    const start = dot(u, u);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      tally.iterations++;
      correction.set(load);
      axpy(correction, -1, u);
      axpy(correction, -convection, burgersTerm(term, u, h, left, right));
      axpy(correction, diffusion, secondDifference(term, u, h, left, right));
      jacobian.factor(entries).solve(correction);
      axpy(u, 1, correction);
      if (dot(correction, correction) <= TOLERANCE ** 2 * Math.max(start, dot(u, u))) return;
    }
    throw new SolveError(
      `Newton's method for the convection term did not converge in ${MOST_ITERATIONS} iterations. ` +
        'Take smaller steps.',
    );
  };
}
