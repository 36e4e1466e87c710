import type { SplitSystem } from '../../problems/systems/split-system.js';
import { douglas } from '../../schemes/adi/douglas.js';
import { twoStageDirk } from '../../schemes/runge-kutta/tableaux.js';
import type { Scheme } from '../../schemes/scheme.js';
import { iteratedDirk } from '../../schemes/splitting/iterated/iterated-dirk.js';
import { iteratedExact } from '../../schemes/splitting/iterated/iterated-exact.js';
import { iteratedTheta } from '../../schemes/splitting/iterated/iterated-theta.js';

/** The paper takes the larger of the two values that make (3.4) L-stable. */
export const GAMMA = 1 + Math.SQRT1_2;

/** The weights b_1(s) and b_2(s) of the dense output (3.5). */
export function denseWeights(g: number): (s: number) => number[] {
  return (s) => [2 - 2 * g - s, s - 2 * g].map((factor) => (s * factor) / (2 * (1 - 2 * g)));
}

export interface Settings {
  readonly m?: number;
  readonly g?: number;
  readonly theta?: number;
  readonly th1?: number;
  readonly th2?: number;
}

export const methods = {
  'iterated-exact': ({ m }: Settings = {}) =>
    iteratedExact({ iterations: m, autonomousAffine: true }),
  'iterated-theta': ({ theta, th1 = theta, th2 = theta }: Settings = {}) =>
    iteratedTheta({ theta1: th1, theta2: th2 }),
  douglas: ({ theta }: Settings = {}) => douglas({ theta }),
  'dirk-dense': ({ m, g = GAMMA }: Settings = {}) =>
    iteratedDirk({ iterations: m, tableau: twoStageDirk(g), coupling: denseWeights(g) }),
  'dirk-linear': ({ m, g = GAMMA }: Settings = {}) =>
    iteratedDirk({ iterations: m, tableau: twoStageDirk(g), coupling: 'linear' }),
  'dirk-direct': ({ m, g = GAMMA }: Settings = {}) =>
    iteratedDirk({ iterations: m, tableau: twoStageDirk(g) }),
} satisfies Record<string, (settings?: Settings) => Scheme<SplitSystem>>;

export type MethodId = keyof typeof methods;

/** Approaches (A) and (A'). */
export const INTERPOLATING = ['dirk-dense', 'dirk-linear'] as const;
