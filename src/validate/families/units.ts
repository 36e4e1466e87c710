// A problem in other units. Its solution is the same, times the unit of the state.
import type { SolveRequest } from '../../protocol/messages.js';
import type { Units } from './family.js';
import { product, substitute } from './formula.js';

/** The expression in the new units of its variables, times `factor`. A plain number stays one. */
export function converted(text: string, { state, time }: Units, factor: number): string {
  const number = Number(text.replace(/^\((.*)\)$/, '$1'));
  if (!Number.isNaN(number)) return product(factor, number);
  const names = text.match(/\b(t|u|w\d+)\b/g) ?? [];
  const old = names.map((name) => [name, `(${product(1 / (name === 't' ? time : state), name)})`]);
  return product(factor, `(${substitute(text, Object.fromEntries(old))})`);
}

export function withValuesIn<Request extends SolveRequest>(
  request: Request,
  units: Units,
): Request {
  return {
    ...request,
    times: request.times.map((time) => time * units.time),
    state: request.state.map((value) => value * units.state),
  };
}
