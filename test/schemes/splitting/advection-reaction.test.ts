import { expect, it } from 'vitest';
import { maxDistance } from '../../../src/numerics/norms.js';
import { speciesSampler, unknownsOf } from '../../../src/problems/advection-reaction/problem.js';
import { uniformTimes } from '../../../src/problems/grids/time-mesh.js';
import { march } from '../../../src/schemes/march.js';
import { advectionReactionSplitting } from '../../../src/schemes/splitting/advection-reaction.js';
import { fractionalStep } from '../../../src/schemes/splitting/fractional-step.js';
import { imexSystem, observedOrder } from '../forced-system.js';

/** Two species, linear in space, so that the differences are exact. */
function solution([x, y], t, out) {
  out[0] = (1 + x + 2 * y) * Math.cos(t);
  out[1] = x - y + t;
}

const [u, v] = [([, y]) => 1 + y / 2, ([x], t) => 1 + (x * t) / 2];

const problem = (cells, velocity = v) => ({
  species: 2,
  axes: [
    { cells, velocity: u, inflow: solution },
    { cells, bounds: [1, 2], velocity, inflow: solution },
  ],
  reaction(point, t, [a, b], f) {
    const exact = [0, 0];
    solution(point, t, exact);
    const transport = (u(point) + 2 * v(point, t)) * Math.cos(t);
    f[0] = transport - (1 + point[0] + 2 * point[1]) * Math.sin(t) + exact[0] * exact[1] - a * b;
    f[1] = 1 + u(point) - v(point, t) + a - exact[0];
  },
});

function error(options, cells) {
  const grid = unknownsOf(problem(cells));
  const [initial, exact] = [0, 0.25].map((t) => {
    const values = new Float64Array(2 * grid.size);
    speciesSampler(grid, 2, solution)(t, values);
    return values;
  });
  const run = { initial, times: uniformTimes(0.25, cells) };
  return maxDistance(march(advectionReactionSplitting(options), problem(cells), run).state, exact);
}

const orderOf = (options) => Math.log2(error(options, 8) / error(options, 16));

// RK4 has order 2 in the maximum norm next to an inflow boundary.
it.each(['advection', 'reaction'])('keeps the order of RK4 in 2-D with the %s first', (first) => {
  expect(orderOf({ first })).toBeGreaterThan(1.75);
});

it.each(['alongCharacteristics', 'correctInflow'])('falls to order 1 without %s', (option) => {
  expect(orderOf({ [option]: false })).toBeLessThan(1.25);
});

it.each([
  [1, 'forward'],
  [1, 'reverse'],
  [2, 'alternating'],
])('has order %i on any split system in the %s sequence', (order, sequence) => {
  expect(Math.abs(observedOrder(fractionalStep({ sequence }), imexSystem) - order)).toBeLessThan(
    0.15,
  );
});

it('refuses a flow that leaves through the inflow face, and too few cells', () => {
  const run = { initial: new Float64Array(18), times: [0, 0.01] };
  expect(() => march(advectionReactionSplitting(), problem(4, -1), run)).toThrow('must enter');
  expect(() => march(advectionReactionSplitting(), problem(3), run)).toThrow('4 cells');
});
