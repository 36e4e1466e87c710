import { describe, expect, it } from 'vitest';
import { maxDistance } from '../../../src/numerics/norms.js';
import { parse, stateSampler } from '../../../src/expression/index.js';
import { Grid } from '../../../src/numerics/grid.js';
import { elementsOf } from '../../../src/problems/memory/reaction-subdiffusion.js';
import { gradedTimes } from '../../../src/problems/grids/time-mesh.js';
import { march } from '../../../src/schemes/march.js';
import { adiGalerkin } from '../../../src/schemes/memory/adi-galerkin.js';
import { eulerConvolutionAdi } from '../../../src/schemes/memory/euler-convolution-adi.js';
import { gradedCrankNicolson } from '../../../src/schemes/memory/graded-crank-nicolson.js';
import { l1Stephenson } from '../../../src/schemes/memory/l1-stephenson.js';

describe('adiGalerkin', () => {
  // u = t s with s = x (1 - x) y (2 - y), which quadratic elements hold exactly.
  const f = parse('s + (t*s)^2 - u^2 + 2*sqrt(t/pi)*(s + 2*y*(2 - y) + 2*x*(1 - x))', {
    s: parse('x*(1 - x)*y*(2 - y)'),
  });
  const grid = new Grid([
    [0, 0.3, 1],
    [0, 0.5, 1.2, 2],
  ]);

  it.each([
    ['adi', 2],
    ['corrected', 3],
    ['none', 2],
  ])('%s, degree %d, has order 1 on graded steps with a parsed source', (splitting, degree) => {
    const problem = { grid, degree, order: 0.5, source: (points) => stateSampler(f, points) };
    const exact = elementsOf(problem).space.nodes.sample(([x, y]) => x * (1 - x) * y * (2 - y));
    const error = (N) => {
      const start = { initial: exact.map(() => 0), times: gradedTimes(1, N, 1.5) };
      return maxDistance(march(adiGalerkin({ splitting }), problem, start).state, exact);
    };
    expect(Math.log2(error(256) / error(512))).toBeGreaterThan(0.85);
  });
});

describe('bad input', () => {
  const plane = { cells: [3, 3], order: 0.5 };
  const elements = { grid: Grid.uniform([3, 3]), order: 0.5 };
  const source = (nodes) => nodes.sampler(() => 1);

  it.each([
    [l1Stephenson, { ...plane, cells: [3, 4] }, 'must hold 2 x 3 values, not 4'],
    [l1Stephenson, { ...plane, lengths: [1, 0] }, 'two positive numbers'],
    [l1Stephenson, { ...plane, order: 1 }, 'an order below 1'],
    [l1Stephenson, { ...plane, order: -0.5 }, 'order must be positive'],
    [gradedCrankNicolson, { ...plane, order: 2 }, 'must lie in (0, 2)'],
    [gradedCrankNicolson, { ...plane, diffusion: -1 }, 'at least 0'],
    [gradedCrankNicolson, { ...plane, periodic: true }, 'cannot be periodic'],
    [() => gradedCrankNicolson({ source: 'exact' }), { ...plane, source }, 'sourceIntegral'],
    [() => gradedCrankNicolson({ solver: 'lod' }), plane, 'adi, unsplit or a function'],
    [eulerConvolutionAdi, plane, 'equally spaced'],
    [adiGalerkin, { ...elements, coefficients: [1, -1, 1] }, 'at least 0'],
    [adiGalerkin, { ...elements, grid: Grid.uniform([5]) }, '2 axes, not 1'],
    [() => adiGalerkin({ load: 'lumped' }), elements, 'one of galerkin, interpolated'],
  ])('case %# is named', (scheme, problem, message) => {
    const start = { initial: [0, 0, 0, 0], times: [0, 0.1, 1] };
    expect(() => march(scheme(), problem, start)).toThrow(message);
  });
});
