// Known solutions of the diffusion-wave problem, and the errors that a scheme makes on them.
import { l2Norm, maxNorm } from '../../numerics/norms.js';
import { gamma } from '../../numerics/special/gamma.js';
import { combine } from '../../numerics/vector.js';
import type { DiffusionWaveProblem } from '../../problems/memory/diffusion-wave.js';
import { march, type Level } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import { sineSquared, type Profile } from '../shared/profiles.js';
import { separable } from '../shared/separable.js';

export type BeamScheme = Scheme<DiffusionWaveProblem>;

/** sin^4(pi x) = sin^2(pi x) - sin^2(2 pi x) / 4, whose second derivative vanishes at both ends. */
export const sineFourth: Profile = (m) => {
  const derivative = sineSquared(m);
  return (x) => derivative(x) - (2 ** m * derivative(2 * x)) / 4;
};

/** u = t^power q(x / L) with g = u^2. The defaults are those of Example 5.1. */
export interface BeamSolution {
  readonly alpha: number;
  readonly q?: Profile;
  readonly power?: number;
  readonly Kc?: number;
  readonly L?: number;
}

/** The state at the last level, the errors there, and the largest L2 error over the levels. */
export function solveBeam(
  scheme: BeamScheme,
  { alpha, q = sineSquared, power: p = 2 + alpha, Kc = 1, L = 1 }: BeamSolution,
  cells: number,
  times: Float64Array,
): { state: Float64Array; errors: Record<'l2Error' | 'maxError' | 'l2ErrorOverTime', number> } {
  const [q0, q2, q4] = [0, 2, 4].map(q);
  const caputo = gamma(p + 1) / gamma(p + 2 - alpha);
  const integratedSource = separable([
    [(t) => p * t ** (p - 1) + caputo * t ** (p + 1 - alpha), ([x]) => q0(x / L)],
    [(t) => t ** (p + 1) / (p + 1), ([x]) => (Kc * q4(x / L)) / L ** 4 - q2(x / L) / L ** 2],
    [(t) => -(t ** (2 * p + 1)) / (2 * p + 1), ([x]) => q0(x / L) ** 2],
  ]);
  const problem = { cells, length: L, order: alpha, rigidity: Kc, integratedSource };
  const error = new Float64Array(cells - 1);
  const shape = error.map((_, i) => q0((i + 1) / cells));
  let l2ErrorOverTime = 0;
  const observe = ({ t, state }: Level): void => {
    combine(error, 1, state, -(t ** p), shape);
    l2ErrorOverTime = Math.max(l2ErrorOverTime, l2Norm(error, L / cells));
  };
  const start = { initial: new Float64Array(cells - 1), times, observe };
  const { state } = march(scheme, { ...problem, reaction: (u) => u * u }, start);
  const errors = { l2Error: l2Norm(error, L / cells), maxError: maxNorm(error), l2ErrorOverTime };
  return { state, errors };
}
