import type { PointFunction } from '../../../numerics/grid.js';
import type { PdeProblem, Side } from '../../../protocol/messages.js';
import { alphaOf, declarationsIn, has, type Case } from '../case.js';
import { AXES, literal, product, substitute, sum, ZERO } from '../formula.js';
import { memoryOf, type AxisCoefficients, type Strengths } from './coefficients.js';
import { extentOf, perAxis, sideKinds } from './geometry.js';
import { along, laplacian, type Shape } from './shapes.js';

/** A problem with its solution, before a grid and steps are chosen. */
export interface Model {
  readonly problem: PdeProblem;
  readonly coefficients: readonly AxisCoefficients[];
  readonly solution: PointFunction;
  /** A bound on the derivative of the reaction by u, if there is one. */
  readonly maxReaction?: number;
}

interface ProblemTerms {
  readonly strengths: Strengths;
  readonly coefficients: readonly AxisCoefficients[];
  /** The part of the solution that gives the boundary data. */
  readonly lift: Shape;
  readonly reaction: string;
  readonly source: string;
}

function sidesOf(which: Case, lift: Shape): PdeProblem['boundary'] {
  return sideKinds(which).map((kinds, axis) => {
    const { low, length } = extentOf(which, axis);
    const [first, second] = kinds.map((kind, end): Side => {
      // Each side's text holds on that side alone, so that sides cannot be confused unnoticed.
      const there = (text: string): string =>
        substitute(text, { [AXES[axis]]: literal(low + end * length) });
      const outward = product(end === 0 ? -1 : 1, lift(along(axis)));
      if (kind === 'periodic') return { kind };
      if (kind === 'neumann') return { kind, value: there(outward) };
      if (kind === 'robin') {
        const coefficient = which.draw.axes[axis].robin;
        return {
          kind,
          coefficient,
          value: there(sum(outward, product(coefficient, lift(along())))),
        };
      }
      const second = has(which, 'fourth-order') && { laplacian: there(laplacian(which, lift)) };
      return { kind, value: there(lift(along())), ...second };
    });
    return [first, second];
  });
}

/** The problem as it travels: it has the terms that its features add. */
export function problemOf(which: Case, terms: ProblemTerms): PdeProblem {
  const { strengths, coefficients, lift, reaction, source } = terms;
  const offered = {
    source,
    velocity: coefficients.map(({ velocity }) => velocity),
    reaction,
    caputo: alphaOf(which),
    memory: memoryOf(which),
    hyperdiffusion: strengths.hyperdiffusion,
  };
  const added = declarationsIn(which).flatMap(({ adds }) => (adds ? [[adds, offered[adds]]] : []));
  return {
    domain: perAxis(which, (axis) => {
      const { low, length } = extentOf(which, axis);
      return [low, low + length];
    }),
    diffusion: coefficients.map(({ diffusion }) => diffusion),
    boundary: sidesOf(which, lift),
    ...(Object.fromEntries(added) as Partial<typeof offered>),
  };
}

/** The problem that the constant `level` solves: without source or reaction, and with its data. */
export function levelProblem(problem: PdeProblem, level: number): PdeProblem {
  const sideAt = (side: Side): Side => {
    if (side.kind === 'periodic') return side;
    if (side.kind === 'neumann') return { ...side, value: ZERO };
    if (side.kind === 'robin') return { ...side, value: literal(side.coefficient * level) };
    return { ...side, value: literal(level), ...(side.laplacian && { laplacian: ZERO }) };
  };
  return {
    ...problem,
    boundary: problem.boundary.map(([low, high]) => [sideAt(low), sideAt(high)]),
    ...(problem.source && { source: ZERO }),
    ...(problem.reaction && { reaction: `${ZERO}*u` }),
  };
}
