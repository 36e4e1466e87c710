// A solver that takes no sources has no manufactured solution. Its equations hold on a box that
// repeats, so over a short time a spectral method gives their solution almost to round-off.
import { length } from '../../../../numerics/lists.js';
import type { Problem } from '../problem.js';
import type { Weights } from '../request.js';
import type { Scales } from '../scales.js';
import type { Truth } from '../truth.js';
import { combined, evolve, type State } from './evolve.js';
import { FourierGrid } from './fourier.js';

/**
 * By the number of axes: the points along each, to try in turn; the fewest steps; and an error that
 * no sweep gets near.
 */
const PLANS = [
  { sizes: [1], steps: 256, ample: 0 },
  { sizes: [15, 33, 65, 129], steps: 96, ample: 1e-10 },
  { sizes: [15, 27, 45], steps: 16, ample: 5e-8 },
  { sizes: [13, 21], steps: 8, ample: 1e-6 },
];

/** The most steps times points. */
const MOST_WORK = 1.5e5;

/** Inside the stability region of the classical method, along the whole left half of a circle. */
const STABLE_RADIUS = 2.4;

/** An error for which it is worth halving the time, in which a nonlinear wave steepens. */
const POOR = 1e-7;

export interface Reference {
  /** The time up to which it holds. */
  readonly end: number;
  /** The solution of the equations whose terms have these weights. */
  readonly under: (weights?: Weights) => Truth;
}

/** The Fourier coefficients of each field, and how far they may be off, in units. */
interface Series {
  readonly coefficients: State;
  readonly uncertainty: number;
}

function cached<T>(make: (time: number) => T): (time: number) => T {
  const known = new Map<number, T>();
  return (time) => known.get(time) ?? (known.set(time, make(time)).get(time) as T);
}

/** The solution on one grid, for as much of the time `wanted` as can be afforded. */
function referenceOn(problem: Problem, scales: Scales, size: number, wanted: number): Reference {
  const { axes, fields } = problem.system;
  const grid = new FourierGrid(axes, size);
  const rate = Math.max(0, ...scales.rates(grid.wavenumbers));
  const runTo = (end: number, haste: number, weights?: Weights): State => {
    const steps = Math.ceil(
      haste * Math.max(PLANS[axes.length].steps, (rate * end) / STABLE_RADIUS),
    );
    return evolve(problem, grid, { end, steps }, weights).map((values) =>
      grid.coefficients(values),
    );
  };
  const coarse = cached((time) => runTo(time, 1));
  const plain = cached((time): Series => {
    const runs = [runTo(time, 2), coarse(time)];
    const coefficients = combined([16 / 15, -1 / 15], runs);
    const errors = combined([1 / 15, -1 / 15], runs).map(
      (error, k) =>
        (length([...error]) + grid.tail(coefficients[k])) /
        (scales.units.get(fields[k].name) as number),
    );
    return {
      coefficients,
      uncertainty: errors.some(Number.isNaN) ? Infinity : Math.max(...errors),
    };
  });
  // What other weights change needs less accuracy than the solution itself.
  const weighted = (weights: Weights, time: number): Series => {
    const factors = [...weights.values()].map(Math.abs);
    const changed = runTo(time, Math.min(4, Math.max(1, ...factors)), weights);
    const { coefficients, uncertainty } = plain(time);
    return {
      coefficients: combined([1, 1, -1], [coefficients, changed, coarse(time)]),
      uncertainty,
    };
  };
  return {
    end: Math.min(wanted, (STABLE_RADIUS * MOST_WORK) / (rate * Math.max(30, grid.points.length))),
    under: (weights) => {
      const at = weights ? cached((time) => weighted(weights, time)) : plain;
      return {
        uncertaintyAt: (time) => at(time).uncertainty,
        valuesAt: (name, field, time) =>
          grid.valuesAt(
            at(time).coefficients[fields.findIndex((each) => each.name === name)],
            field,
          ),
      };
    },
  };
}

const uncertaintyOf = ({ under, end }: Reference): number => under().uncertaintyAt(end);

/** The solution of a problem without sources, for as much of the time `wanted` as is resolved. */
export function referenceOf(problem: Problem, scales: Scales, wanted: number): Reference {
  const { sizes, ample } = PLANS[problem.system.axes.length];
  let [best, size] = [referenceOn(problem, scales, sizes[0], wanted), sizes[0]];
  for (const finer of sizes.slice(1)) {
    if (uncertaintyOf(best) > ample)
      [best, size] = [referenceOn(problem, scales, finer, wanted), finer];
  }
  for (let halvings = 0; halvings < 4 && uncertaintyOf(best) > POOR; halvings++) {
    const shorter = referenceOn(problem, scales, size, best.end / 2);
    // What falls only as the time does, as at the kink of an abs, gains nothing on the solver's error.
    if (uncertaintyOf(shorter) > uncertaintyOf(best) / 3) break;
    best = shorter;
  }
  return best;
}
