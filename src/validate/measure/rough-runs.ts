import type { SolveRequest } from '../../protocol/messages.js';
import { alphaOf, has, simplified, stepSpread, timesOf, type Case } from '../families/case.js';
import { literal } from '../families/formula.js';
import { odeModel } from '../families/ode/model.js';
import { dissipativeProblem } from '../families/ode/special.js';
import type { AxisCoefficients } from '../families/pde/coefficients.js';
import { forcedModel } from '../families/pde/forced.js';
import { cellsOf, gridOf, leastSpacings } from '../families/pde/geometry.js';
import { levelProblem, type Model } from '../families/pde/model.js';
import { requestOf, roughState } from '../families/pde/request.js';

/** The diffusion and Courant numbers of a unit step. */
export interface Rates {
  readonly diffusion: number;
  readonly courant: number;
}

/** A linear problem without data, from a rough start. */
export interface RoughRun {
  readonly rates: Rates;
  readonly requestOf: (step: number, steps: number) => SolveRequest;
}

/** The shortest wave on these grids is within 0.3%, 1% and 3% of the shortest that can be. */
const RESOLUTIONS = [8, 4, 3];

export function ratesOf(
  which: Case,
  { problem, coefficients }: Model,
  cells: readonly number[],
): Rates {
  const spacings = leastSpacings(which, cells);
  const total = (term: (axis: AxisCoefficients, h: number) => number): number =>
    coefficients.reduce((all, axis, i) => all + term(axis, spacings[i]), 0);
  // The largest eigenvalue is four times this rate, with or without a fourth-order term.
  const fourthOrder = 4 * (problem.hyperdiffusion ?? 0) * total((_, h) => h ** -2) ** 2;
  return {
    diffusion: total(({ maxDiffusion }, h) => maxDiffusion / h ** 2) + fourthOrder,
    courant: total(({ maxSpeed }, h) => maxSpeed / h),
  };
}

/** The step at which a rate gives this number. For a Caputo derivative, dt^alpha takes its place. */
export function stepAt(which: Case, number: number, rate: number): number {
  return (number / rate) ** (1 / alphaOf(which));
}

/** `peclet`, if given, sets the flow so that the Courant number is that many diffusion numbers. */
export function roughPdeRun(which: Case, peclet?: number): RoughRun {
  const cells = cellsOf(which, RESOLUTIONS[which.dimension - 1]);
  const spacings = leastSpacings(which, cells);
  const model = forcedModel(simplified(which, 'constant-velocity'), 1, 'steady');
  const coefficients = model.coefficients.map((axis, i) => {
    if (peclet === undefined) return axis;
    const maxSpeed = (peclet * axis.maxDiffusion) / spacings[i];
    return { ...axis, maxSpeed, velocity: literal((-1) ** i * which.draw.direction * maxSpeed) };
  });
  const problem = {
    ...levelProblem(model.problem, 0),
    ...(has(which, 'advection') && { velocity: coefficients.map(({ velocity }) => velocity) }),
  };
  const state = roughState(which, gridOf(which, cells), 'growth');
  return {
    rates: ratesOf(which, { ...model, coefficients }, cells),
    requestOf: (step, steps) => {
      const resolution = { cells, steps, end: (step * steps) / stepSpread(which), swing: 0 };
      return { ...requestOf(which, { problem, solution: () => 0 }, resolution), state };
    },
  };
}

/** For an ODE the eigenvalues are of size about 1, and exactly -1 if it is scalar. */
export function roughOdeRun(which: Case, damping: number): RoughRun {
  const [problem, { state }] = [dissipativeProblem(which, damping), odeModel(which)];
  return {
    rates: { diffusion: 1, courant: 0 },
    requestOf: (step, steps) => {
      const times = timesOf(which, steps, (step * steps) / stepSpread(which));
      return { type: 'solve', problem, times, state };
    },
  };
}
