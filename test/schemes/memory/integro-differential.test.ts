import { describe, expect, it } from 'vitest';
import { gamma } from '../../../src/numerics/special/gamma.js';
import { productTrapezoid } from '../../../src/numerics/weights/product-rules.js';
import { lineOf } from '../../../src/problems/memory/integro-differential.js';
import { gradedTimes, uniformTimes } from '../../../src/problems/grids/time-mesh.js';
import { march } from '../../../src/schemes/march.js';
import { compactCrankNicolson } from '../../../src/schemes/memory/compact-crank-nicolson.js';
import { eulerProduct } from '../../../src/schemes/memory/euler-product.js';

/** u = (1 + s^2) e^x on [-1, 1/2], where s = t - 3 is the time since the start. */
const exact = (x, t) => (1 + (t - 3) ** 2) * Math.exp(x);

function problemOf(cells, convection = 0) {
  const [order, diffusion] = [0.3, 0.7];
  const source = (x, t) => {
    const s = t - 3;
    const memory = s ** order / gamma(1 + order) + (2 * s ** (2 + order)) / gamma(3 + order);
    return (2 * s - diffusion * memory) * Math.exp(x) + convection * exact(x, t) ** 2;
  };
  return { cells, interval: [-1, 0.5], order, diffusion, convection, source, boundary: exact };
}

function solve(scheme, problem, steps, grading = 1) {
  const { nodes } = lineOf(problem);
  const times = gradedTimes(1, steps, grading).map((s) => 3 + s);
  const { state } = march(scheme, problem, { initial: nodes.map((x) => exact(x, 3)), times });
  return { state, error: Math.max(...state.map((u, j) => Math.abs(u - exact(nodes[j], 4)))) };
}

describe('with moving boundary values, another interval and a late start', () => {
  it.each([
    ['compact', compactCrankNicolson(), 0, 1, 2],
    ['compact, graded', compactCrankNicolson({ quadrature: productTrapezoid }), 0, 2, 2],
    ['Euler', eulerProduct(), 0, 1, 1],
    ['Euler, sine basis, graded', eulerProduct({ solver: 'sine' }), 0, 2, 1],
    ['Euler, convection', eulerProduct(), -0.8, 1, 1],
  ])('%s keeps its order', (_, scheme, convection, grading, order) => {
    const error = (n) => solve(scheme, problemOf(n, convection), n, grading).error;
    expect(Math.abs(Math.log2(error(128) / error(256)) - order)).toBeLessThan(0.1);
  });

  it.each([
    ['compact', compactCrankNicolson, 'fft'],
    ['compact', compactCrankNicolson, 'exponentials'],
    ['Euler', eulerProduct, 'fft'],
    ['Euler', eulerProduct, 'exponentials'],
  ])('%s gives the same result with each history (%#)', (_, schemeOf, history) => {
    const run = (history) => solve(schemeOf({ history }), problemOf(12), 300).state;
    const direct = run('direct');
    run(history).forEach((u, j) => expect(u).toBeCloseTo(direct[j], 9));
  });
});

describe('refusals', () => {
  const run = (scheme, changes, times = uniformTimes(1, 2)) =>
    march(scheme, { cells: 4, order: 0.5, ...changes }, { initial: [1, 2, 3], times });

  it.each([
    [{ cells: 1 }, 'cells must be a whole number above 1, not 1'],
    [{ cells: 2 }, 'must hold the 1 interior values, not 3'],
    [{ interval: [1, 0] }, 'interval must increase'],
    [{ order: 2 }, 'order must lie in [0, 2)'],
    [{ diffusion: -1 }, 'diffusion must be at least 0'],
    [{ convection: NaN }, 'convection must be a finite number'],
    [{ convection: 1 }, 'takes no convection term'],
  ])('of the problem %o', (changes, message) => {
    expect(() => run(compactCrankNicolson(), changes)).toThrow(message);
  });

  it('of options and meshes that a scheme cannot serve', () => {
    expect(() => compactCrankNicolson({ source: 'left' })).toThrow('mean or midpoint');
    expect(() => eulerProduct({ solver: 'lu' })).toThrow('elimination or sine');
    expect(() => run(eulerProduct({ solver: 'sine' }), { convection: 1 })).toThrow('no convection');
    expect(() => run(compactCrankNicolson(), {}, [0, 1, 3])).toThrow('equally spaced');
  });

  it('of a step that Newton cannot solve', () => {
    expect(() => run(eulerProduct(), { convection: 1, source: () => NaN })).toThrow(
      /Newton|finite/,
    );
  });
});
