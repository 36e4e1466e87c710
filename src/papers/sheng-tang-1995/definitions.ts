import {
  define,
  type Definitions,
  type Draw,
  type Equations,
} from '../../checks/catalogue/definition.js';
import { eulerProduct } from '../../schemes/memory/euler-product.js';
import { root, series, sum } from '../shared/definitions/algebra.js';
import {
  kernelOver,
  randomLine,
  secondDifferences,
  threePoint,
  type LineTerms,
} from '../shared/definitions/memory.js';

/** (2.10) to (2.13), with a source and boundary data at the new level. */
const equations: Equations<LineTerms> = (
  { a, b, c, h, f, closed },
  { n, t, dt: tau, u, levels, times },
) =>
  root((next) => {
    const U = [...levels, next].map((level, j) => closed(times[j], level));
    const B = threePoint(
      U[n + 1],
      (before, here, after) => ((before + here + after) * (after - before)) / (6 * h),
    );
    const memory = series(0, n, (i) => [
      -c * kernelOver(a, t + tau, times, i),
      secondDifferences(U[i + 1], h),
    ]);
    return sum([1 / tau, next], [-1 / tau, u], [b, B], ...memory, [-1, f(t + tau).slice(1, -1)]);
  }, u);

const nonlinear = {
  scheme: eulerProduct(),
  on: [(draw: Draw) => randomLine(draw, { b: 1.3 })],
  equations,
  order: 1,
};
const linear = { ...nonlinear, on: [(draw: Draw) => randomLine(draw)] };

export default {
  'euler-product': [define({ ...nonlinear, equalSteps: true })],
  'euler-product-linear': [define(linear)],
  'euler-product-linear-sine': [define({ ...linear, scheme: eulerProduct({ solver: 'sine' }) })],
  'euler-product-graded': [define(nonlinear)],
} satisfies Definitions;
