// Node learns nothing of what a child process used, so other programs watch the command for us.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CommandLine } from '../../support/child-process.js';
import { InputError } from '../../support/input-error.js';
import type { Meter } from '../meters.js';
import { findProgram } from './find-program.js';

/** A command under observation. */
export interface Watched<Reading> {
  readonly command: CommandLine;
  readonly env?: Readonly<Record<string, string>>;
  /** Called once it has succeeded. */
  read(): Reading;
}

/** Wraps a shell command. `folder` is empty, and is for the instrument's files. */
export type Instrument<Reading> = (command: string, folder: string) => Watched<Reading>;

/** bash reports milliseconds, so below this one tick is more than the default threshold. */
const LEAST_CPU_MS = 20;

const inShell = (command: string): string[] => ['/bin/sh', '-c', command];

/** The contents of the files in `folder` whose names start with `prefix`. */
export function filesStarting(folder: string, prefix: string): string[] {
  const names = readdirSync(folder).filter((name) => name.startsWith(prefix));
  return names.map((name) => readFileSync(join(folder, name), 'utf8'));
}

/** User and system nanoseconds of the command and of every process that it waited for. */
const cpuTime: Instrument<number> = (command, folder) => {
  const file = join(folder, 'times');
  return {
    command: ['bash', '-c', '"$@" && times > "$0"', file, ...inShell(command)],
    read() {
      const [, children] = readFileSync(file, 'utf8').split('\n');
      const milliseconds = [...children.matchAll(/(\d+)m(\d+)[.,](\d{3})/g)]
        .map(([, minutes, seconds, rest]) => 6e4 * +minutes + 1e3 * +seconds + +rest)
        .reduce((sum, part) => sum + part, 0);
      if (milliseconds >= LEAST_CPU_MS) return 1e6 * milliseconds;
      throw new InputError(
        `\`${command}\` took ${milliseconds} ms of CPU time, and ${LEAST_CPU_MS} ms is the least that can be judged. Give it more work, or use --measure instructions.`,
      );
    },
  };
};

/** Instructions outside the kernel, over all of the command's processes. */
const instructionCount: Instrument<number> = (command, folder) => ({
  command: [
    ...['valgrind', '--tool=cachegrind', '--cache-sim=no', '--trace-children=yes', '--quiet'],
    ...['--vgdb=no', `--cachegrind-out-file=${join(folder, 'count.%p')}`, ...inShell(command)],
  ],
  // Python's random hashing would change the count from run to run.
  env: { PYTHONHASHSEED: process.env.PYTHONHASHSEED ?? '0' },
  read() {
    const total = filesStarting(folder, 'count.')
      .map((text) => Number(/^summary: (\d+)/m.exec(text)?.[1]))
      .reduce((sum, count) => sum + count, 0);
    if (total > 0) return total;
    throw new InputError(`valgrind left no whole count for \`${command}\`.`);
  },
});

export const INSTRUMENTS: Record<Meter, Instrument<number | undefined>> = {
  wall: (command) => ({ command, read: () => undefined }),
  cpu: cpuTime,
  instructions: instructionCount,
};

/** Refuses a meter whose program is missing. */
export function requireInstrument(meter: Meter): void {
  const program = { wall: undefined, cpu: 'bash', instructions: 'valgrind' }[meter];
  if (program === undefined || findProgram(program)) return;
  throw new InputError(`--measure ${meter} needs ${program}, which is not on the PATH.`);
}
