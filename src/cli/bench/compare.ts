import type { Command } from 'commander';
import { totalsLine } from '../../report/terminal.js';
import { InputError, messageOf } from '../../support/input-error.js';
import { printable } from '../../support/text.js';
import { compareSuites, type CompareDocument } from '../../tracking/compare/compare-suites.js';
import { SameCodeError } from '../../tracking/compare/foreign-code.js';
import type { Suites } from '../../tracking/compare/pair-up.js';
import { caveats, hasFile, resolveHead, resolveRevision } from '../../tracking/compare/revision.js';
import type { Revision } from '../../tracking/compare/revision.js';
import { repositoryRoot } from '../../tracking/git.js';
import { thisMachine } from '../../tracking/machine.js';
import type { Side } from '../../tracking/statistics/sequential.js';
import type { Suite } from '../../tracking/suite.js';
import { shortCommit } from '../../tracking/wording.js';
import { deliver, type OutputOptions } from '../deliver.js';
import type { Invocation } from '../host.js';
import { addOutputOptions, positiveNumber, seedOption } from '../options.js';
import { createProgress } from '../progress.js';
import { Checkouts } from './checkouts.js';
import { addCheckoutOptions, addRunOptions, percent, thresholdOption } from './options.js';
import { settingsOf, type SettingOptions } from './settings.js';

const INCONCLUSIVE = 3;
/** What `git bisect run` takes for "cannot be tested", and for "stop". */
const BISECT = { skip: 125, stop: 128 };

interface Options extends SettingOptions, OutputOptions {
  readonly seed: number;
  readonly maxTime?: number;
  readonly memoryThreshold?: number;
  readonly today?: boolean;
  readonly bisect?: boolean;
}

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
    .description('time two revisions in turns, and fail on a regression')
    .argument('<base>', 'the revision to compare against')
    .argument('[head]', 'the revision under test; by default ".", the working tree');
  addCheckoutOptions(addRunOptions(command))
    .option('--today', "run the working tree's benchmarks on both sides, not each one's own")
    .addOption(thresholdOption())
    .option('--memory-threshold <percent>', 'also fail if memory grows by more', percent)
    .option(
      '--max-time <seconds>',
      'for each benchmark (default: 50, or 18 rounds if longer)',
      positiveNumber,
    )
    .option('--bisect', 'exit as `git bisect run` expects: 0 good, 1 bad, 125 skip, 128 stop')
    .addOption(seedOption())
    .hook('preAction', () => {
      if (command.opts<Options>().bisect) invocation.faultStatus = BISECT.stop;
    });
  addOutputOptions(command).action(
    async (base: string, head: string | undefined, filters: string[], options: Options) => {
      try {
        const root = repositoryRoot(process.cwd());
        const revisions = { base: resolveRevision(root, base), head: resolveHead(root, head) };
        const document = await compare(invocation, { root, revisions, filters }, options);
        await present(invocation, options, document);
        if (options.bisect && invocation.status === INCONCLUSIVE) invocation.status = BISECT.skip;
      } catch (error) {
        const isUntestable = error instanceof SideError && error.side === 'head';
        if (options.bisect && isUntestable) invocation.faultStatus = BISECT.skip;
        throw error;
      }
    },
  );
}

interface Request {
  readonly root: string;
  readonly revisions: Record<Side, Revision>;
  readonly filters: readonly string[];
}

async function compare(
  invocation: Invocation,
  { root, revisions, filters }: Request,
  options: Options,
): Promise<CompareDocument> {
  const settings = await settingsOf(options);
  const { run, config, threshold, meter } = settings;
  const checkouts = new Checkouts(root, settings);
  const warnings = caveats(root, revisions.base, revisions.head);
  const lacksConfig = (revision: Revision): boolean => !hasFile(root, revision, config as string);
  const isTodays =
    options.today ||
    options.carry !== undefined ||
    run !== undefined ||
    Object.values(revisions).some(lacksConfig);
  if (isTodays) warnings.push(...checkouts.todaysCaveats());
  const openSide = (side: Side, whose: 'own' | 'today'): Promise<Suite> => {
    const revision = revisions[side];
    const checkout = checkouts.checkOut(revision, whose);
    if (settings.build) invocation.stderr.write(`Building ${printable(revision.revision)}\n`);
    return blaming(side, revision, checkouts.open(checkout));
  };
  const open = async (whose: 'own' | 'today'): Promise<Suites> => ({
    base: await openSide('base', whose),
    head: await openSide('head', whose),
  });
  const progress = createProgress(invocation, options.json);
  try {
    const { results, notes } = await compareSuites(await open(isTodays ? 'today' : 'own'), {
      ...options,
      threshold,
      meter,
      filters,
      openTodays: isTodays ? undefined : () => open('today'),
      onResult: (result, done, total) => {
        progress.result(result);
        progress.advance(done, total);
      },
    });
    return {
      format: 1,
      command: 'bench compare',
      ...revisions,
      measure: meter,
      threshold,
      seed: options.seed,
      machine: thisMachine(),
      results,
      notes: [...notes, ...warnings],
    };
  } finally {
    progress.finish();
    checkouts.removeAll();
  }
}

/** The suite, whose faults name the side. */
async function blaming(side: Side, revision: Revision, opening: Promise<Suite>): Promise<Suite> {
  const blame = (error: unknown): never => {
    throw error instanceof SameCodeError ? error : new SideError(side, revision, error);
  };
  const suite = await opening.catch(blame);
  return { ...suite, sample: (entry, purpose) => suite.sample(entry, purpose).catch(blame) };
}

function present(
  invocation: Invocation,
  options: Options,
  document: CompareDocument,
): Promise<void> {
  const { base, head, threshold, results, notes } = document;
  const verdicts = results.map(({ verdict }) => verdict);
  const range = [base, head]
    .map(({ commit, workingTree }) => (workingTree ? 'the working tree' : shortCommit(commit)))
    .join(' to ');
  const lines = [
    ...notes.map((note) => `note  ${note}`),
    '',
    `${totalsLine(verdicts)} (${range}, threshold ${threshold}%)`,
  ];
  return deliver(invocation, options, { document, lines, verdicts });
}
