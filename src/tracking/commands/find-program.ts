import { statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** Whether there is an executable file at `path`. */
export function isProgram(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && (stats.mode & 0o111) !== 0;
  } catch {
    return false;
  }
}

/** Where a shell in `cwd` would find the program with this name. */
export function findProgram(name: string, cwd = process.cwd()): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => resolve(cwd, folder, name))
    .find(isProgram);
}
