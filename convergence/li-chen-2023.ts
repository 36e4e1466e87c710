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
import type { SplitSystem } from '../src/problems/systems/split-system.js';
import { douglas } from '../src/schemes/adi/douglas.js';
import { modifiedDouglas } from '../src/schemes/adi/modified-douglas.js';
import type { Scheme } from '../src/schemes/scheme.js';
import { cosineProblem, sineProblem } from '../src/papers/li-chen-2023/problems.js';
import { solveMode } from '../src/papers/li-chen-2023/solve.js';

/** Refines with as many steps as cells. */
const secondOrder =
  (label: string, errorAt: (cells: number) => number, resolutions = geometric(20, 640)): Check =>
  () =>
    sweepOrder({ label, resolutions, atLeast: 2, measure: errorAt });

const onSquare = (cells: number): ReturnType<typeof solveMode> =>
  solveMode(sineProblem(2, cells), cells);

const inTime =
  (scheme: Scheme<SplitSystem>, cells: number): Check =>
  () =>
    sweepSelfConvergence({
      label: `h = 1/${cells}`,
      sizeName: 'tau',
      resolutions: geometric(40, 5120),
      atLeast: 2,
      solve: (M) => solveMode(sineProblem(2, cells), M, 1, { scheme }).state,
      distance: maxDistance,
    });

const onCube = (cells: number): ReturnType<typeof solveMode> =>
  solveMode(sineProblem(3, cells), cells);

/** Multiples of 4 put a node on each peak of the solution. */
const CUBES = [16, 24, 32, 48, 64, 96, 128];

export default [
  defineClaim({
    id: 'order-2-2d',
    kind: 'order',
    statement: 'With tau = h the error is O(h^2), in the maximum norm and the weighted 2-norm.',
    citation: 'Theorem 1 and Table 1',
    schemes: ['modified-douglas'],
    check: every(
      secondOrder('maximum norm', (cells) => onSquare(cells).maxError),
      secondOrder('weighted 2-norm', (cells) => onSquare(cells).l2Error),
    ),
    control: {
      description: 'the 2-norm without the weight h',
      check: secondOrder('plain 2-norm', (cells) => cells * onSquare(cells).l2Error),
    },
  }),
  defineClaim({
    id: 'order-2-time',
    kind: 'order',
    statement: 'On a fixed grid the order in time is 2, although the reaction is explicit.',
    citation: 'Theorem 1',
    schemes: ['modified-douglas'],
    check: forEach([7, 20], (cells) => inTime(modifiedDouglas(), cells)),
    control: { description: 'Z_0 = V, the plain Douglas scheme', check: inTime(douglas(), 20) },
  }),
  defineClaim({
    id: 'order-2-3d',
    kind: 'order',
    statement: 'In three dimensions too, the error with tau = h is O(h^2).',
    citation: 'Table 2; observed, not proved',
    schemes: ['modified-douglas-3d'],
    check: secondOrder('maximum norm', (cells) => onCube(cells).maxError, CUBES),
    control: {
      description: 'the 2-norm without the weight h^(3/2)',
      check: secondOrder('plain 2-norm', (cells) => cells ** 1.5 * onCube(cells).l2Error, CUBES),
    },
  }),
  defineClaim({
    id: 'order-2-neumann',
    kind: 'order',
    statement: 'With the Neumann matrix on nodes that include the boundary, the order is 2.',
    citation: 'ours, from Section 1.1',
    schemes: ['modified-douglas-neumann'],
    check: secondOrder(
      'nodes on the boundary',
      (cells) => solveMode(cosineProblem(cells), cells, 0.1).maxError,
      geometric(10, 320),
    ),
    control: {
      description: 'the same matrix on the interior grid of Section 1.1',
      check: secondOrder(
        'interior nodes',
        (cells) => solveMode(cosineProblem(cells - 2, 1 / cells), cells, 0.1).maxError,
        geometric(10, 320),
      ),
    },
  }),
];
