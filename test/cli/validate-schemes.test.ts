import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { enterRepository } from '../tracking/scratch.js';
import { runCli } from './run-cli.js';

const EULER = ['--', process.execPath, fileURLToPath(new URL('./euler.mjs', import.meta.url)), '1'];
const validate = (...words) => runCli(['validate', ...words]);
const agreement = (id, ...words) =>
  validate('--json', '--only', 'agreement', '--reference', id, ...words);

it('validates a reference scheme', async () => {
  const { status, json } = await validate('--json', '--scheme', 'gervasio/pr');
  expect(status).toBe(0);
  expect(json().solver).toBe('gervasio/pr');
  expect(json().results.map(({ id }) => id)).toContain('stability');
});

it('fails an inconsistent scheme, with commands that replay it', async () => {
  enterRepository();
  const { status, json } = await validate(
    '--json',
    '--scheme',
    'hundsdorfer-verwer-1995/leapfrog-split',
  );
  expect(status).toBe(1);
  const { replay, resend } = json().results.find(({ id }) => id === 'convergence');
  expect((await runCli(replay.split(' ').slice(1))).status).toBe(1);
  expect((await runCli(resend.split(' ').slice(1))).json().type).toBe('result');
});

it('passes a solver that is the reference scheme, though written apart', async () => {
  const module = fileURLToPath(new URL('./backward-euler.mjs', import.meta.url));
  const { json } = await agreement('ma-jiang-xiang-2009/mm-be', module);
  expect(json().results).toMatchObject([{ id: 'agreement', verdict: 'pass' }]);
});

it('fails a solver that is another scheme, and keeps the reference in the replay', async () => {
  enterRepository();
  const { status, json } = await agreement('verwer-2009/cn', ...EULER);
  expect(status).toBe(1);
  expect(json().results[0].replay).toContain('--reference verwer-2009/cn --');
});

it('does not pass a solver that has no problem in common with the reference', async () => {
  const { status } = await agreement('gervasio/pr', ...EULER);
  expect(status).toBe(3);
});

it.each([
  [['--scheme', 'gervasio/pq'], 'Did you mean "gervasio/pr"?'],
  [['--reference', 'adi-brian', ...EULER], 'Did you mean "chang-chow-chang-1991/adi-brian"?'],
  [['--scheme', 'cui-2021/l1-stephenson-graded'], 'has no solver: its sides are clamped'],
  [['--reference', 'wang-2010/fvem-lod', ...EULER], 'that of wang-2010/fvem-lod is "pde"'],
  [['--scheme', 'gervasio/pr', ...EULER], 'Give one of'],
  [['--scheme', 'gervasio/pr', '--timeout', '5'], 'takes no --timeout'],
])('refuses %j', async (words, message) => {
  const { status, stderr } = await validate(...words);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

it('lists the schemes with their problems or reasons', async () => {
  const { stdout } = await validate('--list-schemes');
  expect(stdout).toMatch(/^wang-2010\/fvem-lod +pde in 3-D: source, /m);
  expect(stdout).toMatch(/^gervasio\/pr +ode: split \(required\), /m);
  expect(stdout).toMatch(/^gervasio\/pr-dn +declared in 2-D$/m);
  expect(stdout).toMatch(/^cui-2021\/l1-stephenson-graded +no solver: its sides/m);
  const { schemes } = (await validate('--list-schemes', '--json')).json();
  expect(schemes.find(({ id }) => id === 'gervasio/pr').solver.claims.order.time).toBe(2);
});
