import {
  defineExample,
  integer,
  optional,
  real,
  selector,
  type Example,
  type Figure,
  type Paper,
} from '../../checks/index.js';
import { divisions } from '../../problems/grids/time-mesh.js';
import { InputError } from '../../support/input-error.js';
import { tanhFront, weakKernel, type Solved } from './solutions.js';
import { cheaperMemory, meshes, solve } from './solve.js';

const DEFAULT_STEPS = 160;

function stepsOf({ end }: Solved, L?: number, dt?: number): number {
  const steps = dt === undefined ? (L ?? DEFAULT_STEPS) : divisions(end, dt, 'dt');
  if (L === undefined || L === steps) return steps;
  throw new InputError(`dt = ${dt} makes ${steps} steps, but L is ${L}. Give one of them.`);
}

function example(
  id: string,
  description: string,
  solvedFor: (kappa: number) => Solved,
  defaultKappa: number,
): Example {
  return defineExample({
    id,
    description,
    parameters: {
      N: integer('cells', { min: 2, default: 20 }),
      L: optional(integer(`steps, by default ${DEFAULT_STEPS}`, { min: 1, default: 1 })),
      dt: optional(real('step, in place of L', { above: 0, default: 1 })),
      kappa: real('diffusivity', { above: 0, default: defaultKappa }),
      monitorScale: optional(
        real('c in the monitor 1 + c |u_x|, by default 0.2 if exact and 1 if computed', {
          min: 0,
          default: 1,
        }),
      ),
      norm: selector('norm of the error', ['max', 'l2']),
    },
    storage(_, { N, L, dt, kappa }) {
      const solved = solvedFor(kappa);
      return 100 * N + cheaperMemory(solved, N, stepsOf(solved, L, dt)).storage;
    },
    run(scheme, { N, L, dt, kappa, monitorScale }, recording) {
      const solved = solvedFor(kappa);
      const mesh = meshes[scheme](solved, N, monitorScale);
      return solve(solved, mesh, stepsOf(solved, L, dt), { recording });
    },
  });
}

const norm = ({ params }: Figure): string => String(params.norm);
const printedMonitor = { description: 'the printed monitor, c = 1', params: { monitorScale: 1 } };

export default {
  id: 'ma-jiang-xiang-2009',
  title: 'On a moving mesh method for solving partial integro-differential equations',
  authors: 'Jingtang Ma, Yingjun Jiang and Kaili Xiang',
  schemes: {
    'mm-be': {
      description: 'Backward Euler with explicit memory (2.11), on a mesh given in advance',
    },
    'mm-be-exact-monitor': {
      description: '(2.11) on the mesh that equidistributes a monitor of the exact solution',
    },
    'mm-be-computed-monitor': {
      description: '(2.11) on a mesh that follows the computed solution',
    },
  },
  examples: [
    example('tanh-front', 'A travelling front with a smooth kernel, (4.1)', tanhFront, 0.01),
    example('weak-kernel', 'u = (1 + t) sin(pi x) with k = (t - s)^(-1/2)', weakKernel, 0.1),
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-4.1',
        caption: 'Errors as N grows at a fixed small step, with the exact monitor',
        quantity: norm,
        costly: ({ params }) => Number(params.N) > 5,
        discrepancy:
          'The computed errors fall below the printed ones as N grows, by 4.7% (max) and 1.0% ' +
          '(l2) at N = 80. The paper does not say how exactly it equidistributes.',
        control: printedMonitor,
      },
      {
        id: 'table-4.2',
        caption: 'Errors with L = 0.4 N^2, with the exact monitor',
        quantity: norm,
        costly: ({ params }) => Number(params.N) > 40,
        control: printedMonitor,
      },
      {
        id: 'table-4.3',
        caption: 'Errors on a sharper front, with the computed monitor',
        quantity: norm,
        costly: ({ params }) => Number(params.N) > 15,
        discrepancy:
          'The paper names its mesh smoothing but does not define it. With ours, the errors are ' +
          '1.1 to 4.5 times the printed ones, and their order sinks to 1.',
        control: { description: 'a weaker monitor, c = 0.2', params: { monitorScale: 0.2 } },
      },
    ],
  },
  notes: [
    'The monitor is 1 + |u_x| in the copy we used, but we reproduce Tables 4.1 and 4.2 only with ' +
      '1 + 0.2 |u_x|, which is our default: with c = 1, the first cell of Table 4.2 is 0.2403 for ' +
      'the printed 0.33067, and with c = 0.2 it is 0.3304.',
    '(2.9) as printed leaves the right end node out of the interpolant. We include it: the ' +
      'interpolant of a constant must be that constant.',
    '(2.11) has no source and no rule for the time integral of the kernel. The point value ' +
      'w_j f(x_j, t) at the new level and exact integration reproduce the tables.',
    'The step of Section 4 is 2/L, not 1/L. Tables 4.2 and 4.3 refine space and time together, ' +
      'so neither isolates an order.',
    'The hypotheses of the theorems are partly in the text around them: zero boundary data before ' +
      '(3.1) and in the proof of Theorem 3.1, and an equidistributed mesh, which gives h <= C/N, ' +
      'at (3.28). Our claims state both.',
    'Figures 4.1 and 4.2 are missing from the copy we used, so error-history and mesh-paths check ' +
      'only what the text says of them. `run --out` draws both: mm-be-exact-monitor with N=40 and ' +
      'L=640 gives the first, and mm-be-computed-monitor with kappa=0.0005 and N=15, L=200 or N=30, ' +
      'L=800 the second.',
  ],
} satisfies Paper;
