import type { Fields, FieldValues } from '../../protocol/declared/messages.js';
import type { DeclaredRequest } from '../../protocol/messages.js';
import { counted } from '../../support/text.js';
import { malformed, numbersOf, shown } from './numbers-of.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A copy of a result's fields. Throws a `SolverError` unless each has the shape that was asked for. */
export function fieldsOf(fields: unknown, { problem, cells }: DeclaredRequest): Fields {
  const names = Object.keys(problem.initial);
  if (!isObject(fields)) {
    throw malformed(
      `${shown(fields)} as "fields", which must be an object with ${names.join(', ')}`,
    );
  }
  return Object.fromEntries(
    names.map((name) => [name, fieldOf(fields[name], `fields.${name}`, cells.length)]),
  );
}

function fieldOf(field: unknown, place: string, dimension: number): FieldValues {
  if (!isObject(field)) {
    throw malformed(`${shown(field)} as "${place}", which must have "points" and "values"`);
  }
  const isLone = dimension === 0 && typeof field.values === 'number';
  const values = numbersOf(isLone ? [field.values] : field.values, `${place}.values`);
  if (values.length === 0 || (dimension === 0 && values.length > 1)) {
    const wanted = dimension === 0 ? 'a model with no axis has one' : 'it needs some';
    throw malformed(`${counted(values.length, 'value')} in "${place}", but ${wanted}`);
  }
  const perPoint = (list: unknown, name: string): Float64Array => {
    const numbers = numbersOf(list, `${place}.${name}`);
    if (numbers.length !== values.length) {
      const found = `${counted(numbers.length, 'number')} in "${place}.${name}"`;
      throw malformed(`${found} for ${counted(values.length, 'value')}`);
    }
    const bad = numbers.findIndex((number) => !Number.isFinite(number));
    if (bad >= 0) throw malformed(`${numbers[bad]} at ${place}.${name}[${bad}]`);
    return numbers;
  };
  const perAxis = (lists: unknown, name: string): Float64Array[] => {
    if (!Array.isArray(lists) || lists.length !== dimension) {
      const wanted = `${counted(dimension, 'list')}, one for each axis`;
      throw malformed(`${shown(lists)} as "${place}.${name}", which must hold ${wanted}`);
    }
    return lists.map((list, axis) => perPoint(list, `${name}[${axis}]`));
  };
  const isGiven = (value: unknown): boolean => value !== undefined && value !== null;
  return {
    points: dimension === 0 ? [] : perAxis(field.points, 'points'),
    values,
    ...(isGiven(field.weights) && { weights: perPoint(field.weights, 'weights') }),
    ...(isGiven(field.widths) && dimension > 0 && { widths: perAxis(field.widths, 'widths') }),
  };
}
