import { describe, expect, it } from 'vitest';
import { maxDistance } from '../../../src/numerics/norms.js';
import { Grid } from '../../../src/numerics/grid.js';
import { fvemDouglas } from '../../../src/schemes/finite-volume/fvem-douglas.js';
import { fvemLod } from '../../../src/schemes/finite-volume/fvem-lod.js';
import { integratedSource, nodalSource } from '../../../src/schemes/finite-volume/step-source.js';
import { march } from '../../../src/schemes/march.js';

const grid = new Grid([
  [0, 0.2, 1, 2],
  [-1, 0, 0.5],
  [1, 1.5, 1.6, 2, 3],
]);
const anywhere = (f) => (other) => other.sampler(f);
const start = { initial: new Float64Array(grid.size), times: [0, 0.1, 0.4, 0.5] };

describe.each([
  fvemDouglas(),
  fvemDouglas({ correction: 'full' }),
  fvemDouglas({ correction: 's', source: 'integrated' }),
  fvemLod({ source: 'midpoint' }),
])('$name', (scheme) => {
  it('is exact for a separable quadratic, with uneven cells, steps and diffusivities', () => {
    const u = ([x, y, z], t) => x * x - y * y + 2 * z * z + x * y * z + t * t + t * x;
    const source = anywhere(([x], t) => 2 * t + x - (2 * 0.5 - 2 * 2 + 4 * 3));
    const problem = { grid, diffusivity: [0.5, 2, 3], source, boundary: anywhere(u) };
    const { state } = march(scheme, problem, { ...start, initial: grid.sample(u) });
    expect(maxDistance(state, grid.sample(u, 0.5))).toBeLessThan(1e-12);
  });
});

it('scales the correction to uneven steps: a solution linear in time has no splitting error', () => {
  const u = ([x, y], t) => t * x * x * y * y;
  const source = anywhere(([x, y], t) => x * x * y * y - 2 * t * (x * x + y * y));
  const problem = { grid, source, boundary: anywhere(u) };
  const [even, uneven] = [
    [0, 1e-3, 2e-3, 3e-3, 4e-3],
    [0, 1e-3, 4e-3],
  ].map((times) => march(fvemDouglas({ correction: 'full' }), problem, { ...start, times }).state);
  expect(maxDistance(even, uneven)).toBeLessThan(1e-12);
});

describe('sources', () => {
  const step = { n: 0, t: 1, dt: 2 };

  it('integrates a quartic over a control volume and a step', () => {
    const gamma = integratedSource({ grid, source: anywhere(([x], t) => x ** 4 * t ** 2) })(step);
    const expected = ((0.6 ** 5 - 0.1 ** 5) / 5) * 0.75 * 0.3 * (13 / 3);
    expect(gamma[grid.interiorIndices()[0]]).toBeCloseTo(expected, 15);
  });

  it.each([
    ['trapezoid', 5],
    ['midpoint', 4],
    ['trapezoid-modified', 2],
    ['midpoint-modified', 1],
  ])('follows the rule %s', (rule, expected) => {
    const problem = { grid, source: anywhere((_, t) => t * t), mixedSource: anywhere(() => 3) };
    expect(nodalSource(problem, rule)(step)[0]).toBe(expected);
  });
});

it.each([
  [{ correction: 'all' }, {}, /correction.*all/],
  [{ sweeps: -1 }, {}, /sweeps must be a whole number/],
  [{ source: 'simpson' }, {}, /source rule.*simpson/],
  [
    { source: 'midpoint-modified' },
    { source: anywhere(() => 1) },
    /needs the problem's mixedSource/,
  ],
  [{ lastIncrement: [0] }, {}, /needs 60 values, not 1/],
  [{}, { grid: Grid.uniform([4, 4]) }, /3 axes.*5 by 5/],
  [{}, { grid: Grid.uniform([2, 2, 2]) }, /27 nodes, but the state has 60/],
  [{}, { diffusivity: [1, -1, 1] }, /diffusivity must be/],
])('refuses bad input, case %#', (options, changes, message) => {
  expect(() => march(fvemDouglas(options), { grid, ...changes }, start)).toThrow(message);
});
