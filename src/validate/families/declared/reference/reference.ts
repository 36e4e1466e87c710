// A solver that takes no sources has no manufactured solution. Its equations hold on a box that
// repeats, so over a short time a spectral method gives their solution almost to round-off.
import { rms } from '../../../../numerics/lists.js';
import type { Problem } from '../problem.js';
import type { Weights } from '../request.js';
import type { Scales } from '../scales.js';
import type { Truth } from '../truth.js';
import { combined, evolve } from './evolve.js';
import { FourierGrid } from './fourier.js';

/** By the number of axes: the points along each, to try in turn, and the fewest steps. */
const PLANS = [
  { sizes: [1], steps: 256 },
  { sizes: [15, 33, 65, 129], steps: 96 },
  { sizes: [15, 27, 45], steps: 16 },
  { sizes: [13, 21], steps: 8 },
];

/** The most steps times points. */
const MOST_WORK = 1.5e5;

/** Inside the stability region of the classical method, along the whole left half of a circle. */
const STABLE_RADIUS = 2.4;

/** An error that no sweep gets near. */
const AMPLE = 1e-10;

/** An error for which it is worth halving the time, in which a nonlinear wave steepens. */
const POOR = 1e-7;

export interface Reference {
  /** The time up to which it holds. */
  readonly end: number;
  /** The solution of the equations whose terms have these weights. */
  readonly under: (weights?: Weights) => Truth;
}

/** The solution of a problem without sources, for as much of the time `wanted` as is resolved. */
export function referenceOf(problem: Problem, scales: Scales, wanted: number): Reference {
  const { axes, fields } = problem.system;
  const plan = PLANS[axes.length];
  const units = fields.map(({ name }) => scales.units.get(name) as number);
  const on = (size: number, longest: number): Reference & { uncertainty: number } => {
    const grid = new FourierGrid(axes, size);
    const rate = Math.max(0, ...scales.rates(grid.wavenumbers));
    const end = Math.min(
      longest,
      (STABLE_RADIUS * MOST_WORK) / (rate * Math.max(30, grid.points.length)),
    );
    const under = (weights?: Weights): Truth => {
      const factors = [...(weights?.values() ?? [])].map(Math.abs);
      const haste = Math.min(4, Math.max(1, ...factors));
      const solve = (time: number): { series: Float64Array[]; uncertainty: number } => {
        const steps = Math.max(plan.steps, Math.ceil((haste * rate * time) / STABLE_RADIUS));
        const [coarse, fine] = [steps, 2 * steps].map((count) =>
          evolve(problem, grid, { end: time, steps: count }, weights),
        );
        const series = combined([16 / 15, -1 / 15], [fine, coarse]).map((u) =>
          grid.coefficients(u),
        );
        const errors = combined([1 / 15, -1 / 15], [fine, coarse]).map(
          (error, k) => (rms([...error]) + grid.tail(series[k])) / units[k],
        );
        return { series, uncertainty: Math.max(...errors) };
      };
      const known = new Map<number, ReturnType<typeof solve>>();
      const at = (time: number): ReturnType<typeof solve> =>
        known.get(time) ?? (known.set(time, solve(time)).get(time) as ReturnType<typeof solve>);
      return {
        uncertaintyAt: (time) => at(time).uncertainty,
        valuesAt: (name, field, time) =>
          grid.valuesAt(at(time).series[fields.findIndex((each) => each.name === name)], field),
      };
    };
    const plain = under();
    const uncertainty = plain.uncertaintyAt(end);
    return {
      end,
      under: (weights) => (weights ? under(weights) : plain),
      uncertainty: Number.isNaN(uncertainty) ? Infinity : uncertainty,
    };
  };

  let [best, size] = [on(plan.sizes[0], wanted), plan.sizes[0]];
  for (const finer of plan.sizes.slice(1)) {
    if (best.uncertainty > AMPLE) [best, size] = [on(finer, wanted), finer];
  }
  for (let halvings = 0; halvings < 4 && best.uncertainty > POOR; halvings++) {
    const shorter = on(size, best.end / 2);
    // What falls only as the time does, as at the kink of an abs, gains nothing on the solver's error.
    if (shorter.uncertainty > best.uncertainty / 3) break;
    best = shorter;
  }
  return best;
}
