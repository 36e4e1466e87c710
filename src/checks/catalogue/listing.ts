import { z } from 'zod';
import { CLAIM_KINDS } from '../claims/claim.js';
import type { CatalogueEntry } from './catalogue.js';
import { loadClaims, loadPaper } from './load.js';

const parameterListing = z.object({
  name: z.string(),
  description: z.string(),
  range: z.string(),
  default: z.unknown().optional(),
});

const paperListing = z.object({
  id: z.string(),
  title: z.string(),
  authors: z.string(),
  schemes: z.array(z.string()),
  claims: z.array(z.string()),
  examples: z.array(z.string()),
  /** The same three lists, described. */
  details: z.object({
    schemes: z.array(z.object({ id: z.string(), description: z.string() })),
    claims: z.array(
      z.object({
        id: z.string(),
        kind: z.enum(CLAIM_KINDS),
        statement: z.string(),
        citation: z.string(),
        schemes: z.array(z.string()),
        refuted: z.boolean(),
        control: z.string(),
      }),
    ),
    examples: z.array(
      z.object({
        id: z.string(),
        description: z.string(),
        schemes: z.array(z.string()),
        parameters: z.array(parameterListing),
      }),
    ),
  }),
});

export const listDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('list'),
  papers: z.array(paperListing),
});

export type PaperListing = z.infer<typeof paperListing>;

/** What a paper declares, as plain data. */
export async function listPaper(entry: CatalogueEntry): Promise<PaperListing> {
  const paper = await loadPaper(entry);
  const claims = await loadClaims(entry);
  const schemes = Object.keys(paper.schemes);
  return {
    id: paper.id,
    title: paper.title,
    authors: paper.authors,
    schemes,
    claims: claims.map(({ id }) => id),
    examples: paper.examples.map(({ id }) => id),
    details: {
      schemes: schemes.map((id) => ({ id, description: paper.schemes[id].description })),
      claims: claims.map((claim) => ({
        id: claim.id,
        kind: claim.kind,
        statement: claim.statement,
        citation: claim.citation,
        schemes: [...claim.schemes],
        refuted: claim.refuted ?? false,
        control: claim.control.description,
      })),
      examples: paper.examples.map((example) => ({
        id: example.id,
        description: example.description,
        schemes: [...(example.schemes ?? schemes)],
        parameters: Object.entries(example.parameters).map(([name, parameter]) => ({
          name,
          description: parameter.description,
          range: parameter.range,
          default: parameter.default,
        })),
      })),
    },
  };
}
