// The package's main entry. Every name here is a promise to later releases: see docs/library.md.

// Validating a solver
export type { Solver } from './protocol/solver.js';
export type { Coefficient, RightHandSide } from './validate/adapters/compiled-expressions.js';
export type { DeclaredTask, OdeTask, PdeTask } from './validate/adapters/compiled-request.js';
export {
  defineSolver,
  type DeclaredDefinition,
  type SolverDefinition,
} from './validate/adapters/define-solver.js';
export { startSolver, type SolverSource } from './validate/adapters/start-solver.js';
export type { CheckResult, ValidateDocument } from './validate/result.js';
export { validate, type ValidateOptions } from './validate/validate.js';

// Orders of accuracy
export { estimateOrder } from './checks/order/estimate-order.js';
export { geometric, sweepOrder, sweepSelfConvergence } from './checks/order/sweep-order.js';
export type { Level, OrderEstimate, OrderOptions } from './checks/order/types.js';

// Claims, and the probes that check them
export { logUniform, uniform } from './checks/claims/arbitraries.js';
export { atLeast, atMost, closeTo, roundOff, sameValues } from './checks/claims/bounds.js';
export type { Check, Claim } from './checks/claims/claim.js';
export { allOf, every, violated } from './checks/claims/combine.js';
export { defineClaim } from './checks/claims/define-claim.js';
export { forAll } from './checks/claims/for-all.js';
export { runClaim, type ClaimResult } from './checks/claims/run-claim.js';
export { powerBound } from './checks/probes/matrix-norm.js';
export { matrixOf, stepMatrix } from './checks/probes/matrix-of.js';
export { formAtLeast } from './checks/probes/quadratic-form.js';
export { radiusAtMost, spectralRadius } from './checks/probes/spectral-radius.js';
export { symmetric } from './checks/probes/symmetry.js';
export { weightsPositive } from './checks/probes/weights-positive.js';
export type { Outcome, Verdict } from './checks/verdict.js';

// Configuration and benchmarks
export { defineConfig } from './cli/config.js';
export { defineBenchmark } from './tracking/cases/benchmark.js';
export { defineWorkPrecision } from './tracking/cases/work-precision.js';

export { InputError } from './support/input-error.js';
