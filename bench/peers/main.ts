// npm run bench:peers [-- FILTER...]: prints the speed targets and their measures as Markdown.
import { limitThreads } from '../../src/numerics/kernels/threads.js';
import { messageOf } from '../../src/support/input-error.js';
import { formatNumber } from '../../src/support/text.js';
import { describeMachine, thisMachine } from '../../src/tracking/machine.js';
import { peerVersions, withPeers } from './programs.js';
import type { Row } from './row.js';
import { measurements } from './rows.js';

const MEASUREMENTS = measurements(process.env.PEERS_EARLIER);

const HEADINGS = ['Work', 'Ours', 'Against', 'Ratio', 'Target', 'Met'];

const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);

function cellsOf({ ours, against, ratio, target: [side, bound] }: Row): string[] {
  const met = side === 'at least' ? ratio >= bound : ratio <= bound;
  const figure = `${formatNumber(ratio)}x ${side === 'at least' ? 'as fast' : 'as much'}`;
  return [ours, against, figure, `${side} ${bound}x`, met ? 'yes' : '**no**'];
}

function compare(filters: readonly string[]): void {
  const matching = (filter: string): typeof MEASUREMENTS =>
    MEASUREMENTS.filter(({ work }) => work.toLowerCase().includes(filter.toLowerCase()));
  const idle = filters.find((filter) => matching(filter).length === 0);
  if (idle !== undefined) {
    const names = MEASUREMENTS.map(({ work }) => work).join('\n  ');
    throw new Error(`No row contains "${idle}". The rows are:\n  ${names}`);
  }
  const chosen = new Set(filters.length > 0 ? filters.flatMap(matching) : MEASUREMENTS);
  console.log(
    `${describeMachine(thisMachine())}. Node ${process.versions.node}, ${peerVersions()}.\n`,
  );
  withPeers((runPeer) => {
    printRow(HEADINGS);
    printRow(HEADINGS.map(() => '---'));
    for (const { work, measure } of chosen) {
      limitThreads(1);
      for (const row of measure(runPeer)) printRow([work, ...cellsOf(row)]);
    }
  });
}

try {
  compare(process.argv.slice(2));
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 2;
}
