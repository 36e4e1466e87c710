import { unknownName } from '../support/nearest.js';
import { FUNCTIONS, numberIn, type Expression } from './tree.js';

const HIGHEST_UNROLLED_POWER = 16;

/**
 * JavaScript for one node, given the names that hold its operands. Only numbers and whitelisted
 * function names enter it, so no text of a user's ever becomes code.
 */
export function codeOf(expression: Expression, operands: readonly string[]): string {
  const [a, b] = operands;
  switch (expression.kind) {
    case 'number':
      return `(${Number(expression.value)})`;
    case 'pi':
      return 'Math.PI';
    case 'sum':
      return operands.join(' + ');
    case 'product':
      return operands.join(' * ');
    case 'call':
      return `Math.${FUNCTIONS.find((name) => name === expression.name)}(${a})`;
    default: {
      if (isCostly(expression)) return `Math.pow(${a}, ${b})`;
      const n = numberIn(expression.operands[1]);
      const product = Array<string>(Math.abs(n)).fill(a).join(' * ');
      return n < 0 ? `1 / (${product})` : product;
    }
  }
}

/** Whether the node's own operation takes far longer than reading a table. */
export function isCostly({ kind, operands }: Expression): boolean {
  if (kind !== 'power') return kind === 'call';
  const n = numberIn(operands[1]);
  return !(Number.isInteger(n) && Math.abs(n) <= HIGHEST_UNROLLED_POWER);
}

/** Throws an `InputError` if the expression uses a variable that is not among those given. */
export function checkVariables(expression: Expression, given: readonly string[]): void {
  const stray = [...expression.variables].find((name) => !given.includes(name));
  if (stray !== undefined) throw unknownName('variable', stray, given);
}
