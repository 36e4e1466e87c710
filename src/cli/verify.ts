import type { Command } from 'commander';
import { CLAIM_KINDS, type ClaimKind } from '../checks/claims/claim.js';
import type { ClaimResult } from '../checks/claims/run-claim.js';
import { verify } from '../checks/runner/verify.js';
import type { Shard } from '../checks/shard.js';
import { worstVerdict } from '../checks/verdict.js';
import { claimEntry, verifyReport } from '../report/entries/gate.js';
import { describeRun } from '../report/entries/run-facts.js';
import { verdictsOf } from '../report/report.js';
import { closingDetails, totalsLine, totalsOf, type ResultLine } from '../report/terminal.js';
import { unknownName } from '../support/nearest.js';
import { counted, printable, shellWord } from '../support/text.js';
import {
  holdToBaseline,
  readAccuracyBaseline,
  saveAccuracyBaseline,
} from '../tracking/accuracy-baseline.js';
import { deliver, type OutputOptions } from './deliver.js';
import type { Invocation } from './host.js';
import { addOutputOptions, jobsOption, seedOption, shardOption } from './options.js';
import { createProgress, type Progress } from './progress.js';

interface Options extends OutputOptions {
  readonly kind?: ClaimKind[];
  readonly full: boolean;
  readonly verbose: boolean;
  readonly seed: number;
  readonly jobs: number;
  readonly shard?: Shard;
  readonly baseline?: string;
  readonly saveBaseline?: string;
}

export function configure(command: Command, invocation: Invocation): void {
  command
    .argument('[paper[/claim]...]', 'what to check; by default, everything')
    .option('--kind <kind>', `only these kinds (repeatable): ${CLAIM_KINDS.join(', ')}`, addKinds)
    .option('--full', 'add the costly table cells, and ten times the random cases', false)
    .option('--verbose', 'print a line for every claim, not for every paper', false)
    .option('--baseline <file>', 'also fail where an order or error constant is worse than there')
    .option('--save-baseline <file>', 'save the orders and error constants of the claims that pass')
    .addOption(seedOption())
    .addOption(jobsOption())
    .addOption(shardOption());
  addOutputOptions(command).action(async (filters: string[], options: Options) => {
    const held = baselineReview(options);
    const progress = createProgress(invocation, options.json);
    const show = showResults(progress, options.verbose);
    const found = await verify(invocation.catalogue(), {
      ...options,
      filters,
      kinds: options.kind,
      onResult: (unheld, done, total) => {
        show(held(unheld), done === total);
        progress.advance(done, total);
      },
    }).finally(progress.finish);
    const document = { ...found, results: found.results.map(held) };
    const report = verifyReport(document);
    const lines = [
      ...closingDetails(report, invocation.stdout.columns),
      `${totalsOf(report)} (${describeRun(document)})`,
    ];
    await deliver(invocation, options, { document, lines, verdicts: verdictsOf(report) });
    if (options.saveBaseline !== undefined) {
      const sweeps = counted(saveAccuracyBaseline(options.saveBaseline, document), 'sweep');
      invocation.stderr.write(`Saved ${sweeps} in ${printable(options.saveBaseline)}.\n`);
    }
  });
}

/** Holds results to the accuracy baseline, if there is one. */
function baselineReview(options: Options): (result: ClaimResult) => ClaimResult {
  if (options.baseline === undefined) return (result) => result;
  const baseline = readAccuracyBaseline(options.baseline, options);
  const flags = `--seed ${options.seed}${options.full ? ' --full' : ''} --baseline ${shellWord(options.baseline)}`;
  return (result) => {
    const held = holdToBaseline(result, baseline);
    if (held.verdict === result.verdict) return held;
    return { ...held, replay: `schemecheck verify ${result.id} ${flags}` };
  };
}

function addKinds(text: string, earlier: ClaimKind[] = []): ClaimKind[] {
  const kinds = text.split(',').map((name) => {
    const kind = CLAIM_KINDS.find((known) => known === name.trim());
    if (!kind) throw unknownName('kind', name, CLAIM_KINDS);
    return kind;
  });
  return [...earlier, ...kinds];
}

/** One line for all the claims of a paper. */
function paperLine(id: string, results: readonly ClaimResult[]): ResultLine {
  const verdicts = results.map(({ verdict }) => verdict);
  const verdict = worstVerdict(verdicts);
  return {
    id,
    verdict,
    summary: verdict === 'pass' ? counted(results.length, 'claim') : totalsLine(verdicts),
  };
}

/** Shows each claim as it comes or, unless `verbose`, each paper once its last claim has. */
function showResults(
  progress: Progress,
  verbose: boolean,
): (result: ClaimResult, isLast: boolean) => void {
  const paperOf = ({ id }: ClaimResult): string => id.split('/')[0];
  const waiting: ClaimResult[] = [];
  const flush = (): void => progress.result(paperLine(paperOf(waiting[0]), waiting.splice(0)));
  return (result, isLast) => {
    if (verbose) return progress.result({ ...result, summary: claimEntry(result).summary });
    if (waiting.length > 0 && paperOf(waiting[0]) !== paperOf(result)) flush();
    waiting.push(result);
    if (isLast) flush();
  };
}
