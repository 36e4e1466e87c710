import type { Command } from 'commander';
import { listPaper, type PaperListing } from '../checks/catalogue/listing.js';
import { selectPapers } from '../checks/catalogue/load.js';
import { alignColumns } from '../support/text.js';
import { deliver, type OutputOptions } from './deliver.js';
import type { Invocation } from './host.js';
import { jsonOption } from './options.js';

export function configure(command: Command, invocation: Invocation): void {
  command
    .argument('[paper...]', 'describe these papers in full, with their parameters')
    .addOption(jsonOption())
    .action(async (ids: string[], options: OutputOptions) => {
      const papers = await Promise.all(selectPapers(invocation.catalogue(), ids).map(listPaper));
      const lines = papers.flatMap((paper) => [
        `${paper.id}: ${paper.authors}, ${paper.title}`,
        ...(ids.length > 0 ? described(paper) : named(paper)),
        '',
      ]);
      const document = { format: 1 as const, command: 'list', papers };
      await deliver(invocation, options, { document, lines: lines.slice(0, -1) });
    });
}

function named({ schemes, examples, claims }: PaperListing): string[] {
  return Object.entries({ schemes, examples, claims }).map(
    ([heading, ids]) => `  ${`${heading}:`.padEnd(10)}${ids.join(' ')}`,
  );
}

function described({ details: { schemes, claims, examples } }: PaperListing): string[] {
  const table = (rows: string[][], indent = '  '): string[] =>
    alignColumns(rows).map((line) => indent + line);
  return [
    '\nSchemes',
    ...table(schemes.map(({ id, description }) => [id, description])),
    '\nClaims',
    ...table(
      claims.map(({ id, kind, statement, citation, refuted }) => [
        id,
        kind,
        `${refuted ? 'Refuted: ' : ''}${statement} (${citation})`,
      ]),
    ),
    '\nExamples',
    ...examples.flatMap(({ id, description, parameters }) => [
      `  ${id}: ${description}`,
      ...table(
        parameters.map(({ name, description, range, default: value }) => [
          value === undefined ? name : `${name}=${JSON.stringify(value)}`,
          `${description}; ${range}`,
        ]),
        '    ',
      ),
    ]),
  ];
}
