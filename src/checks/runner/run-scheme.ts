import { z } from 'zod';
import { InputError } from '../../support/input-error.js';
import { isOutOfMemory, OutOfMemoryError } from '../../support/memory.js';
import { unknownName } from '../../support/nearest.js';
import type { CatalogueEntry } from '../catalogue/catalogue.js';
import { runExample, type Example } from '../catalogue/example.js';
import { findPaper, loadPaper } from '../catalogue/load.js';
import type { Paper } from '../catalogue/paper.js';
import { resolveParameters } from '../catalogue/parameters.js';
import type { Recording } from '../catalogue/solution.js';

export const runDocumentSchema = z.object({
  format: z.literal(1),
  command: z.literal('run'),
  paper: z.string(),
  scheme: z.string(),
  example: z.string(),
  params: z.record(z.string(), z.unknown()),
  /** Null where a quantity is not finite. */
  quantities: z.record(z.string(), z.number().nullable()),
});

/** A run's document before it is written, when a quantity may still be NaN. */
export type SchemeRun = z.infer<typeof runDocumentSchema> & { quantities: Record<string, number> };

/** The paper and the scheme that PAPER/SCHEME names. */
async function findScheme(
  entries: readonly CatalogueEntry[],
  name: string,
): Promise<{ paper: Paper; scheme: string }> {
  const [paperId, ...rest] = name.split('/');
  const paper = await loadPaper(findPaper(entries, paperId));
  const scheme = rest.join('/');
  const known = Object.keys(paper.schemes);
  if (scheme === '') {
    throw new InputError(`Name a scheme, as ${paperId}/SCHEME: one of ${known.join(', ')}.`);
  }
  if (!known.includes(scheme)) throw unknownName(`scheme of ${paperId}`, scheme, known);
  return { paper, scheme };
}

/** Runs PAPER/SCHEME on an example: by default, the first that it can run. */
export async function runScheme(
  entries: readonly CatalogueEntry[],
  name: string,
  {
    example: exampleId,
    given,
    recording,
  }: { example?: string; given: Record<string, unknown>; recording?: Recording },
): Promise<SchemeRun> {
  const { paper, scheme } = await findScheme(entries, name);
  const example = findExample(paper, scheme, exampleId);
  return {
    format: 1,
    command: 'run',
    paper: paper.id,
    scheme,
    example: example.id,
    params: resolveParameters(example.parameters, given),
    quantities: withinMemory(() => runExample(example, scheme, given, recording)),
  };
}

/** Says what to do where the system refuses an ordinary array. */
function withinMemory<T>(run: () => T): T {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof InputError || !isOutOfMemory(cause)) throw cause;
    const advice = 'Choose a coarser grid, or raise the limit of the job or of `ulimit -v`.';
    throw new OutOfMemoryError(`There is not enough memory for this run. ${advice}`, { cause });
  }
}

function findExample({ id: paper, examples }: Paper, scheme: string, id?: string): Example {
  const ids = examples.map((example) => example.id);
  if (id !== undefined && !ids.includes(id)) throw unknownName(`example of ${paper}`, id, ids);
  const suitable = examples.filter(({ schemes }) => schemes?.includes(scheme) ?? true);
  const example = suitable.find((candidate) => id === undefined || candidate.id === id);
  if (example) return example;
  const choices = suitable.map((candidate) => candidate.id).join(', ');
  throw new InputError(`${scheme} cannot run ${id}. It runs: ${choices}.`);
}
