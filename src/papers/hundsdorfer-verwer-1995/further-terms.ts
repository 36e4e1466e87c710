// The two extensions of Section 5, on the periodic form of (4.1). The splitting error is the
// distance from unsplit RK4 with the same grid and step.
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { maxDistance } from '../../numerics/norms.js';
import { advectionReactionSystem } from '../../problems/advection-reaction/system.js';
import { affinePart, type SplitSystem, type Term } from '../../problems/systems/split-system.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { sumOfTerms } from '../../problems/systems/unsplit.js';
import { march } from '../../schemes/march.js';
import { rungeKutta } from '../../schemes/runge-kutta/runge-kutta.js';
import {
  fractionalStep,
  type FractionalStepOptions,
} from '../../schemes/splitting/fractional-step.js';
import { quadratic, valuesAt } from './problems.js';

type Sequence = FractionalStepOptions['sequence'];

function splittingError(sequence: Sequence, system: SplitSystem, steps: number): number {
  const initial = valuesAt(quadratic(system.size, 'periodic'), 0);
  const run = { initial, times: uniformTimes(1 / 2, steps) };
  const split = fractionalStep({ sequence, implicit: rungeKutta() });
  return maxDistance(march(split, system, run).state, march(rungeKutta(), system, run).state);
}

/** c_t + c_x = c^2 + eps c_xx, with the diffusion as a fraction of its own. */
export function diffusionSplittingError(sequence: Sequence, eps: number, steps: number): number {
  const size = 16;
  const bands = [1, -2, 1].map((weight) => weight * eps * size ** 2);
  const diffusion = affinePart(new AxisOperator({ shape: [size], bands, periodic: true }));
  const explicit = sumOfTerms(advectionReactionSystem(quadratic(size, 'periodic').problem));
  return splittingError(sequence, { size, explicit, parts: [diffusion] }, steps);
}

/**
 * Lie splitting with u_x = divergence cos(2 pi x), for (u c)_x = u c_x + u_x c or for u c_x alone.
 * The discrete terms leave a floor of 2e-6, which matters once the divergence is below 0.01.
 */
export function divergenceSplittingError(
  form: 'conservation' | 'advective',
  divergence: number,
): number {
  const size = 128;
  const velocity = ([x]: readonly number[]): number =>
    1 + (divergence * Math.sin(2 * Math.PI * x)) / (2 * Math.PI);
  const axes = [{ cells: size, velocity }];
  const system = advectionReactionSystem({ ...quadratic(size, 'periodic').problem, axes });
  const slopes = Array.from({ length: size }, (_, i) => Math.cos((2 * Math.PI * i) / size));
  const conservative: Term = {
    add(out, s, t, c) {
      system.explicit.add(out, s, t, c);
      for (let i = 0; i < size; i++) out[i] -= s * divergence * slopes[i] * c[i];
    },
  };
  const explicit = form === 'conservation' ? conservative : system.explicit;
  return splittingError('forward', { ...system, explicit }, size / 2);
}
