// docs/survey.md, from the stored results.
import { existsSync, readFileSync } from 'node:fs';
import { code, table, text } from '../scripts/generate/markdown.js';
import { faultBehind, FAULTS } from './faults.js';
import { verdictOf } from './judge.js';
import { FOLDER, LIBRARIES } from './libraries.js';

const LANGUAGES = { c: 'c', cpp: 'cpp', m: 'matlab', py: 'python', R: 'r' };

const read = (path) => readFileSync(`${FOLDER}${path}`, 'utf8');

/** A name is that of the method, and after a comma that of its set-up. */
const methodsIn = (variants) => new Set(variants.map(({ name }) => name.split(',')[0])).size;

function countsOf(surveyed) {
  const all = surveyed.flatMap(({ variants }) => variants);
  const having = (verdict) => all.filter((variant) => verdictOf(variant) === verdict).length;
  const unexplained = surveyed.flatMap(({ id, variants }) =>
    variants.filter(({ name, checks }) =>
      checks.some((check) => check.verdict === 'fail' && !faultBehind(id, name, check.id)),
    ),
  );
  const methods = surveyed.reduce((count, { variants }) => count + methodsIn(variants), 0);
  return [methods, all.length, ...['pass', 'fail', 'inconclusive'].map(having), unexplained.length];
}

function faultBlocks(fault, { library, outputs }) {
  const language = LANGUAGES[fault.reproduction.split('.').at(-1)];
  return [
    `### ${library}: ${fault.title}`,
    fault.text,
    `\`\`\`${language}\n${read(`reproductions/${fault.reproduction}`)}\`\`\``,
    `\`\`\`text\n${outputs[fault.reproduction].replace(/ +$/gm, '')}\`\`\``,
  ];
}

function claimsText({ order, stability }) {
  const orders = Object.entries(order ?? {})
    .filter(([, value]) => value)
    .map(([kind, value]) => `${kind === 'time' ? 'order' : kind} ${value}`);
  const kind = stability?.angle ? `A(${stability.angle}°)` : stability === 'L' ? 'L' : 'A';
  return [...orders, ...(stability ? [`${kind}-stable`] : [])].join(', ') || 'convergence';
}

/** What did not pass, with the order conditions first since they say most; or else how well those hold. */
function foundText({ checks }) {
  const open = checks
    .filter(({ verdict }) => verdict !== 'pass')
    .toSorted((a, b) => /^sum /.test(b.summary) - /^sum /.test(a.summary));
  const told = open.map(
    ({ id, summary }, k) => `${code(id)}${k === 0 ? `: ${text(summary)}` : ''}`,
  );
  const best = ['order.conditions', 'work', 'order.time', 'convergence']
    .map((id) => checks.find((check) => check.id === id))
    .find(Boolean);
  return told.join('; also ') || text(best.summary.replace(/ \(the worst of.*/, ''));
}

function verdictBlocks({ library, variants }) {
  const rows = variants.map((variant) => [
    code(variant.name),
    claimsText(variant.claims),
    verdictOf(variant).replace('fail', '**fail**'),
    foundText(variant),
  ]);
  return [`### ${library}`, table(['Method', 'Claimed', 'Verdict', 'Found'], rows)];
}

export function surveyPage() {
  const surveyed = Object.keys(LIBRARIES)
    .filter((id) => existsSync(`${FOLDER}results/${id}.json`))
    .map((id) => ({ id, ...JSON.parse(read(`results/${id}.json`)) }));
  const totals = table(
    [
      'Library',
      'Methods',
      'Set-ups',
      'Pass',
      'Fail',
      'Inconclusive',
      'Failures without a confirmed fault',
    ],
    [
      ...surveyed.map((each) => [each.library, ...countsOf([each])]),
      ['All', ...countsOf(surveyed)],
    ],
  );
  const faults = surveyed.flatMap((each) =>
    FAULTS.filter(({ library }) => library === each.id).flatMap((fault) =>
      faultBlocks(fault, each),
    ),
  );
  const parts = {
    TOTALS: totals,
    FAULTS: faults.join('\n\n'),
    VERDICTS: surveyed.flatMap(verdictBlocks).join('\n\n'),
  };
  const origin = '<!-- Generated from survey/ by `npm run survey`. Do not edit. -->';
  return read('template.md')
    .replace('\n\n', `\n\n${origin}\n\n`)
    .replace(/^(TOTALS|FAULTS|VERDICTS)$/gm, (name) => parts[name]);
}
