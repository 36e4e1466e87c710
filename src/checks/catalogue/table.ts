import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { resolveParameters } from './parameters.js';
import type { Example } from './example.js';
import type { Paper } from './paper.js';

const figureSchema = z.object({
  scheme: z.string(),
  /** Overrides the table's example. */
  example: z.string().optional(),
  params: z.record(z.string(), z.unknown()),
  printed: z.number(),
  /** What a separate implementation computed; null where the paper says too little for one. */
  independent: z.number().nullable(),
  /** How `independent` compares with `printed`. */
  status: z.enum(['matches', 'near', 'differs', 'not-run']),
});

const figuresSchema = z.object({
  format: z.literal(1),
  tables: z.array(z.object({ id: z.string(), example: z.string(), cells: z.array(figureSchema) })),
});

export type Figure = z.infer<typeof figureSchema>;

/** How far a computed cell may lie from the independent one, and why. */
export interface Tolerance {
  readonly relative?: number;
  readonly absolute?: number;
  readonly reason: string;
}

/** How to compute a printed table. */
export interface Table {
  readonly id: string;
  /** What the cells hold. */
  readonly caption: string;
  /** Which of the example's quantities a cell shows. */
  readonly quantity: string | ((cell: Figure) => string);
  /** The cells left to the full tier. */
  readonly costly?: (cell: Figure) => boolean;
  /** Only where round-off, a count or a search forbids the usual 1e-4. */
  readonly tolerance?: (cell: Figure) => Tolerance | undefined;
  /** Why some printed figures are not reproduced, with the evidence. Required if any are not. */
  readonly discrepancy?: string;
  /** A change to the first quick cell that the comparison must notice. */
  readonly control: {
    readonly description: string;
    readonly scheme?: string;
    readonly params?: Readonly<Record<string, unknown>>;
  };
}

/** A printed figure, with the table and the example that compute it. */
export interface Cell {
  readonly table: Table;
  readonly example: Example;
  readonly figure: Figure;
}

/** Every cell of a paper, in printed order. Throws if the figures and the declarations disagree. */
export function cellsOf({ id: paper, tables, examples }: Paper): Cell[] {
  if (!tables) return [];
  const printed = figuresSchema.parse(JSON.parse(readFileSync(tables.figures, 'utf8'))).tables;
  const find = <T extends { id: string }>(items: readonly T[], id: string, what: string): T => {
    const item = items.find((candidate) => candidate.id === id);
    if (!item) throw new Error(`${paper} lacks ${what} ${id}`);
    return item;
  };
  for (const { id } of tables.list) find(printed, id, 'the figures of');
  return printed.flatMap(({ id, example, cells }) => {
    const table = find(tables.list, id, 'a declaration of');
    if (!table.discrepancy && cells.some(({ status }) => /differs|not-run/.test(status))) {
      throw new Error(`${paper} ${id} has figures that are not reproduced, and does not say why`);
    }
    return cells.map((figure) => ({
      table,
      example: find(examples, figure.example ?? example, 'the example'),
      figure,
    }));
  });
}

/** Whether a tier computes the cell. */
export function inTier({ table, figure }: Cell, full: boolean): boolean {
  return full || !table.costly?.(figure);
}

/** Equal for cells that show different quantities of one run. */
export function runKey({ example, figure }: Cell): string {
  const values = Object.entries(resolveParameters(example.parameters, figure.params));
  const effective = values.filter(([name]) => !example.parameters[name].selects);
  return JSON.stringify([example.id, figure.scheme, effective]);
}

/** "lod-cn-basic h=0.2 tau=0.1". */
export function cellName({ scheme, params }: Pick<Figure, 'scheme' | 'params'>): string {
  const settings = Object.entries(params).map(
    ([name, value]) => `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  return [scheme, ...settings].join(' ');
}
