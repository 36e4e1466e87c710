// What the expressions of the solver protocol can hold.
import { InputError } from '../support/input-error.js';
import { add, call, divide, multiply, rebuilt, subtract } from './algebra.js';
import { print } from './print.js';
import { memoized, type Expression, type FunctionName } from './tree.js';

const LIMITS = { characters: 200_000, operations: 500, brackets: 50 };

const falling = (a: Expression): Expression => call('exp', multiply(-1, a));

const refused = (reason: string) => (): never => {
  throw new InputError(`Its source cannot be written in the protocol, which has no ${reason}.`);
};

const REWRITES: Partial<Record<FunctionName, (a: Expression) => Expression>> = {
  tan: (a) => divide(call('sin', a), call('cos', a)),
  sinh: (a) => multiply(0.5, subtract(call('exp', a), falling(a))),
  cosh: (a) => multiply(0.5, add(call('exp', a), falling(a))),
  atan: refused('atan'),
  sign: refused('sign, the derivative of abs'),
};

/** The expression in the protocol's functions alone. Throws an `InputError` if it has no such form. */
export function inProtocolFunctions(expression: Expression): Expression {
  const visit = memoized((each): Expression => {
    const operands = each.operands.map(visit);
    const rewrite = each.kind === 'call' ? REWRITES[each.name] : undefined;
    return rewrite ? rewrite(operands[0]) : rebuilt(each, operands);
  });
  return visit(expression);
}

/** The text for a request. Throws an `InputError` if it is past a limit that solvers rely on. */
export function protocolText(expression: Expression): string {
  const text = print(expression);
  const depthOf = memoized(({ operands }): number =>
    operands.reduce((most, each) => Math.max(most, depthOf(each) + operands.length), 1),
  );
  let [open, brackets] = [0, 0];
  for (const character of text) {
    if (character === '(') brackets = Math.max(brackets, ++open);
    else if (character === ')') open--;
  }
  const sizes = [
    [text.length, LIMITS.characters, 'characters long'],
    [depthOf(expression), LIMITS.operations, 'operations deep'],
    [brackets, LIMITS.brackets, 'brackets deep'],
  ] as const;
  const [size, limit, unit] = sizes.find(([size, limit]) => size > limit) ?? [];
  if (unit) throw new InputError(`It comes to ${size} ${unit}, and the protocol allows ${limit}.`);
  return text;
}
