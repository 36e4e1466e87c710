import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

const natural = new Intl.Collator('en', { numeric: true });

/** The files that a path matches, in which `*` stands for any characters but a slash. */
export function matchesOf(pattern: string, folder = '.'): string[] {
  const paths = pattern.split('/').reduce(
    (found, part) => {
      if (!part.includes('*')) return found.map((path) => join(path, part));
      const pieces = part.split(/\*+/).map((piece) => piece.replace(/\W/g, '\\$&'));
      const name = new RegExp(`^${pieces.join('.*')}$`);
      const isFolder = (path: string): boolean | undefined =>
        statSync(resolve(folder, path), { throwIfNoEntry: false })?.isDirectory();
      return found
        .filter(isFolder)
        .flatMap((path) =>
          readdirSync(resolve(folder, path)).flatMap((entry) =>
            name.test(entry) ? join(path, entry) : [],
          ),
        );
    },
    [pattern.startsWith('/') ? '/' : '.'],
  );
  return paths.filter((path) => existsSync(resolve(folder, path)));
}

/** Of a series of outputs, the last by its numbers: out_10 follows out_9, and 0.5 follows 0.25. */
export function lastOf(paths: readonly string[]): string | undefined {
  const padded = (path: string): string =>
    path.replace(/(?<=(?:^|[^\d.])\d+\.)\d+/g, (digits) => digits.padEnd(20, '0'));
  const key = (path: string): string =>
    padded(path.replace(/(?<=^|[^\d.])(\d+)(?!\d|\.\d)/g, '$1.0'));
  return paths.toSorted((a, b) => natural.compare(key(a), key(b))).at(-1);
}
