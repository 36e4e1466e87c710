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
  const variables =
    shape.kind === 'variable' ? new Set([shape.name, ...(shape.of ?? [])]) : variablesOf(operands);
  const head = 'value' in shape ? shape.value : 'name' in shape ? shape.name : `#${shape.kind}`;
  const key = operands.length > 0 ? `${head}(${keys.join()})` : String(head);
  // Fields that follow a spread take V8 several times as long.
  return { operands, key, variables, ...shape };
}

const NO_VARIABLES: ReadonlySet<string> = new Set();

/** The set of the first operand, where that holds them all: most nodes then need none of their own. */
function variablesOf(operands: readonly Expression[]): ReadonlySet<string> {
  let all = NO_VARIABLES;
  let own: Set<string> | undefined;
  for (const { variables } of operands) {
    if (all.size === 0) all = variables;
    else for (const name of variables) if (!all.has(name)) all = (own ??= new Set(all)).add(name);
  }
  return all;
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
