// Measures `bench compare` itself: how often it raises a false alarm, how often it catches a
// planted slowdown, and how long it takes. Prints a Markdown table. Run `npm run build` first.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { Command } from 'commander';
import { median } from 'simple-statistics';

const options = new Command()
  .option('--identical <n>', 'comparisons of identical code', Number, 50)
  .option('--planted <n>', 'comparisons for each planted slowdown', Number, 10)
  .option('--timed <n>', 'comparisons of the 0.2 s command', Number, 3)
  .option('--ms <n>', 'how long the command of the other rows runs', Number, 50)
  .option('--slowdowns <percent...>', 'the slowdowns to plant', ['10', '30'])
  .option('--measure <cost>', 'as for `bench compare`', 'wall')
  .option('--busy [threads]', 'keep so many other threads busy throughout (default: 1)', Number)
  .parse()
  .opts();

const CLI = fileURLToPath(new URL('../dist/bin/schemecheck.js', import.meta.url));
// Arithmetic, not a sleep, so that it feels the machine; awk, because it starts in a millisecond.
const COMMAND = 'awk -f work.awk';
const repository = mkdtempSync(join(tmpdir(), 'measure-gate-'));
process.on('exit', () => rmSync(repository, { recursive: true, force: true }));

const run = (file, ...args) => execFileSync(file, args, { cwd: repository, encoding: 'utf8' });
const git = (...args) => run('git', '-c', 'user.name=gate', '-c', 'user.email=', ...args).trim();

function commitWork(iterations) {
  const loop = `for (i = 0; i < ${Math.round(iterations)}; i++) sum += sqrt(i)`;
  writeFileSync(join(repository, 'work.awk'), `BEGIN { ${loop}; print sum }\n`);
  git('add', 'work.awk');
  git('commit', '--allow-empty', '--no-gpg-sign', '--message', 'Set the work');
  return git('rev-parse', 'HEAD');
}

function timed(action) {
  const start = performance.now();
  return { result: action(), ms: performance.now() - start };
}

/** By CPU time, so that the command is as large on a busy machine as on an idle one. */
function iterationsPerMillisecond() {
  commitWork(2e6);
  const args = [CLI, 'bench', '--run', COMMAND, '--measure', 'cpu', '--json'];
  const [{ cpuNanoseconds }] = JSON.parse(run(process.execPath, ...args)).results;
  return 2e6 / (cpuNanoseconds / 1e6);
}

function compare(base, head, seed) {
  const args = [CLI, 'bench', 'compare', base, head, '--run', COMMAND, '--seed', seed, '--json'];
  args.push('--measure', options.measure);
  const { result, ms } = timed(() => spawnSync(process.execPath, args, { cwd: repository }));
  if (result.stdout.length === 0) throw new Error(`The comparison broke off: ${result.stderr}`);
  return { ...JSON.parse(result.stdout).results[0], seconds: ms / 1000 };
}

function printRow(cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

git('init', '--quiet');
const speed = iterationsPerMillisecond();
for (let k = 0; k < Number(options.busy ?? 0); k++) new Worker('for (;;);', { eval: true }).unref();

const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`;
console.log(`${machine}, load average ${loadavg()[0].toFixed(1)} at the start.\n`);
const headings = ['Busy threads', 'Command', 'Planted', 'Trials', 'Fail', 'Pass', 'Inconclusive'];
headings.push('Median ratio', 'Median time', 'Longest', 'Load');
printRow(headings);
printRow(headings.map(() => '---'));

let seed = 0;
for (const [ms, percent, trials] of [
  [options.ms, 0, options.identical],
  ...options.slowdowns.map((percent) => [options.ms, Number(percent), options.planted]),
  [200, 0, options.timed],
].filter(([, , trials]) => trials > 0)) {
  const [base, head] = [commitWork(speed * ms), commitWork(speed * ms * (1 + percent / 100))];
  const results = Array.from({ length: trials }, () => compare(base, head, String(++seed)));
  const count = (wanted) => results.filter(({ verdict }) => verdict === wanted).length;
  const seconds = results.map((result) => result.seconds);
  printRow([
    Number(options.busy ?? 0),
    `${ms} ms`,
    percent > 0 ? `+${percent}%` : 'nothing',
    trials,
    ...['fail', 'pass', 'inconclusive'].map(count),
    median(results.map(({ ratio }) => ratio)).toFixed(3),
    ...[median(seconds), Math.max(...seconds)].map((time) => `${time.toFixed(1)} s`),
    loadavg()[0].toFixed(1),
  ]);
}
