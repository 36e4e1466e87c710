import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { logUniform, noise, type Noise } from '../../checks/index.js';
import type { Entries } from '../../numerics/sparse/sparse-matrix.js';
import { spectralElement, type Corners, type Vector2 } from '../../problems/spectral/element.js';
import type { SpectralProblem } from '../../problems/spectral/problem.js';
import { ALL_TERMS } from './steady-solvers.js';

/** A random element and random coefficients. */
export interface Setting {
  readonly N: number;
  /** The size of the diffusion coefficient. */
  readonly nu: number;
  readonly data: Noise;
}

/** Settings of degree `leastDegree` to 5. */
export function settings(leastDegree: number): fc.Arbitrary<Setting> {
  return fc.record({
    N: fc.integer({ min: leastDegree, max: 5 }),
    nu: logUniform(1e-2, 1),
    data: noise(),
  });
}

/** Such a setting, and a step. */
export const steps = (leastDegree: number): fc.Arbitrary<{ setting: Setting; dt: number }> =>
  fc.record({ setting: settings(leastDegree), dt: logUniform(1e-3, 0.1) });

/** The unit square with each corner moved by up to 0.15 in x and y, which keeps it convex. */
function quadrilateral(data: Noise): Corners {
  const shift = data(8, 1);
  const moved = (x: number, y: number, k: number): Vector2 => [
    x + shift[2 * k] * 0.15,
    y + shift[2 * k + 1] * 0.15,
  ];
  return [moved(0, 0, 0), moved(1, 0, 1), moved(1, 1, 2), moved(0, 1, 3)];
}

/** A steady problem whose Dirichlet data are its solution, inside the element too. */
type Polynomial = SpectralProblem & { g: (x: number, y: number) => number };

/**
 * A steady problem on a random quadrilateral, with linear coefficients and a quadratic solution u.
 * From degree 4 on, the quadrature integrates every term exactly by parts. The flow runs to the
 * north-east, so it enters through the Dirichlet sides W and S at most, and div b/2 + b0 > 0.
 */
export function polynomialProblem(
  { N, nu: scale, data }: Setting,
  flux: SpectralProblem['flux'],
  { diffusion, advection } = ALL_TERMS,
): Polynomial {
  const [ux, uy, uxx, uxy, uyy] = data(5, 2);
  const [nux, nuy, b1x, b1y, b2x, b2y] = data(6, 3).map((slope) => slope / 12);
  const u = (x: number, y: number): number =>
    1 + ux * x + uy * y + (uxx * x * x) / 2 + uxy * x * y + (uyy * y * y) / 2;
  const gradient = (x: number, y: number): Vector2 => [
    ux + uxx * x + uxy * y,
    uy + uxy * x + uyy * y,
  ];
  const nu = (x: number, y: number): number => scale * (1 + nux * x + nuy * y);
  const b = (x: number, y: number): Vector2 => [1 + b1x * x + b1y * y, 1 + b2x * x + b2y * y];
  const b0 = (x: number): number => 1 + x;
  const dot = (p: Vector2, q: Vector2): number => p[0] * q[0] + p[1] * q[1];
  return {
    element: spectralElement(N, quadrilateral(data)),
    nu,
    b,
    b0,
    flux,
    dirichlet: ['W', 'S'],
    f(x, y) {
      const diffusive = -nu(x, y) * (uxx + uyy) - scale * dot([nux, nuy], gradient(x, y));
      const advective = dot(b(x, y), gradient(x, y)) + (b1x + b2y) * u(x, y);
      return (diffusion ? diffusive : 0) + (advection ? advective : 0) + b0(x) * u(x, y);
    },
    g: u,
    h: (x, y, _, normal) =>
      nu(x, y) * dot(gradient(x, y), normal) -
      (flux === 'total' ? dot(b(x, y), normal) * u(x, y) : 0),
  };
}

/** A steady solver takes its data at t = 0, so it must not see this. */
export const drifting = ({ f, g, h, ...operator }: SpectralProblem): SpectralProblem => ({
  ...operator,
  f: (x, y, t) => (f?.(x, y, t) ?? 0) + t,
  g: (x, y, t) => (g?.(x, y, t) ?? 0) + t,
  h: (x, y, t, normal) => (h?.(x, y, t, normal) ?? 0) + t,
});

/** The same solution, with the term b0 u left out of the equation. */
export const withoutAbsorption = ({ b0, ...problem }: Polynomial): Polynomial => ({
  ...problem,
  f: (x, y, t) => (problem.f?.(x, y, t) ?? 0) - (b0?.(x, y) ?? 0) * problem.g(x, y),
});

/** The dense form of a matrix, for the probes. */
export function dense(size: number, entries: Entries): Matrix {
  const matrix = new Matrix(size, size);
  entries((i, j, value) => matrix.set(i, j, matrix.get(i, j) + value));
  return matrix;
}
