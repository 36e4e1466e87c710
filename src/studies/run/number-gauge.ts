import { InputError, messageOf } from '../../support/input-error.js';
import { errorsOrValues } from '../interpret/errors-or-values.js';
import type { Point, ReadingOptions, Refined } from '../interpret/study.js';
import { linesOf } from '../read/lines.js';
import { isCostName, isErrorName, isSizeName } from '../read/names.js';
import { markShownBy, parseNumber, type Printed } from '../read/numbers.js';
import { pairsOf } from '../read/pairs.js';
import { failureOf, runToEnd, type Gauge } from './gauge.js';

/** A number in a program's output, with the words before it. */
interface Measurement extends Printed {
  readonly name: string;
}

function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'gm');
  } catch (error) {
    throw new InputError(`--pattern is not a regular expression: ${messageOf(error)}`);
  }
}

function lastNumber(text: string): Measurement | undefined {
  for (const line of [...linesOf(text)].reverse()) {
    // In "8,0.25" the comma separates; in "0,25" it is a decimal mark.
    const separated = line.text.includes('.') ? line.text.replaceAll(',', ', ') : line.text;
    const pair = pairsOf(separated).at(-1);
    const number =
      pair &&
      parseNumber(
        pair.value,
        markShownBy(pair.value) === 'either' && pair.value.includes(',') ? 'comma' : 'point',
      );
    if (number) return { ...number, name: pair.name };
  }
  return undefined;
}

/** The last number in an output; with a pattern, that in its last match, or in the first group. */
function numberIn(output: string, pattern?: RegExp): Measurement | undefined {
  if (!pattern) return lastNumber(output);
  const match = [...output.matchAll(pattern)].at(-1);
  const number = match && lastNumber(match[1] ?? match[0]);
  if (!match || !number) return undefined;
  const before = match[0].slice(0, match[0].lastIndexOf(match[1] ?? match[0]));
  return { ...number, name: number.name || (lastNumber(`${before} 0`)?.name ?? '') };
}

/** Reasons to think that the last number of the output is not the result. */
function doubtsOf(numbers: readonly Measurement[], pattern: string | undefined): string[] {
  const names = [...new Set(numbers.map(({ name }) => name))];
  const other = names.find((name) => !isErrorName(name) && (isCostName(name) || isSizeName(name)));
  if (pattern !== undefined || (names.length === 1 && other === undefined)) return [];
  const labels = names.map((name) => (name ? `"${name}"` : 'no name')).join(' or ');
  return [
    `The last number printed follows ${labels}, and may not be the result. Pick it out with --pattern.`,
  ];
}

/** Reads one number from the output of each run. */
export function numberGauge(
  refined: Refined,
  options: Pick<ReadingOptions, 'as'> & { readonly pattern?: string },
): Gauge {
  const pattern = options.pattern === undefined ? undefined : compilePattern(options.pattern);
  const numbers: Measurement[] = [];
  const points: Point[] = [];
  return {
    lack: 'No run gave a number.',
    async measure({ command, given, size }, timeout) {
      const run = await runToEnd(command, timeout);
      if ('reason' in run) return run;
      const number = numberIn(run.stdout, pattern) ?? (pattern && numberIn(run.stderr, pattern));
      if (!number) {
        const where = pattern ? 'that --pattern matches' : 'on standard output';
        return failureOf(run, `printed no number ${where}`);
      }
      numbers.push(number);
      points.push({ given, size, value: number.value, unit: number.unit });
    },
    studies() {
      if (numbers.length === 0) return { studies: [], notes: [] };
      const { name } = numbers[numbers.length - 1];
      const reading = errorsOrValues(name, points, options.as);
      const doubts = [...doubtsOf(numbers, options.pattern), ...reading.doubts];
      const study = {
        ...reading,
        name: name || 'result',
        refined,
        points,
        notes: [],
        doubts,
      };
      return { studies: [study], notes: [] };
    },
  };
}
