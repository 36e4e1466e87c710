import { z } from 'zod';
import {
  agreed,
  choice,
  countOf,
  defineExample,
  integer,
  optional,
  real,
  type Paper,
  type Parameter,
  type Quantities,
  type Recording,
  type ValuesOf,
} from '../../checks/index.js';
import { imexMultistep } from '../../schemes/imex/imex-multistep.js';
import { methods, onSystem, TRAPEZOIDAL, type MethodId } from './methods.js';
import { linearDecay, quadratic, relativeError, variableVelocity, type Known } from './problems.js';

function weights(name: keyof typeof TRAPEZOIDAL, meaning: string): Parameter<number[]> {
  return {
    description: `for imex-multistep, ${meaning}`,
    range: 'a list of 1 to 12 numbers, such as [2,-1]',
    schema: z.array(z.number()).min(1).max(12),
    default: TRAPEZOIDAL[name],
  };
}

const parameters = {
  m: optional(integer('cells; 40 by default', { min: 4, default: 40 })),
  h: optional(real('the spacing, 1/m', { above: 0, max: 1 / 4, default: 1 / 40 })),
  steps: optional(integer('steps; by default enough for stability', { min: 1, default: 20 })),
  tau: optional(real('the step, T/steps', { above: 0, default: 1 / 40 })),
  T: real('the final time', { above: 0, default: 1 / 2 }),
  alpha: weights('alpha', 'the weights of w_{n+1}, w_n, ...'),
  beta: weights('beta', 'the weights of F_{n+1}, F_n, ...'),
  gamma: weights('gamma', 'the weights that extrapolate A_n, A_{n-1}, ...'),
};

type Values = ValuesOf<typeof parameters>;

/** Either count follows from the other by the Courant number: `rk4Courant` for RK4 advection. */
function resolution(scheme: string, values: Values, rk4Courant: number): [number, number] {
  const { m, h, steps, tau, T } = values;
  const multistep = /^(adams|leapfrog)/.test(scheme) ? 1 / 2 : 1 / 4;
  const courant = 'depth' in methods[scheme as MethodId] ? multistep : rk4Courant;
  const given = agreed('the number of steps', { steps, tau: countOf(T, tau, 'tau') });
  const cells =
    agreed('the number of cells', { m, h: countOf(1, h, 'h') }) ??
    (given ? Math.max(4, Math.floor((courant * given) / T + 1e-9)) : 40);
  return [cells, given ?? Math.ceil((T * cells) / courant - 1e-9)];
}

function runner<V extends Values>(
  known: (cells: number, values: V) => Known,
  rk4Courant: number,
): {
  storage(scheme: string, values: V): number;
  run(scheme: string, values: V, recording?: Recording): Quantities;
} {
  return {
    storage(scheme, values) {
      const [cells, steps] = resolution(scheme, values, rk4Courant);
      return 150 * cells + 2 * steps;
    },
    run(scheme, values, recording) {
      const [cells, steps] = resolution(scheme, values, rk4Courant);
      const method =
        scheme === 'imex-multistep' ? onSystem(imexMultistep(values)) : methods[scheme as MethodId];
      return {
        relativeL2Error: relativeError(method, known(cells, values), steps, values.T, recording),
      };
    },
  };
}

const withBoundary = {
  ...parameters,
  T: real('the final time; the solution blows up at 1', { above: 0, below: 1, default: 1 / 2 }),
  boundary: choice('the condition at x = 0', ['inflow', 'periodic']),
};

export default {
  id: 'hundsdorfer-verwer-1995',
  title: 'A note on splitting errors for advection-reaction equations',
  authors: 'W. Hundsdorfer and J. G. Verwer',
  schemes: {
    'rk4-unsplit': { description: 'Classical Runge-Kutta on the whole equation (1.2)' },
    'lie-ar': { description: 'Lie splitting: advection by RK4, then reaction, (1.3) to (1.5)' },
    'lie-ra': { description: 'Lie splitting: reaction, then advection by RK4' },
    'strang-alternating': { description: 'Full steps of lie-ra and lie-ar in turn' },
    'lie-ar-characteristic': { description: 'lie-ar, reacting along characteristics, (2.4)' },
    'lie-ra-characteristic': { description: 'lie-ra, reacting along characteristics, (2.5)' },
    'lie-ar-corrected-boundary': {
      description: 'lie-ar with the inflow carried back to t_n by the reaction, Section 4',
    },
    'lie-ra-corrected-boundary': {
      description: 'lie-ra with the inflow carried on to t_{n+1} by the reaction, Section 4',
    },
    'adams-pece-unsplit': { description: 'Three-step Adams in PECE mode on the whole equation' },
    'adams-pece-split': { description: 'Adams PECE for the advection, then reaction, (2.6)' },
    'leapfrog-split': { description: 'Leap-frog for the advection, then reaction, (2.6)' },
    'bdf2-reaction-split': { description: 'Advection by RK4, then BDF2 for the reaction' },
    'imex-multistep': {
      description: 'Any method (3.3); by default the trapezoidal rule with linear extrapolation',
    },
    'imex-euler': { description: 'Explicit advection and implicit reaction by Euler, (3.4)' },
    'imex-bdf2': { description: 'BDF2 with extrapolated advection, (3.5)' },
    'imex-bdf3': { description: 'BDF3 with extrapolated advection, (3.6)' },
  },
  examples: [
    defineExample({
      id: 'linear-decay',
      description: 'c_t + c_x = -10 c, periodic, (2.7)',
      parameters,
      ...runner((cells) => linearDecay(cells), 1),
    }),
    defineExample({
      id: 'quadratic-inflow',
      description: 'c_t + c_x = c^2 with inflow at x = 0, (4.1)',
      parameters: withBoundary,
      ...runner<ValuesOf<typeof withBoundary>>((cells, v) => quadratic(cells, v.boundary), 2),
    }),
    defineExample({
      id: 'variable-velocity',
      description: 'A periodic problem whose velocity and source depend on x; not in the paper',
      parameters,
      ...runner(variableVelocity, 1),
    }),
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-1',
        caption: 'The relative L2 error at t = 1/2, with and without splitting',
        quantity: 'relativeL2Error',
        control: { description: 'Lie splitting for the unsplit method', scheme: 'lie-ar' },
      },
      {
        id: 'table-2',
        caption: 'The relative L2 error at t = 1/2 with an inflow boundary',
        quantity: 'relativeL2Error',
        control: { description: 'the fractions in the other order', scheme: 'lie-ar' },
      },
    ],
  },
  notes: [
    'Table 1, split Adams at h = 1/20, is 0.057 as printed in the copy we used. We find 0.0527, ' +
      'and the other three cells of that column agree.',
    'Some printed figures are rounded and others cut off: 4.58e-5 appears as 0.45e-4.',
    'The paper gives neither the predictor nor the start of its Adams method. Table 1 fits the ' +
      'three-step Adams-Bashforth formula and exact values at the first two levels.',
    'The boundary closures are described only as of third order. Table 2 fits unknowns at ' +
      'x = h, ..., 1 - h, and an alternating splitting that starts with the reaction.',
    'The corrected column of Table 2 shows rates of 3.5, 3.3 and 2.8. On finer grids we find 2.5.',
    'What the paper calls quadratic and cubic extrapolation has errors of order 2 and 3: the ' +
      'polynomials have degree 1 and 2.',
    'The paper gives no formula for BDF in the reaction step. bdf2-reaction-split is our reading.',
    'On central differences imex-euler and imex-bdf2 grow slowly at every Courant number, so ' +
      'round-off ruins long runs on fine grids: see imex-weakly-unstable.',
  ],
} satisfies Paper;
