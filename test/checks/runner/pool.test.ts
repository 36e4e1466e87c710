import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { runClaim } from '../../../src/checks/claims/run-claim.js';
import { forAll } from '../../../src/checks/index.js';
import { createQueue, takeFrom } from '../../../src/checks/runner/queue.js';

const folder = mkdtempSync(join(tmpdir(), 'schemecheck-pool-'));
afterAll(() => rmSync(folder, { recursive: true }));

const built = (path: string) => JSON.stringify(pathToFileURL(`dist/${path}`).href);

function node(words: string[], kibibytes = 'unlimited') {
  const limited = ['-c', `ulimit -v ${kibibytes} && exec "$@"`, 'sh', process.execPath, ...words];
  return kibibytes === 'unlimited'
    ? spawnSync(process.execPath, words, { encoding: 'utf8' })
    : spawnSync('sh', limited, { encoding: 'utf8' });
}

/** Verifies six claims with this check, by the built runner: its workers load no TypeScript. */
function verifyWith(check: string, jobs: number, flags = [], kibibytes?: string) {
  const file = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return pathToFileURL(join(folder, name)).href;
  };
  const claims = `
    import { threadId } from 'node:worker_threads';
    import { createField, withFields } from ${built('src/numerics/field.js')};
    const control = { description: '', check: () => ({ verdict: 'fail', summary: '' }) };
    export default [0, 1, 2, 3, 4, 5].map((k) => ({
      id: 'claim-' + k, kind: 'identity', statement: '', citation: '', schemes: [], control,
      check() { ${check}; return { verdict: 'pass', summary: '' }; },
    }));`;
  const entry = {
    id: 'toy',
    paperModule: file('paper.mjs', 'export default { id: "toy", schemes: {}, examples: [] }'),
    claimModules: [file('claims.mjs', claims)],
  };
  file(
    'main.mjs',
    `import { main } from ${built('src/cli/main.js')};
    const { stdout, stderr, env } = process;
    const host = { stdout, stderr, env, catalogue: () => [${JSON.stringify(entry)}] };
    process.exitCode = await main(process.argv.slice(2), host);`,
  );
  const words = ['verify', '--kind', 'identity', '--jobs', String(jobs)];
  return node([...flags, join(folder, 'main.mjs'), ...words], kibibytes);
}

const REFUSAL = "throw new RangeError('Array buffer allocation failed')";

describe('the queue', () => {
  it('gives out each task once, and keeps a group with one thread while others are left', () => {
    const queue = createQueue([[0, 1, 2, 3, 4], [5], [6, 7]]);
    const threads = [takeFrom(queue), takeFrom(queue)];
    const taken = [0, 1, 1, 0, 1, 1, 0, 1, 0, 1].map((k) => threads[k].next().value);
    expect(taken).toEqual([0, 5, 6, 1, 7, 2, 3, 4, undefined, undefined]);
  });
});

describe('a lack of memory', () => {
  it('is no verdict of a check, of a control, or of a case that passes when tried again', async () => {
    let calls = 0;
    const hungry = forAll(fc.nat(), () => {
      if (calls++ === 0) throw new RangeError('Array buffer allocation failed');
      return { verdict: 'pass', summary: '' };
    });
    const fails = () => ({ verdict: 'fail', summary: '' });
    for (const [check, control] of [
      [hungry, fails],
      [fails, hungry],
    ]) {
      calls = 0;
      const claim = { id: 'a', schemes: [], check, control: { description: '', check: control } };
      await expect(runClaim(claim)).rejects.toThrow('allocation failed');
    }
  });

  it('is tried again alone', () => {
    const run = verifyWith(`if (k === 2 && threadId < 2) ${REFUSAL}`, 2);
    expect([run.status, run.stderr]).toEqual([0, '']);
    expect(run.stdout).toContain('6 passed');
  });

  it.each([1, 2])('ends with status 2 and the name of the claim, on %i jobs', (jobs) => {
    const run = verifyWith(`if (k === 2) ${REFUSAL}`, jobs);
    expect(run.status).toBe(2);
    expect(run.stderr).toMatch(/^error: There is not enough memory for toy\/claim-2,.*\n$/);
  });

  it.runIf(process.platform === 'linux')('ends a single run with status 2 and advice', () => {
    const words = 'run gonzalez-pinto-hernandez-abreu/douglas --set m=3 h=1/380 tau=1';
    const run = node(['dist/bin/schemecheck.js', ...words.split(' ')], '1800000');
    expect(run.status).toBe(2);
    expect(run.stderr).toMatch(/^error: .*ulimit -v/);
  });

  it.runIf(process.platform === 'linux').each([[[]], [['--disable-wasm-trap-handler']]])(
    'does not arise from many jobs in 4 GiB of address space, with the flags %j',
    (flags) => {
      const run = verifyWith('withFields(() => createField(2e7))', 64, flags, '4194304');
      expect([run.status, run.stderr]).toEqual([0, '']);
    },
  );
});
