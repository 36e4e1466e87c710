import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';

/** The absolute path without links, in this system's spelling. Its end need not exist. */
export function realPath(given: string): string {
  const absolute = path.resolve(given);
  if (existsSync(absolute)) return realpathSync.native(absolute);
  const parent = path.dirname(absolute);
  return parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute));
}

/** Whether `inner` is `folder` or lies below it, however either is spelt. Links are not followed. */
export function isInside(folder: string, inner: string, system = path): boolean {
  const way = system.relative(folder, inner);
  return !system.isAbsolute(way) && way.split(system.sep)[0] !== '..';
}
