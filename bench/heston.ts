// Heston's operator in log-price x and variance v, without interest, differenced as QuantLib does:
//   v/2 (u_xx - u_x)  +  sigma^2 v/2 u_vv + kappa (theta - v) u_v  +  rho sigma v u_xv.
import { createField } from '../src/numerics/field.js';
import { AxisOperator } from '../src/numerics/lines/axis-operator.js';
import { Grid, type PointFunction } from '../src/numerics/grid.js';
import { affinePart, type SplitSystem } from '../src/problems/systems/split-system.js';

const [KAPPA, THETA, SIGMA, RHO] = [1.5, 0.04, 0.3, -0.7];

/** The step that the benchmarks take. */
export const HESTON_STEP = 1e-4;

function stretched(count: number, length: number): number[] {
  return Array.from({ length: count }, (_, i) => i / (count - 1)).map(
    (s) => (length * s * (1 + s)) / 2,
  );
}

/** Row i of a u'' + b u'. At an end u'' is dropped and u' is one-sided. */
function row(nodes: Float64Array, i: number, a: number, b: number): number[] {
  const [before, after] = [nodes[i] - nodes[i - 1], nodes[i + 1] - nodes[i]];
  if (i === 0) return [0, -b / after, b / after];
  if (i === nodes.length - 1) return [-b / before, b / before, 0];
  const lower = (2 * a - b * after) / (before * (before + after));
  const upper = (2 * a + b * before) / (after * (before + after));
  return [lower, -lower - upper, upper];
}

/** a u'' + b u' along one axis, with its own row for every point. */
function operatorOf(grid: Grid, axis: number, a: PointFunction, b: PointFunction): AxisOperator {
  const bands = [0, 1, 2].map(() => new Float64Array(grid.size));
  grid.forEach((p, point, index) => {
    const entries = row(grid.axes[axis], index[axis], a(point, 0), b(point, 0));
    for (let j = 0; j < 3; j++) bands[j][p] = entries[j];
  });
  return new AxisOperator({ shape: grid.shape, axis, bands });
}

/** One part for each axis, and the mixed derivative as the explicit term. */
export function hestonSystem([nx, nv]: readonly number[]): SplitSystem {
  const grid = new Grid([stretched(nx, 4), stretched(nv, 1)]);
  const [first, last] = [grid.axes[0][0], grid.axes[0][nx - 1]];
  const none = (): number => 0;
  const halfVariance: PointFunction = ([, v]) => v / 2;
  // Where u_xx is dropped, so is the drift that Ito's lemma pairs with it.
  const drift: PointFunction = ([x, v]) => (x === first || x === last ? 0 : -v / 2);
  const spread: PointFunction = ([, v]) => (SIGMA * SIGMA * v) / 2;
  const reversion: PointFunction = ([, v]) => KAPPA * (THETA - v);
  const dx = operatorOf(grid, 0, none, () => 1);
  const mixing = operatorOf(grid, 1, none, ([, v]) => RHO * SIGMA * v);
  const slope = createField(grid.size);
  return {
    size: grid.size,
    parts: [
      affinePart(operatorOf(grid, 0, halfVariance, drift)),
      affinePart(operatorOf(grid, 1, spread, reversion)),
    ],
    explicit: {
      add(out, s, _, w) {
        dx.apply(slope, w);
        mixing.addTo(out, s, slope);
      },
    },
  };
}
