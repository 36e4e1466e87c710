import fc from 'fast-check';
import { uncorrected } from '../src/papers/chen-xu-2012/variants.js';
import type { MemoryScheme } from '../src/papers/shared/known-solutions.js';
import {
  atMost,
  defineClaim,
  every,
  forAll,
  logUniform,
  matrixOf,
  noise,
  roundOff,
  trace,
  twoNorm,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { l2Norm } from '../src/numerics/norms.js';
import { compactAverage } from '../src/problems/grids/compact-average.js';
import { secondDifference } from '../src/problems/memory/integro-differential.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { compactCrankNicolson } from '../src/schemes/memory/compact-crank-nicolson.js';

const cells = fc.integer({ min: 2, max: 40 });

/** The largest |<LU, W>| over unit U and W is the norm of L. */
const differenceBounded = (C: number): Check =>
  forAll(cells, (J) => {
    const L = matrixOf(J - 1, (U) => secondDifference(U, U, 1 / J));
    return atMost('h^2 |L|', twoNorm(L) / J ** 2, C, roundOff(C, J));
  });

const runs = {
  J: cells,
  N: fc.integer({ min: 1, max: 40 }),
  k: logUniform(1e-6, 1e3),
  /** The sizes of U^0 and of k f. Either term of the bound must also hold alone. */
  sizes: fc.constantFrom([1, 0], [0, 1], [1, 1]),
  data: noise(),
};

/**
 * |U^n| <= |U^0| + 3k sum_m |g^m| at every level. Here g^m is H applied to the mean of f at the two
 * fractions `at` of step m.
 */
const bounded = (scheme: MemoryScheme, orders: fc.Arbitrary<number>, at = [0, 1]): Check =>
  forAll(fc.record({ a: orders, ...runs }), ({ a, J, N, k, sizes, data }) => {
    // Rough in space and time: independent values at every node and every half step.
    const rough = data((2 * N + 1) * (J + 1), 1);
    const source = (x: number, t: number): number =>
      (sizes[1] / k) * rough[Math.round((2 * t) / k) * (J + 1) + Math.round(x * J)];
    const gNorm = (m: number): number => {
      const f = new Float64Array(J + 1).map(
        (_, j) => (source(j / J, (m + at[0]) * k) + source(j / J, (m + at[1]) * k)) / 2,
      );
      return l2Norm(compactAverage(new Float64Array(J - 1), f.subarray(1, J), f[0], f[J]), 1 / J);
    };
    const initial = data(J - 1).map((value) => sizes[0] * value);
    const start = { initial, times: uniformTimes(N * k, N) };
    let bound = l2Norm(initial, 1 / J);
    const ratios = trace(scheme, { cells: J, order: a, source }, start, ({ n, state }) =>
      n === 0 ? 0 : l2Norm(state, 1 / J) / (bound += 3 * k * gNorm(n - 1)),
    );
    // The matrix of a step has a condition number below J^2.
    return atMost('|U^n| over its bound', Math.max(...ratios), 1, roundOff(1, N * J ** 2));
  });

const half = fc.constant(0.5);
const printed = compactCrankNicolson();

export default [
  defineClaim({
    id: 'inverse-inequality',
    kind: 'energy-bound',
    statement: '|<LU, W>| <= (4 / h^2) |U| |W| on every grid.',
    citation: 'Lemma 3.1(2)',
    schemes: [
      'compact-cn-cq2',
      'compact-cn-cq2-midpoint',
      'compact-cn-cq2-alpha',
      'compact-cn-heat',
    ],
    check: differenceBounded(4),
    control: { description: 'the constant 2 of (3.11)', check: differenceBounded(2) },
  }),
  defineClaim({
    id: 'stability',
    kind: 'energy-bound',
    statement: '|U^N| <= C |U^0| + 3k sum_n |g^n| for any k and h, and C = 1 serves.',
    citation: 'Lemma 3.3',
    schemes: ['compact-cn-cq2', 'compact-cn-cq2-midpoint'],
    check: every(
      bounded(printed, half),
      bounded(compactCrankNicolson({ source: 'midpoint' }), half, [0.5, 0.5]),
    ),
    control: { description: 'no correction weights', check: bounded(uncorrected, half) },
  }),
  defineClaim({
    id: 'alpha-stability',
    kind: 'energy-bound',
    statement: 'The bound of Lemma 3.3, with C = 1, holds for every order 0 <= alpha < 1.',
    citation: 'Section 5',
    schemes: ['compact-cn-cq2-alpha', 'compact-cn-heat'],
    check: every(bounded(printed, uniform(0.01, 0.99)), bounded(printed, fc.constant(0))),
    control: { description: 'alpha = 1.1', check: bounded(printed, fc.constant(1.1)) },
  }),
];
