import {
  choice,
  defineExample,
  integer,
  optional,
  real,
  recorded,
  type Paper,
} from '../../checks/index.js';
import { maxDistance } from '../../numerics/norms.js';
import { divisions } from '../../problems/grids/time-mesh.js';
import { rungeKutta } from '../../schemes/runge-kutta/runge-kutta.js';
import { twoStageDirk } from '../../schemes/runge-kutta/tableaux.js';
import { InputError } from '../../support/input-error.js';
import { GAMMA, methods, type MethodId } from './methods.js';
import { exactState, MODEL, solve, solveByModes, viewOf } from './reaction-diffusion.js';

const theta = (description: string): ReturnType<typeof real> =>
  real(description, { above: 0, max: 1, default: 1 / 2 });

const reactionDiffusion = defineExample({
  id: 'reaction-diffusion',
  description: 'Two species, one of which diffuses, with a stiff linear reaction, (3.6) to (3.8)',
  parameters: {
    tau: real('the step', { above: 0, default: 1 / 10 }),
    // The exact solution costs 1/h^2 operations.
    h: real('the spacing', { min: 1e-5, max: 1 / 2, default: 1 / MODEL.cells }),
    T: real('the final time', { above: 0, default: MODEL.T }),
    m: integer('iterations in a step', { min: 1, max: 20, default: 1 }),
    theta: theta('theta, for douglas and iterated-theta'),
    th1: optional(theta('theta_1 of iterated-theta; theta by default')),
    th2: optional(theta('theta_2 of iterated-theta; theta by default')),
    g: real('gamma of the DIRK method (3.4)', { above: 0, default: GAMMA }),
    D1: real('the diffusion coefficient of u', { min: 0, default: MODEL.D1 }),
    D2: real('the diffusion coefficient of v', { min: 0, default: MODEL.D2 }),
    k1: real('the rate at which u turns into v', { min: 0, default: MODEL.k1 }),
    k2: real('the rate at which v turns into u', { above: 0, default: MODEL.k2 }),
    s1: real('the source of u', { default: MODEL.s1 }),
    s2: real('the source of v', { default: MODEL.s2 }),
    swap: choice('whether F_1 is the reaction and F_2 the diffusion', [false, true]),
  },
  storage: (_, { h, T, tau }) => 150 / h + (20 * T) / tau,
  run(id, values, recording) {
    const { m, g, h, T, tau } = values;
    if (m > 1 && (id === 'douglas' || id === 'iterated-theta')) {
      throw new InputError(`${id} makes one iteration: m must be 1, not ${m}.`);
    }
    if (id === 'dirk-dense' && g === 1 / 2) {
      throw new InputError('The dense output (3.5) does not exist for g = 1/2.');
    }
    const model = { ...values, cells: divisions(1, h, 'h') };
    const steps = divisions(T, tau, 'tau');
    const scheme = methods[id as MethodId](values);
    const byModes = id === 'iterated-exact';
    const state = byModes
      ? solveByModes(scheme, model, steps)
      : solve(
          recorded(scheme, recording, () => viewOf(model)),
          model,
          steps,
        );
    // Mode by mode, only the last level is ever put together.
    if (byModes) recording?.add(viewOf(model), T, state);
    const finer = solve(rungeKutta(twoStageDirk(g)), model, 10 * steps, 'unsplit');
    return {
      maxError: maxDistance(state, exactState(model)),
      maxErrorAgainstDirk: maxDistance(state, finer),
    };
  },
});

export default {
  id: 'hundsdorfer-portero-2007',
  title: 'A note on iterated splitting schemes',
  authors: 'W. Hundsdorfer and L. Portero',
  schemes: {
    'iterated-exact': { description: 'Iterated splitting with exact subproblems, (1.3)' },
    'iterated-theta': { description: 'One iteration, by two theta methods, (3.1)' },
    douglas: { description: 'The Douglas scheme, which is (3.1) with equal thetas, (3.3)' },
    'dirk-dense': { description: 'DIRK sweeps joined by the dense output (3.5): approach (A)' },
    'dirk-linear': { description: "DIRK sweeps joined by linear interpolation: approach (A')" },
    'dirk-direct': { description: 'One DIRK method on all of (1.3) at once: approach (B)' },
  },
  examples: [reactionDiffusion],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-1',
        caption: 'The maximum error at T = 1, against the unsplit DIRK method with step tau/10',
        quantity: 'maxErrorAgainstDirk',
        control: { description: 'the final time that the text gives', params: { T: 1 / 2 } },
      },
    ],
  },
  notes: [
    'The final time is 1/2 as printed in the copy we used, but all nine cells of Table 1 fit T = 1. ' +
      'At T = 1/2 its first row would be 2.4e7, 4.3e6 and 3.70e-3.',
    'The paper does not name its reference solution. Table 1 fits the unsplit DIRK method with ' +
      'step tau/10. Against the exact solution of the system, maxError, the last column is 1 to 2% larger.',
    'The tableau (3.4) is garbled in the copy we used. It is lower triangular, and with its gamma ' +
      "both stage times lie outside the step, so that (A) and (A') extrapolate.",
    'The closure at x = 1 is not stated. We use a mirror value.',
    'The four-stage method of Section 3.2.2 is not identified. For order 4 we use the five-stage ' +
      'SDIRK method of Hairer and Wanner.',
    'The excess over 1 in Theorem 2.1 is of the size exp(-pi cot alpha), so it is checked for ' +
      'wedges of 10 degrees or more.',
  ],
} satisfies Paper;
