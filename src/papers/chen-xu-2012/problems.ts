import { gamma } from '../../numerics/special/gamma.js';
import { asSource, type KnownSolution } from '../shared/known-solutions.js';

const { PI, sin, cos, exp } = Math;

const integralOfOne = (order: number, t: number): number => t ** order / gamma(1 + order);

/** (4.4)-(4.5) for a = 1/2, and their like for any a: u = sin(pi x) - I^(1+a)[1] sin(2 pi x). */
export function singularStart(a: number): KnownSolution {
  const modes = (first: number, second: number) => (x: number) =>
    first * sin(PI * x) + second * sin(2 * PI * x);
  const source = asSource((t) =>
    modes(
      PI ** 2 * integralOfOne(a, t),
      -integralOfOne(a, t) - 4 * PI ** 2 * integralOfOne(1 + 2 * a, t),
    ),
  );
  return { equation: { order: a, source }, solution: (t) => modes(1, -integralOfOne(1 + a, t)) };
}

/**
 * u = e^x sin(pi x) at all times. The quadrature is exact on it, which leaves the error in space,
 * and its source does not vanish at the ends.
 */
export function steady(a: number): KnownSolution {
  const curvature = (x: number): number =>
    exp(x) * ((1 - PI ** 2) * sin(PI * x) + 2 * PI * cos(PI * x));
  const source = asSource((t) => {
    const size = integralOfOne(a, t);
    return (x) => -size * curvature(x);
  });
  return { equation: { order: a, source }, solution: () => (x) => exp(x) * sin(PI * x) };
}
