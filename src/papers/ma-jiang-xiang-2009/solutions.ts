import type { MovingMeshProblem } from '../../problems/moving-mesh/problem.js';

/** A problem on [0, 1] with a known solution, before a mesh is chosen. */
export interface Solved {
  readonly equation: Omit<MovingMeshProblem, 'mesh'>;
  readonly end: number;
  u(x: number, t: number): number;
  /** |u_x|, outside [0, 1] too. */
  steepness(x: number, t: number): number;
  /** A primitive of |u_x| in x. */
  variation(x: number, t: number): number;
}

const { PI, sin, cos, sqrt, tanh } = Math;
const a = 0.5;

/** (4.1): a front of width q = sqrt(kappa) crosses the domain, and k = t (1 - u(x, s)^2). */
export function tanhFront(kappa: number): Solved {
  const q = sqrt(kappa);
  const u = (x: number, t: number): number => tanh((a * t - x) / q);
  const source = (x: number, t: number): number => {
    const value = u(x, t);
    return 2 * value * (1 - value ** 2) + q * t * (value ** 2 - u(x, 0) ** 2);
  };
  const kernel = {
    factor: (t: number) => t,
    profile: (x: number, s: number) => (q / a) * u(x, s),
    width: q,
  };
  return {
    equation: { a, kappa, kernel, source, boundary: u },
    end: 2,
    u,
    steepness: (x, t) => (1 - u(x, t) ** 2) / q,
    variation: (x, t) => -u(x, t),
  };
}

/** Ours: u = (1 + t) sin(pi x) under the weakly singular kernel k = (t - s)^(-1/2). */
export function weakKernel(kappa: number): Solved {
  const source = (x: number, t: number): number => {
    const memory = sqrt(t) * (2 + (4 * t) / 3);
    return (1 + kappa * PI ** 2 * (1 + t) + memory) * sin(PI * x) + a * PI * (1 + t) * cos(PI * x);
  };
  return {
    equation: { a, kappa, kernel: { primitive: (_, t, s) => -2 * sqrt(t - s) }, source },
    end: 1,
    u: (x, t) => (1 + t) * sin(PI * x),
    steepness: (x, t) => (1 + t) * PI * Math.abs(cos(PI * x)),
    variation: (x, t) => (1 + t) * (2 * Math.round(x) + sin(PI * (x - Math.round(x)))),
  };
}
