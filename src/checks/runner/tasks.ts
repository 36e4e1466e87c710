import { messageOf } from '../../support/input-error.js';
import { isOutOfMemory } from '../../support/memory.js';
import { runClaim, type ClaimResult } from '../claims/run-claim.js';
import type { CatalogueEntry } from '../catalogue/catalogue.js';
import { runExample, type Quantities } from '../catalogue/example.js';
import { loadClaims, loadPaper } from '../catalogue/load.js';
import { cellsOf } from '../catalogue/table.js';

// A worker gets modules and an id, never a function, and loads the declaration for itself.

export interface ClaimTask {
  readonly entry: CatalogueEntry;
  readonly id: string;
  readonly seed: number;
  readonly full: boolean;
}

export async function claimTask({ entry, id, seed, full }: ClaimTask): Promise<ClaimResult> {
  const claim = (await loadClaims(entry)).find((candidate) => candidate.id === id);
  if (!claim) throw new Error(`${entry.id} has no claim ${id}`);
  return runClaim(claim, { seed, full });
}

export interface CellTask {
  readonly entry: CatalogueEntry;
  /** The cell's place among all of the paper's. */
  readonly position: number;
}

export type CellRun = { quantities: Quantities } | { error: string };

export async function cellTask({ entry, position }: CellTask): Promise<CellRun> {
  const { example, figure } = cellsOf(await loadPaper(entry))[position];
  try {
    return { quantities: runExample(example, figure.scheme, figure.params) };
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    return { error: messageOf(error) };
  }
}
