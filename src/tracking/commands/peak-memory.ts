import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Watched } from './instruments.js';

const POLL_MS = 5;

let gnuTime: string | null | undefined;

function findGnuTime(): string | null {
  const isGnu = (name: string): boolean => {
    const { stdout, stderr } = spawnSync(name, ['--version'], { encoding: 'utf8' });
    return /GNU time/i.test(`${stdout}${stderr}`);
  };
  return ['time', 'gtime'].find(isGnu) ?? null;
}

/**
 * The peak resident bytes of the command's largest process. GNU time has the exact figure. Without
 * it, Linux is asked while the command runs, until `stop`.
 */
export function watchMemory(
  command: string,
  folder: string,
  time = (gnuTime = gnuTime === undefined ? findGnuTime() : gnuTime),
): Watched<number | undefined> & { stop(): void } {
  if (time === null) return { command, ...poll() };
  const file = join(folder, 'memory');
  return {
    command: [time, '--format=%M', `--output=${file}`, '/bin/sh', '-c', command],
    read: () => 1024 * Number(readFileSync(file, 'utf8')) || undefined,
    stop: () => undefined,
  };
}

function poll(): { read(): number | undefined; stop(): void } {
  const earlier = new Set(childrenOf(String(process.pid)));
  let peak = 0;
  const visit = (pid: string): void => {
    peak = Math.max(peak, Number(/^VmHWM:\s*(\d+)/m.exec(procFile(`${pid}/status`))?.[1] ?? 0));
    childrenOf(pid).forEach(visit);
  };
  const timer = setInterval(() => {
    for (const pid of childrenOf(String(process.pid))) if (!earlier.has(pid)) visit(pid);
  }, POLL_MS);
  return { read: () => 1024 * peak || undefined, stop: () => clearInterval(timer) };
}

function childrenOf(pid: string): string[] {
  return procFile(`${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
}

/** Empty if the process has ended, or the system has no /proc. */
function procFile(name: string): string {
  try {
    return readFileSync(`/proc/${name}`, 'utf8');
  } catch {
    return '';
  }
}
