import fc from 'fast-check';
import { asRun } from '../src/papers/luo-liu-xu/as-run.js';
import type { PlaneScheme } from '../src/papers/luo-liu-xu/solutions.js';
import {
  atMost,
  defineClaim,
  every,
  forAll,
  logUniform,
  noise,
  roundOff,
  trace,
  uniform,
  violated,
  type Check,
} from '../src/checks/index.js';
import { l2Norm } from '../src/numerics/norms.js';
import type { Sampler } from '../src/numerics/grid.js';
import { planeOf } from '../src/problems/memory/plane-memory.js';
import { gradedTimes } from '../src/problems/grids/time-mesh.js';
import { eulerConvolutionAdi } from '../src/schemes/memory/euler-convolution-adi.js';
import { gradedCrankNicolson } from '../src/schemes/memory/graded-crank-nicolson.js';

const M = fc.integer({ min: 2, max: 8 });

const runs = {
  cells: fc.tuple(M, M),
  N: fc.integer({ min: 1, max: 30 }),
  T: logUniform(1e-3, 1e2),
  /** The sizes of U^0 and of T f. Either term of the bound must also hold alone. */
  sizes: fc.constantFrom([1, 0], [0, 1], [1, 1]),
  data: noise(),
};

interface Bound {
  readonly orders?: fc.Arbitrary<number>;
  readonly gradings?: fc.Arbitrary<number>;
  /** The share of the new level in the source of a step. */
  readonly theta?: number;
  /** Adds the terms in Dx Dy U of (4.1), which is stated for alpha = 1/2. */
  readonly mixedTerms?: boolean;
}

/** |U^n| <= |U^0| + 2 sum_j k_j |f^{j-1/2}| at every level. */
const bounded = (
  scheme: PlaneScheme,
  { orders = uniform(0.01, 1), gradings = uniform(1, 5), theta = 1 / 2, mixedTerms }: Bound = {},
): Check =>
  forAll(fc.record({ order: orders, g: gradings, ...runs }), (input) => {
    const { order, g, cells, N, T, sizes, data } = input;
    const { nodes, parts } = planeOf({ cells, order });
    const times = gradedTimes(T, N, g);
    const k = (n: number): number => (n > 0 ? times[n] - times[n - 1] : 0);
    const rough = data(nodes.size * (N + 1), 1).map((value) => (sizes[1] * value) / T);
    const f = (n: number): Float64Array => rough.subarray(n * nodes.size, (n + 1) * nodes.size);
    const source = (): Sampler => (t, out) => out.set(f(times.indexOf(t)));
    const initial = data(nodes.size).map((value) => sizes[0] * value);
    let bound = l2Norm(initial);
    const ratios = trace(scheme, { cells, order, source }, { initial, times }, ({ n, state }) => {
      const ratio = n === 0 ? 0 : l2Norm(state) / bound;
      if (n === N) return ratio;
      const next = f(n + 1);
      bound += 2 * k(n + 1) * l2Norm(f(n).map((now, p) => (1 - theta) * now + theta * next[p]));
      if (mixedTerms) {
        const mixed = state.slice();
        for (const D of parts) D.apply(mixed, mixed);
        bound += (4 / (9 * Math.PI)) * Math.max(0, k(n + 1) ** 3 - k(n) ** 3) * l2Norm(mixed);
      }
      return ratio;
    });
    // The matrix of a step has a condition number below (Mx My)^2.
    const tolerance = roundOff(1, N * (cells[0] * cells[1]) ** 2);
    return atMost('|U^n| over its bound', Math.max(...ratios), 1, tolerance);
  });

const adi = gradedCrankNicolson();
const unsplit = gradedCrankNicolson({ solver: 'unsplit' });
const theorem = { orders: fc.constant(0.5), mixedTerms: true };
const upToHalf = { orders: uniform(0.01, 0.5) };
const nearWave = { orders: uniform(0.9, 1), gradings: fc.constant(1) };
const euler = { gradings: fc.constant(1), theta: 1 };

export default [
  defineClaim({
    id: 'l2-stability',
    kind: 'energy-bound',
    statement:
      '|U^n| <= |U^0| + 2 sum k_j |f^(j-1/2)| + (4 / (9 pi)) sum (k_(j+1)^3 - k_j^3) |Dx Dy U^j|, ' +
      'and without splitting the last sum can go.',
    citation: 'Theorems 4.1 and 4.2',
    schemes: ['cn-graded-adi', 'cn-graded-unsplit'],
    check: every(bounded(adi, theorem), bounded(unsplit)),
    control: { description: 'alpha = 1.2', check: bounded(unsplit, { orders: fc.constant(1.2) }) },
  }),
  defineClaim({
    id: 'short-stability',
    kind: 'energy-bound',
    statement: 'For alpha <= 1/2 the ADI scheme too obeys that bound without its last sum.',
    citation: 'ours; observed, not proved',
    schemes: ['cn-graded-adi'],
    check: bounded(adi, upToHalf),
    control: { description: 'the faults of the printed tables', check: bounded(asRun(), upToHalf) },
  }),
  defineClaim({
    id: 'splitting-growth',
    kind: 'instability',
    statement: 'For alpha near 1 and equal steps, the ADI scheme breaks that shorter bound.',
    citation: 'ours',
    schemes: ['cn-graded-adi'],
    check: violated(bounded(adi, nearWave)),
    control: { description: 'no splitting', check: violated(bounded(unsplit, nearWave)) },
  }),
  defineClaim({
    id: 'euler-stability',
    kind: 'energy-bound',
    statement: 'The Euler scheme obeys |U^n| <= |U^0| + 2k sum |f^j| for 0 < alpha <= 1.',
    citation: 'ours',
    schemes: ['euler-cq-adi'],
    check: bounded(eulerConvolutionAdi(), euler),
    control: {
      description: 'alpha = 1.3',
      check: bounded(eulerConvolutionAdi(), { ...euler, orders: fc.constant(1.3) }),
    },
  }),
];
