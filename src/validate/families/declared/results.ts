// Reading the fields of a result.
import type { Fields } from '../../../protocol/declared/messages.js';
import type { Field } from '../../../protocol/declared/system.js';
import type { Hello } from '../../../protocol/hello.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { SolverError, type Solution } from '../../../protocol/solver.js';
import { fieldsOf } from '../../adapters/fields-of.js';
import { FailedSolve } from '../../failed-solve.js';
import type { Session } from '../../session.js';
import { systemIn } from './problem.js';

/** Values or errors of a field, less their mean if that is arbitrary. */
export function levelled({ upToConstant }: Field, values: ArrayLike<number>): number[] {
  const list = Array.from(values);
  const mean = upToConstant ? list.reduce((a, b) => a + b, 0) / list.length : 0;
  return list.map((value) => value - mean);
}

const checked = new WeakMap<Solution, Fields>();

/** A solver that is no adapter of ours may return anything. */
function checkedFields(solution: Solution, request: DeclaredRequest): Fields {
  try {
    if (!checked.has(solution)) checked.set(solution, fieldsOf(solution.fields, request));
    return checked.get(solution) as Fields;
  } catch (error) {
    throw error instanceof SolverError
      ? new FailedSolve(error.kind, error.message, request)
      : error;
  }
}

/** The values of all fields, as one list. */
export function valuesOf(solution: Solution, request: DeclaredRequest, hello: Hello): number[] {
  const fields = checkedFields(solution, request);
  return systemIn(hello).fields.flatMap((field) => {
    const { values } = fields[field.name];
    const bad = Array.from(values).find((value) => !Number.isFinite(value));
    if (bad === undefined) return levelled(field, values);
    const when = request.times.length > 0 ? ` after ${request.times.length - 1} steps` : '';
    throw new FailedSolve('non-finite', `the result has ${bad} in ${field.name}${when}`, request);
  });
}

export async function solveFields(session: Session, request: DeclaredRequest): Promise<Fields> {
  return checkedFields(await session.solution(request), request);
}

/** Throws a `FailedSolve` unless two results for the same cells can be compared point by point. */
export function checkSameCount(
  name: string,
  results: readonly ArrayLike<number>[],
  request: DeclaredRequest,
): void {
  const [first, second] = results.map(({ length }) => length);
  if (first === second) return;
  const message = `${name} has ${first} points in one result and ${second} in another, for the same cells`;
  throw new FailedSolve('malformed', message, request);
}
