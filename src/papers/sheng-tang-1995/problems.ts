import { gamma } from '../../numerics/special/gamma.js';
import { asSource, type KnownSolution } from '../shared/known-solutions.js';

const { PI, sin, cos } = Math;

/** (1.1) with b = 1, or (1.4) with b = 0. The kernel t^-alpha is gamma(1 - alpha) I^(1 - alpha). */
export function equationOf(alpha: number, b: number): KnownSolution['equation'] {
  return { order: 1 - alpha, diffusion: gamma(1 - alpha), convection: b };
}

/** u = (1 + t^(2 - alpha)) sin(pi x), which is as rough at t = 0 as (1.5) allows. */
export function manufactured(alpha: number, b: number): KnownSolution {
  const p = (t: number): number => 1 + t ** (2 - alpha);
  const beta = (gamma(1 - alpha) * gamma(3 - alpha)) / gamma(4 - 2 * alpha);
  const source = asSource((t) => {
    const memory = t ** (1 - alpha) / (1 - alpha) + beta * t ** (3 - 2 * alpha);
    const linear = (2 - alpha) * t ** (1 - alpha) + PI ** 2 * memory;
    const convective = b * PI * p(t) ** 2;
    return (x) => sin(PI * x) * (linear + convective * cos(PI * x));
  });
  return {
    equation: { ...equationOf(alpha, b), source },
    solution(t) {
      const amplitude = p(t);
      return (x) => amplitude * sin(PI * x);
    },
  };
}

/** The initial values of Cases B and C. */
export const bump = (x: number): number => 1 - cos(2 * PI * x);
