// Problems without data, whose flow is set against the grid.
import { has, simplified, type Case } from '../case.js';
import { AXES, call, literal, product, sum } from '../formula.js';
import { forcedModel } from './forced.js';
import { extentOf, leastSpacings } from './geometry.js';
import { levelProblem, type Model } from './model.js';

export const HIGHEST_PECLET = 50;

/** Where a flow that turns is at rest, as a share of the axis: off the middle, and off every node. */
export const STAGNATION = 0.47;

/** A velocity along one axis, of size 1 at most, by the share `s` of the axis. */
export const COURSES = {
  even: () => 1,
  /** It is dissipative in the plain inner product, but cannot close on a periodic axis. */
  converging: (s: string) => product(-1 / (1 - STAGNATION), sum(-STAGNATION, s)),
  wavy: (s: string) => call('sin', product(2 * Math.PI, sum(-STAGNATION, s))),
};

export type Course = keyof typeof COURSES;

/** The direction along an axis, which alternates from axis to axis and from problem to problem. */
export const directionOf = ({ draw }: Case, axis: number): number => (-1) ** axis * draw.direction;

/** How far along an axis a point is, from 0 to 1, as an expression. */
export function shareAlong(which: Case, axis: number): string {
  const { low, length } = extentOf(which, axis);
  return sum(-low / length, product(1 / length, AXES[axis]));
}

/** The case's problem with no source, reaction or boundary data. `spread` is as for `strengthsOf`. */
export function quietModel(which: Case, spread = 1): Model {
  const model = forcedModel(simplified(which, 'constant-velocity'), spread, 'steady');
  return { ...model, problem: levelProblem(model.problem, 0), maxReaction: 0, solution: () => 0 };
}

/** The model with these greatest velocities, each with its sign. */
export function withVelocities(
  which: Case,
  model: Model,
  peaks: readonly number[],
  course: Course = 'even',
): Model {
  if (!has(which, 'advection')) return model;
  const coefficients = model.coefficients.map((axis, i) => ({
    ...axis,
    maxSpeed: Math.abs(peaks[i]),
    velocity: product(peaks[i], COURSES[course](shareAlong(which, i))),
  }));
  const velocity = coefficients.map((axis) => axis.velocity);
  return { ...model, coefficients, problem: { ...model.problem, velocity } };
}

/** The model with one constant diffusivity. */
export function withDiffusivity(model: Model, value: number): Model {
  const diffusion = literal(value);
  return {
    ...model,
    coefficients: model.coefficients.map((axis) => ({ ...axis, diffusion, maxDiffusion: value })),
    problem: { ...model.problem, diffusion: model.coefficients.map(() => diffusion) },
  };
}

export interface Flow {
  /** The greatest cell Peclet number. Without diffusion, the speed is left as it is. */
  readonly peclet: number;
  readonly course?: Course;
  /** The one axis that has a flow. The default is all. */
  readonly axis?: number;
}

/** The quiet model with this flow on these cells. */
export function flowModel(which: Case, cells: readonly number[], flow: Flow): Model {
  const [model, spacings] = [quietModel(which), leastSpacings(which, cells)];
  const peaks = model.coefficients.map(({ maxDiffusion, maxSpeed }, i) => {
    const speed = maxDiffusion > 0 ? (flow.peclet * maxDiffusion) / spacings[i] : maxSpeed;
    const sign = flow.course === 'converging' ? 1 : directionOf(which, i);
    return (flow.axis ?? i) === i ? sign * speed : 0;
  });
  return withVelocities(which, model, peaks, flow.course);
}
