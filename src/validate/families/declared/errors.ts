// A solver's error on one grid, field by field.
import { largest, minus } from '../../../numerics/lists.js';
import type { Fields, FieldValues } from '../../../protocol/declared/messages.js';
import type { Field } from '../../../protocol/declared/system.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { FailedSolve, ifAnswered } from '../../failed-solve.js';
import type { Session } from '../../session.js';
import type { Case } from '../case.js';
import { timed } from './grids.js';
import { drawProblem, systemIn } from './problem.js';
import { boundaryOf, type Resolution } from './request.js';
import { levelled, solveFields } from './results.js';
import { drifting, requestIn, type Run, type Study } from './study.js';
import { manufactured, type Truth } from './truth.js';

export interface FieldError {
  readonly field: Field;
  /** One list of coordinates for each axis. */
  readonly points: FieldValues['points'];
  /** In the field's unit. Without axes, one for each of several times. */
  readonly errors: number[];
}

export interface Errors {
  readonly request: DeclaredRequest;
  readonly fields: readonly FieldError[];
}

/** One value may be right by chance, so a model with no axis is read at this many times. */
export const READINGS = 4;

/** The request and, if it has no axis, its first parts. */
function readingsOf(request: DeclaredRequest): DeclaredRequest[] {
  const { cells, times } = request;
  if (cells.length > 0 || times.length === 0) return [request];
  return Array.from({ length: READINGS }, (_, k) => ({
    ...request,
    times: times.slice(0, 1 + Math.ceil(((k + 1) * (times.length - 1)) / READINGS)),
  }));
}

const expectations = new WeakMap<Truth, WeakMap<FieldValues, number[]>>();

function expected(truth: Truth, name: string, found: FieldValues, time: number): number[] {
  const known = expectations.get(truth) ?? new WeakMap<FieldValues, number[]>();
  expectations.set(truth, known);
  if (!known.has(found)) known.set(found, truth.valuesAt(name, found, time));
  return known.get(found) as number[];
}

const endOf = ({ times }: DeclaredRequest): number => times.at(-1) ?? 0;

/** The results of a run, less the truth if there is one. */
export async function errorsOf(
  which: Case,
  session: Session,
  run: Run & { readonly truth?: Truth },
  size: Resolution,
): Promise<Errors> {
  const request = requestIn(which, run, size);
  const results: [Fields, time: number][] = [];
  for (const reading of readingsOf(request)) {
    results.push([await timed(session, size, () => solveFields(session, reading)), endOf(reading)]);
  }
  const fields = systemIn(which.hello).fields.map((field) => {
    const unit = run.scales.units.get(field.name) as number;
    const errors = results.flatMap(([{ [field.name]: found }, time]) => {
      const values = Array.from(found.values);
      const exact = run.truth && expected(run.truth, field.name, found, time);
      return levelled(field, exact ? minus(values, exact) : values).map((each) => each / unit);
    });
    return { field, points: results[0][0][field.name].points, errors };
  });
  return { request, fields };
}

/** In units. A discretisation that comes this near on a coarse grid is a spectral one. */
const SUSPECT = 1e-9;

/**
 * Throws a `FailedSolve` if a field is a copy of its boundary data. A spectral method is exact on
 * these problems too, but it does not follow the data of another problem into the interior.
 */
export async function refuseCopies(
  which: Case,
  session: Session,
  study: Study,
  request: DeclaredRequest,
): Promise<void> {
  if (!request.problem.boundary) return;
  const copiesIn = (fields: Fields, truth: Truth, among: readonly Field[]): Field[] =>
    among.filter((field) => {
      const { name } = field;
      const { widths, ...atPoints } = fields[name];
      return (widths ? [fields[name], atPoints] : [atPoints]).some((found) => {
        const gaps = minus(Array.from(found.values), truth.valuesAt(name, found, endOf(request)));
        return largest(levelled(field, gaps)) < SUSPECT * (study.scales.units.get(name) as number);
      });
    });
  const { fields } = study.problem.system;
  const suspects = copiesIn(await solveFields(session, request), study.truth, fields);
  if (suspects.length === 0) return;
  const other = drawProblem(which, {
    motion: request.times.length > 0 ? drifting(study.end) : {},
    stream: 'decoy',
  });
  const decoy = { ...request, problem: { ...request.problem, boundary: boundaryOf(other) } };
  const result = await ifAnswered(solveFields(session, decoy));
  if (!result) return;
  const unmoved = copiesIn(result, study.truth, suspects);
  const copies = copiesIn(result, manufactured(other), suspects).filter(
    (f) => !unmoved.includes(f),
  );
  if (copies.length === 0) return;
  const names = copies.map(({ name }) => name).join(', ');
  const message = `the result for ${names} is the exact solution itself: the solver has copied its boundary data`;
  throw new FailedSolve('malformed', message, request);
}
