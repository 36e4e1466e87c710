import { Matrix } from 'ml-matrix';
import {
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  type Check,
} from '../src/checks/index.js';
import { maxDistance } from '../src/numerics/norms.js';
import { spectralElement } from '../src/problems/spectral/element.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import { expError, type ExpRun } from '../src/papers/gervasio/exp-solution.js';
import { FIELDS } from '../src/papers/gervasio/fields.js';
import { matrixSystem } from '../src/papers/gervasio/matrices.js';
import { matrixSchemes, spectralSchemes, type Settings } from '../src/papers/gervasio/schemes.js';

/** Two matrices that do not commute, and a solution with a source that depends on time. */
const L1 = new Matrix([
  [2, -1, 0],
  [-1, 2, -1],
  [0, -1, 1],
]);
const L2 = new Matrix([
  [0.5, 1, 0],
  [-1, 0, 2],
  [0.5, -2, 1],
]);
const u = (t: number): number[] => [Math.cos(t), Math.sin(t), Math.exp(t)];

function source(t: number): number[] {
  const slope = Matrix.columnVector([-Math.sin(t), Math.cos(t), Math.exp(t)]);
  return Matrix.add(L1, L2)
    .mmul(Matrix.columnVector(u(t)))
    .add(slope)
    .to1DArray();
}

const matrixOrder =
  (id: string, order: number, settings?: Settings): Check =>
  () =>
    sweepOrder({
      label: settings ? `${id} with theta = ${settings.theta}` : id,
      sizeName: 'dt',
      resolutions: geometric(16, 4096),
      measure(steps) {
        const run = { initial: u(0), times: uniformTimes(1, steps) };
        const { state } = march(matrixSchemes[id](settings), matrixSystem([L1, L2], source), run);
        return maxDistance(state, Float64Array.from(u(1)));
      },
      ...exactly(order),
    });

/** At this degree the error in space is below 1e-9, far under that in time. */
const element = spectralElement(8);

/** The order on u = exp(x + y + t). The quick tier takes the same steps over a shorter time. */
const elementOrder =
  (id: string, order: number, variant?: Partial<ExpRun>): Check =>
  ({ full, seeksFailure }) => {
    const end = full && !seeksFailure ? 1 : 1 / 20;
    return sweepOrder({
      label: id,
      sizeName: 'dt',
      resolutions: geometric(160 * end, 20480 * end),
      measure: (steps) => ({
        size: end / steps,
        error: expError(id, { dt: end / steps, steps, element, ...variant }),
      }),
      ...exactly(order),
    });
  };

const reduced = ['pr-r1', 'theta-r1'];
const unreduced = Object.keys(spectralSchemes).filter((id) => !reduced.includes(id));
const swappable = ['pr-r2', 'pr-dn'];

/** The flow enters through E, so with data on W alone its inflow is unknown. */
const neumannInflow = {
  flow: { ...FIELDS['6.79-b3'], dirichlet: ['W'] },
  laggedInflow: 'neumann',
} as const;

export default [
  defineClaim({
    id: 'matrix-orders',
    kind: 'order',
    statement:
      'On matrices, pr has order 2, dr and lie order 1, and theta order 2 only with theta = 1 - sqrt(2)/2.',
    citation: 'Section 2',
    schemes: ['pr', 'dr', 'theta', 'lie'],
    check: every(
      matrixOrder('pr', 2),
      matrixOrder('dr', 1),
      matrixOrder('theta', 2),
      matrixOrder('theta', 1, { theta: 0.25 }),
      matrixOrder('lie', 1),
    ),
    control: {
      description: 'order 2 with theta = 1/4',
      check: matrixOrder('theta', 2, { theta: 0.25 }),
    },
  }),
  defineClaim({
    id: 'boundary-orders',
    kind: 'order',
    statement:
      'At a fixed degree, pr and theta keep order 2 with R2, DN and D, and dr has order 1 with all four.',
    citation: 'Section 5.1',
    schemes: unreduced,
    check: forEach(unreduced, (id) =>
      elementOrder(id, spectralSchemes[id].method === 'dr' ? 1 : 2),
    ),
    control: { description: 'approach R1', check: elementOrder('pr-r1', 2) },
  }),
  defineClaim({
    id: 'r1-order-reduction',
    kind: 'order',
    statement: 'Approach R1 lowers the order of pr and theta to 1.',
    citation: '(5.66)',
    schemes: reduced,
    check: forEach(reduced, (id) => elementOrder(id, 1)),
    control: { description: 'approach R2', check: elementOrder('pr-r2', 1) },
  }),
  defineClaim({
    id: 'lagged-inflow-order',
    kind: 'order',
    statement:
      'Inflow values from the substep before lower the order to 1, if imposed strongly or on a Neumann side.',
    citation: 'Section 3.2',
    schemes: ['pr-d-strong', 'pr-dn'],
    check: every(
      elementOrder('pr-d-strong', 1, { laggedInflow: 'everywhere' }),
      elementOrder('pr-dn', 1, neumannInflow),
    ),
    control: {
      description: 'lagged values imposed weakly on a Dirichlet side',
      check: elementOrder('pr-dn', 1, { laggedInflow: 'everywhere' }),
    },
  }),
  defineClaim({
    id: 'swapped-levels-order',
    kind: 'order',
    statement:
      'Neumann data at the start of the elliptic step and the end of the hyperbolic one keep order 2.',
    citation: 'Section 5',
    schemes: swappable,
    check: forEach(swappable, (id) => elementOrder(id, 2, { swappedLevels: 'neumann' })),
    control: {
      description: 'the Dirichlet data at the start too',
      check: elementOrder('pr-dn', 2, { swappedLevels: 'all' }),
    },
  }),
  defineClaim({
    id: 'unsplit-order',
    kind: 'order',
    statement: 'Crank-Nicolson on the semi-discretisation converges with order 2.',
    citation: '(4.43)',
    schemes: ['unsplit'],
    check: elementOrder('unsplit', 2),
    control: { description: 'backward Euler', check: elementOrder('unsplit', 2, { theta: 1 }) },
  }),
];
