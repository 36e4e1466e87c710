import jsep from 'jsep';
import { PROTOCOL_VERSION, type Hello } from '../../protocol/hello.js';
import { asSent, type SolveRequest } from '../../protocol/messages.js';
import { helloFor } from '../../protocol/variants.js';
import { mapExpressions } from './map-expressions.js';

export const HELLO_LINE = `${JSON.stringify({ type: 'hello', protocol: PROTOCOL_VERSION })}\n`;

/** A request as the solver with this hello receives it, with its newline. */
export function requestLine(request: SolveRequest, hello: Hello): string {
  const { expressions } = helloFor(hello, request.variant);
  const problem =
    expressions === 'postfix' ? mapExpressions(request.problem, toPostfix) : request.problem;
  // A solver that searches the line for its fields finds the type first.
  return `${JSON.stringify(Object.assign({ type: 'solve' }, asSent(request), { problem }))}\n`;
}

/** The protocol's postfix form of an expression. One that is in that form already stays. */
function toPostfix(text: string): string {
  const isPostfix = / ([-+*/]|pow|neg|sin|cos|tanh|exp|log|sqrt|abs)$/.test(text);
  return isPostfix ? text : wordsOf(jsep(text)).join(' ');
}

function wordsOf(tree: jsep.Expression): string[] {
  const node = tree as jsep.CoreExpression;
  switch (node.type) {
    case 'Literal':
      return [node.raw];
    case 'UnaryExpression':
      return [...wordsOf(node.argument), 'neg'];
    case 'BinaryExpression':
      return [...wordsOf(node.left), ...wordsOf(node.right), node.operator];
    case 'CallExpression':
      return [...node.arguments.flatMap(wordsOf), ...wordsOf(node.callee)];
    default:
      return [(node as jsep.Identifier).name];
  }
}

/** A reply on one line, with the numbers that JSON lacks as strings. */
export function replyLine(reply: object): string {
  const listed = (_: string, value: unknown): unknown =>
    value instanceof Float64Array
      ? Array.from(value, (entry) => (Number.isFinite(entry) ? entry : String(entry)))
      : value;
  return `${JSON.stringify(asSent(reply), listed)}\n`;
}
