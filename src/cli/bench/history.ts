import type { Command } from 'commander';
import { totalsLine, verdictLine } from '../../report/terminal.js';
import { findCommit } from '../../tracking/git.js';
import { analyseHistory } from '../../tracking/history/analyse.js';
import type { HistoryDocument, SeriesResult } from '../../tracking/history/document.js';
import { readHistory } from '../../tracking/history/store.js';
import { deliver, type OutputOptions } from '../deliver.js';
import type { Invocation } from '../host.js';
import { addOutputOptions } from '../options.js';
import { addSelection, historyOption, thresholdOption } from './options.js';
import { settingsOf, type SettingOptions } from './settings.js';

const BARS = '▁▂▃▄▅▆▇█';
const SPARKLINE_WIDTH = 60;
const MOST_STEPS_SHOWN = 10;

export function configureHistory(command: Command, invocation: Invocation): void {
  addSelection(command)
    .description('find steps and slow drift in the history')
    .addOption(historyOption())
    .addOption(thresholdOption())
    .option('--baseline <revision>', 'measure drift against this commit, not the best');
  addOutputOptions(command).action(
    async (filters: string[], options: SettingOptions & OutputOptions) => {
      const { history, threshold, meter, baseline: pinned } = await settingsOf(options);
      // A history may be read far from its repository, where only a hash can name a commit.
      const baseline = pinned && (findCommit(process.cwd(), pinned) ?? pinned);
      const document = analyseHistory(readHistory(history), {
        threshold,
        meter,
        filters,
        baseline,
      });
      const verdicts = document.results.map(({ verdict }) => verdict);
      const lines = [
        ...historyLines(document),
        `${totalsLine(verdicts)} (threshold ${threshold}%)`,
      ];
      await deliver(invocation, options, { document, lines, verdicts });
    },
  );
}

function historyLines({ results, notes, threshold }: HistoryDocument): string[] {
  const machines = [...new Set(results.map(({ machine }) => machine))];
  return [
    ...machines.flatMap((machine) => [
      machine,
      ...results
        .filter((result) => result.machine === machine)
        .flatMap((result) => seriesLines(result, threshold)),
      '',
    ]),
    ...notes.map((note) => `note  ${note}`),
  ];
}

function seriesLines(result: SeriesResult, threshold: number): string[] {
  const hidden = result.steps.length - MOST_STEPS_SHOWN;
  const details = [
    sparkline(
      result.points.map(({ cost, nanoseconds }) => Math.log(cost ?? nanoseconds)),
      threshold,
    ),
    ...(hidden > 0 ? [`(${hidden} more before these; --json lists all)`] : []),
    ...result.steps.slice(-MOST_STEPS_SHOWN).map(({ summary }) => summary),
  ];
  return [verdictLine(result), ...details.map((line) => `      ${line}`)];
}

/** The full height is four thresholds at least, so that mere noise looks flat. */
function sparkline(logs: readonly number[], threshold: number): string {
  const stride = Math.ceil(logs.length / SPARKLINE_WIDTH);
  const shown = logs.filter((_, i) => (logs.length - 1 - i) % stride === 0);
  const least = Math.min(...shown);
  const height = Math.max(Math.max(...shown) - least, 4 * Math.log1p(threshold / 100));
  return shown
    .map((value) => BARS[Math.round(((value - least) / height) * (BARS.length - 1))])
    .join('');
}
