import { fixedSizeIn, isErrorName, isSizeName, isTemporal, sizeWordOf } from './names.js';
import { isGap, isNumber, parseNumber } from './numbers.js';
import type { Table } from './table.js';

/** The size in a name such as "N=64", or in AMReX's "e_4h → 2h". */
function sizeInName(name: string): [name: string, size: string] | undefined {
  const step = /^e_(\d{1,4})h ?→/.exec(name);
  return step ? ['h', step[1]] : fixedSizeIn(name);
}

/** Whether each row runs error, rate, error, with the rate of the two errors beside it. */
function ratesRunAcross({ rows, names }: Table): boolean {
  const misses = rows.flatMap(({ cells }) => {
    const numbers = cells.map((cell) => parseNumber(cell)?.value ?? NaN);
    return numbers.flatMap((rate, k) => {
      const fall = Math.log2(numbers[k - 1] / numbers[k + 1]);
      // AMReX also refines by 4.
      return k % 2 === 0 && Number.isFinite(fall + rate)
        ? Math.min(Math.abs(fall - rate), Math.abs(fall / 2 - rate))
        : [];
    });
  });
  return names.length % 2 === 0 && misses.length > 1 && misses.every((miss) => miss < 0.03);
}

/** A corner such as "h \ dt" names the sizes that head the columns. */
function withCornerRead(table: Table): Table {
  const [corner, ...rest] = table.names;
  const [, down = '', across = ''] =
    /^(.+?)(?: ?(?:\\backslash|\\|\/) ?| )(.+)$/.exec(corner) ?? [];
  const words = [down, across].map(sizeWordOf);
  return words.every(Boolean) && words.filter(isTemporal).length === 1 && rest.every(isNumber)
    ? { ...table, names: [down, ...rest.map((size) => `${across}=${size}`)] }
    : table;
}

/** The same table with one row for each size, if it had one column for each. */
export function upright(table: Table): Table {
  const { names, rows } = table;
  if (table.layout !== 'grid' || rows.some(({ fault }) => fault)) return table;
  const labels = rows.map(({ cells }) => cells[0].replace(/[:=]$/, ''));
  if (labels.some(isNumber)) return withCornerRead(table);
  const { line } = rows[0];
  const columnOf = (k: number): string[] => rows.map(({ cells }) => cells[k]);

  const sizes = names.map(sizeInName);
  const first = sizes.find(Boolean);
  if (first && sizes.filter(Boolean).length > 1) {
    const suffix = names.some((name) => name.startsWith('e_')) ? ' error' : '';
    return {
      ...table,
      names: [first[0], ...labels.map((label) => label + suffix)],
      rows: sizes.flatMap((size, k) => (size ? { line, cells: [size[1], ...columnOf(k)] } : [])),
    };
  }
  if (!names.some(isSizeName) && !labels.some(isSizeName) && ratesRunAcross(table)) {
    const level = (k: number): string[] =>
      rows.flatMap(({ cells }) => [cells[k], k > 1 ? cells[k - 1] : '']);
    return {
      ...table,
      names: labels.flatMap((label) => [isErrorName(label) ? label : `${label} error`, 'rate']),
      rows: names.flatMap((_, k) => (k % 2 === 1 ? { line, cells: level(k) } : [])),
    };
  }
  const across = rows.find(({ cells }, k) => {
    const rest = cells.slice(1).filter((cell) => !isGap(cell));
    return isSizeName(labels[k]) && rest.length > 1 && rest.every(isNumber);
  });
  if (!across || (names.slice(1).some(isSizeName) && !names.slice(1).every(isSizeName)))
    return table;
  if (labels.filter((label) => label === labels[rows.indexOf(across)]).length > 1) return table;
  const turned = names.map((_, k) => ({ line, cells: columnOf(k) })).slice(1);
  return { ...table, names: labels, rows: turned.filter(({ cells }) => !cells.every(isGap)) };
}
