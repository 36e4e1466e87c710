import { catalogue } from '../../dist/bin/catalogue.js';
import { listPaper } from '../../dist/src/checks/catalogue/listing.js';
import { code, page, table, text } from './markdown.js';

export async function cataloguePage() {
  const papers = await Promise.all(catalogue().map(listPaper));
  const total = (list) => papers.reduce((sum, paper) => sum + paper[list].length, 0);
  return page('The catalogue', [
    `${papers.length} papers, ${total('schemes')} schemes and ${total('claims')} claims. ` +
      '`schemecheck list PAPER` also shows the parameters of each example. A claim marked ' +
      '**refuted** is false as printed: see [the errata](errata.md).',
    table(
      ['Paper', 'Title', 'Schemes', 'Claims'],
      papers.map(({ id, title, schemes, claims }) => {
        return [`[${id}](#${id})`, text(title), schemes.length, claims.length];
      }),
    ),
    ...papers.flatMap(paperBlocks),
  ]);
}

function paperBlocks({ id, title, authors, details }) {
  const described = (item) => [code(item.id), text(item.description)];
  return [
    `## ${id}`,
    `${text(authors)}, _${text(title)}_.`,
    table(['Scheme', 'Description'], details.schemes.map(described)),
    table(['Example', 'Description'], details.examples.map(described)),
    table(
      ['Claim', 'Kind', 'Statement', 'Control'],
      details.claims.map(({ id, kind, statement, citation, control, refuted }) => [
        code(id),
        refuted ? `${kind}, **refuted**` : kind,
        text(`${statement} (${citation})`),
        text(control),
      ]),
    ),
  ];
}
