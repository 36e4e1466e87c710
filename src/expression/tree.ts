import { InputError } from '../support/input-error.js';

/** Derivatives can grow exponentially; this bounds the memory and time that they take. */
const LONGEST_KEY = 2_000_000;

export const FUNCTIONS = [
  ...['sin', 'cos', 'tanh', 'exp', 'log', 'sqrt', 'abs'],
  ...['tan', 'sinh', 'cosh', 'atan', 'sign'],
] as const;

/** Each is also the name of its function in `Math`. */
export type FunctionName = (typeof FUNCTIONS)[number];

/** The names of a grid's axes, in order. */
export const AXES = ['x', 'y', 'z', 'w'] as const;

type Shape =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'pi' }
  /** With `of`, it is an unknown function of those variables, or a derivative of one. */
  | { readonly kind: 'variable'; readonly name: string; readonly of?: readonly string[] }
  | { readonly kind: 'sum' | 'product' }
  /** Its operands are the base and the exponent. */
  | { readonly kind: 'power' }
  | { readonly kind: 'call'; readonly name: FunctionName };

/** A formula. Differences and quotients are sums and products, with a factor or exponent of -1. */
export type Expression = Shape & {
  readonly operands: readonly Expression[];
  /** Equal for formulas that differ at most in the order of their terms and factors. */
  readonly key: string;
  /** The variables that it depends on. */
  readonly variables: ReadonlySet<string>;
};

/** Throws an `InputError` if keys of this total length are past the limit. */
export function checkSize(length: number): void {
  if (length <= LONGEST_KEY) return;
  throw new InputError('The expression, or a derivative of it, grows too large. Simplify it.');
}

/** A node as it is given. The builders in algebra.ts simplify. */
export function node(shape: Shape, operands: readonly Expression[] = []): Expression {
  const keys = operands.map(({ key }) => key);
  checkSize(keys.reduce((length, key) => length + key.length, 0));
  if (shape.kind !== 'power') keys.sort();
  const variables = new Set(shape.kind === 'variable' ? [shape.name, ...(shape.of ?? [])] : []);
  for (const operand of operands) operand.variables.forEach((name) => variables.add(name));
  const head = 'value' in shape ? shape.value : 'name' in shape ? shape.name : `#${shape.kind}`;
  const key = operands.length > 0 ? `${head}(${keys.join()})` : String(head);
  return { ...shape, operands, key, variables };
}

export const PI = node({ kind: 'pi' });

export function constant(value: number): Expression {
  return node({ kind: 'number', value });
}

export function variable(name: string): Expression {
  return node({ kind: 'variable', name });
}

/** A function of these variables that has no formula. Its derivatives have names such as `h_xt`. */
export function unknownFunction(name: string, of: readonly string[]): Expression {
  return node({ kind: 'variable', name, of });
}

/** The value of a plain number, or NaN for anything else. */
export function numberIn(expression: Expression): number {
  return expression.kind === 'number' ? expression.value : NaN;
}

/** A recursive function on trees that handles each distinct subtree once. */
export function memoized<T>(visit: (expression: Expression) => T): (expression: Expression) => T {
  const known = new Map<string, T>();
  return (expression) => {
    if (!known.has(expression.key)) known.set(expression.key, visit(expression));
    return known.get(expression.key) as T;
  };
}
