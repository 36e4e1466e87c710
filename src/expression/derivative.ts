import { add, call, divide, multiply, partsOf, power, subtract, type Operand } from './algebra.js';
import {
  checkSize,
  constant,
  memoized,
  unknownFunction,
  type Expression,
  type FunctionName,
} from './tree.js';

const SLOPES: Record<FunctionName, (a: Expression) => Operand> = {
  sin: (a) => call('cos', a),
  cos: (a) => multiply(-1, call('sin', a)),
  tan: (a) => power(call('cos', a), -2),
  sinh: (a) => call('cosh', a),
  cosh: (a) => call('sinh', a),
  tanh: (a) => subtract(1, power(call('tanh', a), 2)),
  atan: (a) => divide(1, add(1, power(a, 2))),
  exp: (a) => call('exp', a),
  log: (a) => divide(1, a),
  sqrt: (a) => divide(0.5, call('sqrt', a)),
  abs: (a) => call('sign', a),
  sign: () => 0,
};

/** The exact derivative by each of the variables in turn: `derivative(u, 'x', 'x')` is u_xx. */
export function derivative(expression: Expression, ...variables: string[]): Expression {
  return variables.reduce(firstDerivative, expression);
}

/** `h_xt` from `h_t` and `x`. The letters are sorted, so that mixed derivatives agree. */
function subscripted(name: string, by: string): string {
  const [stem, earlier = ''] = name.split('_');
  const letters = [...earlier, by].sort((a, b) => 'xyzwt'.indexOf(a) - 'xyzwt'.indexOf(b));
  return `${stem}_${letters.join('')}`;
}

function firstDerivative(expression: Expression, name: string): Expression {
  let written = 0;
  // Counting the terms as they are made refuses a runaway before the work is done.
  const counted = (term: Expression): Expression => {
    checkSize((written += term.key.length));
    return term;
  };
  const d = memoized((each): Expression => {
    if (!each.variables.has(name)) return constant(0);
    const { operands } = each;
    const [a, b] = operands;
    switch (each.kind) {
      case 'sum':
        return add(...operands.map(d));
      case 'product':
        return add(
          ...operands.flatMap((factor, i) =>
            // Spreading over the terms lets the like terms of higher derivatives meet.
            partsOf('sum', d(factor)).map((term) => counted(multiply(...operands.with(i, term)))),
          ),
        );
      case 'power':
        return add(
          multiply(b, power(a, subtract(b, 1)), d(a)),
          multiply(each, call('log', a), d(b)),
        );
      case 'call':
        return multiply(d(a), SLOPES[each.name](a));
      default:
        return each.kind === 'variable' && each.of?.includes(name)
          ? unknownFunction(subscripted(each.name, name), each.of)
          : constant(1);
    }
  });
  return d(expression);
}
