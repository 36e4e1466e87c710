import {
  choice,
  defineExample,
  integer,
  optional,
  real,
  type Example,
  type Figure,
  type Paper,
} from '../../checks/index.js';
import { divisions } from '../../problems/grids/time-mesh.js';
import { READINGS, type Reading } from './problems.js';
import { DIRECT, errorOf, referenceSteps, solveReading, SOLVERS } from './solve.js';

function example([id, reading]: [string, Reading]): Example {
  return defineExample({
    id,
    description: reading.description,
    parameters: {
      h: real('the spacing', { above: 0, max: 0.5, default: reading.exact ? 1 / 20 : 1 / 80 }),
      tau: real('the step', { above: 0, default: reading.exact ? 1 / 20 : 1 / 40 }),
      T: real('the final time', { above: 0, default: reading.T }),
      eta: optional(
        real('the parameter of the splitting; optimal by default', { above: 0, default: 1 }),
      ),
      tolerance: real('where an iteration stops', { above: 0, below: 1, default: 1e-10 }),
      stop: choice('what alternating-splitting holds to the tolerance', ['increment', 'residual']),
      restart: integer('the restart length of GMRES', { min: 1, default: 20 }),
      quantity: choice('with iterations, the error and its reference run are left out', [
        'error',
        'iterations',
      ]),
    },
    storage: (scheme, { h, tau, T, restart }) =>
      (50 + (scheme.startsWith('gmres') ? 2 * restart : 0)) / h ** 2 +
      2 * (T / tau + referenceSteps(T)),
    run(scheme, values, recording) {
      const { h, tau, T, quantity } = values;
      const resolution = { cells: divisions(1, h, 'h'), steps: divisions(T, tau, 'tau'), T };
      const { state, iterations } = solveReading(
        reading,
        resolution,
        SOLVERS[scheme]?.(values),
        recording,
      );
      const counted = { iterations };
      return quantity === 'error'
        ? { error: errorOf(reading, resolution, state), ...counted }
        : counted;
    },
  });
}

const quantity = ({ params }: Figure): string => String(params.quantity);

export default {
  id: 'jiang-chen',
  title:
    'A Class of Alternating Splitting Preconditioning Method for Spatial Variable Coefficient ' +
    'Reaction-Diffusion Equations',
  authors: 'Q. Jiang and H. Chen',
  schemes: {
    [DIRECT]: { description: 'Modified Douglas splitting with direct line solves, (5) to (7)' },
    'alternating-splitting': { description: '(5) with its systems solved by the iteration (9)' },
    'gmres-splitting-preconditioned': {
      description: '(5) with GMRES, preconditioned from the left by M, Section 2.3',
    },
    'gmres-plain': { description: '(5) with GMRES, restarted every 20 iterations, Section 3' },
  },
  examples: Object.entries(READINGS).map(example),
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-1',
        caption: 'Example 1: the maximum error, and the mean iterations in a solve',
        quantity,
        costly: ({ params }) => Number(params.h) < 1 / 30,
        control: { description: 'one step more', params: { tau: 1 / 11 } },
      },
      {
        id: 'table-2',
        caption: 'Example 2 with h = 1/160: the maximum error, and the mean iterations in a solve',
        quantity,
        costly: ({ scheme, params }) =>
          Number(params.tau) < 0.01 || scheme === DIRECT || scheme === 'gmres-plain',
        tolerance: ({ scheme }) =>
          scheme === DIRECT
            ? undefined
            : {
                absolute: 0.02,
                reason:
                  'round-off decides when a few solves stop; one in 50 may differ by an iteration',
              },
        control: {
          description: 'the residual test that the paper states',
          params: { stop: 'residual' },
        },
      },
      {
        id: 'table-3',
        caption: 'Example 2 with tau = 1/40: the mean iterations in a solve',
        quantity,
        costly: ({ scheme, params }) => scheme === 'gmres-plain' && Number(params.h) < 1 / 80,
        control: { description: 'eta = 1', params: { eta: 1 } },
      },
    ],
  },
  notes: [
    'As printed in the copy we used, the source of Example 1 does not fit its solution U: it lacks ' +
      '-2 U, and U^3 has the wrong sign. The error then stalls near 7e-3: see the control of order-2.',
    'We reproduce the tables only with other coefficients than those printed. Table 1 fits e = ' +
      'exp(y - x), and is otherwise missed by 2 to 3 per cent. Table 2 fits d = 0.1 (y^2 + 2), and ' +
      'the printed d gives errors 4 to 36 times larger. Those readings are the examples named ' +
      'as-run.',
    'With the stated test, a relative residual of 1e-10, we reproduce the counts of gmres-plain ' +
      'only, and with a restart every 20 iterations. The others fit a splitting iteration that ' +
      'stops at a change of 1e-10 in the 2-norm, and preconditioned GMRES that stops on its ' +
      'preconditioned residual. Counts are means over solves, of which a step has two.',
    'In Example 2 a change of 1e-10 is close to round-off, so the iteration also stops when a change ' +
      'below 1e-12 of the solution no longer shrinks.',
    'Example 2 is no asymptotic test. With u near 10000, sin(u) goes through many periods within a ' +
      'step, and order 2 shows only while the error of the diffusion dominates: with h = 1/20 the ' +
      'rates fall from 2.0 to 0.7 between 160 and 1280 steps. order-2 therefore uses amplitude 1.',
    'After Theorem 3, the iterations for each decimal digit are printed as log10((s + 1)/(s - 1)), ' +
      'where the reciprocal is meant. The prose lists other spacings for Table 3 than the table does.',
    'The paper regards direct solves as too costly, but each system is tridiagonal along the grid ' +
      'lines. One sweep solves it for about the cost of one iteration.',
  ],
} satisfies Paper;
