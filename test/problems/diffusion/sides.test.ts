import { expect, it } from 'vitest';
import { maxNorm } from '../../../src/numerics/norms.js';
import { cellSystem } from '../../../src/problems/diffusion/cell-system.js';
import { robinSystem } from '../../../src/problems/diffusion/robin-system.js';
import { Grid } from '../../../src/numerics/grid.js';
import { evaluate } from '../../../src/problems/systems/split-system.js';

const grid = new Grid([
  [0, 0.2, 0.3, 0.7, 1],
  [0, 0.5, 0.6, 2],
]);

// With D = 1 + x, the divergence of D grad u is 2 t, which the source cancels.
const u = ([x, y], t) => t * (1 + 2 * x - 3 * y);
const D = ([x]) => 1 + x;
const outflow = (axis, side) => (point, t) => (2 * side - 1) * D(point) * t * [2, -3][axis];

function residual(system, nodes) {
  const out = new Float64Array(system.size);
  evaluate(system, out, 1, 0.7, nodes.sample(u, 0.7));
  return maxNorm(out);
}

it('Robin sides are exact for a linear field on an uneven grid', () => {
  const beta = ([, y]) => 1 + y;
  const system = robinSystem({
    grid,
    diffusivity: D,
    beta,
    linearReaction: -4,
    source: grid.sampler((x, t) => 4 * u(x, t) - 2 * t),
    flux: (face, axis, side) =>
      face.sampler((x, t) => outflow(axis, side)(x, t) + beta(x) * u(x, t)),
  });
  expect(residual(system, grid)).toBeLessThan(1e-12);
});

it('flux and temperature walls are exact for a linear field on uneven cells', () => {
  const fixed = { kind: 'temperature', value: u };
  const system = cellSystem({
    grid,
    diffusivity: D,
    source: (t, out) => out.fill(-2 * t),
    walls: [
      [{ kind: 'flux', value: outflow(0, 0) }, fixed],
      [fixed, { kind: 'flux', value: outflow(1, 1) }],
    ],
  });
  expect(residual(system, system.centres)).toBeLessThan(1e-12);
});

it('refuses lists that do not fit the grid', () => {
  expect(() => cellSystem({ grid, walls: [] })).toThrow('walls needs 2 pairs, not 0');
  expect(() => robinSystem({ grid, diffusivity: [1] })).toThrow('needs 2 entries, not 1');
});
