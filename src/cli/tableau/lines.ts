import { alignColumns, counted, formatNumber } from '../../support/text.js';
import type { Part, TableauDocument } from '../../validate/tableau/document.js';
import { tableauLines } from '../../validate/tableau/tableau.js';

type Accuracy = Pick<Part, 'order' | 'residual' | 'firstFailure'>;

function orderText({ order, residual, firstFailure }: Accuracy): string {
  const digits = residual > 1e-13 ? ` (to ${formatNumber(residual, 1)})` : '';
  return firstFailure ? `${order}${digits}; then ${firstFailure}` : `${order} or more${digits}`;
}

function orderRows(whole: Accuracy & { embedded?: Accuracy }): string[][] {
  const { embedded } = whole;
  return [
    ['order', orderText(whole)],
    ...(embedded ? [['embedded order', orderText(embedded)]] : []),
  ];
}

const boundText = (value: number | null): string =>
  value === null ? 'no limit' : formatNumber(value, 4);

function stabilityText({
  realInterval,
  imaginaryInterval,
  angle,
  atInfinity,
}: Part['stability']): string {
  if (angle === undefined) {
    return `to -${boundText(realInterval)} on the real axis, and to ${boundText(imaginaryInterval)} on the imaginary`;
  }
  const kind = angle < 90 ? `A(${formatNumber(angle, 4)}°)` : atInfinity === 0 ? 'L' : 'A';
  return `${kind}-stable; |R| tends to ${boundText(atInfinity)}`;
}

function regionLines({ x: [left, right], y, rows }: Part['stability']['region']): string[] {
  const axis = Math.round((rows[0].length * -left) / (right - left));
  const drawn = rows.toReversed().map((row) => {
    const cells = row.replaceAll('1', '#').replaceAll('0', ' ');
    return `${cells.slice(0, axis)}|${cells.slice(axis)}`.trimEnd();
  });
  return [
    `${' '.repeat(axis)}${y[1]}i`,
    ...drawn,
    `${'-'.repeat(axis)}+`.padEnd(rows[0].length + 1, '-'),
    `${String(left).padEnd(axis)}0${String(right).padStart(rows[0].length - axis)}`,
  ];
}

function partLines(part: Part): string[] {
  const { A: a, b, c, embedded, stability, notes } = part;
  return [
    ...tableauLines({ a, b, c, embedded: embedded?.b }),
    '',
    ...alignColumns([
      ['method', `${part.kind}, with ${counted(b.length, 'stage')}`],
      ...orderRows(part),
      ['stage order', String(part.stageOrder)],
      ['error constant', formatNumber(part.errorConstant, 4)],
      ['stability', stabilityText(stability)],
      ['SSP radius', boundText(part.sspRadius)],
      ...notes.map((note) => ['note', note]),
    ]),
    '',
    ...regionLines(stability.region),
  ];
}

export function documentLines(document: TableauDocument): string[] {
  if (document.parts.length === 1) return partLines(document.parts[0]);
  return [
    ...document.parts.flatMap((part, k) => [`Part ${k}`, '', ...partLines(part), '']),
    'The pair, with its coupling conditions',
    '',
    ...alignColumns(orderRows(document)),
  ];
}
