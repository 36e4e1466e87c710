import type { Hello } from '../protocol/hello.js';
import type { Solver } from '../protocol/solver.js';
import type { Check } from './check.js';
import { agreement } from './checks/agreement.js';
import { convergence } from './checks/convergence.js';
import { continuity, repeatability } from './checks/determinism.js';
import { constants, mass, steadyStates } from './checks/invariants.js';
import { linearity } from './checks/linearity.js';
import { jointOrder, spaceOrder, timeOrder } from './checks/orders.js';
import { restart } from './checks/restart.js';
import { scaling } from './checks/scaling.js';
import { singleStep } from './checks/single-step.js';
import { largestStep, stability } from './checks/stability.js';
import { tolerance } from './checks/tolerance.js';
import { amplification } from './diagnosis/amplification.js';
import { familyOf } from './families/index.js';

/** The checks of every family. Repeatability is first, since the others rely on it. */
const SHARED: readonly Check[] = [
  repeatability,
  continuity,
  singleStep,
  convergence,
  timeOrder,
  spaceOrder,
  jointOrder,
  tolerance,
  stability,
  largestStep,
  amplification,
  linearity,
  constants,
  steadyStates,
  mass,
  scaling,
  restart,
];

/** The checks that a solver with this hello gets, in the order in which they run. */
export function batteryFor(hello: Hello, reference?: Solver): Check[] {
  const family = familyOf(hello);
  return [...SHARED, ...(family.checks ?? []), agreement].filter(
    (check) => check.appliesTo?.(hello, family, reference) ?? true,
  );
}

/** The ids of the checks that would bind if the solver claimed more. */
export function unclaimedBy(hello: Hello): string[] {
  const [family, own] = [familyOf(hello), batteryFor(hello)];
  return [...SHARED, ...(family.checks ?? [])]
    .filter(
      (check) => check.isUnclaimed?.(hello, family) ?? (own.includes(check) && !check.binds(hello)),
    )
    .map(({ id }) => id);
}
