import {
  define,
  type Definitions,
  type Draw,
  type Equations,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { productTrapezoid } from '../../numerics/weights/product-rules.js';
import { compactCrankNicolson } from '../../schemes/memory/compact-crank-nicolson.js';
import { root, series, sum } from '../shared/definitions/algebra.js';
import {
  binomial,
  compactMeans,
  ramp,
  randomLine,
  secondDifferences,
  type LineTerms,
} from '../shared/definitions/memory.js';

/** The weight of level j in q_n. */
type Weight = (a: number, times: Vector, n: number, j: number) => number;

/** (2.2) and (4.3). */
const convolution: Weight = (a, times, n, j) => {
  const beta = (p: number): number => {
    let total = 0;
    for (let m = 0; m <= p; m++) total += (binomial(a, m) * binomial(a, p - m)) / 3 ** (p - m);
    return ((2 / 3) * (times[1] - times[0])) ** a * total;
  };
  if (a === 0) return Number(j === n);
  if (j > 0) return beta(n - j);
  let correction = ramp(a, times[n] - times[0]);
  for (let p = 0; p <= n; p++) correction -= beta(p);
  return beta(n) + correction;
};

/** The integral of the kernel against the hat function of level j, by parts. */
const trapezoid: Weight = (a, t, n, j) => {
  const slope = (i: number): number =>
    i >= 0 && i < n
      ? (ramp(1 + a, t[n] - t[i]) - ramp(1 + a, t[n] - t[i + 1])) / (t[i + 1] - t[i])
      : 0;
  return (j === 0 ? ramp(a, t[n] - t[0]) : 0) + slope(j - 1) - slope(j);
};

/** (2.4), with f read at these two fractions of the step. */
const compact =
  (weight: Weight, at = [0, 1]): Equations<LineTerms> =>
  ({ a, c, h, f, closed }, { n, t, dt: k, u, levels, times }) => {
    const source = compactMeans(sum(...at.map((share) => [1 / 2, f(t + share * k)] as const)));
    return root((next) => {
      const U = [...levels, next].map((level, j) => closed(times[j], level));
      const q = (m: number): Vector =>
        sum(...series(0, m, (j) => [weight(a, times, m, j), secondDifferences(U[j], h)]));
      return sum(
        [1 / k, compactMeans(sum(U[n + 1], [-1, U[n]]))],
        [-c / 2, q(n)],
        [-c / 2, q(n + 1)],
        [-1, source],
      );
    }, u);
  };

const ofOrder = (a?: number): ((draw: Draw) => ReturnType<typeof randomLine>)[] => [
  (draw) => randomLine(draw, { a }),
];
const printed = {
  scheme: compactCrankNicolson(),
  equations: compact(convolution),
  equalSteps: true,
  order: 2,
};

export default {
  'compact-cn-cq2': [define({ ...printed, on: ofOrder(1 / 2) })],
  'compact-cn-cq2-midpoint': [
    define({
      ...printed,
      on: ofOrder(1 / 2),
      scheme: compactCrankNicolson({ source: 'midpoint' }),
      equations: compact(convolution, [1 / 2, 1 / 2]),
    }),
  ],
  'compact-cn-cq2-alpha': [
    define({ ...printed, on: ofOrder() }),
    define({
      variant: 'product trapezoidal rule',
      scheme: compactCrankNicolson({ quadrature: productTrapezoid }),
      on: ofOrder(),
      equations: compact(trapezoid),
      order: 2,
    }),
  ],
  'compact-cn-heat': [define({ ...printed, on: ofOrder(0), equalSteps: false })],
} satisfies Definitions;
