import { gamma } from '../numerics/special/gamma.js';
import { InputError } from '../support/input-error.js';
import { unknownName } from '../support/nearest.js';
import { counted } from '../support/text.js';
import { call, expressionOf, power, type Operand } from './algebra.js';
import { compile } from './compile.js';
import { derivative } from './derivative.js';
import { fractionalDerivative } from './fractional.js';
import { constant, FUNCTIONS, numberIn, PI, variable, type Expression } from './tree.js';

const HIGHEST_DERIVATIVE = 8;

/** What the names in a text mean. */
export interface Scope {
  readonly definitions: Readonly<Record<string, Operand>>;
  readonly variables: readonly string[];
  /** Further functions, of any number of operands. */
  readonly functions: Readonly<Record<string, (operands: Expression[]) => Expression>>;
}

type Builder = [arities: number[], build: (...operands: Expression[]) => Expression];

const BUILDERS = new Map<string, Builder>([
  ...FUNCTIONS.map((name): [string, Builder] => [name, [[1], (a) => call(name, a)]]),
  ['ln', [[1], (a) => call('log', a)]],
  ['sech', [[1], (a) => power(call('cosh', a), -1)]],
  ['pow', [[2], power]],
  ['gamma', [[1], (a) => constant(gamma(fixed(a, 'The argument of gamma')))]],
  ['diff', [[2, 3], diff]],
  ['caputo', [[2], (f, order) => fractionalDerivative(f, fractionalOrder(order))]],
  ['integral', [[2], (f, order) => fractionalDerivative(f, -fractionalOrder(order))]],
]);

function fixed(argument: Expression, what: string): number {
  if (argument.variables.size === 0) return compile(argument, [])();
  throw new InputError(`${what} must be a constant.`);
}

function fractionalOrder(argument: Expression): number {
  const order = fixed(argument, 'The order');
  if (order > 0 && order <= HIGHEST_DERIVATIVE) return order;
  throw new InputError(`The order must be above 0, and at most ${HIGHEST_DERIVATIVE}.`);
}

function diff(of: Expression, by: Expression, times = constant(1)): Expression {
  const order = numberIn(times);
  if (by.kind === 'variable' && Number.isInteger(order) && order > 0) {
    if (order <= HIGHEST_DERIVATIVE) return derivative(of, ...Array<string>(order).fill(by.name));
  }
  throw new InputError(
    `Write diff(f, x) or diff(f, x, n), with a variable x and n from 1 to ${HIGHEST_DERIVATIVE}.`,
  );
}

/** The named function, applied to operands. */
export function applied(name: string, operands: Expression[], { functions }: Scope): Expression {
  if (Object.hasOwn(functions, name)) return functions[name](operands);
  const builder = BUILDERS.get(name);
  if (!builder) throw unknownName('function', name, [...BUILDERS.keys()]);
  const [arities, build] = builder;
  if (arities.includes(operands.length)) return build(...operands);
  throw new InputError(`${name} takes ${counted(arities[0], 'argument')}, not ${operands.length}.`);
}

/** A definition, a variable, pi, e, or a derivative of a definition such as u_xx. */
export function named(name: string, { definitions, variables }: Scope): Expression {
  if (Object.hasOwn(definitions, name)) return expressionOf(definitions[name]);
  if (variables.includes(name)) return variable(name);
  if (name === 'pi') return PI;
  if (name === 'e') return call('exp', 1);
  const [, stem = '', subscript = ''] = /^(.+)_([a-z]+)$/.exec(name) ?? [];
  const by = [...subscript];
  if (Object.hasOwn(definitions, stem) && by.every((letter) => variables.includes(letter))) {
    if (by.length <= HIGHEST_DERIVATIVE) return derivative(expressionOf(definitions[stem]), ...by);
    throw new InputError(`Derivatives go up to order ${HIGHEST_DERIVATIVE}.`);
  }
  if (BUILDERS.has(name)) throw new InputError(`${name} needs its argument in brackets.`);
  throw unknownName('name', name, [...new Set([...variables, ...Object.keys(definitions), 'pi'])]);
}
