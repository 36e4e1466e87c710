// Every way to sum a memory term, against the sum as written.
import fc from 'fast-check';
import {
  allOf,
  atMost,
  every,
  forAll,
  forEach,
  noise,
  uniform,
  type Check,
  type Claim,
  type Noise,
  type Outcome,
} from '../../checks/index.js';
import { createField } from '../../numerics/field.js';
import { createHistory, type HistoryMethod } from '../../numerics/history/create-history.js';
import type { MemoryRule, Quadrature } from '../../numerics/weights/memory-rule.js';
import { gradedTimes, uniformTimes } from '../../problems/grids/time-mesh.js';
import { timeMeshes } from './time-meshes.js';

/** What `HistoryMethod` promises. */
const AGREEMENT = 1e-9;
/** A long run is compared on about this many of its rows, and at the powers of 2, where blocks meet. */
const ROWS_COMPARED = 16;
/** Steps and points. The FFT takes the points in pairs, and its blocks have 256 and 4096 steps. */
const LONG_RUNS = { blocks: [800, 2], groups: [8300, 3] } as const;

/** The first step is the longest, by far. */
const SHRINKING = Float64Array.from({ length: 10 }, (_, n) => 1 - 3 ** -n);

/** The history of `summed`, against the weights of `rule`. */
function sumsAgree(
  summed: MemoryRule,
  rule: MemoryRule,
  method: HistoryMethod,
  data: Noise,
  points: number,
): Outcome {
  const history = createHistory(summed, points, method);
  const pattern = data(101);
  const V = (j: number, i: number): number => pattern[(points * j + i) % pattern.length];
  const [value, past] = [createField(points), createField(points)];
  const stride = rule.rows > 100 ? Math.ceil(rule.rows / ROWS_COMPARED) : 1;
  let worst = 0;
  for (let n = 0; n < rule.rows; n++) {
    history.sum(past);
    for (let i = 0; i < points; i++) value[i] = V(n, i);
    history.push(value);
    if ((rule.rows - 1 - n) % stride !== 0 && !Number.isInteger(Math.log2(n))) continue;
    let size = Number.MIN_VALUE;
    for (let j = 0; j < n; j++) {
      const weight = rule.weight(n, j);
      size += Math.abs(weight);
      for (let i = 0; i < points; i++) past[i] -= weight * V(j, i);
    }
    worst = Math.max(worst, Math.hypot(...past) / size);
  }
  return atMost(`${method}, ${rule.rows} rows: the relative gap`, worst, AGREEMENT);
}

interface Options {
  readonly id?: string;
  /** False for a rule that needs equal steps. */
  readonly anyLevels?: boolean;
  /** Adds a run through both lengths of block. The FFT sees only lags, so one rule serves for all. */
  readonly longest?: boolean;
}

function historiesAgree(
  ruleOf: Quadrature,
  { anyLevels = true, longest }: Options,
  slip: number,
): Check {
  const agree = (
    order: number,
    times: Float64Array,
    methods: HistoryMethod[],
    data: Noise,
    points = 3,
  ): Outcome => {
    const [summed, rule] = [ruleOf(order + slip, times), ruleOf(order, times)];
    return allOf(methods.map((method) => sumsAgree(summed, rule, method, data, points)));
  };
  const orders = uniform(0.02, 0.98);
  const equal = fc.integer({ min: 1, max: 40 }).map((N) => uniformTimes(3, N));
  const short = anyLevels ? fc.oneof(equal, timeMeshes(30)) : equal;
  const fixedData: Noise = (length) => Float64Array.from({ length }, (_, k) => Math.sin(k * k));
  return every(
    forAll(
      fc.tuple(orders, short, noise()),
      ([order, times, data]) => agree(order, times, ['direct', 'exponentials', 'auto'], data),
      { cases: 8 },
    ),
    forAll(
      fc.tuple(orders, equal, noise()),
      ([order, times, data]) => agree(order, times, ['fft'], data),
      { cases: 2 },
    ),
    forEach([LONG_RUNS.blocks, ...(longest ? [LONG_RUNS.groups] : [])], ([N, points]) =>
      forAll(
        fc.tuple(orders, noise()),
        ([order, data]) => agree(order, uniformTimes(3, N), ['fft', 'exponentials'], data, points),
        { cases: 1 },
      ),
    ),
    // Outside `forAll`, fields are ordinary arrays, which take the path without kernels.
    () => agree(0.5, gradedTimes(3, 30, anyLevels ? 6 : 1), ['direct', 'exponentials'], fixedData),
    ...(anyLevels ? [() => agree(0.5, SHRINKING, ['exponentials'], fixedData)] : []),
  );
}

/** The claim for the rules of one paper. */
export function historiesClaim(ruleOf: Quadrature, name: string, options: Options = {}): Claim {
  return {
    id: options.id ?? 'histories-agree',
    kind: 'identity',
    statement: `Summed directly, by FFT or by exponentials, ${name} gives the sum of its weights to 1e-9.`,
    citation: 'ours',
    schemes: [],
    check: historiesAgree(ruleOf, options, 0),
    control: {
      description: 'the history of an order larger by 1e-6',
      check: historiesAgree(ruleOf, options, 1e-6),
    },
  };
}
