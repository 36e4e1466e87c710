import { LARGEST_NUMBER } from '../../measure/step-limit.js';
import { has, stepSpread, timesOf, type Case } from '../case.js';
import type { Mode, Stability } from '../family.js';
import { implicitParts } from './implicit.js';
import { odeModel } from './model.js';
import { dissipativeProblem } from './special.js';

/** Close near 1, where methods that are only nearly A-stable have their bulge. */
const ODE_STEPS = [0.25, 0.5, 0.8, 1.2, 2, 3, 5, 10, 30, LARGEST_NUMBER];

/** From pure decay to pure rotation. */
const DAMPINGS = [1, 0.3, 0];

/** The eigenvalues are of size about 1, and exactly -1 if the problem is scalar. */
function roughRun(which: Case, damping: number): Mode['requestOf'] {
  const [problem, { state }] = [dissipativeProblem(which, damping), odeModel(which)];
  return (step, steps) => {
    const times = timesOf(which, steps, (step * steps) / stepSpread(which));
    return { type: 'solve', problem, times, state };
  };
}

export const stability: Stability = {
  numberName: '|lambda dt|',
  steps: { least: 256, search: 4096 },
  // A limit in terms of a grid says nothing about an ODE.
  isClaimed: ({ claims }) => claims.stability === 'unconditional',
  isDissipative: (which) => implicitParts(which).length > 0,
  settings: (which) =>
    DAMPINGS.slice(0, has(which, 'system') ? undefined : 1).flatMap((damping) => {
      const kind = damping === 1 ? 'real' : damping === 0 ? 'imaginary' : 'complex';
      const run = roughRun(which, damping);
      return ODE_STEPS.map((step) => ({
        requestOf: (steps: number) => run(step, steps),
        stiffness: step,
        words: `|lambda dt| near ${step}, lambda ${kind}`,
      }));
    }),
  runAt: (which, step) => roughRun(which, 1).bind(null, step),
  mode: (which) => {
    const scalar = { ...which, features: which.features.filter((name) => name !== 'system') };
    return { requestOf: roughRun(scalar, 1), step: 1.5 };
  },
};
