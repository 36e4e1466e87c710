import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { InputError, messageOf } from '../../support/input-error.js';
import { firstFault, refuseNewerFormat } from '../../support/stored.js';
import { makeFolder } from '../../support/write-atomically.js';
import { machineSchema } from '../machine.js';
import { failureSchema, timingSchema } from '../measure.js';

const MOST_BYTES = 500 * 2 ** 20;
const RECORD_START = '{"format":';
const instant = z.iso.datetime({ offset: true });

/** One line of a history. */
export const historyRecordSchema = z.object({
  format: z.literal(1),
  commit: z.string().min(1),
  committedAt: instant,
  /** The number of commits that lead to this one. It orders commits made in the same second. */
  depth: z.number(),
  /** Tracked files differed from the commit. */
  dirty: z.boolean(),
  recordedAt: instant,
  machine: machineSchema,
  versions: z.record(z.string(), z.string()),
  results: z.array(timingSchema),
  failures: z.array(failureSchema).optional(),
});

export type HistoryRecord = z.infer<typeof historyRecordSchema>;

export interface History {
  /** In the order of the file. */
  readonly records: HistoryRecord[];
  readonly skipped: { line: number; reason: string }[];
}

/**
 * Adds a record with a single write in append mode. Earlier bytes are never rewritten, and a local
 * file system does not interleave such writes, so there is no lock for a killed writer to leave.
 */
export function appendRecord(path: string, record: HistoryRecord): void {
  const line = `${JSON.stringify(historyRecordSchema.parse(record))}\n`;
  let file: number | undefined;
  try {
    makeFolder(dirname(path));
    file = fs.openSync(path, 'a+');
    const bytes = Buffer.from(endsMidLine(file) ? `\n${line}` : line);
    if (fs.writeSync(file, bytes) < bytes.length) throw new Error('the disk took only a part');
    fs.fsyncSync(file);
  } catch (error) {
    throw new InputError(`Cannot append to ${path}: ${messageOf(error)}`);
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

function endsMidLine(file: number): boolean {
  const { size } = fs.fstatSync(file);
  const last = Buffer.from('\n');
  if (size > 0) fs.readSync(file, last, 0, 1, size - 1);
  return last.toString() !== '\n';
}

/** Reads a history, skipping the lines that are torn or are no records. */
export function readHistory(path: string): History {
  const history: History = { records: [], skipped: [] };
  readText(path)
    .split('\n')
    .forEach((text, index) => {
      const line = index + 1;
      const take = (piece: string): void => {
        const found = parseRecord(piece, `${path}, line ${line},`);
        if (typeof found === 'string') history.skipped.push({ line, reason: found });
        else history.records.push(found);
      };
      const trimmed = text.trim();
      // A writer killed between another's check and its write leaves a stump before a whole record.
      const start = trimmed.lastIndexOf(RECORD_START);
      if (start > 0) take(trimmed.slice(0, start));
      if (trimmed !== '') take(trimmed.slice(Math.max(0, start)));
    });
  return history;
}

function readText(path: string): string {
  if (!fs.existsSync(path)) {
    throw new InputError(
      `There is no history at ${path}. \`schemecheck bench record\` starts one.`,
    );
  }
  try {
    if (fs.statSync(path).size > MOST_BYTES) throw new Error('it is over 500 MiB; split it');
    return fs.readFileSync(path, 'utf8');
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}`);
  }
}

/** The record, or the reason why there is none. */
function parseRecord(text: string, place: string): HistoryRecord | string {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return 'torn, or not JSON';
  }
  refuseNewerFormat(json, place);
  const { data, error } = historyRecordSchema.safeParse(json);
  return data ?? `not a record (${firstFault(error)})`;
}
