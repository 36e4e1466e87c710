import type { SolveRequest } from '../../protocol/messages.js';
import type { Solution } from '../../protocol/solver.js';
import { counted } from '../../support/text.js';
import { fieldsOf } from './fields-of.js';
import { malformed, numbersOf } from './numbers-of.js';

/** A copy of a solver's result. Throws a `SolverError` unless it has the shape that was asked for. */
export function solutionOf(
  reply: { readonly state?: unknown; readonly levels?: unknown; readonly fields?: unknown },
  request: SolveRequest,
): Solution {
  if ('cells' in request) return { state: [], fields: fieldsOf(reply.fields, request) };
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
  const values = numbersOf(list, name);
  if (values.length === request.state.length) return values;
  const counts = `${counted(values.length, 'value')} in "${name}", not ${request.state.length}`;
  throw malformed(counts + lengthHint(values.length, request));
}

function lengthHint(length: number, request: SolveRequest): string {
  if (!('grid' in request)) return '';
  const without = (ends: number): number =>
    request.grid.reduce((size, nodes) => size * (nodes.length - ends), 1);
  if (length === without(2)) return ': the boundary nodes are missing';
  return length === without(1) ? ': for values at cell centres, declare "points": [0.5]' : '';
}
