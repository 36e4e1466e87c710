import type { Shard } from '../../checks/shard.js';
import type { Detail } from '../report.js';

interface Run {
  readonly version: string;
  readonly full: boolean;
  readonly seed?: number;
  readonly shard?: Shard;
}

/** What repeats a seeded run. */
export function runFacts({ version, full, seed, shard }: Run): Detail[] {
  return [
    ['Tier', full ? 'full' : 'quick'],
    ['Seed', seed?.toString()],
    ['Shard', shard && `${shard.index}/${shard.count}`],
    ['Version', version],
  ];
}

/** The same in a few words: "quick tier, seed 1". */
export function describeRun({ full, seed, shard }: Run): string {
  const part = shard ? `, shard ${shard.index}/${shard.count}` : '';
  return `${full ? 'full' : 'quick'} tier, seed ${seed}${part}`;
}
