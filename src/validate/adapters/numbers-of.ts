import { SolverError } from '../../protocol/solver.js';

// JSON.stringify writes null for a number that is not finite.
const NOT_FINITE = new Map<unknown, number>([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  [null, NaN],
]);

/** A copy of the list of this name in a result. Throws a `SolverError` unless it is one of numbers. */
export function numbersOf(list: unknown, name: string): Float64Array {
  if (!Array.isArray(list) && !ArrayBuffer.isView(list)) {
    throw malformed(`${shown(list)} as "${name}", which must be a list of numbers`);
  }
  const entries = list as ArrayLike<unknown>;
  if (Array.isArray(entries[0])) throw malformed(`nested lists as "${name}", which must be flat`);
  const values = new Float64Array(entries.length);
  for (let i = 0; i < values.length; i++) {
    const entry = entries[i];
    const value = typeof entry === 'number' ? entry : NOT_FINITE.get(entry);
    if (value === undefined) throw malformed(`${shown(entry)} at ${name}[${i}], not a number`);
    values[i] = value;
  }
  return values;
}

export function shown(value: unknown): string {
  const text = typeof value === 'bigint' ? `${value}n` : JSON.stringify(value);
  return text?.slice(0, 60) ?? 'nothing';
}

export function malformed(what: string): SolverError {
  return new SolverError('malformed', `the solver returned ${what}`);
}
