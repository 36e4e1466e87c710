import jsep from 'jsep';
import { InputError, messageOf } from '../support/input-error.js';

/** What an order may depend on. Each is 1 in a problem that lacks it. */
export interface OrderVariables {
  readonly alpha: number;
  readonly beta: number;
  readonly r: number;
}

const { min, max, pow, abs, sqrt, exp, log, sin, cos, tanh } = Math;

const OPERATIONS = new Map<string, (...operands: number[]) => number>(
  Object.entries({
    ...{ min, max, pow, abs, sqrt, exp, log, sin, cos, tanh },
    '+': (a: number, b: number) => a + b,
    '-': (a: number, b: number) => a - b,
    '*': (a: number, b: number) => a * b,
    '/': (a: number, b: number) => a / b,
  }),
);

/** The value of a claimed order, which is a number or an expression. */
export function claimedOrder(claim: number | string, variables: OrderVariables): number {
  if (typeof claim === 'number') return claim;
  const names = new Map(Object.entries({ ...variables, pi: Math.PI }));
  const apply = (name: string, operands: number[]): number => {
    const operation = OPERATIONS.get(name);
    if (!operation) throw new Error(`"${name}" is not allowed`);
    return operation(...operands);
  };
  const evaluate = (tree: jsep.Expression): number => {
    const node = tree as jsep.CoreExpression;
    if (node.type === 'Literal' && typeof node.value === 'number') return node.value;
    if (node.type === 'UnaryExpression') return apply(node.operator, [0, evaluate(node.argument)]);
    if (node.type === 'BinaryExpression') {
      return apply(node.operator, [evaluate(node.left), evaluate(node.right)]);
    }
    if (node.type === 'CallExpression') {
      return apply(String(node.callee.name), node.arguments.map(evaluate));
    }
    if (node.type !== 'Identifier') throw new Error('it is not a formula');
    const value = names.get(node.name);
    if (value === undefined) throw new Error(`"${node.name}" is none of alpha, beta and r`);
    return value;
  };
  return evaluate(jsep(claim));
}

/** Throws an `InputError` that names `place` unless the expression gives a positive order. */
export function checkOrderClaim(claim: string, place: string): void {
  try {
    const order = claimedOrder(claim, { alpha: 0.5, beta: 0.5, r: 2 });
    if (!(order > 0 && order < Infinity)) throw new Error(`it is ${order} at alpha = 0.5, r = 2`);
  } catch (error) {
    const shown = JSON.stringify(claim.slice(0, 80));
    throw new InputError(`"${place}" in the solver's hello is ${shown}: ${messageOf(error)}.`);
  }
}
