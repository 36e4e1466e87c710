import {
  defineClaim,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  type Check,
} from '../src/checks/index.js';
import { maxDistance } from '../src/numerics/norms.js';
import type { BoxHeatProblem } from '../src/problems/finite-volume/problem.js';
import { Grid } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import type { Scheme } from '../src/schemes/scheme.js';
import { crankNicolson, denseScheme } from '../src/papers/wang-2010/dense-step.js';
import { cube, h1Error, solveWave, type MeshName } from '../src/papers/wang-2010/errors.js';
import { ALL, CORRECTED, schemes } from '../src/papers/wang-2010/schemes.js';
import { lodStages, staged } from '../src/papers/wang-2010/stages.js';
import { WAVES } from '../src/papers/wang-2010/waves.js';

type Setting = readonly [wave: keyof typeof WAVES, mesh: MeshName];

const QUICK: Setting = ['oblique', 'alternating'];
const GRADED: Setting = ['4.2', 'graded'];
const FULL: readonly Setting[] = [QUICK, GRADED, ['oblique', 'graded'], ['4.2', 'uniform']];

const END = 1 / 2;

/** The order in h of one norm of the error, with dt = h. */
const jointOrder =
  (norm: 'L2' | 'H1', scheme: Scheme<BoxHeatProblem>, [wave, mesh]: Setting): Check =>
  () =>
    sweepOrder({
      label: `${scheme.name} on ${wave}, ${mesh} mesh`,
      resolutions: norm === 'L2' ? [8, 12, 16, 24, 32, 48, 64, 96] : [4, 6, 8, 12, 16, 24, 32, 48],
      measure(N) {
        const grid = cube(mesh, N);
        const { state, error } = solveWave(scheme, WAVES[wave], grid, uniformTimes(END, END * N));
        return norm === 'L2' ? error : h1Error(WAVES[wave], grid, state, END);
      },
      atLeast: norm === 'L2' ? 2 : 1,
    });

const jointOrders =
  (norm: 'L2' | 'H1', ids: readonly string[]): Check =>
  (context) =>
    forEach(context.full ? FULL : [QUICK], (setting) =>
      forEach(ids, (id) => jointOrder(norm, schemes[id](), setting)),
    )(context);

const DATA_ON_FACES = 'the LOD stages with the new data as their face values, on Example 4.2';

const small = new Grid([
  [0, 0.3, 0.55, 1],
  [0, 0.2, 0.5, 0.7, 1],
  [0, 0.4, 0.75, 1],
]);

/** The order in dt of the distance to Crank-Nicolson without splitting, on one mesh. */
const splittingOrder =
  (id: string, order: number): Check =>
  () =>
    sweepOrder({
      label: id,
      sizeName: 'dt',
      resolutions: geometric(8, 1024),
      measure(steps) {
        const times = uniformTimes(1 / 10, steps);
        const [split, unsplit] = [schemes[id](), denseScheme(crankNicolson)].map(
          (scheme) => solveWave(scheme, WAVES.oblique, small, times).state,
        );
        return { size: times[1], error: maxDistance(split, unsplit) };
      },
      ...exactly(order),
    });

export default [
  defineClaim({
    id: 'l2-order',
    kind: 'order',
    statement:
      'For a smooth solution and dt = h, each scheme has order 2 in the discrete L2 norm, on uneven meshes too.',
    citation: 'Theorem 3.1, Section 4',
    schemes: ALL,
    check: jointOrders('L2', ALL),
    control: {
      description: DATA_ON_FACES,
      check: jointOrder('L2', staged(lodStages, 'data'), GRADED),
    },
  }),
  defineClaim({
    id: 'splitting-order',
    kind: 'order',
    statement:
      'On a fixed mesh, the distance to unsplit Crank-Nicolson has order 3 for the corrected schemes and 2 for the others.',
    citation: 'Section 2',
    schemes: ALL,
    check: forEach(ALL, (id) => splittingOrder(id, CORRECTED.includes(id) ? 3 : 2)),
    control: {
      description: 'order 3 with no correction',
      check: splittingOrder('fvem-douglas', 3),
    },
  }),
  defineClaim({
    id: 'h1-order',
    kind: 'order',
    statement:
      'For a smooth solution and dt = h, the corrected schemes have order 1 in the H1 seminorm.',
    citation: 'Theorem 3.2',
    schemes: CORRECTED,
    check: jointOrders('H1', CORRECTED),
    control: {
      description: DATA_ON_FACES,
      check: jointOrder('H1', staged(lodStages, 'data'), GRADED),
    },
  }),
];
