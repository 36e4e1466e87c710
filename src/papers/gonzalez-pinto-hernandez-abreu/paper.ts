import {
  agreed,
  countOf,
  defineExample,
  integer,
  optional,
  real,
  recorded,
  type Paper,
  type Recording,
  type ValuesOf,
} from '../../checks/index.js';
import { Grid } from '../../numerics/grid.js';
import { divisions } from '../../problems/grids/time-mesh.js';
import {
  maxError,
  problemOf,
  SCHEMES,
  unitBeta,
  VARIABLE_BETA,
  type Resolution,
  type Setting,
} from './problem.js';

const DEFAULT_CELLS = 16;

const parameters = {
  kappa: real('0 for zero boundary data, 1 for moving data', { default: 0 }),
  j: optional(integer('h = 2^-j; 4 by default', { min: 1, max: 30, default: 4 })),
  h: optional(real('the spacing', { above: 0, max: 0.5, default: 0.5 })),
  N: optional(integer('interior nodes along each axis, 1/h - 1', { min: 1, default: 1 })),
  tau: optional(real('the step; h by default', { above: 0, default: 1 })),
  T: real('the final time', { above: 0, default: 1 }),
  theta: real('the weight of the implicit corrections', { min: 0, default: 0.5 }),
};

function resolutionOf({ j, h, N, tau, T }: ValuesOf<typeof parameters>): Resolution {
  const given = { j: j && 2 ** j, h: countOf(1, h, 'h'), N: N && N + 1 };
  const cells = agreed('the number of cells', given) ?? DEFAULT_CELLS;
  return { cells, T, steps: divisions(T, tau ?? 1 / cells, 'tau') };
}

function storage(values: ValuesOf<typeof parameters>, m: number, fields: number): number {
  const { cells, steps } = resolutionOf(values);
  return (cells - 1) ** (m - 1) * (fields * cells + 8 * m) + 20 * m * cells + 2 * steps;
}

function errorOf(
  id: string,
  setting: Setting,
  values: ValuesOf<typeof parameters>,
  recording?: Recording,
): number {
  const resolution = resolutionOf(values);
  const scheme = recorded(SCHEMES[id](values.theta), recording, () => {
    const cells = setting.beta.map(() => resolution.cells);
    const { initial } = problemOf(setting, cells);
    return {
      nodes: Grid.uniform(cells).interior(),
      exact: (t) => initial.map((value) => Math.exp(t) * value),
    };
  });
  return maxError(scheme, setting, resolution);
}

export default {
  id: 'gonzalez-pinto-hernandez-abreu',
  title: 'Convergence in the maximum norm of ADI-type methods for parabolic problems',
  authors: 'S. González-Pinto and D. Hernández-Abreu',
  schemes: {
    'amf-w1': { description: 'The one-stage AMF-W method, (25)' },
    'amf-w1-modified': { description: "The same with g_j' taken at the half step, (47)" },
    douglas: { description: 'The Douglas scheme, (40)' },
    'hundsdorfer-verwer': { description: 'The two-stage scheme whose R is given in Section 1' },
  },
  examples: [
    defineExample({
      id: 'constant-diffusion',
      description: 'The solution (48) in m dimensions, with constant coefficients',
      parameters: {
        m: integer('the dimension', { min: 1, max: 12, default: 3 }),
        beta: real('the diffusivity along every axis', { above: 0, default: 1 }),
        ...parameters,
      },
      storage: (_, values) => storage(values, values.m, 9),
      run(id, values, recording) {
        const setting = { kappa: values.kappa, beta: unitBeta(values.m).fill(values.beta) };
        return { maxError: errorOf(id, setting, values, recording) };
      },
    }),
    defineExample({
      id: 'variable-diffusion',
      description: 'The solution (48) in three dimensions, with the coefficients (49)',
      parameters: { m: integer('the dimension', { min: 3, max: 3, default: 3 }), ...parameters },
      storage: (_, values) => storage(values, 3, 45),
      run(id, values, recording) {
        const setting = { kappa: values.kappa, beta: VARIABLE_BETA };
        return { maxError: errorOf(id, setting, values, recording) };
      },
    }),
  ],
  notes: [
    'The paper has no tables, and the data of its figures are not in the copy we used, so its ' +
      'slopes are the claims. It does not state the final time; T = 1 is our choice.',
    'Order reduction appears late: with m = 3 and kappa = 1, douglas shows order 2 down to ' +
      'h = 1/16.',
    'Remark 3 gives order 1 up to a logarithmic factor. On the grids of the paper, amf-w1 shows ' +
      '0.7 to 0.85, as h |ln h| does, and the other two 0.9 to 1.2.',
    'Theorem 1 names no constant. The K of weighted-power-bound is the sum (24) of its proof, with ' +
      'A_2 counted twice, as the contour has two straight sides.',
    'As printed in the copy we used, the integral remainders in (31), (36), (37), (42) and (45) ' +
      "show the second derivative of U. Taylor's formula, and the factor tau^3, need the third.",
    'The paper gives only the stability function of the Hundsdorfer-Verwer scheme. The usual form ' +
      'of the scheme is used here, and stability-function holds it to that function.',
  ],
} satisfies Paper;
