import {
  choice,
  defineExample,
  integer,
  optional,
  real,
  recorded,
  sampled,
  type Example,
  type Paper,
  type Table,
  type ValuesOf,
  type View,
} from '../../checks/index.js';
import { historyStorage } from '../../numerics/history/create-history.js';
import { PlaneElements, type PlaneForm } from '../../problems/elements/plane-elements.js';
import type { PointFunction } from '../../numerics/grid.js';
import { elementsOf } from '../../problems/memory/reaction-subdiffusion.js';
import {
  adiGalerkin,
  LOADS,
  SOURCE_TIMES,
  type AdiGalerkinOptions,
} from '../../schemes/memory/adi-galerkin.js';
import { planeParameters, planeRun } from '../shared/plane-parameters.js';
import {
  READINGS,
  parabolas,
  sines,
  solveFromRest,
  sourceOf,
  square,
  variableSines,
  type Shape,
} from './solutions.js';

const parameters = {
  ...planeParameters,
  k0: real('the rate of decay, kappa', { min: 0, default: 1 }),
  k1: real('the diffusivity along x', { min: 0, default: 1 }),
  k2: real('the diffusivity along y', { min: 0, default: 1 }),
  degree: integer('the degree of the elements, r - 1', { min: 1, max: 12, default: 1 }),
  spaceGrading: real('the cells end at pi (i/M)^spaceGrading', { min: 1, max: 4, default: 1 }),
  load: optional(choice("how (f, phi) is formed; by default the scheme's", LOADS)),
  sourceTime: optional(choice("f at t_n or t_(n+1); by default the scheme's", SOURCE_TIMES)),
};

function optionsOf(scheme: string, values: ValuesOf<typeof parameters>): AdiGalerkinOptions {
  const reading = READINGS[scheme];
  const { load = reading.load, sourceTime = reading.sourceTime, history } = values;
  return { ...reading, load, sourceTime, history };
}

/** Gauss's two points are at -+1/sqrt(3). These lie as far from the ends as those from the centre. */
const FITTED_RULE = {
  nodes: Float64Array.of(1 / Math.sqrt(3) - 1, 1 - 1 / Math.sqrt(3)),
  weights: Float64Array.of(1, 1),
};

function example(id: string, description: string, shapeOf: (k: PlaneForm) => Shape): Example {
  return defineExample({
    id,
    description,
    parameters,
    storage(scheme, values) {
      const { cells, N } = planeRun(values, Math.PI);
      const { degree, history } = values;
      const { load, splitting } = optionsOf(scheme, values);
      const size = cells[0] * cells[1] * degree ** 2;
      const points = cells[0] * cells[1] * (degree + 4) ** 2;
      const modes = splitting === 'none' ? 10 * (degree * Math.max(...cells)) ** 2 : 0;
      const past = historyStorage({ rows: N, size, uniform: true, powerKernel: true }, history);
      return 14 * size + (load === 'galerkin' ? 7 : 2) * points + modes + 2 * N + past;
    },
    run(scheme, values, recording) {
      const { cells, N, alpha } = planeRun(values, Math.PI);
      const { k0, k1, k2, degree, T } = values;
      const coefficients = [k0, k1, k2] as const;
      const shape = shapeOf(coefficients);
      const grid = square(cells, values.spaceGrading);
      const problem = {
        grid,
        degree,
        order: alpha,
        coefficients,
        profiles: shape.profiles,
        source: sourceOf(shape, alpha),
      };
      const u: PointFunction = (point, t) => t * t * shape.s(point, t);
      const view = (): View => ({ nodes: elementsOf(problem).space.nodes, exact: sampled(u) });
      const U = solveFromRest(
        recorded(adiGalerkin(optionsOf(scheme, values)), recording, view),
        problem,
        N,
        T,
      );
      return {
        l2Error: new PlaneElements(grid, degree).distance(U, u, T),
        fittedRuleError: new PlaneElements(grid, degree, FITTED_RULE).distance(U, u, T),
      };
    },
  });
}

const OTHER_NORM =
  'Our L2 norm is 10 to 16% below the printed one where the error in space dominates; the paper ' +
  'does not say how it integrates. We reproduce the figures only with fittedRuleError, from ' +
  'two points a side at 0.2887 and 0.7113 of each cell, which comes within 1.3% but for one ' +
  'likely misprint. That rule is a fit to the figures, and the orders are the same.';

/** The quick tier takes the cells with up to this many nodes times steps. */
const QUICK_WORK = 6e5;

function table(number: number, caption: string, discrepancy?: string): Table {
  return {
    id: `table-${number}`,
    caption: `The L2 error at t = 1 of ${caption}`,
    quantity: 'l2Error',
    costly: ({ params: { M, N } }) => Number(M) ** 2 * Number(N) > QUICK_WORK * (M === 128 ? 4 : 1),
    discrepancy,
    control: { description: 'f at t_n, as the scheme is printed', params: { sourceTime: 'old' } },
  };
}

export default {
  id: 'zhu-xie-2016',
  title:
    'ADI Finite Element Method for 2D Nonlinear Time Fractional Reaction-Subdiffusion Equation',
  authors: 'P. Zhu and S. Xie',
  schemes: {
    'adi-galerkin': {
      description:
        'The ADI Galerkin scheme (14), with f interpolated at t_(n+1) as the tables need',
    },
    'adi-galerkin-corrected': { description: 'The same with the correction term (16), (17)' },
    'galerkin-unsplit': { description: 'The same without splitting, (12) and (13)' },
    'adi-galerkin-printed': { description: '(14) as printed: the Galerkin load of f at t_n' },
  },
  examples: [
    example('example-1', 'u = t^2 sin x sin y, with the reaction -u^2', sines),
    example('example-2', 'u = t^2 x (pi - x) y (pi - y), with the reaction -u^3', parabolas),
    example(
      'variable-diffusion',
      'Example 1 with the diffusivities k1 (1 + x) and k2 (2 + cos y); ours',
      variableSines,
    ),
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      table(1, 'Example 1, M = 64'),
      table(2, 'Example 1 with and without the correction, alpha = 0.1'),
      table(3, 'Example 1, N = 5000', OTHER_NORM),
      table(4, 'Example 2, M = 64'),
      table(5, 'Example 2 with and without the correction, alpha = 0.2'),
      table(6, 'Example 2, N = 5000', OTHER_NORM),
    ],
  },
  notes: [
    'We read f(U^n) as at the time t_n, but reproduce the tables only with t_(n+1), and with f ' +
      'interpolated at the interior nodes. With t_n the first cells of Tables 1 and 4 are 0.308 and ' +
      '0.0966, against the printed 0.0754 and 0.578.',
    'As printed in the copy we used, the source of Example 2 has x (1 - x) y (1 - y) for ' +
      'x (pi - x) y (pi - y), and lacks the term from the Laplacian. We derive it from u.',
    'As printed in the copy we used, Lemma 6 is an equality. Its proof gives ">=", and only that ' +
      'holds: see memory-form-bound.',
    'In Table 3, 3.33e-3 at alpha = 0.6 and M = 32 looks like a misprint for 3.43e-3, which both ' +
      'neighbouring rates and the fitted rule give.',
    'Theorem 2 holds, but its order alpha is not sharp, as Remark 2 says for alpha > 1/2. For ' +
      'smooth u we find min(1, 2 alpha). It sets in slowly, so the rates near alpha in Tables 2 and ' +
      '5, which suggest to the authors that alpha is optimal below 1/2, are not asymptotic.',
    'The errors in time and space have opposite signs in both examples, which explains the high ' +
      'rates in the last rows of the tables.',
    'The reactions -u^2 and -u^3 are not globally Lipschitz, as the theorems ask. Being explicit, ' +
      '-u^3 makes Example 2 unstable on long steps.',
    'Section 1 says that the method and its results are "also valid for variable coefficients", ' +
      'and gives no formulas. We build the case of k1(x), k2(y) and a constant kappa, in which the ' +
      'matrix of (14) is still a Kronecker product, and find that they are: see variable-order and ' +
      'variable-stability. Other coefficients would need another factorisation.',
  ],
} satisfies Paper;
