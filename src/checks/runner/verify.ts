import { z } from 'zod';
import { InputError } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import { packageVersion } from '../../support/version.js';
import type { ClaimKind } from '../claims/claim.js';
import { claimResultSchema, type ClaimResult } from '../claims/run-claim.js';
import type { CatalogueEntry } from '../catalogue/catalogue.js';
import { loadClaims, selectPapers } from '../catalogue/load.js';
import { selectionOf, selectionSchema, shardSchema, takeShard, type Shard } from '../shard.js';
import { runTasks } from './pool.js';
import { claimTask } from './tasks.js';

export const verifyDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('verify'),
  version: z.string(),
  seed: z.int(),
  full: z.boolean(),
  selection: selectionSchema,
  shard: shardSchema.optional(),
  results: z.array(claimResultSchema),
});

export type VerifyDocument = z.infer<typeof verifyDocumentSchema>;

export interface VerifyOptions {
  /** PAPER or PAPER/CLAIM; none selects everything. */
  readonly filters: readonly string[];
  readonly kinds?: readonly ClaimKind[];
  readonly seed: number;
  readonly full: boolean;
  readonly jobs: number;
  readonly shard?: Shard;
  readonly onResult?: (result: ClaimResult, done: number, total: number) => void;
}

interface SelectedClaim {
  readonly entry: CatalogueEntry;
  readonly id: string;
}

const fullId = ({ entry, id }: SelectedClaim): string => `${entry.id}/${id}`;

/** Runs the selected claims of the catalogue, each with its control. */
export async function verify(
  entries: readonly CatalogueEntry[],
  { filters, kinds, seed, full, jobs, shard, onResult }: VerifyOptions,
): Promise<VerifyDocument> {
  const selected = await selectClaims(entries, filters, kinds);
  const tasks = takeShard(selected, shard).map((claim) => ({ ...claim, seed, full }));
  const results: ClaimResult[] = [];
  await runTasks(claimTask, tasks, {
    jobs,
    describe: fullId,
    onResult: (result, position) => {
      const id = fullId(tasks[position]);
      const replay = `schemecheck verify ${id} --seed ${seed}${full ? ' --full' : ''}`;
      results.push({ ...result, id, ...(result.verdict !== 'pass' && { replay }) });
      onResult?.(results[position], position + 1, tasks.length);
    },
  });
  const selection = selectionOf(selected.map(fullId));
  const version = packageVersion();
  return { format: 1, command: 'verify', version, seed, full, selection, shard, results };
}

async function selectClaims(
  entries: readonly CatalogueEntry[],
  filters: readonly string[],
  kinds: readonly ClaimKind[] | undefined,
): Promise<SelectedClaim[]> {
  const wanted = filters.map((filter) => {
    const [paper, ...rest] = filter.split('/');
    return { paper, claim: rest.join('/') };
  });
  const papers = wanted.map(({ paper }) => paper);
  const selected: SelectedClaim[] = [];
  for (const entry of selectPapers(entries, papers)) {
    const claims = await loadClaims(entry);
    const ids = claims.map(({ id }) => id);
    const named = wanted.filter(({ paper }) => paper === entry.id).map(({ claim }) => claim);
    const unknown = named.find((id) => id !== '' && !ids.includes(id));
    if (unknown !== undefined) throw unknownName(`claim of ${entry.id}`, unknown, ids);
    const wholePaper = named.length === 0 || named.includes('');
    for (const { id, kind } of claims) {
      if ((wholePaper || named.includes(id)) && (kinds?.includes(kind) ?? true)) {
        selected.push({ entry, id });
      }
    }
  }
  if (selected.length > 0) return selected;
  const place = filters.length > 0 ? filters.join(', ') : 'the catalogue';
  throw new InputError(`No claim${kinds ? ` of kind ${kinds.join(' or ')}` : ''} is in ${place}.`);
}
