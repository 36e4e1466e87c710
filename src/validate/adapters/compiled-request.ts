import type { DeclaredRequest, OdeRequest, PdeRequest } from '../../protocol/messages.js';
import {
  coefficient,
  rightHandSide,
  type Coefficient,
  type RightHandSide,
} from './compiled-expressions.js';
import { mapExpressions, type PdeProblemOf } from './map-expressions.js';

/** The protocol's request with each expression compiled. Its arrays are the solver's to change. */
export interface PdeTask extends Omit<PdeRequest, 'type' | 'problem'> {
  problem: PdeProblemOf<Coefficient>;
}

/** The protocol's request with each part compiled. Its arrays are the solver's to change. */
export interface OdeTask extends Omit<OdeRequest, 'type' | 'problem'> {
  problem: {
    parts: RightHandSide[];
    /** The sum of the parts. */
    rhs: RightHandSide;
  };
}

/** The protocol's request with each expression compiled. */
export interface DeclaredTask<
  Field extends string = string,
  Equation extends string = string,
> extends Omit<DeclaredRequest, 'type' | 'problem' | 'state'> {
  /** Empty for a steady model. */
  times: number[];
  problem: {
    parameters: Record<string, number>;
    coefficients: Record<string, Coefficient>;
    initial: Record<Field, Coefficient>;
    /** The first time derivative at t = 0 of each field that has a second. */
    rate?: Partial<Record<Field, Coefficient>>;
    source: Record<Equation, Coefficient>;
    /** It may be absent if every axis is periodic or has walls. */
    boundary: Record<Field, { value: Coefficient; gradient: Coefficient[] }>;
  };
}

export function declaredTask(request: DeclaredRequest): DeclaredTask {
  return {
    ...request,
    problem: mapExpressions(request.problem, coefficient) as DeclaredTask['problem'],
    cells: request.cells.slice(),
    times: request.times.slice(),
  };
}

const copyOf = (grid: readonly number[][]): number[][] => grid.map((nodes) => nodes.slice());

export function pdeTask(request: PdeRequest): PdeTask {
  const { problem, grid, grids, times, state } = request;
  return {
    ...request,
    problem: mapExpressions(problem, coefficient) as PdeTask['problem'],
    grid: copyOf(grid),
    grids: grids?.map(copyOf),
    times: times.slice(),
    state: state.slice(),
  };
}

export function odeTask(request: OdeRequest): OdeTask {
  const { problem, times, state } = request;
  const sums = state.map((_, i) => problem.parts.map((part) => part[i]).join('+'));
  return {
    ...request,
    problem: { parts: problem.parts.map(rightHandSide), rhs: rightHandSide(sums) },
    times: times.slice(),
    state: state.slice(),
  };
}
