import { z } from 'zod';
import { InputError } from '../../support/input-error.js';
import { packageVersion } from '../../support/version.js';
import type { CatalogueEntry } from '../catalogue/catalogue.js';
import { judgeCell } from '../catalogue/judge-cell.js';
import { loadPaper, selectPapers } from '../catalogue/load.js';
import { cellName, cellsOf, inTier, runKey, type Cell } from '../catalogue/table.js';
import { selectionOf, selectionSchema, shardSchema, takeShard, type Shard } from '../shard.js';
import { verdictSchema } from '../verdict.js';
import { runTasks } from './pool.js';
import { cellTask, type CellRun, type CellTask } from './tasks.js';

const reproducedCellSchema = z.object({
  /** The cell's place among all selected cells, by which shards are merged. */
  index: z.int(),
  paper: z.string(),
  table: z.string(),
  example: z.string(),
  scheme: z.string(),
  params: z.record(z.string(), z.unknown()),
  printed: z.number(),
  independent: z.number().nullable(),
  computed: z.number().nullable(),
  /** Computed against independent; null where the paper says too little to compute the cell. */
  verdict: verdictSchema.nullable(),
  /** Independent against printed. */
  status: z.enum(['matches', 'near', 'differs', 'not-run']),
  tolerance: z
    .object({
      relative: z.number().optional(),
      absolute: z.number().optional(),
      reason: z.string(),
    })
    .optional(),
  error: z.string().optional(),
});

export const reproduceDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('reproduce'),
  version: z.string(),
  full: z.boolean(),
  selection: selectionSchema,
  shard: shardSchema.optional(),
  tables: z.array(
    z.object({
      paper: z.string(),
      table: z.string(),
      caption: z.string(),
      discrepancy: z.string().optional(),
      /** How many of its cells only the full tier computes, when this run is not one. */
      skipped: z.int(),
    }),
  ),
  cells: z.array(reproducedCellSchema),
});

export type ReproduceDocument = z.infer<typeof reproduceDocumentSchema>;
export type ReproducedCell = z.infer<typeof reproducedCellSchema>;

export interface ReproduceOptions {
  readonly papers: readonly string[];
  readonly full: boolean;
  readonly jobs: number;
  readonly shard?: Shard;
  readonly onProgress?: (done: number, total: number) => void;
}

type PlacedCell = Cell & CellTask;

/** Computes the printed tables of the selected papers. Cells of one run share it. */
export async function reproduce(
  entries: readonly CatalogueEntry[],
  { papers, full, jobs, shard, onProgress }: ReproduceOptions,
): Promise<ReproduceDocument> {
  const all = await selectCells(entries, papers);
  const selected = all.filter((cell) => inTier(cell, full));
  const groups = takeShard(groupByRun(selected), shard);
  const computable = groups.filter(([{ figure }]) => figure.independent !== null);
  const tasks = computable.map(([{ entry, position }]) => ({ entry, position }));
  const runs = await runTasks(cellTask, tasks, {
    jobs,
    describe: ({ entry }) => `a cell of ${entry.id}`,
    onResult: (_, position) => onProgress?.(position + 1, tasks.length),
  });
  const cells = groups.flatMap((group) =>
    group.map((cell) =>
      describeCell(cell, selected.indexOf(cell), runs[computable.indexOf(group)]),
    ),
  );
  const firstOfEachTable = all.filter((cell, k) => cell.table !== all[k - 1]?.table);
  return {
    format: 1,
    command: 'reproduce',
    version: packageVersion(),
    full,
    selection: selectionOf(selected.map(({ entry, figure }) => `${entry.id} ${cellName(figure)}`)),
    shard,
    tables: firstOfEachTable.map(({ entry, table }) => ({
      paper: entry.id,
      table: table.id,
      caption: table.caption,
      discrepancy: table.discrepancy,
      skipped: all.filter((cell) => cell.table === table && !inTier(cell, full)).length,
    })),
    cells: cells.sort((a, b) => a.index - b.index),
  };
}

async function selectCells(
  entries: readonly CatalogueEntry[],
  papers: readonly string[],
): Promise<PlacedCell[]> {
  const cells: PlacedCell[] = [];
  for (const entry of selectPapers(entries, papers)) {
    const printed = cellsOf(await loadPaper(entry));
    cells.push(...printed.map((cell, position) => ({ ...cell, entry, position })));
  }
  if (cells.length > 0) return cells;
  throw new InputError(
    `No table is printed in ${papers.join(', ')}. Stated values are claims: use verify.`,
  );
}

function groupByRun(cells: readonly PlacedCell[]): PlacedCell[][] {
  const groups = new Map<unknown, PlacedCell[]>();
  for (const cell of cells) {
    const key = cell.figure.independent === null ? cell : `${cell.entry.id} ${runKey(cell)}`;
    groups.set(key, [...(groups.get(key) ?? []), cell]);
  }
  return [...groups.values()];
}

function describeCell(cell: PlacedCell, index: number, run: CellRun | undefined): ReproducedCell {
  const { scheme, params, printed, independent, status } = cell.figure;
  const place = { index, paper: cell.entry.id, table: cell.table.id, example: cell.example.id };
  const known = { ...place, scheme, params, printed, independent, status };
  if (!run) return { ...known, computed: null, verdict: null };
  if ('error' in run) return { ...known, computed: null, verdict: 'fail', error: run.error };
  const { computed, outcome, tolerance } = judgeCell(cell, run.quantities);
  const finite = Number.isFinite(computed) ? computed : null;
  return { ...known, computed: finite, verdict: outcome.verdict, tolerance };
}
