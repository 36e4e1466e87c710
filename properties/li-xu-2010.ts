import fc from 'fast-check';
import { ALL, alphaZero, b, Lt, sumM, sumN } from '../src/papers/li-xu-2010/formulas.js';
import type { SlopeScheme } from '../src/papers/li-xu-2010/solutions.js';
import { spaceOf, spaces } from '../src/papers/li-xu-2010/spaces.js';
import { image } from '../src/papers/shared/definitions/algebra.js';
import {
  above,
  allOf,
  atLeast,
  atMost,
  below,
  closeTo,
  defineClaim,
  every,
  forAll,
  logUniform,
  noise,
  roundOff,
  sameValues,
  uniform,
  type Check,
  type Outcome,
} from '../src/checks/index.js';
import { maxNorm } from '../src/numerics/norms.js';
import { gamma } from '../src/numerics/special/gamma.js';
import { combineAll } from '../src/numerics/vector.js';
import type { Sampler } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import { centralMemory } from '../src/schemes/memory/central-memory.js';

const orders = uniform(0.01, 0.99);
const upTo = (max: number): fc.Arbitrary<number> => fc.integer({ min: 1, max });
const steps = logUniform(1e-4, 1e2);

const weightsFall = (alpha: fc.Arbitrary<number>): Check =>
  forAll(fc.record({ alpha, j: logUniform(1, 1e6).map(Math.round) }), ({ alpha, j }) => {
    const [before, weight] = [b(alpha, j - 1), b(alpha, j)];
    return allOf([
      closeTo('b_0', b(alpha, 0), 1, roundOff(1)),
      above('b_j', weight, 0),
      below('b_j / b_(j-1)', weight / before, 1, roundOff(1, 2)),
      atMost('b_j', weight, alpha * j ** (alpha - 1), roundOff(weight, Math.log(j) + 1)),
    ]);
  });

/** The weights of u^0..u^k in H^k, the right-hand side of (2.6). */
function printedWeights(alpha: number, k: number): Float64Array {
  const weights = new Float64Array(k + 1);
  weights[k] -= b(alpha, 1);
  for (let j = 1; j < k; j++) weights[k - j] += b(alpha, j - 1) - b(alpha, j + 1);
  weights[1] -= b(alpha, k);
  weights[0] += b(alpha, k - 1) + 2 * b(alpha, k);
  return weights;
}

/** The last level of a run on rough data satisfies both (2.4) and (2.6), or (2.7) if it is the first. */
const satisfiesBothForms = (scheme: SlopeScheme): Check =>
  forAll(
    fc.record({ choice: spaces, alpha: orders, dt: steps, K: upTo(20), data: noise() }),
    ({ choice, alpha, dt, K, data }) => {
      const space = spaceOf(choice);
      const { mass: A, stiffness: B, points, testValues } = space;
      const f = (k: number): Float64Array => data(points.length, k);
      const sample: Sampler = (t, out) => out.set(f(Math.round(t / dt)));
      const u: Float64Array[] = [];
      march(
        scheme,
        { space, order: alpha, source: () => sample },
        {
          initial: data(A.rows),
          times: uniformTimes(K * dt, K),
          observe: ({ state }) => u.push(state.slice()),
        },
      );
      const a0 = alphaZero(alpha, dt);
      const load = image(testValues, f(K));
      const size = Math.max(...u.map(maxNorm)) * (maxNorm(A.values) / a0 + maxNorm(B.values));
      const balances = (label: string, memory: Float64Array): Outcome => {
        const sum = new Float64Array(A.rows);
        A.addTo(sum, 1, memory);
        B.addTo(sum, 1, u[K]);
        return sameValues(label, sum, load, roundOff(size + maxNorm(load), K + A.rows));
      };
      const H = u[0].slice();
      if (K > 1) combineAll(H, printedWeights(alpha, K - 1), u.slice(0, K));
      const levelsAt = (i: number): number[] => u.map((level) => level[i]);
      const operator = H.map((_, i) => Lt(alpha, dt, levelsAt(i)));
      const recursion = H.map((past, i) => (u[K][i] - past) / (K > 1 ? a0 : a0 / 2));
      return allOf([balances('(2.4)', operator), balances('(2.6)', recursion)]);
    },
  );

/** I^alpha u_t - Lt u at level K, for u = start + t^p, is `expected` dt^(p-1+alpha) / gamma(1 + alpha). */
const truncationIs = (p: number, expected: (alpha: number, k: number) => number): Check =>
  forAll(
    fc.record({ alpha: orders, dt: steps, K: upTo(200), start: uniform(-1, 1) }),
    ({ alpha, dt, K, start }) => {
      const u = uniformTimes(K * dt, K).map((t) => start + t ** p);
      const exact = (gamma(p + 1) / gamma(p + alpha)) * (K * dt) ** (p - 1 + alpha);
      const error = (expected(alpha, K - 1) * dt ** (p - 1 + alpha)) / gamma(1 + alpha);
      const tolerance = roundOff((1 + (K * dt) ** p) / alphaZero(alpha, dt), K + 4);
      return closeTo('Lt u', Lt(alpha, dt, u), exact - error, tolerance);
    },
  );

/** sumN adds K terms of size up to K^alpha. */
const sumRounding = (alpha: number, K: number): number => roundOff((K + 1) ** alpha, K + 1);

const nBetween = (alpha: fc.Arbitrary<number>, lower = -1): Check =>
  forAll(fc.record({ alpha, K: upTo(2000) }), ({ alpha, K }) => {
    const [N, tolerance] = [sumN(alpha, K), sumRounding(alpha, K)];
    return allOf([atLeast('N(K)', N, lower, tolerance), atMost('N(K)', N, 0, tolerance)]);
  });

const sums = fc.record({ alpha: orders, k: upTo(2000) });

const mBounded: Check = forAll(
  sums,
  ({ alpha, k }) => atMost('|M(k)|', Math.abs(sumM(alpha, k)), 1, sumRounding(alpha, k)),
  { examples: [{ alpha: 0.5, k: 10000 }] },
);

/** With M as the paper defines it, and not by way of N. */
const mUnbounded: Check = forAll(sums, ({ alpha, k }) => {
  let M = (k + 1) ** alpha + k ** alpha - (2 * (k + 1) ** (1 + alpha)) / (1 + alpha);
  for (let j = 1; j < k; j++) M += 2 * j ** alpha;
  const tolerance = roundOff((k + 1) ** (1 + alpha), k);
  return allOf([
    closeTo('M(k)', M, sumM(alpha, k), tolerance),
    closeTo('M(k) + k^alpha', M + k ** alpha, -1 / 2, 1 / 2 + tolerance),
  ]);
});

export default [
  defineClaim({
    id: 'weights-decreasing',
    kind: 'positivity',
    statement: '1 = b_0 > b_1 > ... > 0, and b_j <= alpha j^(alpha - 1) tends to 0.',
    citation: 'after (2.5)',
    schemes: ALL,
    check: weightsFall(orders),
    control: { description: 'alpha = 1', check: weightsFall(fc.constant(1)) },
  }),
  defineClaim({
    id: 'recursion-form',
    kind: 'identity',
    statement: 'The solution of the recursion (2.6), (2.7) is that of Lt u - u_xx = f.',
    citation: '(2.4)-(2.7), (3.1)',
    schemes: ALL,
    check: satisfiesBothForms(centralMemory()),
    control: {
      description: 'the forward quotient of the L1 formula',
      check: satisfiesBothForms(centralMemory({ slope: 'forward' })),
    },
  }),
  defineClaim({
    id: 'linear-exact',
    kind: 'identity',
    statement: 'Lt is exact if u is linear in t.',
    citation: 'from (2.1)',
    schemes: ALL,
    check: truncationIs(1, () => 0),
    control: { description: 'u = t^2', check: truncationIs(2, () => 0) },
  }),
  defineClaim({
    id: 'truncation-of-square',
    kind: 'identity',
    statement: 'For u = t^2, Lt u^(k+1) errs by dt^(1+alpha) M(k) / gamma(1 + alpha).',
    citation: '(2.2) and after',
    schemes: ALL,
    check: truncationIs(2, (alpha, k) => -sumM(alpha, k)),
    control: {
      description: 'the bounded N(k) in place of M(k)',
      check: truncationIs(2, (alpha, k) => -sumN(alpha, k)),
    },
  }),
  defineClaim({
    id: 'n-bounded',
    kind: 'identity',
    statement: '-1 <= N(K) <= 0 for 0 <= alpha <= 1, and N(K) = 0 for alpha = 1.',
    citation: 'Lemma 1 and after',
    schemes: [],
    check: every(nBetween(uniform(0, 1)), nBetween(fc.constant(0)), nBetween(fc.constant(1), 0)),
    control: { description: 'alpha = -0.1 or 1.1', check: nBetween(fc.constantFrom(-0.1, 1.1)) },
  }),
  defineClaim({
    id: 'm-bounded',
    kind: 'identity',
    statement: '|M(k)| <= 1 for 0 < alpha < 1 and all k >= 1.',
    citation: 'before (2.3)',
    schemes: [],
    refuted: true,
    erratum: {
      hypotheses: '0 < alpha < 1 and k >= 1.',
      basis: 'argues',
      detail:
        'It concludes |M(k)| <= 1 from M(k) <= N(k) and the bound on N, which bounds M only from ' +
        'above.',
      unaffected: 'Lemma 1 on N and Table 1: see n-bounded.',
    },
    check: mBounded,
    control: {
      description: '-1 - k^alpha <= M(k) <= -k^alpha, so no constant bounds it',
      check: mUnbounded,
    },
  }),
];
