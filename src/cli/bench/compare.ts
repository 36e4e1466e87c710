import { sep } from 'node:path';
import type { Command } from 'commander';
import { totalsLine } from '../../report/terminal.js';
import { InputError, messageOf } from '../../support/input-error.js';
import { printable } from '../../support/text.js';
import { caveats, checkOut, folderIn, type Checkout } from '../../tracking/compare/checkout.js';
import { compareSuites, type CompareDocument } from '../../tracking/compare/compare-suites.js';
import { repositoryRoot, resolveCommit } from '../../tracking/git.js';
import { thisMachine } from '../../tracking/machine.js';
import type { Side } from '../../tracking/statistics/sequential.js';
import type { Suite } from '../../tracking/suite.js';
import { shortCommit } from '../../tracking/wording.js';
import { deliver, type OutputOptions } from '../deliver.js';
import type { Invocation } from '../host.js';
import { addOutputOptions, positiveNumber, seedOption } from '../options.js';
import { createProgress } from '../progress.js';
import {
  addRunOptions,
  nothingToTime,
  settingsOf,
  thresholdOption,
  type SettingOptions,
  type Settings,
} from './settings.js';
import { openSuite } from './suites.js';

const INCONCLUSIVE = 3;
/** What `git bisect run` takes for "cannot be tested", and for "stop". */
const BISECT = { skip: 125, stop: 128 };

interface Options extends SettingOptions, OutputOptions {
  readonly seed: number;
  readonly maxTime?: number;
  readonly bisect?: boolean;
}

type Revision = CompareDocument[Side];

/** One side does not build, load or run. */
class SideError extends InputError {
  constructor(
    readonly side: Side,
    { revision, commit }: Revision,
    cause: unknown,
  ) {
    super(`At the ${side} (${revision}, ${shortCommit(commit)}): ${messageOf(cause)}`);
  }
}

export function configureCompare(command: Command, invocation: Invocation): void {
  command
    .description('time two commits in turns, and fail on a regression')
    .argument('<base>', 'the revision to compare against')
    .argument('<head>', 'the revision under test');
  addRunOptions(command)
    .addOption(thresholdOption())
    .option(
      '--max-time <seconds>',
      'for each benchmark (default: 50, or 18 rounds if longer)',
      positiveNumber,
    )
    .option('--bisect', 'exit as `git bisect run` expects: 0 good, 1 bad, 125 skip, 128 stop')
    .addOption(seedOption());
  addOutputOptions(command).action(
    async (base: string, head: string, filters: string[], options: Options) => {
      if (options.bisect) invocation.faultStatus = BISECT.stop;
      try {
        await present(
          invocation,
          options,
          await compare(invocation, { base, head }, filters, options),
        );
        if (options.bisect && invocation.status === INCONCLUSIVE) invocation.status = BISECT.skip;
      } catch (error) {
        const isUntestable = error instanceof SideError && error.side === 'head';
        if (options.bisect && isUntestable) invocation.faultStatus = BISECT.skip;
        throw error;
      }
    },
  );
}

async function compare(
  invocation: Invocation,
  names: Record<Side, string>,
  filters: readonly string[],
  options: Options,
): Promise<CompareDocument> {
  const root = repositoryRoot(process.cwd());
  const base = { revision: names.base, commit: resolveCommit(root, names.base) };
  const head = { revision: names.head, commit: resolveCommit(root, names.head) };
  const settings = await settingsOf(options);
  refuseOneSidedRun(settings, root);
  const warnings = caveats(root, base.commit, head.commit);
  const progress = createProgress(invocation, options.json);
  const checkouts: Checkout[] = [];
  const open = (side: Side, revision: Revision): Promise<Suite> => {
    if (settings.build) invocation.stderr.write(`Building ${printable(revision.revision)}\n`);
    const checkout = checkOut(root, revision.commit);
    checkouts.push(checkout);
    return openSide(checkout, settings, (error) => new SideError(side, revision, error));
  };
  try {
    const suites = { base: await open('base', base), head: await open('head', head) };
    const { threshold } = settings;
    const { seed, maxTime } = options;
    const { results, notes } = await compareSuites(suites, {
      threshold,
      seed,
      maxTime,
      filters,
      onResult: (result, done, total) => {
        progress.result(result);
        progress.advance(done, total);
      },
    });
    const machine = thisMachine();
    return {
      format: 1,
      command: 'bench compare',
      base,
      head,
      threshold,
      seed,
      machine,
      results,
      notes: [...notes, ...warnings],
    };
  } finally {
    progress.finish();
    for (const checkout of checkouts) checkout.remove();
  }
}

/** With a configuration from outside the repository, both sides would time the same code. */
function refuseOneSidedRun({ run, config, build }: Settings, root: string): void {
  if (run === undefined && config === undefined) throw nothingToTime();
  const used = [run === undefined ? config : undefined, build?.folder];
  const outside = used.find((path) => path !== undefined && !(path + sep).startsWith(root + sep));
  if (outside)
    throw new InputError(
      `${outside} is outside the repository ${root}, so the commits have no copy of it.`,
    );
}

async function openSide(
  checkout: Checkout,
  settings: Settings,
  blame: (error: unknown) => Error,
): Promise<Suite> {
  const { config, build } = settings;
  try {
    const site = {
      folder: folderIn(checkout, process.cwd()),
      config: config && checkout.counterpart(config),
    };
    const suite = await openSuite(site, {
      ...settings,
      build: build && { ...build, folder: folderIn(checkout, build.folder) },
    });
    return {
      ...suite,
      sample: (entry) => suite.sample(entry).catch((error) => Promise.reject(blame(error))),
    };
  } catch (error) {
    throw blame(error);
  }
}

function present(
  invocation: Invocation,
  options: Options,
  document: CompareDocument,
): Promise<void> {
  const { base, head, threshold, results, notes } = document;
  const verdicts = results.map(({ verdict }) => verdict);
  const range = `${shortCommit(base.commit)} to ${shortCommit(head.commit)}`;
  const lines = [
    ...notes.map((note) => `note  ${note}`),
    '',
    `${totalsLine(verdicts)} (${range}, threshold ${threshold}%)`,
  ];
  return deliver(invocation, options, { document, lines, verdicts });
}
