import {
  agreed,
  choice,
  countOf,
  defineExample,
  integer,
  optional,
  real,
  recorded,
  type Example,
  type Paper,
  type Table,
  type ValuesOf,
} from '../../checks/index.js';
import { speciesOf } from '../../problems/systems/species.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { modifiedDouglas } from '../../schemes/adi/modified-douglas.js';
import { march } from '../../schemes/march.js';
import { BUMPS, cosineProblem, isHalved, schnakenberg, sineProblem } from './problems.js';
import { solveMode } from './solve.js';

const resolution = {
  N: optional(integer('unknowns along each axis', { min: 1, default: 19 })),
  h: optional(
    real('the spacing: 1/(N + 1), or 1/(N - 1) for Neumann', { above: 0, max: 0.5, default: 0.05 }),
  ),
  M: optional(integer('steps', { min: 1, default: 20 })),
  tau: optional(real('the step, T/M', { above: 0, default: 0.05 })),
  T: real('the final time', { above: 0, default: 1 }),
};

/** The counts that are given. A line has `extra` more cells than unknowns. */
function counts(
  { N, h, M, tau, T }: ValuesOf<typeof resolution>,
  extra: number,
): { cells?: number; steps?: number } {
  return {
    cells: agreed('the number of cells', { N: N && N + extra, h: countOf(1, h, 'h') }),
    steps: agreed('the number of steps', { M, tau: countOf(T, tau, 'tau') }),
  };
}

/** As in the tables, there are as many steps as cells unless both are given. */
function tied(
  values: ValuesOf<typeof resolution>,
  extra: number,
): { cells: number; steps: number } {
  const { cells, steps } = counts(values, extra);
  return { cells: cells ?? steps ?? 20, steps: steps ?? cells ?? 20 };
}

function sineExample(id: string, scheme: string, dimension: number): Example {
  return defineExample({
    id,
    description: `u = e^-t times a product of sines, with the reaction u - u^3, in ${dimension}-D`,
    schemes: [scheme],
    parameters: resolution,
    storage(_, values, recording) {
      const { cells, steps } = tied(values, 1);
      return 12 * (isHalved(cells) && !recording ? cells / 2 : cells) ** dimension + 2 * steps;
    },
    run(_, values, recording) {
      const { cells, steps } = tied(values, 1);
      // A solution that is shown needs the whole domain.
      const mode = sineProblem(dimension, cells, isHalved(cells) && !recording);
      const { maxError, l2Error } = solveMode(mode, steps, values.T, { recording });
      return { maxError, l2Error };
    },
  });
}

const patterns = defineExample({
  id: 'example-3',
  description:
    'The Schnakenberg system, by default with N = 101 and M = 8000; the range of u and v',
  schemes: ['modified-douglas-neumann'],
  parameters: {
    ...resolution,
    T: { ...resolution.T, default: 0.5 },
    start: choice('the reading of the initial values', ['literal', 'gaussian']),
    a: real('the supply of u', { default: 0.1305 }),
    b: real('the supply of v', { default: 0.7695 }),
    gamma: real('the rate of the reactions', { min: 0, default: 100 }),
    Ku: real('the diffusivity of u', { min: 0, default: 0.05 }),
    Kv: real('the diffusivity of v', { min: 0, default: 1 }),
  },
  storage(_, values) {
    const { cells = 100, steps = 8000 } = counts(values, -1);
    return 70 * (cells + 1) ** 2 + 2 * steps;
  },
  run(_, values, recording) {
    const { cells = 100, steps = 8000 } = counts(values, -1);
    const system = schnakenberg(cells, values);
    const B = system.nodes.sample(BUMPS[values.start]);
    const initial = [...B.map((value) => 1 - value), ...B];
    const scheme = recorded(modifiedDouglas(), recording, () => ({
      nodes: system.nodes,
      species: ['u', 'v'],
    }));
    const { state } = march(scheme, system, {
      initial,
      times: uniformTimes(values.T, steps),
    });
    const [[uMin, uMax], [vMin, vMax]] = speciesOf(state, 2).map((own) =>
      [Math.min, Math.max].map((extreme) => own.reduce((a, b) => extreme(a, b))),
    );
    return { uMin, uMax, vMin, vMax };
  },
});

const cosine = defineExample({
  id: 'neumann-cosine',
  description: 'The heat equation from cos(pi x) cos(pi y) under Neumann conditions; ours',
  schemes: ['modified-douglas-neumann'],
  parameters: { ...resolution, T: { ...resolution.T, default: 0.1 } },
  storage: (_, values) => 40 * (tied(values, -1).cells + 1) ** 2 + 2 * tied(values, -1).steps,
  run(_, values, recording) {
    const { cells, steps } = tied(values, -1);
    return { maxError: solveMode(cosineProblem(cells), steps, values.T, { recording }).maxError };
  },
});

function errorTable(id: string, example: string, mostQuickSteps: number): Table {
  return {
    id,
    caption: `The maximum error of ${example} at t = 1, with h = tau`,
    quantity: 'maxError',
    costly: ({ params }) => Number(params.M) > mostQuickSteps,
    control: { description: 'one step more', params: { M: 21, tau: 1 / 21 } },
  };
}

export default {
  id: 'li-chen-2023',
  title:
    'Fully Discrete Error Analysis of Modified Douglas Splitting Method for Solving ' +
    'Reaction-Diffusion Equations',
  authors: 'P. Li and H. Chen',
  schemes: {
    'modified-douglas': {
      description: 'Douglas splitting with a corrected explicit reaction, (4)',
    },
    'modified-douglas-3d': { description: '(4) with three sweeps, Example 2' },
    'modified-douglas-neumann': {
      description: '(4) with the Neumann matrix of Section 1.1, for systems too',
    },
  },
  examples: [
    sineExample('example-1', 'modified-douglas', 2),
    sineExample('example-2', 'modified-douglas-3d', 3),
    patterns,
    cosine,
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [errorTable('table-1', 'Example 1', 160), errorTable('table-2', 'Example 2', 80)],
  },
  notes: [
    'We reproduce the tables with the errors at t = 1; the paper names no time. The first two ' +
      'rows of Table 2 look rounded to four decimals and padded with zeros, and its first two rates ' +
      'inherit that.',
    'Examples 1 and 2 are odd about 1/2 along each axis. With an even number of cells we solve on ' +
      'one corner of the domain, which is the same discrete problem: see odd-symmetry.',
    'The Neumann matrix is the mirror closure for nodes on the boundary, but the paper defines ' +
      'only the interior grid. With the nodes that the matrix implies the order is 2, and on the ' +
      'interior grid it would be 1: see order-2-neumann.',
    'Lemma 1 rests on symmetry. For the Neumann matrix, which the paper also admits, it fails in ' +
      'the plain 2-norm and holds with trapezoidal weights.',
    'The norm of Theorem 1 needs the weight h^(d/2): see the control of order-2-2d. Its constant ' +
      'grows like exp(L T tau |A| / 2), so the proof covers tau = O(h^2) and not the tables, where ' +
      'tau = h: see step-bound-not-uniform. On their smooth examples order 2 holds all the same.',
    'The reaction is evaluated at an explicit Euler step of the diffusion, and u - u^3 is only ' +
      'locally Lipschitz. Large steps therefore blow up: Example 1 has an error of 1e7 at h = tau = 1/4.',
    'As printed in the copy we used, the start of Example 3 is within 2e-5 of constant. The option ' +
      'start=gaussian is our guess at what was meant; the figure that would decide is missing.',
  ],
} satisfies Paper;
