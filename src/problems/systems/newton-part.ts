import { createField, perScope, type Field } from '../../numerics/field.js';
import { maxNorm } from '../../numerics/norms.js';
import { SolveError } from '../../numerics/solve-error.js';
import { BandedLu } from '../../numerics/sparse/banded-lu.js';
import { axpy, combine } from '../../numerics/vector.js';
import { tally } from '../../numerics/work.js';
import { formatNumber } from '../../support/text.js';
import type { Part, Term } from './split-system.js';

const MAX_ITERATIONS = 60;

/** The Jacobian is good to 1e-8, so a correction this small leaves an error below round-off. */
const CONVERGED = 1e-11;

/** Below this, a correction that has stopped shrinking is the round-off of a stiff term. */
const STALLED = 1e-7;

/** A state that has decayed below this is measured against it, so that no difference underflows. */
const LEAST_SCALE = 1e-290;

const DIFFERENCE_STEP = Math.sqrt(Number.EPSILON);

/**
 * Lets schemes treat any term implicitly, by Newton's method with a Jacobian from differences.
 * The term may couple only the unknowns within each run of `blockSize`: the species at one node,
 * say. An iteration costs `blockSize` + 1 evaluations.
 */
export function newtonPart(term: Term, size: number, blockSize = size): Part {
  const workspace = perScope(() => ({
    r: createField(size),
    value: createField(size),
    moved: createField(size),
    change: createField(size),
    lu: new BandedLu(size, blockSize - 1, blockSize - 1),
  }));

  /** Factors I - s F'(t, w), given `value` = s F(t, w). One evaluation gives a column of every block. */
  function factorJacobian(w: Field, s: number, t: number): void {
    const { value, moved, change, lu } = workspace();
    const least = 1e-3 * Math.max(maxNorm(w) || 1, LEAST_SCALE);
    lu.factor((add) => {
      for (let column = 0; column < blockSize; column++) {
        moved.set(w);
        for (let j = column; j < size; j += blockSize) {
          moved[j] += DIFFERENCE_STEP * Math.max(Math.abs(w[j]), least);
        }
        term.add(change.fill(0), s, t, moved);
        for (let i = 0; i < size; i++) {
          const j = i - (i % blockSize) + column;
          add(i, j, Number(i === j) - (change[i] - value[i]) / (moved[j] - w[j]));
        }
      }
    });
  }

  return {
    add: (out, s, t, w) => term.add(out, s, t, w),
    solve(w, s, t) {
      const { r, value, change, lu } = workspace();
      r.set(w);
      for (let iteration = 0, previous = Infinity; iteration < MAX_ITERATIONS; iteration++) {
        tally.iterations++;
        term.add(value.fill(0), s, t, w);
        if (!Number.isFinite(maxNorm(value))) break;
        factorJacobian(w, s, t);
        combine(change, 1, r, 1, value, -1, w);
        lu.solve(change);
        axpy(w, 1, change);
        const correction = maxNorm(change);
        const tolerance = correction > previous / 2 ? STALLED : CONVERGED;
        if (correction <= tolerance * Math.max(maxNorm(w), maxNorm(r), LEAST_SCALE)) return;
        previous = correction;
      }
      throw new SolveError(
        `Newton's method found no solution of the implicit equation at t = ${formatNumber(t)}. ` +
          'The step may be too large, or the solution may have blown up.',
      );
    },
  };
}
