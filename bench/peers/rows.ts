// The targets, and how each is measured.
import { withFields } from '../../src/numerics/field.js';
import { limitThreads } from '../../src/numerics/kernels/threads.js';
import { formatNumber } from '../../src/support/text.js';
import { integrateOne, RULES } from '../memory.js';
import { douglasStep, forcedHeat, roughField, sizeOf } from '../workloads.js';
import { gate, startUp, wholeRun } from './commands.js';
import { forcedStep, heatStep, hestonStep, hold, lineSolves } from './contests.js';
import { footprint } from './footprint.js';
import { ms, ns, type Measurement, type Row } from './row.js';
import { inTurns, leastCpuTime, leastWallTime } from './timing.js';

const ROUNDS = 5;

const nameOf = (shape: readonly number[]): string => `${shape[0]}^${shape.length}`;

function faster(ours: number, peer: string, theirs: number, least: number): Row {
  const against = `${peer}, ${ns(theirs)}`;
  return { ours: ns(ours), against, ratio: theirs / ours, target: ['at least', least] };
}

function lines(shape: readonly number[], axis: number): Measurement {
  return {
    work: `Line solves, ${nameOf(shape)}, along ${'xyz'[axis]}`,
    measure(runPeer) {
      const [ours, lapack] = hold(lineSolves(shape, axis), runPeer, ROUNDS);
      return [faster(ours, 'LAPACK dpttrs', lapack, axis === 0 ? 4 : 7)];
    },
  };
}

function slower(ours: number, c: number, most: number): Row {
  return { ours: ns(ours), against: `C, ${ns(c)}`, ratio: ours / c, target: ['at most', most] };
}

function heat(shape: readonly number[]): Measurement {
  return {
    work: `Douglas step, bare, ${nameOf(shape)}`,
    measure(runPeer) {
      const [ours, banded, numpy, c] = hold(heatStep(shape), runPeer, ROUNDS);
      return [
        faster(ours, 'NumPy with solve_banded', banded, 10),
        faster(ours, 'NumPy with reused factors', numpy, 10),
        slower(ours, c, 2),
      ];
    },
  };
}

function forced(shape: readonly number[]): Measurement {
  return {
    work: `Douglas step, forced, ${nameOf(shape)}`,
    measure(runPeer) {
      const [ours, numpy, c] = hold(forcedStep(shape), runPeer, ROUNDS);
      return [faster(ours, 'NumPy with reused factors', numpy, 10), slower(ours, c, 1.4)];
    },
  };
}

function twoThreads(shape: readonly number[]): Measurement {
  const measure = (): Row[] => {
    const step = douglasStep(forcedHeat(shape), roughField(sizeOf(shape)), 1);
    const sides = [2, 1].map((threads) => () => {
      limitThreads(threads);
      // Enough calls for a helper to have started long before the last.
      return leastWallTime(step, 100) / sizeOf(shape);
    });
    const [two, one] = inTurns(sides, ROUNDS);
    return [faster(two, 'one thread', one, 1.7)];
  };
  const work = `Douglas step, forced, ${nameOf(shape)}, two threads`;
  return { work, measure: () => withFields(measure) };
}

const heston: Measurement = {
  work: 'Douglas step, varying coefficients, 512^2',
  measure(runPeer) {
    const [ours, quantlib] = hold(hestonStep([512, 512]), runPeer, ROUNDS);
    return [faster(ours, 'QuantLib', quantlib, 15)];
  },
};

function memory(kind: keyof typeof RULES): Measurement {
  const side = (steps: number, calls: number) => (): number =>
    leastCpuTime(() => {
      const error = integrateOne(RULES[kind](steps));
      if (!(error <= 1e-9)) throw new Error(`The memory term is wrong by ${error}.`);
    }, calls);
  return {
    work: `Memory term, 64,000 ${kind} steps`,
    measure() {
      const [few, many] = inTurns([side(6400, 5), side(64_000, 2)], ROUNDS);
      const against = `6,400 steps, ${ms(few)}`;
      return [{ ours: ms(many), against, ratio: many / few, target: ['at most', 15] }];
    },
  };
}

/** `large` has ten times the points of `small`, to within 0.5%. */
function scaling(small: readonly number[], large: readonly number[]): Measurement {
  const measure = (): Row[] => {
    const sides = [small, large].map((shape) => {
      const step = douglasStep(forcedHeat(shape), roughField(sizeOf(shape)), 1);
      return () => leastCpuTime(step, 20);
    });
    const [few, many] = inTurns(sides, 2 * ROUNDS);
    const against = `${nameOf(small)}, ${ms(few)}`;
    return [{ ours: ms(many), against, ratio: many / few, target: ['at most', 12] }];
  };
  return { work: `10x the grid points, ${nameOf(large)}`, measure: () => withFields(measure) };
}

function storage(shape: readonly number[]): Measurement {
  return {
    work: `Storage, ${nameOf(shape)}, with a source`,
    measure() {
      const arrays = footprint(shape.map((n) => n + 1));
      const mebibytes = (count: number): string =>
        `${formatNumber((8 * count * sizeOf(shape)) / 2 ** 20)} MiB`;
      const against = `one array, ${mebibytes(1)}`;
      return [{ ours: mebibytes(arrays), against, ratio: arrays, target: ['at most', 8] }];
    },
  };
}

const SHAPES = [
  [1024, 1024],
  [128, 128, 128],
];

/** The gate has a row only if `earlier` names the folder of a built version to hold it against. */
export const measurements = (earlier?: string): Measurement[] => [
  wholeRun,
  ...(earlier ? [gate(earlier)] : []),
  ...SHAPES.map(forced),
  ...SHAPES.map(twoThreads),
  ...SHAPES.map(heat),
  ...SHAPES.flatMap((shape) => shape.map((_, axis) => lines(shape, axis))),
  heston,
  memory('uniform'),
  memory('graded'),
  scaling([324, 324], [1024, 1024]),
  scaling([59, 59, 59], [127, 127, 127]),
  ...SHAPES.map(storage),
  startUp,
];
