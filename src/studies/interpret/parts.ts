import { InputError } from '../../support/input-error.js';
import { isErrorName, mayBeRateName } from '../read/names.js';
import type { Row } from '../read/table.js';
import { valuesOf, type Column } from './columns.js';
import { NotAStudy } from './study.js';

const METHOD = /method|scheme|solver|integrator|algorithm/i;

/** Rows that make one sequence of refinements. */
export interface Part {
  readonly rows: readonly Row[];
  /** What sets it apart from the table's other parts, and the column that each label comes from. */
  readonly labels: readonly string[];
  readonly keys: readonly number[];
}

function isMonotone(values: readonly number[]): boolean {
  const steps = values.slice(1).map((value, k) => Math.sign(value - values[k]));
  return steps.every((step) => step !== 0 && step === steps[0]);
}

const hasRepeats = (values: readonly number[]): boolean => new Set(values).size < values.length;

/** Whether the sizes keep their direction over a gap. They may come in twos. */
function carriesOn(sizes: readonly number[]): boolean {
  const changes = sizes.filter((size, k) => size !== sizes[k - 1]);
  // One repeat among four is a new start, or a size that is now held fixed.
  const differs = sizes.length === 4 && changes.length === 3;
  return changes.length > 1 && isMonotone(changes) && !differs;
}

/** Cuts rows at each gap after which the sizes do not carry on as before. */
export function splitAtGaps(rows: readonly Row[], sizes: readonly number[] | undefined): Row[][] {
  const starts = rows.flatMap(({ after }, k) => (k === 0 || after !== undefined ? k : []));
  const parts: Row[][] = [];
  let from = 0;
  starts.forEach((start, k) => {
    const end = starts[k + 1] ?? rows.length;
    const joined = sizes?.slice(Math.max(from, start - 2), Math.min(end, start + 2)) ?? [];
    // Single rows without a title are one table, spaced out, whatever their order.
    const spacedOut = end - start === 1 && start - starts[k - 1] === 1 && !rows[start].after;
    if (k > 0 && (spacedOut || carriesOn(joined))) {
      parts[parts.length - 1].push(...rows.slice(start, end));
    } else {
      parts.push(rows.slice(start, end));
      from = start;
    }
  });
  return parts;
}

/** A label given once holds for the rows under it, as in a merged cell. */
function filledDown({ cells }: Column): string[] {
  let last = '';
  return cells.map((cell) => (last = cell || last));
}

/** One spelling for a label that was typed in several, as "Euler" and "EULER." are. */
const folded = (label: string): string =>
  label
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\.(?=,|$)/g, '');

function groupBy(
  keys: readonly Column[],
  rows: readonly Row[],
  sizes: readonly number[],
  spelling: (label: string) => string,
): Part[] | undefined {
  const cells = keys.map(filledDown);
  const groups = new Map<string, number[]>();
  const labelsAt = (k: number): string[] =>
    keys.map((key, j) => (key.isNumeric ? `${key.label}=${cells[j][k]}` : cells[j][k]));
  rows.forEach((_, k) => {
    const label = spelling(labelsAt(k).join());
    groups.set(label, groups.get(label) ?? []);
    groups.get(label)?.push(k);
  });
  const sound = (members: number[]): boolean => !hasRepeats(members.map((k) => sizes[k]));
  if (groups.size < 2 || 2 * groups.size > rows.length || ![...groups.values()].every(sound))
    return undefined;
  return [...groups.values()].map((members) => {
    return {
      labels: labelsAt(members[members.length - 1]),
      rows: members.map((k) => rows[k]),
      keys: keys.map(({ index }) => index),
    };
  });
}

/** Runs of three sizes or more, one after the other, as when a program loops over methods. */
function restarts(rows: readonly Row[], sizes: readonly number[]): Part[] | undefined {
  const direction = Math.sign(sizes[1] - sizes[0]);
  const starts = sizes.flatMap((size, k) =>
    Math.sign(size - sizes[k - 1]) === direction && direction !== 0 ? [] : k,
  );
  const runs = starts.map((start, k) => rows.slice(start, starts[k + 1]));
  const restarted = starts.every((start, k) => k === 0 || sizes[start] !== sizes[start - 1]);
  if (!restarted || runs.some(({ length }) => length < 3)) return undefined;
  return runs.map((own) => ({ rows: own, labels: [], keys: [] }));
}

/** Splits rows whose sizes repeat, by the columns that tell them apart: a method, a degree. */
export function splitByKeys(
  rows: readonly Row[],
  size: Column,
  columns: readonly Column[],
): Part[] {
  const sizes = valuesOf(size);
  const whole = [{ rows, labels: [], keys: [] }];
  const isOneRun = isMonotone(sizes);
  const repeats = hasRepeats(sizes);
  const keys = columns
    .filter((column) => {
      const labels = filledDown(column);
      const divides =
        new Set(labels).size > 1 && 2 * new Set(labels.map(folded)).size <= rows.length;
      const isResult =
        column.isNumeric &&
        (!repeats ||
          isErrorName(column.name) ||
          (mayBeRateName(column.name) &&
            column.name.length > 1 &&
            !valuesOf(column).every(Number.isInteger)));
      const mayDivide = !isOneRun || (!column.isNumeric && METHOD.test(column.name));
      return column !== size && mayDivide && !isResult && divides;
    })
    .slice(0, 8);
  const subsets = keys.reduce<Column[][]>(
    (all, key) => [...all, ...all.map((some) => [...some, key])],
    [[]],
  );
  for (const choice of subsets.slice(1).sort((a, b) => a.length - b.length)) {
    const parts = groupBy(choice, rows, sizes, folded) ?? groupBy(choice, rows, sizes, String);
    if (parts) return parts;
  }
  if (!repeats) return whole;
  const runs = restarts(rows, sizes);
  if (runs) return runs;
  const seen = new Set<number>();
  const again = sizes.findIndex((value) => seen.has(value) || !seen.add(value));
  const [first, second] = [rows[sizes.indexOf(sizes[again])].line, rows[again].line];
  const isStudy =
    columns.some(({ name }) => isErrorName(name)) && 2 * new Set(sizes).size > rows.length;
  throw new (isStudy ? InputError : NotAStudy)(
    `Lines ${first} and ${second} both have ${size.label} = ${size.cells[again]}, and no column tells them apart. Give --exclude line:${first}, or another --size.`,
  );
}
