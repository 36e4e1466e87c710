import {
  agreed,
  choice,
  defineExample,
  integer,
  optional,
  real,
  recorded,
  type Example,
  type Recording,
  type ValuesOf,
  type View,
} from '../../checks/index.js';
import { historyStorage } from '../../numerics/history/create-history.js';
import { largest } from '../../numerics/lists.js';
import { l2Distance, l2Norm } from '../../numerics/norms.js';
import type { PointFunction } from '../../numerics/grid.js';
import { rectangleOf } from '../../problems/grids/rectangle.js';
import { gradedTimes } from '../../problems/grids/time-mesh.js';
import type { PlaneMemoryProblem } from '../../problems/memory/plane-memory.js';
import { march } from '../../schemes/march.js';
import { eulerConvolutionAdi } from '../../schemes/memory/euler-convolution-adi.js';
import { gradedCrankNicolson } from '../../schemes/memory/graded-crank-nicolson.js';
import { InputError } from '../../support/input-error.js';
import { planeParameters, planeRun, type PlaneRun } from '../shared/plane-parameters.js';
import { asRun } from './as-run.js';
import {
  DECAY_COEFFICIENT,
  errorsByModes,
  errorsOnGrid,
  exactOf,
  freeMode,
  growingMode,
  type PlaneScheme,
  type SineSolution,
} from './solutions.js';

const AS_RUN = 'cn-graded-adi-as-run';

/** Up to this many unknowns, `auto` runs on the grid. */
const LARGEST_GRID = 128 ** 2;

const grading = optional(real('the grading; 1 by default', { min: 1, max: 20, default: 1 }));

const common = {
  ...planeParameters,
  gamma: grading,
  g: grading,
  c: optional(real("the memory term's factor; by default the example's", { min: 0, default: 1 })),
};

type Values = ValuesOf<typeof common>;

function settle(id: string, values: Values): PlaneRun & { gamma: number } {
  const fixed = id === 'euler-cq-adi' ? 1 : undefined;
  const gamma = agreed('the grading', { gamma: values.gamma, g: values.g, [id]: fixed }) ?? 1;
  return { ...planeRun(values, 1), gamma };
}

function schemeOf(id: string, { history }: Values, source?: 'mean' | 'exact'): PlaneScheme {
  if (id === 'cn-graded-adi') return gradedCrankNicolson({ source, history });
  if (id === 'cn-graded-unsplit')
    return gradedCrankNicolson({ solver: 'unsplit', source, history });
  if (source === 'exact') throw new InputError(`${id} has no exact average of the source.`);
  return id === AS_RUN ? asRun(history) : eulerConvolutionAdi({ history });
}

function storageOf(id: string, values: Values, cells: readonly number[], rows: number): number {
  const { gamma } = settle(id, values);
  const size = cells[0] * cells[1];
  const powerKernel = id !== 'euler-cq-adi';
  const shape = { rows, size, uniform: gamma === 1, powerKernel, grading: gamma };
  const bases = id === 'cn-graded-unsplit' ? cells[0] ** 2 + cells[1] ** 2 : 0;
  return 14 * size + bases + 6 * rows + historyStorage(shape, values.history);
}

const sineParameters = {
  ...common,
  source: choice('f over a step: the mean of its ends, or its exact mean', ['mean', 'exact']),
  basis: choice('run on the grid, or on its sine modes one by one', ['auto', 'grid', 'modes']),
};

function byModes(
  id: string,
  values: ValuesOf<typeof sineParameters>,
  recording?: Recording,
): boolean {
  const { cells } = settle(id, values);
  if (values.basis === 'auto')
    return id !== AS_RUN && !recording && cells[0] * cells[1] > LARGEST_GRID;
  if (values.basis === 'modes' && id === AS_RUN) {
    throw new InputError(`The line solves of ${id} mix the sine modes: use basis=grid.`);
  }
  if (values.basis === 'modes' && recording)
    throw new InputError(
      'A run mode by mode has no solution on the grid to write: use basis=grid.',
    );
  return values.basis === 'modes';
}

function sineExample(
  id: string,
  description: string,
  known: (a: number, c?: number) => SineSolution,
): Example {
  return defineExample({
    id,
    description,
    parameters: sineParameters,
    storage(scheme, values, recording) {
      const { cells, N } = settle(scheme, values);
      return storageOf(scheme, values, byModes(scheme, values, recording) ? [2, 2] : cells, N);
    },
    run(scheme, values, recording) {
      const { cells, N, alpha, gamma } = settle(scheme, values);
      const solution = known(alpha, values.c);
      const view = (problem: PlaneMemoryProblem): View => ({
        nodes: rectangleOf(problem).nodes,
        exact: exactOf(solution),
      });
      const errors = (byModes(scheme, values, recording) ? errorsByModes : errorsOnGrid)(
        recorded(schemeOf(scheme, values, values.source), recording, view),
        solution,
        cells,
        gradedTimes(values.T, N, gamma),
      );
      return { l2ErrorOverTime: largest(errors), l2Error: errors[N] };
    },
  });
}

const bell: PointFunction = ([x, y]) => Math.exp(-(x * x + y * y) / 2);

/** The cells of a table share their reference, and come one grading after another. */
let latestReference: { key: string; state: Float64Array } | undefined;

const incompatibleStart = defineExample({
  id: 'example-3',
  description: 'exp(-(x^2 + y^2) / 2) with no source, against a run with many steps',
  parameters: {
    ...common,
    referenceN: integer('the steps of the reference', { min: 1, default: 1280 }),
    initialBoundary: choice('whether U^0 keeps its values on the boundary', ['kept', 'zero']),
  },
  storage(scheme, values) {
    const { cells, N } = settle(scheme, withPapersGrid(values));
    return storageOf(scheme, values, cells, Math.max(N, values.referenceN));
  },
  run(scheme, values, recording) {
    const { cells, N, alpha, gamma } = settle(scheme, withPapersGrid(values));
    const { T, c = DECAY_COEFFICIENT, referenceN } = values;
    if (N === referenceN) throw new InputError(`N must differ from referenceN, which is ${N}.`);
    const initialBoundary = values.initialBoundary === 'kept' ? bell : undefined;
    const problem = { cells, order: alpha, diffusion: c, initialBoundary };
    const { nodes } = rectangleOf(problem);
    const initial = nodes.sample(bell);
    const solve = (steps: number, shown?: Recording): Float64Array =>
      march(
        recorded(schemeOf(scheme, values), shown, () => ({ nodes })),
        problem,
        { initial, times: gradedTimes(T, steps, gamma) },
      ).state;
    const key = JSON.stringify([scheme, { ...values, N: 0, tau: 0 }]);
    if (latestReference?.key !== key) latestReference = { key, state: solve(referenceN) };
    const distance = l2Distance(solve(N, recording), latestReference.state);
    return {
      relativeL2Error: distance / l2Norm(latestReference.state),
      l2Error: distance / Math.sqrt(cells[0] * cells[1]),
    };
  },
});

/** Example 3 is stated for M = 50. */
function withPapersGrid(values: Values): Values {
  return values.h === undefined ? { ...values, M: values.M ?? 50 } : values;
}

export const examples = [
  sineExample('example-1', 'Two sine modes, one growing like t^(1+alpha)', growingMode),
  sineExample('example-2', 'One sine mode with no source: a Mittag-Leffler function', freeMode),
  incompatibleStart,
];
