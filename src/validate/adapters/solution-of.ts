import type { IntegratorSolution } from '../../protocol/integrators.js';
import type { OdeRequest, SolveRequest } from '../../protocol/messages.js';
import type { Solution } from '../../protocol/solver.js';
import { counted } from '../../support/text.js';
import { fieldsOf } from './fields-of.js';
import { malformed, numbersOf, shown } from './numbers-of.js';

type Reply = { readonly [Name in keyof Solution]?: unknown };

/** A copy of a solver's result. Throws a `SolverError` unless it has the shape that was asked for. */
export function solutionOf(reply: Reply, request: SolveRequest): Solution {
  if ('cells' in request) return { state: [], fields: fieldsOf(reply.fields, request) };
  const state = valuesOf(reply.state, 'state', request);
  const solution = { state, ...(!('grid' in request) && integratorSolutionOf(reply, request)) };
  if (!request.levels) return solution;
  const { levels } = reply;
  if (!Array.isArray(levels) || levels.length !== request.times.length) {
    const found = Array.isArray(levels) ? counted(levels.length, 'level') : 'no "levels"';
    throw malformed(`${found} for ${request.times.length} times, the first included`);
  }
  return {
    ...solution,
    levels: levels.map((level, n) => valuesOf(level, `levels[${n}]`, request)),
  };
}

function integratorSolutionOf(reply: Reply, request: OdeRequest): IntegratorSolution {
  const { outputs, trace } = reply;
  const evaluations = reply.evaluations ?? undefined;
  const asked = request.outputs?.length;
  if (asked !== undefined && !(Array.isArray(outputs) && outputs.length === asked)) {
    const found = Array.isArray(outputs) ? counted(outputs.length, 'output') : 'no "outputs"';
    throw malformed(`${found} for ${counted(asked, 'output time')}`);
  }
  if (evaluations !== undefined && !(typeof evaluations === 'number' && evaluations >= 0)) {
    throw malformed(`${shown(evaluations)} as "evaluations", which must be a count`);
  }
  return {
    ...(request.outputs && {
      outputs: (outputs as unknown[]).map((each, k) => valuesOf(each, `outputs[${k}]`, request)),
    }),
    ...(evaluations !== undefined && { evaluations }),
    ...(request.trace &&
      Array.isArray(trace) && { trace: trace.map((call, k) => numbersOf(call, `trace[${k}]`)) }),
  };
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
