import {
  agreed,
  countOf,
  defineExample,
  integer,
  optional,
  real,
  recorded,
  type Example,
  type Paper,
  type Parameter,
  type Recording,
  type ValuesOf,
} from '../../checks/index.js';
import type { CellSystem } from '../../problems/diffusion/cell-system.js';
import { divisions } from '../../problems/grids/time-mesh.js';
import { InputError } from '../../support/input-error.js';
import {
  exactOn,
  SCHEMES,
  solve,
  WALL_FLUX,
  WALL_TEMPERATURE,
  type Heating,
  type Run,
} from './octant.js';

const [DEFAULT_CELLS, DEFAULT_STEP, DEFAULT_F] = [20, 0.001, 0.1];

/** With the least T, these limits keep the series of the exact solutions under 10^6 terms. */
const side = (axis: string): Parameter<number> =>
  real(`the length of the octant along ${axis}`, { min: 0.01, max: 100, default: 1 });

const finalTime = (value: number): Parameter<number> =>
  real('the final time', { min: 1e-7, default: value });

const common = {
  n: optional(
    integer(`cells along each axis; ${DEFAULT_CELLS} by default`, { min: 1, default: 1 }),
  ),
  h: optional(real('the spacing along x, 1/n', { above: 0, max: 1, default: 1 })),
  dt: optional(real(`the step; ${DEFAULT_STEP} by default`, { above: 0, default: 1 })),
  lambda: optional(real('dt/h^2', { above: 0, default: 1 })),
  f: optional(real(`for adi-f-factor; ${DEFAULT_F} by default`, { min: 0, max: 1, default: 1 })),
  L2: side('y'),
  L3: side('z'),
};

type Values = ValuesOf<typeof common> & { readonly T: number };

function runOf({ n: cells, h, dt, lambda, T, L2, L3 }: Values): Run {
  const n = agreed('the number of cells', { n: cells, h: countOf(1, h, 'h') }) ?? DEFAULT_CELLS;
  const given = {
    dt: countOf(T, dt, 'dt'),
    lambda: countOf(T, lambda && lambda / n ** 2, 'lambda h^2'),
  };
  const steps = agreed('the number of steps', given) ?? divisions(T, DEFAULT_STEP, 'dt');
  return { n, steps, T, lengths: [1, L2, L3] };
}

function storage(_: string, values: Values): number {
  const { n, steps } = runOf(values);
  return 7 * n ** 3 + 2 * steps;
}

function errors(
  id: string,
  values: Values,
  wall: Heating,
  recording?: Recording,
): ReturnType<Example['run']> {
  const { f } = values;
  if (id === 'adi-conventional' && (f ?? 1) !== 1) {
    throw new InputError(`adi-conventional has f = 1. For f = ${f}, run adi-f-factor.`);
  }
  const scheme = recorded(SCHEMES[id](f ?? DEFAULT_F), recording, (system) => ({
    nodes: (system as CellSystem).centres,
    // The series do not converge at t = 0.
    exact: (t, centres) =>
      t > 0 ? exactOn(centres, [1, values.L2, values.L3], wall, t) : centres.sample(() => 1),
  }));
  const { rmsError, maxError } = solve(scheme, wall, runOf(values));
  return { rmsError, maxError };
}

export default {
  id: 'chang-chow-chang-1991',
  title:
    'Improved Alternating-Direction Implicit Method for Solving Transient Three-Dimensional ' +
    'Heat Diffusion Problems',
  authors: 'M. J. Chang, L. C. Chow and W. S. Chang',
  schemes: {
    'adi-conventional': {
      description: 'Implicit along each axis for a third of a step, (3) to (5)',
    },
    'adi-f-factor': { description: 'The same with the explicit fluxes times f, (22) to (24)' },
    'adi-brian': { description: "Brian's scheme, (10), (11') and (12')" },
    'adi-douglas': { description: "Douglas's scheme, (16), (17') and (18')" },
  },
  examples: [
    defineExample({
      id: 'wall-flux',
      description: 'An octant heated by a constant flux through its outer walls, (35)',
      parameters: {
        ...common,
        T: finalTime(2),
        q: real('the outward derivative on the walls', { default: WALL_FLUX.value }),
      },
      storage,
      run: (id, values, recording) =>
        errors(id, values, { kind: 'flux', value: values.q }, recording),
    }),
    defineExample({
      id: 'wall-temperature',
      description: 'An octant whose outer walls jump to a fixed temperature, (36)',
      parameters: {
        ...common,
        T: finalTime(0.2),
        u_w: real('the temperature of the walls', { default: WALL_TEMPERATURE.value }),
      },
      storage,
      run: (id, values, recording) =>
        errors(id, values, { kind: 'temperature', value: values.u_w }, recording),
    }),
  ],
  notes: [
    'The paper does not describe its grid. Its twenty "nodal points" are read as cell centres: ' +
      'the limit 0.001875 that it quotes needs h = 0.05, and this grid gives the errors that it ' +
      'quotes. The data of its figures are not in the copy we used.',
    'One quoted figure is narrowly missed on that grid. For wall-flux with dt = T = 2, f = 0.1 ' +
      'gives 0.0073 against "less than 0.007". With dt = T = 10, Brian and Douglas give 0.124, ' +
      'which meets "up to about 0.15".',
    '(31) is sufficient only: see f-factor-true-limit. For f = 0.1 it allows dt = 0.0375, and growth ' +
      'starts at 0.5625. The results for f = 0.1 with dt = 1 and 2 are single steps of an unstable scheme.',
    'In its experiments the paper finds the conventional scheme unstable above dt = 0.002. On our ' +
      'grid it is stable up to the limit (9), 0.00375.',
    '(26) holds inside the grid and at flux walls. Beside a fixed wall the weights need lambda <= 0.5/f.',
    'Of Figure 6, the paper says that the f-factor scheme "always yields better accuracy" than ' +
      'the others. On our grid that holds at large steps, but not at dt = 0.01, since the scheme ' +
      'has order 1: see large-steps-more-accurate and its control. The data of that figure are not ' +
      'in our copy.',
    'The loss of accuracy at small steps, which the paper puts down to round-off, is absent in ' +
      'double precision.',
    'As printed in the copy we used, (28) has beta_4 where (29) and (30) show that beta_1 is meant.',
  ],
} satisfies Paper;
