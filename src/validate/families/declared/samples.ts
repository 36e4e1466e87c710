// A problem's local values, at points spread over the box and the run.
import { compile, variable, type Expression } from '../../../expression/index.js';
import type { Values } from '../../../protocol/declared/formulas.js';
import type { System } from '../../../protocol/declared/system.js';
import { formatNumber } from '../../../support/text.js';
import { posed, type Problem } from './problem.js';

/** Coordinates, then the time. */
export type Place = readonly number[];

export const variablesOf = ({ axes }: System): string[] => [...axes.map(({ name }) => name), 't'];

/** A formula in the coordinates and the time, as a function of a place. */
export function functionOf(system: System, formula: Expression): (...place: number[]) => number {
  return compile(formula, variablesOf(system));
}

/** Every choice of one item from each list, with the first list varying fastest. */
export function productOf<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>(
    (rows, list) => list.flatMap((item) => rows.map((row) => [...row, item])),
    [[]],
  );
}

/** Points along each axis, then times, by the number of axes. They resolve the shortest wave. */
const LATTICE = [
  [0, 65],
  [49, 7],
  [19, 4],
  [9, 3],
];

/** Evenly spread, with the sides of the box, where a coefficient is often largest. */
export function lattice({ axes }: System, end: number): Place[] {
  const [points, times] = LATTICE[axes.length];
  const line = (low: number, length: number, count: number): number[] =>
    Array.from({ length: count }, (_, k) => low + (length * k) / (count - 1));
  return productOf([
    ...axes.map(({ low, length }) => line(low, length, points)),
    line(0, end, times),
  ]);
}

const SCATTERED = 40;

/** Irrational steps, whose multiples fill a box evenly. */
const STRIDES = [2, 3, 5, 7].map(Math.sqrt);

/** A few places inside the box, on no lattice. */
export function scattered({ axes }: System, end: number): Place[] {
  return Array.from({ length: SCATTERED }, (_, k) =>
    [...axes, { low: 0, length: end }].map(
      ({ low, length }, axis) => low + length * ((0.5 + (k + 1) * STRIDES[axis]) % 1),
    ),
  );
}

/** The values of these names of the model, derivatives too, at each place. */
export function valuesAt(
  problem: Problem,
  names: Iterable<string>,
  places: readonly Place[],
): Values[] {
  const functions = [...new Set(names)].map(
    (name) => [name, functionOf(problem.system, posed(problem, variable(name)))] as const,
  );
  return places.map((place) =>
    Object.fromEntries(functions.map(([name, f]) => [name, f(...place)])),
  );
}

/** "x = 0.5, h = 1.2". */
export function describeValues(values: Values): string {
  return Object.entries(values)
    .filter(([name]) => !name.includes('_'))
    .map(([name, value]) => `${name} = ${formatNumber(value)}`)
    .join(', ');
}
