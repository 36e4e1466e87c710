import { isUtf8 } from 'node:buffer';
import { InputError } from '../../support/input-error.js';
import { utf16Of } from '../../support/utf16.js';

const SAMPLE = 65_536;
/** Below this confidence, out of 100, the detector does worse than the commonest code page. */
const CONFIDENT = 50;

const CONTAINERS: readonly [magic: string, advice: string][] = [
  ['504b0304', 'a workbook or a zip archive. Save the sheet as CSV'],
  ['d0cf11e0', 'an old or encrypted workbook. Save the sheet as .xlsx or CSV'],
  ['1f8b', 'compressed. Pipe it in through gunzip -c'],
  ['25504446', 'a PDF. Copy the table into a text file'],
  ['fffe0000', 'in UTF-32. Save it as UTF-8'],
  ['0000feff', 'in UTF-32. Save it as UTF-8'],
];

function decodeAs(bytes: Buffer, encoding: string): string | undefined {
  try {
    // Without `stream`, some versions of Node read windows-1252 as Latin-1, and lose its dashes.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

async function guessCodePage(sample: Buffer): Promise<string> {
  const { analyse } = await import('chardet');
  const known = analyse(sample).find(
    ({ name, confidence }) =>
      confidence >= CONFIDENT && !name.startsWith('UTF') && decodeAs(sample, name) !== undefined,
  );
  return known?.name ?? 'windows-1252';
}

/** The text in `bytes`, with a note if its encoding had to be guessed. */
export async function decode(
  bytes: Buffer,
  given?: string,
): Promise<{ text: string; notes: string[] }> {
  const sample = bytes.subarray(0, SAMPLE);
  const start = sample.toString('hex', 0, 4);
  const container = CONTAINERS.find(([magic]) => start.startsWith(magic));
  if (container) throw new InputError(`The input is ${container[1]}.`);

  const certain = given ?? utf16Of(sample) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const encoding = certain ?? (await guessCodePage(sample));
  const text = encoding === 'utf-8' ? bytes.toString() : decodeAs(bytes, encoding);
  if (text === undefined) throw new InputError(`--encoding ${encoding} is not a known encoding.`);
  const zero = text.indexOf('\0');
  if (zero >= 0) {
    const line = text.slice(0, zero).split('\n').length;
    throw new InputError(`Line ${line} has a zero byte: the input is binary, or damaged.`);
  }
  const guess = `The text is not UTF-8, and was read as ${encoding}. If a name looks wrong, give --encoding.`;
  return { text: text.replace(/^\uFEFF+/, ''), notes: certain ? [] : [guess] };
}
