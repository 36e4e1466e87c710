import type { SolveRequest } from '../../protocol/messages.js';
import { SolverError, type Solution } from '../../protocol/solver.js';
import { counted } from '../../support/text.js';

// JSON.stringify writes null for a number that is not finite.
const NOT_FINITE = new Map<unknown, number>([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  [null, NaN],
]);

/** A copy of a solver's result. Throws a `SolverError` unless it has the shape that was asked for. */
export function solutionOf(
  reply: { readonly state?: unknown; readonly levels?: unknown },
  request: SolveRequest,
): Solution {
  const state = valuesOf(reply.state, 'state', request);
  if (!request.levels) return { state };
  const { levels } = reply;
  if (!Array.isArray(levels) || levels.length !== request.times.length) {
    const found = Array.isArray(levels) ? counted(levels.length, 'level') : 'no "levels"';
    throw malformed(`${found} for ${request.times.length} times, the first included`);
  }
  return { state, levels: levels.map((level, n) => valuesOf(level, `levels[${n}]`, request)) };
}

function valuesOf(list: unknown, name: string, request: SolveRequest): Float64Array {
  if (!Array.isArray(list) && !ArrayBuffer.isView(list)) {
    throw malformed(`${shown(list)} as "${name}", which must be a list of numbers`);
  }
  const entries = list as ArrayLike<unknown>;
  if (Array.isArray(entries[0])) throw malformed(`nested lists as "${name}", which must be flat`);
  if (entries.length !== request.state.length) {
    const counts = `${counted(entries.length, 'value')} in "${name}", not ${request.state.length}`;
    throw malformed(counts + lengthHint(entries.length, request));
  }
  const values = new Float64Array(entries.length);
  for (let i = 0; i < values.length; i++) {
    const entry = entries[i];
    const value = typeof entry === 'number' ? entry : NOT_FINITE.get(entry);
    if (value === undefined) throw malformed(`${shown(entry)} at ${name}[${i}], not a number`);
    values[i] = value;
  }
  return values;
}

function lengthHint(length: number, request: SolveRequest): string {
  if (!('grid' in request)) return '';
  const without = (ends: number): number =>
    request.grid.reduce((size, nodes) => size * (nodes.length - ends), 1);
  if (length === without(2)) return ': the boundary nodes are missing';
  return length === without(1) ? ': for values at cell centres, declare "points": [0.5]' : '';
}

function shown(value: unknown): string {
  const text = typeof value === 'bigint' ? `${value}n` : JSON.stringify(value);
  return text?.slice(0, 60) ?? 'nothing';
}

function malformed(what: string): SolverError {
  return new SolverError('malformed', `the solver returned ${what}`);
}
