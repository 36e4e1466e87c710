import { unknownName } from '../../support/nearest.js';
import type { Claim } from '../claims/claim.js';
import type { CatalogueEntry } from './catalogue.js';
import { coverageClaim } from './coverage-claim.js';
import { definitionClaims } from './definition-claims.js';
import type { Definitions } from './definition.js';
import type { Paper } from './paper.js';
import { tableClaims } from './table-claims.js';

async function defaultExport<T>(url: string): Promise<T> {
  return ((await import(url)) as { default: T }).default;
}

/** The entry of the paper with this id. */
export function findPaper(entries: readonly CatalogueEntry[], id: string): CatalogueEntry {
  const entry = entries.find((candidate) => candidate.id === id);
  if (entry) return entry;
  throw unknownName(
    'paper',
    id,
    entries.map((known) => known.id),
  );
}

/** The named papers in the catalogue's order, or all if none is named. */
export function selectPapers(
  entries: readonly CatalogueEntry[],
  ids: readonly string[],
): CatalogueEntry[] {
  const named = ids.map((id) => findPaper(entries, id));
  return entries.filter((entry) => named.length === 0 || named.includes(entry));
}

export function loadPaper(entry: CatalogueEntry): Promise<Paper> {
  return defaultExport<Paper>(entry.paperModule);
}

/** A paper's declared claims, then those on its definitions, its tables and its coverage. */
export async function loadClaims(entry: CatalogueEntry): Promise<Claim[]> {
  const paper = await loadPaper(entry);
  const declared = (await Promise.all(entry.claimModules.map(defaultExport<Claim[]>))).flat();
  const { definitionModule } = entry;
  const definitions = definitionModule
    ? await defaultExport<Definitions>(definitionModule)
    : undefined;
  const enrolled = definitions ? definitionClaims(paper, definitions) : [];
  const coverage = coverageClaim(paper, [...enrolled, ...declared], definitions);
  const claims = [...declared, ...enrolled, ...tableClaims(paper), coverage];
  const repeated = claims.find(({ id }, k) => claims.findIndex((other) => other.id === id) < k);
  if (repeated) throw new Error(`${entry.id} declares the claim ${repeated.id} twice`);
  return claims;
}
