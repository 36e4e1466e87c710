import type { PointFunction } from '../numerics/grid.js';
import { checkVariables, codeOf } from './code.js';
import { AXES, memoized, type Expression } from './tree.js';

/** A function of the named variables, in that order: `compile(f, ['x', 't'])(0.5, 1)`. */
export function compile(
  expression: Expression,
  variables: readonly string[],
): (...values: number[]) => number {
  const parameters = variables.map((_, i) => `a${i}`);
  return generate(parameters, variables, parameters, ([value]) => `return ${value}`, [expression]);
}

/** A function of a point, whose coordinates are x, y, z and w, and of the time t. */
export function pointFunction(expression: Expression): PointFunction {
  return ofPoint(expression, ['t']);
}

/** As `pointFunction`, for an expression that may also depend on u, such as a reaction. */
export function statePointFunction(
  expression: Expression,
): (point: readonly number[], t: number, u: number) => number {
  return ofPoint(expression, ['t', 'u']);
}

function ofPoint<Compiled>(expression: Expression, others: readonly string[]): Compiled {
  const places = [...others, ...AXES.map((_, axis) => `point[${axis}]`)];
  const finish = ([value]: string[]): string => `return ${value}`;
  return generate(['point', ...others], [...others, ...AXES], places, finish, [expression]);
}

/** The right-hand side of an ODE system, from one expression in t, w0, w1, ... for each component. */
export function compileSystem(
  components: readonly Expression[],
): (t: number, w: ArrayLike<number>, out: { [index: number]: number }) => void {
  const variables = ['t', ...components.map((_, i) => `w${i}`)];
  const places = ['t', ...components.map((_, i) => `w[${i}]`)];
  const finish = (values: string[]): string =>
    values.map((value, i) => `out[${i}] = ${value};`).join('\n');
  return generate(['t', 'w', 'out'], variables, places, finish, components);
}

/** Each variable is read from its place, and each distinct subexpression is computed once. */
function generate<Compiled>(
  parameters: readonly string[],
  variables: readonly string[],
  places: readonly string[],
  finish: (values: string[]) => string,
  expressions: readonly Expression[],
): Compiled {
  const lines: string[] = [];
  const valueOf = memoized((each): string => {
    const code =
      each.kind === 'variable'
        ? places[variables.indexOf(each.name)]
        : codeOf(each, each.operands.map(valueOf));
    if (each.kind === 'number') return code;
    return `v${lines.push(`const v${lines.length + 1} = ${code};`)}`;
  });
  for (const expression of expressions) checkVariables(expression, variables);
  const last = finish(expressions.map(valueOf));
  return new Function(...parameters, [...lines, last].join('\n')) as Compiled;
}
