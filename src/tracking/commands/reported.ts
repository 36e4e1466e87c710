// What a command says of its own error and counts: by patterns, or in a line of JSON.
import { parseNumber } from '../../studies/read/numbers.js';
import { lastLines } from '../../support/child-process.js';
import { InputError, messageOf } from '../../support/input-error.js';
import { parseLenient } from '../../support/lenient-json.js';
import { measuresIn, type Measures } from '../measures.js';

/** A regular expression as plain data, which can pass between processes. */
export interface Pattern {
  readonly source: string;
  readonly flags: string;
}

/** Where a command's output holds its error and its counts. */
export interface Patterns {
  readonly error?: Pattern;
  readonly counts?: Readonly<Record<string, Pattern>>;
}

/** Checks a regular expression, whose first group must hold a number. */
export function patternOf(given: string | RegExp): Pattern {
  const { source, flags } = typeof given === 'string' ? { source: given, flags: '' } : given;
  let groups: number;
  try {
    groups = (new RegExp(`${new RegExp(source, flags).source}|`, flags).exec('')?.length ?? 1) - 1;
  } catch (error) {
    throw new InputError(`${messageOf(error)}.`);
  }
  if (groups > 0) return { source, flags: [...new Set(`${flags}gm`)].join('') };
  throw new InputError(`/${source}/ needs a group around the number, as in 'error = (\\S+)'.`);
}

/** The measures in a run's output. A pattern goes before the line of JSON, and must match. */
export function reportedMeasures(
  output: { readonly stdout: string; readonly stderr: string },
  { error, counts = {} }: Patterns = {},
): Measures {
  const find = (what: string, pattern: Pattern): number => {
    const expression = new RegExp(pattern.source, pattern.flags);
    const lastIn = (text: string): string | undefined => [...text.matchAll(expression)].at(-1)?.[1];
    const found = (lastIn(output.stdout) ?? lastIn(output.stderr))?.trim();
    const number = found && parseNumber(found.replace(/[,;.]$/, '').replace(/%$/, ''));
    if (number) return number.value;
    const fault = found === undefined ? 'matches nothing' : `finds "${found}", which is no number`;
    const ending = lastLines(output.stdout, 3);
    throw new InputError(
      `The pattern /${pattern.source}/ for ${what} ${fault}.${ending && ` The output ended with:\n${ending}`}`,
    );
  };
  const matched = Object.entries(counts).map(([name, pattern]) => [name, find(name, pattern)]);
  return measuresIn({
    error: error ? find('the error', error) : lastReported(output.stdout, 'error'),
    counts: { ...Object(lastReported(output.stdout, 'counts')), ...Object.fromEntries(matched) },
  });
}

/** The value of `key` in the last line that is a JSON object with that key. */
function lastReported(stdout: string, key: 'error' | 'counts'): unknown {
  const line = stdout
    .split('\n')
    .map((text) => text.trim())
    .findLast((text) => text.startsWith('{') && text.endsWith('}') && text.includes(`"${key}"`));
  if (line === undefined) return undefined;
  try {
    return (parseLenient(line) as Record<string, unknown>)[key];
  } catch {
    // Passing over it would leave the error unjudged, with nobody the wiser.
    throw new InputError(`The command reported a line that is not JSON: ${lastLines(line)}`);
  }
}
