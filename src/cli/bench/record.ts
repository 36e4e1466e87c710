import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import { commitsIn, isRange, repositoryRoot } from '../../tracking/git.js';
import { stampOfCommit, stampOfTree, type Stamp } from '../../tracking/history/stamp.js';
import { appendRecord, readHistory } from '../../tracking/history/store.js';
import { describeMachine, thisMachine } from '../../tracking/machine.js';
import { failureOf, type BenchDocument, type Failure } from '../../tracking/measure.js';
import { METERS } from '../../tracking/meters.js';
import { canMeter, idFilter, type Entry } from '../../tracking/suite.js';
import { shortCommit } from '../../tracking/wording.js';
import type { Invocation } from '../host.js';
import { wholeNumber } from '../options.js';
import { Checkouts } from './checkouts.js';
import {
  addMeasureOptions,
  choose,
  documentOf,
  measure,
  present,
  refuseIfNoneRan,
} from './measure.js';
import type { MeasureOptions, Request } from './measure.js';
import { addCheckoutOptions, historyOption } from './options.js';
import { settingsOf } from './settings.js';
import { openSuite } from './suites.js';

export const DIRTY_WARNING =
  'warning: there are uncommitted changes, so `bench history` will leave this record out.\n';

const RANGE_OPTIONS = ['every', 'again', 'carry', 'shared'] as const;

interface Options extends MeasureOptions {
  readonly every?: number;
  readonly again?: boolean;
}

export function configureRecord(command: Command, invocation: Invocation): void {
  command
    .description('time the working tree, or each commit of a range, and append to the history')
    .usage('[options] [A..B] [filter...]')
    .addOption(historyOption())
    .option('--every <n>', 'of a range, only every nth commit, up to the last', wholeNumber(1, 1e6))
    .option('--again', 'of a range, also the commits that this machine has recorded');
  addMeasureOptions(addCheckoutOptions(command)).action(
    async (words: string[], options: Options) => {
      const range = words.length > 0 && isRange(words[0]) ? words[0] : undefined;
      const filters = words.slice(range === undefined ? 0 : 1);
      const request = { ...options, settings: await settingsOf(options), filters, studies: false };
      if (range !== undefined) return recordRange(invocation, range, request);
      const idle = RANGE_OPTIONS.find((name) => options[name] !== undefined);
      if (idle) throw new InputError(`--${idle} needs a range of commits, such as v1.0..HEAD.`);
      return recordTree(invocation, request);
    },
  );
}

function append(history: string, stamp: Stamp, document: BenchDocument): void {
  appendRecord(history, { ...document, ...stamp, recordedAt: new Date().toISOString() });
}

async function recordTree(invocation: Invocation, request: Request): Promise<void> {
  const { settings } = request;
  const stamp = stampOfTree(repositoryRoot(process.cwd()), [settings.history]);
  const suite = await openSuite({ folder: process.cwd(), config: settings.config }, settings);
  const document = await measure(invocation, suite, request);
  refuseIfNoneRan(document);
  append(settings.history, stamp, document);
  if (stamp.dirty) invocation.stderr.write(DIRTY_WARNING);
  const recorded = `Recorded ${shortCommit(stamp.commit)} in ${settings.history}.`;
  await present(invocation, request, document, [recorded]);
}

/** Runs today's benchmarks on each commit. Each is recorded as it ends, so a killed run resumes. */
async function recordRange(
  invocation: Invocation,
  range: string,
  request: Request & Options,
): Promise<void> {
  const { settings, filters, every = 1 } = request;
  const root = repositoryRoot(process.cwd());
  const commits = commitsIn(root, range).filter(
    (_, k, { length }) => (length - 1 - k) % every === 0,
  );
  const checkouts = new Checkouts(root, settings);
  const isRecorded = recordedBefore(request);
  const results: BenchDocument['results'] = [];
  const failures: Failure[] = [];
  const tally = { recorded: 0, skipped: 0, broken: 0 };
  /** Known once one commit has been built, unless --run gives them. */
  let chosen: readonly Pick<Entry, 'id' | 'command'>[] | undefined = settings.run
    ?.map((command) => ({ id: command, command }))
    .filter(idFilter(filters, settings.run));
  const isDone = (commit: string): boolean =>
    chosen?.every((one) => isRecorded(commit, one)) ?? false;

  const recordOne = async (commit: string): Promise<'recorded' | 'skipped' | 'broken'> => {
    if (isDone(commit)) return 'skipped';
    const name = shortCommit(commit);
    const named = <T extends { id: string }>(item: T): T => ({ ...item, id: `${name} ${item.id}` });
    invocation.stderr.write(`At ${name}, ${commits.indexOf(commit) + 1} of ${commits.length}\n`);
    const checkout = checkouts.checkOut({ revision: name, commit }, 'today');
    const suite = await checkouts.open(checkout).catch((error: unknown) => {
      failures.push(named(failureOf('build', error)));
    });
    if (!suite) return 'broken';
    chosen = choose(suite, request).benchmarks;
    if (isDone(commit)) return 'skipped';
    const document = await measure(invocation, suite, request);
    append(settings.history, stampOfCommit(root, commit), document);
    results.push(...document.results.map(named));
    failures.push(...(document.failures ?? []).map(named));
    return 'recorded';
  };
  for (const commit of commits) {
    tally[await recordOne(commit).finally(() => checkouts.removeAll())]++;
  }

  const document = documentOf({ results, failures, workPrecision: [] }, request);
  if (tally.skipped === 0) refuseIfNoneRan(document);
  await present(invocation, request, document, [
    ...checkouts.todaysCaveats(),
    `Recorded ${counted(tally.recorded, 'commit')} in ${settings.history}.`,
    ...(tally.skipped > 0 ? [`Passed over ${tally.skipped} recorded before (see --again).`] : []),
  ]);
}

/** Whether the history has this machine's figure for a benchmark at a commit. */
function recordedBefore({
  settings: { history, meter },
  machine,
  again,
}: Request & Options): (commit: string, entry: Pick<Entry, 'id' | 'command'>) => boolean {
  const here = describeMachine(thisMachine(machine));
  const records = again || !existsSync(history) ? [] : readHistory(history).records;
  const timings = new Map(
    records
      .filter((record) => !record.dirty && describeMachine(record.machine) === here)
      .flatMap(({ commit, results }) =>
        results.map((timing) => [`${commit} ${timing.id}`, timing]),
      ),
  );
  return (commit, entry) => {
    const { field } = METERS[canMeter(entry, meter) ? meter : 'wall'];
    return timings.get(`${commit} ${entry.id}`)?.[field] !== undefined;
  };
}
