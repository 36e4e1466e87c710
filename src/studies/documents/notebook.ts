import { z } from 'zod';
import { InputError } from '../../support/input-error.js';

const lines = z
  .union([z.string(), z.array(z.string()).transform((all) => all.join(''))])
  .optional();

const outputSchema = z.object({
  text: lines,
  data: z.object({ 'text/html': lines, 'text/markdown': lines, 'text/plain': lines }).optional(),
});

const cellSchema = z.object({
  cell_type: z.string(),
  source: lines,
  outputs: z.array(outputSchema).default([]),
});

const notebookSchema = z.object({ nbformat: z.number(), cells: z.array(cellSchema) });

function shownBy({ text, data }: z.infer<typeof outputSchema>): string {
  // The plain form of a wide data frame is wrapped, or lacks columns.
  const table = data?.['text/html']?.includes('<table') ? data['text/html'] : undefined;
  const rich = table ?? data?.['text/markdown'] ?? data?.['text/plain'] ?? '';
  // A stream comes in pieces that may end in the middle of a line.
  return text ?? (/^<[^\n]*>$/.test(rich) && !table ? '' : `\n${rich}\n`);
}

/** The prose and the outputs of a Jupyter notebook, without its code; undefined for other text. */
export function notebookText(text: string): string | undefined {
  if (!/^\s*\{/.test(text) || !/"nbformat"\s*:/.test(text)) return undefined;
  let cells: z.infer<typeof cellSchema>[];
  try {
    ({ cells } = notebookSchema.parse(JSON.parse(text)));
  } catch {
    throw new InputError(
      'The notebook is damaged, or older than format 4. Save it again in Jupyter.',
    );
  }
  const shown = cells.map(({ cell_type, source = '', outputs }) =>
    cell_type === 'code' ? outputs.map(shownBy).join('') : source,
  );
  if (shown.join('').trim() !== '') return shown.join('\n\n');
  throw new InputError('The notebook has no output. Run it, and save it with its outputs.');
}
