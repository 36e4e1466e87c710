import { existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { isInside } from '../../support/paths.js';

/**
 * Lets a fresh checkout use the packages installed around `folder`, through links in a node_modules
 * just above it. Node and npm look there, while an install in the checkout makes its own folder
 * and cannot reach the user's.
 */
export function lendPackages(root: string, folder: string, checkout: string): void {
  const links = new Map<string, string>();
  for (let place = folder; place !== dirname(place); place = dirname(place)) {
    const installed = join(place, 'node_modules');
    for (const name of packageNames(installed)) {
      if (!links.has(name)) links.set(name, realpathSync(join(installed, name)));
    }
  }
  for (const [name, target] of links) {
    const link = join(dirname(checkout), 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(ownCopy(target, root, checkout), link);
  }
}

function packageNames(installed: string): string[] {
  if (!existsSync(installed)) return [];
  return readdirSync(installed)
    .filter((name) => name === '.bin' || !name.startsWith('.'))
    .flatMap((name) => {
      const isGroup = name === '.bin' || name.startsWith('@');
      return isGroup ? packageNames(join(installed, name)).map((inner) => join(name, inner)) : name;
    })
    .filter((name) => existsSync(join(installed, name)));
}

/** A workspace package must come from the checkout, or both sides would time the same code. */
function ownCopy(target: string, root: string, checkout: string): string {
  const path = relative(root, target);
  const isSource = isInside(root, target) && !path.split(sep).includes('node_modules');
  return isSource ? join(checkout, path) : target;
}
