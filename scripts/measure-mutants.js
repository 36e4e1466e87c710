// Measures the gate: how many one-token faults in the schemes, weights and histories it notices.
// docs/verdicts.md gives the method. It ends with status 1 if a mutant survives unexplained.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import seedrandom from 'seedrandom';
import { reasonFor, unusedReasons } from './mutation/harmless.js';
import { openJournal } from './mutation/journal.js';
import { instrument } from './mutation/mutants.js';
import { ROOT, warmGate } from './mutation/warm-gate.js';

/** It computes nothing: only the claim on coverage reads it. */
const LEFT_OUT = 'src/schemes/runs.ts';
const FOLDERS = ['src/schemes', 'src/numerics/weights', 'src/numerics/history'];

const pattern = (text) => new RegExp(text);
const options = new Command()
  .option(
    '--sample <n>',
    'run this many mutants, drawn at random, and all of the kind "time"',
    Number,
  )
  .option('--seed <n>', 'fixes the sample and the random cases of the gate', Number, 1)
  .option('--only <pattern>', 'the mutants whose "FILE:LINE KIND" matches', pattern, /./)
  .option('--claims <pattern>', 'the claims whose PAPER/ID matches', pattern, /./)
  .option('--harmless', 'also run the mutants that are recorded as changing no result')
  .option('--journal <file>', 'keep what is found there, and do not repeat what it holds')
  .parse()
  .opts();

const mutants = [];
const files = FOLDERS.flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`)
    .filter((file) => file !== LEFT_OUT),
).sort();
const sources = new Map(
  files.map((file) => [file, instrument(file, readFileSync(join(ROOT, file), 'utf8'), mutants)]),
);
const nameOf = ({ file, line, kind }) => `${file}:${line} ${kind}`;

function select() {
  const random = seedrandom(String(options.seed));
  const shuffled = mutants.map((mutant) => [random(), mutant]).sort(([a], [b]) => a - b);
  const drawn = new Set(shuffled.slice(0, options.sample).map(([, mutant]) => mutant));
  return mutants.filter(
    (mutant) => (drawn.has(mutant) || mutant.kind === 'time') && options.only.test(nameOf(mutant)),
  );
}

const gate = warmGate(sources, mutants.length);
const journal = openJournal(options.journal, sources, options.seed);

async function surveyOf(claim) {
  gate.switchTo();
  const { verdict, summary, seconds } = await gate.run(claim, options.seed);
  if (verdict !== 'pass') throw new Error(`${claim.name} does not pass unmutated: ${summary}`);
  return { seconds, executed: gate.executed() };
}

/** Each claim with its cost and the mutants that it executes, cheapest first. */
async function survey() {
  const claims = [];
  for (const claim of await gate.claims()) {
    // Coverage only runs other claims again.
    if (!options.claims.test(claim.name) || claim.id === 'schemes-covered') continue;
    journal.claims[claim.name] ??= await surveyOf(claim);
    journal.saveNowAndThen();
    const { seconds, executed } = journal.claims[claim.name];
    claims.push({ ...claim, seconds, executed: new Set(executed) });
  }
  return claims.sort((a, b) => a.seconds - b.seconds);
}

const claims = await survey();
/** The claim that noticed the latest mutant of a declaration is the likeliest to notice the next. */
const latest = new Map();

async function fateOf(mutant) {
  const executing = claims.filter(({ executed }) => executed.has(mutant.id));
  if (reasonFor(mutant) && !options.harmless) return 'harmless';
  const place = `${mutant.file} ${mutant.owner}`;
  const rank = (claim) =>
    claim === latest.get(place) ? 0 : claim.id === 'defining-equations' ? 1 : 2;
  gate.switchTo(mutant.id);
  for (const claim of executing.sort((a, b) => rank(a) - rank(b))) {
    const { verdict, timedOut } = await gate.run(claim, options.seed, 1 + 5 * claim.seconds);
    if (verdict === 'pass') continue;
    latest.set(place, claim);
    return timedOut ? 'out of time' : 'noticed';
  }
  if (reasonFor(mutant)) return 'harmless';
  return executing.length > 0 ? 'survived' : 'not executed';
}

const results = [];
for (const mutant of select()) {
  const fate = journal.noticed[mutant.id] ?? (await fateOf(mutant));
  if (/noticed|out of time/.test(fate)) journal.noticed[mutant.id] = fate;
  journal.saveNowAndThen();
  results.push({ ...mutant, fate });
  if (!/noticed|harmless/.test(fate)) console.log(`${fate}: ${nameOf(mutant)}: ${mutant.change}`);
}

const FATES = ['noticed', 'out of time', 'survived', 'not executed', 'harmless'];
console.log(
  `\n${results.length} of ${mutants.length} mutants, against ${claims.length} claims, seed ${options.seed}\n`,
);
console.log(`| Kind | ${FATES.join(' | ')} | Score |\n|${' --- |'.repeat(FATES.length + 2)}`);
for (const kind of [...new Set(results.map((each) => each.kind)), 'all']) {
  const own = results.filter((each) => kind === 'all' || each.kind === kind);
  const counts = FATES.map((fate) => own.filter((each) => each.fate === fate).length);
  const score = (100 * (counts[0] + counts[1])) / (own.length - counts[4]);
  console.log(`| ${kind} | ${counts.join(' | ')} | ${score.toFixed(1)}% |`);
}
const reasons = results.filter(({ fate }) => fate === 'harmless').map(reasonFor);
console.log('\nHarmless:');
for (const reason of new Set(reasons))
  console.log(`  ${reasons.filter((each) => each === reason).length}: ${reason}`);
const idle = mutants.filter(({ id }) => !claims.some(({ executed }) => executed.has(id)));
console.log(`\nNo claim executes ${idle.length} of all the mutated places.`);
for (const mutant of idle) console.log(`  ${nameOf(mutant)}: ${mutant.change}`);
for (const record of unusedReasons(mutants)) console.log(`No mutant fits the record ${record}`);
if (results.some(({ fate }) => /survived|not executed/.test(fate))) process.exitCode = 1;
