// A problem, as the text that a solver is sent.
import {
  add,
  derivative,
  multiply,
  substitute,
  type Expression,
} from '../../../expression/index.js';
import { inProtocolFunctions, protocolText } from '../../../expression/protocol-form.js';
import { within } from '../../../protocol/declared/formulas.js';
import { holdsIdentically } from '../../../protocol/declared/identities.js';
import type { DeclaredProblem } from '../../../protocol/declared/messages.js';
import type { Equation, System, Term } from '../../../protocol/declared/system.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { timesOf, type Case } from '../case.js';
import { ZERO } from '../formula.js';
import { posed, type Problem } from './problem.js';

/** A factor for some terms. The others have 1. */
export type Weights = ReadonlyMap<Term, number>;

export const weighed = ({ terms }: Equation, weights?: Weights): Expression =>
  add(...terms.map((term) => multiply(weights?.get(term) ?? 1, term.value)));

const identities = new WeakMap<System, Equation[]>();

/** The equations that always have the source 0, since the fields' `from` meet them. */
export function identitiesOf(system: System): Equation[] {
  if (!identities.has(system)) {
    const found = system.equations.filter((equation) => holdsIdentically(system, equation));
    identities.set(system, found);
  }
  return identities.get(system) as Equation[];
}

const atStart = (formula: Expression): Expression => substitute(formula, { t: 0 });

/** For each of the names, the text of something made from its function. */
function texts<T>(
  { functions }: Problem,
  group: 'fields' | 'coefficients',
  names: readonly string[],
  make: (formula: Expression, textOf: (formula: Expression) => string) => T,
): Record<string, T> {
  const textOf = (formula: Expression): string => protocolText(inProtocolFunctions(formula));
  return Object.fromEntries(
    names.map((name) => [
      name,
      within(`model.${group}.${name}`, () => make(functions.get(name) as Expression, textOf)),
    ]),
  );
}

const fieldNames = ({ system }: Problem): string[] => system.fields.map(({ name }) => name);

export const initialOf = (problem: Problem): DeclaredProblem['initial'] =>
  texts(problem, 'fields', fieldNames(problem), (field, textOf) => textOf(atStart(field)));

export const boundaryOf = (problem: Problem): DeclaredProblem['boundary'] =>
  texts(problem, 'fields', fieldNames(problem), (field, textOf) => ({
    value: textOf(field),
    gradient: problem.system.axes.map(({ name }) => textOf(derivative(field, name))),
  }));

/** The problem that starts from its fields, with no source and no boundary data. */
export function unforced(problem: Problem): DeclaredProblem {
  const { model, fields, equations } = problem.system;
  const waves = fields.filter(({ timeOrder }) => timeOrder === 2).map(({ name }) => name);
  const coefficients = Object.keys(model.coefficients ?? {});
  return {
    parameters: { ...problem.parameters },
    coefficients: texts(problem, 'coefficients', coefficients, (given, textOf) => textOf(given)),
    initial: initialOf(problem),
    ...(waves.length > 0 && {
      rate: texts(problem, 'fields', waves, (u, textOf) => textOf(atStart(derivative(u, 't')))),
    }),
    source: Object.fromEntries(equations.map(({ name }) => [name, ZERO])),
  };
}

/** The source with which the problem's fields solve the equation, once its terms have these weights. */
export function sourceOf(problem: Problem, equation: Equation, weights?: Weights): string {
  const { system } = problem;
  if (identitiesOf(system).includes(equation)) return ZERO;
  return within(`model.equations.${equation.name}`, () => {
    const source = posed(problem, weighed(equation, weights));
    return protocolText(inProtocolFunctions(system.isSteady ? atStart(source) : source));
  });
}

/** The problem whose solution is its fields. */
export function forced(problem: Problem): DeclaredProblem {
  const sources = problem.system.equations.map((each) => [each.name, sourceOf(problem, each)]);
  return {
    ...unforced(problem),
    source: Object.fromEntries(sources),
    boundary: boundaryOf(problem),
  };
}

export interface Resolution {
  readonly cells: readonly number[];
  /** 0 for a steady problem. */
  readonly steps: number;
}

export function requestOf(
  which: Case,
  problem: DeclaredProblem,
  { cells, steps }: Resolution,
  end: number,
): DeclaredRequest {
  const times = steps > 0 ? timesOf(which, steps, end) : [];
  return { type: 'solve', cells: [...cells], times, state: [], problem };
}
