// The three ways in which the paper refines. Each returns the check of a claim on the order in tau.
import { geometric, sweepOrder, type Check } from '../../checks/index.js';
import type { OrderOptions } from '../../checks/order/types.js';
import { errorsOf, solutions, type Norm } from './heat.js';
import { schemes } from './schemes.js';

export interface Study extends OrderOptions {
  readonly example?: keyof typeof solutions;
  readonly norm?: Norm;
  readonly T?: number;
  readonly c?: number;
}

/** The margin tells the paper's quarters apart. */
export const MARGIN = 0.2;

function describe(id: string, study: Study): OrderOptions & { label: string } {
  const { example = 'growing-quadratic', norm = 'l2Error', c } = study;
  const label = [id, example, norm, ...(c === undefined ? [] : [`c = ${c}`])].join(', ');
  return { ...study, label, sizeName: 'tau', margin: MARGIN };
}

function errorOf(id: string, study: Study, cells: number, steps: number, T: number): number {
  const { example = 'growing-quadratic', norm = 'l2Error', c } = study;
  return errorsOf(schemes[id].create(c), solutions[example], { cells, steps, T })[norm];
}

/** The error at T on a grid of 5 x 5 cells. */
export function onFixedGrid(id: string, study: Study): Check {
  return () =>
    sweepOrder({
      ...describe(id, study),
      resolutions: geometric(40, 10240),
      measure: (steps) => errorOf(id, study, 5, steps, 1),
    });
}

/** The error at T with tau = h T / `stepsPerCell`: only this shows order reduction. */
export function withGrid(id: string, study: Study, stepsPerCell = 1): Check {
  return ({ full }) =>
    sweepOrder({
      ...describe(id, study),
      resolutions: geometric(8, 512),
      leastResolution: full ? 128 : 64,
      measure: (cells) => errorOf(id, study, cells, stepsPerCell * cells, study.T ?? 1),
    });
}

/** The error of the first `steps` steps with tau = 4 h^2. */
export function locally(id: string, study: Study, steps = 1): Check {
  return () =>
    sweepOrder({
      ...describe(id, study),
      resolutions: geometric(16, 1024),
      leastResolution: 256,
      measure(cells) {
        const tau = 4 / cells ** 2;
        return { size: tau, error: errorOf(id, study, cells, steps, steps * tau) };
      },
    });
}
