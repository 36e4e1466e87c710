// The suites of other revisions, each in a checkout of its own.
import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { isInside } from '../../support/paths.js';
import { checkOut, folderIn, removeAbandoned } from '../../tracking/compare/checkout.js';
import type { Checkout } from '../../tracking/compare/checkout.js';
import { overlayChanges, overlayPaths } from '../../tracking/compare/overlay.js';
import { isIgnored, type Revision } from '../../tracking/compare/revision.js';
import type { Suite } from '../../tracking/suite.js';
import { nothingToTime, type Settings } from './settings.js';
import { openSuite } from './suites.js';

export class Checkouts {
  /** What today's benchmarks consist of. A module that git ignores comes from the build. */
  private readonly todaysFiles: readonly string[];
  private readonly made: Checkout[] = [];

  constructor(
    private readonly root: string,
    private readonly settings: Settings,
  ) {
    refuseOutsiders(settings, root);
    removeAbandoned(root);
    const { run, config, modules, carry } = settings;
    const sources = modules.filter(
      (path) => existsSync(path) && isInside(root, path) && !isIgnored(root, path),
    );
    this.todaysFiles = [...(run === undefined && config ? [config, ...sources] : []), ...carry];
  }

  /** What the reader of results with today's benchmarks must know. */
  todaysCaveats(): string[] {
    const names = this.todaysFiles.map((path) => relative(this.root, path)).join(', ');
    return names ? [`Every revision has today's ${names}, so changes there take no part.`] : [];
  }

  /** Checks a revision out, with its own benchmarks or with today's. */
  checkOut({ commit, workingTree }: Revision, whose: 'own' | 'today'): Checkout {
    const checkout = checkOut(this.root, commit);
    this.made.push(checkout);
    if (workingTree) overlayChanges(checkout);
    if (whose === 'today') overlayPaths(checkout, this.todaysFiles);
    return checkout;
  }

  /** Builds a checkout, and lists its benchmarks. */
  async open(checkout: Checkout): Promise<Suite> {
    const { config, build } = this.settings;
    const folder = folderIn(checkout, process.cwd());
    return openSuite(
      { checkout, folder, config: config && checkout.counterpart(config) },
      { ...this.settings, build: build && { ...build, folder: folderIn(checkout, build.folder) } },
    );
  }

  removeAll(): void {
    for (const checkout of this.made.splice(0)) checkout.remove();
  }
}

/** With a configuration from outside the repository, every revision would time the same code. */
function refuseOutsiders({ run, config, build }: Settings, root: string): void {
  if (run === undefined && config === undefined) throw nothingToTime();
  const used = [run === undefined ? config : undefined, build?.folder];
  const outside = used.find((path) => path !== undefined && !isInside(root, path));
  if (outside) {
    throw new InputError(
      `${outside} is outside the repository ${root}, so the commits have no copy of it.`,
    );
  }
}
