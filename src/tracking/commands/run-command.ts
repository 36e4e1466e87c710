import { temporaryFolder } from '../../support/temporary-folder.js';
import type { Meter } from '../meters.js';
import { runProgram, type ProgramOptions } from '../run-program.js';
import type { Sample } from '../suite.js';
import { INSTRUMENTS, type Watched } from './instruments.js';
import { watchCode, type UsedFile } from './loaded-code.js';
import { watchMemory } from './peak-memory.js';
import { reportedMeasures, type Patterns } from './reported.js';

export interface CommandOptions extends Pick<ProgramOptions, 'cwd' | 'timeout'> {
  readonly patterns?: Patterns;
}

/** Runs a command once, and measures its cost. */
export function meterCommand(
  command: string,
  meter: Meter,
  options: CommandOptions,
): Promise<Sample> {
  return inScratch(async (folder) => {
    const watched = INSTRUMENTS[meter](command, folder);
    return { ...(await run(command, watched, options)), cost: watched.read() };
  });
}

/** Runs a command once under watchers that disturb its time: of its memory, and of its code. */
export function inspectCommand(
  command: string,
  options: CommandOptions,
  checkCode?: (used: readonly UsedFile[]) => void,
): Promise<Sample> {
  return inScratch(async (folder) => {
    const code = checkCode && watchCode(command, options.cwd, folder);
    const memory = watchMemory(code?.command ?? command, folder);
    const sample = await run(command, { ...memory, env: code?.env }, options).finally(memory.stop);
    if (code) checkCode(code.read());
    return { ...sample, memoryBytes: memory.read() };
  });
}

async function run(
  shown: string,
  { command, env }: Watched<unknown>,
  options: CommandOptions,
): Promise<Sample> {
  const done = await runProgram(command, { ...options, what: 'The command', shown, env });
  return { nanoseconds: done.nanoseconds, ...reportedMeasures(done, options.patterns) };
}

async function inScratch<T>(body: (folder: string) => Promise<T>): Promise<T> {
  const { path, remove } = temporaryFolder();
  return body(path).finally(remove);
}
