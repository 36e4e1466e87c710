import {
  defineClaim,
  every,
  forEach,
  geometric,
  sweepOrder,
  sweepSelfConvergence,
  type Check,
} from '../src/checks/index.js';
import { maxDistance } from '../src/numerics/norms.js';
import { READINGS, type Reading } from '../src/papers/jiang-chen/problems.js';
import { DIRECT, errorOf, solveReading, SOLVERS } from '../src/papers/jiang-chen/solve.js';

const withGrid =
  (example: string): Check =>
  () =>
    sweepOrder({
      label: `${example}, tau = h`,
      resolutions: geometric(12, 384),
      atLeast: 2,
      measure(cells) {
        const run = { cells, steps: cells };
        return errorOf(READINGS[example], run, solveReading(READINGS[example], run).state);
      },
    });

const inTime =
  (id: string, name: string, reading: Reading, cells: number): Check =>
  () =>
    sweepSelfConvergence({
      label: `${id}, ${name}, h = 1/${cells}`,
      sizeName: 'tau',
      resolutions: geometric(20, 2560),
      atLeast: 2,
      solve: (steps) => solveReading(reading, { cells, steps }, SOLVERS[id]?.()).state,
      distance: maxDistance,
    });

/** At the printed amplitude of 10000, sin(u) goes through many periods within a step. */
const resolved: Reading = {
  ...READINGS['example-2'],
  initial: (point, t) => READINGS['example-2'].initial(point, t) / 10000,
};

const schemes = [DIRECT, ...Object.keys(SOLVERS)];

export default [
  defineClaim({
    id: 'order-2',
    kind: 'order',
    statement: 'The order is 2 with tau = h, and in tau on a fixed grid with each of the solvers.',
    citation: 'Tables 1 and 2; observed, not proved',
    schemes,
    check: every(
      withGrid('example-1'),
      withGrid('example-1-as-run'),
      inTime(DIRECT, 'example-2 at amplitude 1', resolved, 20),
      forEach(schemes, (id) => inTime(id, 'example-1', READINGS['example-1'], 6)),
    ),
    control: { description: 'the source as printed', check: withGrid('example-1-literal') },
  }),
];
