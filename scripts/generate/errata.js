import { catalogue } from '../../dist/bin/catalogue.js';
import { runClaim } from '../../dist/src/checks/claims/run-claim.js';
import { loadClaims, loadPaper } from '../../dist/src/checks/catalogue/load.js';
import { cellName, cellsOf } from '../../dist/src/checks/catalogue/table.js';
import { formatNumber } from '../../dist/src/support/text.js';
import { code, page, table, text } from './markdown.js';

const MOST_CELLS = 3;

const BASES = {
  proves: 'The paper offers a proof',
  argues: 'The paper argues it',
  observes: 'The paper only observes it',
  quotes: 'The paper quotes it',
};

export async function errataPage() {
  const blocks = [];
  for (const entry of catalogue()) {
    const paper = await loadPaper(entry);
    const refuted = (await loadClaims(entry)).filter((claim) => claim.refuted);
    const own = [];
    for (const claim of refuted) own.push(...(await refutation(paper, claim)));
    own.push(...unreproducedTables(paper));
    if (paper.notes?.length)
      own.push('### Notes', paper.notes.map((note) => `- ${text(note)}`).join('\n'));
    if (own.length > 0) blocks.push(`## ${paper.id}`, ...own);
  }
  return page('Errata', [
    'Printed claims that are false, and printed figures that the schemes do not give, as printed in ' +
      'the copies we used. Those copies are scans, so a fault may be the scan’s and not the ' +
      'authors’. A claim is refuted only if it fails under its most charitable reading; what ' +
      'hangs on an unstated detail is a note. We have not seen the authors’ programs, so a reading ' +
      'that reproduces a table is no proof of how it was made. Counterexamples are those of the default seed. ' +
      'The derivations and the independent implementation are model-written.',
    ...blocks,
  ]);
}

async function refutation(paper, claim) {
  const { verdict, summary } = await runClaim(claim);
  if (verdict !== 'pass') throw new Error(`${paper.id}/${claim.id} is not refuted: ${summary}`);
  if (!claim.erratum) throw new Error(`${paper.id}/${claim.id} is refuted, and needs an erratum`);
  const { hypotheses, basis, detail, unaffected } = claim.erratum;
  const facts = {
    Printed: text(`${claim.statement} (${claim.citation})`),
    Hypotheses: text(hypotheses),
    [BASES[basis]]: text(detail),
    Counterexample: text(summary.replace(/^counterexample: /, '')),
    Instead: text(claim.control.description),
    'Not affected': text(unaffected),
    Command: code(`schemecheck verify ${paper.id}/${claim.id}`),
  };
  const items = Object.entries(facts).map(([label, fact]) => `- **${label}:** ${fact}`);
  return [`### Refuted: ${claim.id}`, items.join('\n')];
}

function unreproducedTables(paper) {
  const cells = cellsOf(paper);
  return (paper.tables?.list ?? []).flatMap((printed) => {
    const own = cells.filter((cell) => cell.table === printed).map(({ figure }) => figure);
    const missed = own.filter(({ status }) => status === 'differs' || status === 'not-run');
    if (missed.length === 0) return [];
    const rows = missed
      .slice(0, MOST_CELLS)
      .map((figure) => [
        text(cellName(figure)),
        formatNumber(figure.printed, 6),
        figure.independent === null ? 'not computable' : formatNumber(figure.independent, 6),
      ]);
    return [
      `### Not reproduced: ${missed.length} of ${own.length} cells of ${printed.id}`,
      `${text(printed.discrepancy)} ${code(`schemecheck reproduce ${paper.id} --full`)} shows every cell.`,
      table(['Cell', 'Printed', 'Independent'], rows),
    ];
  });
}
