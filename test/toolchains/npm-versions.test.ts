// The manual's install commands and the job of `init`, on each npm. They differ in what they let a
// package do, so a stand-in with our `prepare` and a quick build serves. package.test.ts installs
// the real one.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { JOBS, PACKAGE_VARIABLE } from '../../src/cli/init/jobs.js';
import { enterRepository } from '../tracking/scratch.js';
import { codeBlocks } from './markdown.js';
import { inProject, run } from './tools.js';

const tools = mkdtempSync(join(tmpdir(), 'npm-versions-'));
afterAll(() => rmSync(tools, { recursive: true }));

const { name, version, bin, scripts } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
const STAND_IN = {
  'package.json': JSON.stringify({
    ...{ name, version, bin, files: ['dist'] },
    scripts: { prepare: scripts.prepare, build: `mkdir -p dist/bin && cp cli ${bin.schemecheck}` },
  }),
  cli: '#!/bin/sh\nmkdir -p validation; echo built | tee validation/summary.md\n',
};
const [PACKED, DIRECT] = codeBlocks('docs/library.md', 'sh');
const JOB = JOBS.github
  .text([])
  .match(/(?<=- run: ).*/g)
  .join('\n');
const USE = 'npx --no-install schemecheck';

describe.each([10, 11, 12])('npm %i', (major) => {
  const prefix = join(tools, String(major));

  beforeAll(() => {
    // npm 12 needs Node 22.
    const node = `node-${process.platform}-${process.arch}`;
    const packages = [`npm@${major}`, ...(major === 12 ? [`${node}@22`] : [])];
    mkdirSync(join(prefix, 'bin'), { recursive: true });
    run(prefix, 'npm', 'install', '--prefix', '.', '--prefer-offline', '--no-audit', ...packages);
    const own = major === 12 ? join(prefix, 'node_modules', node, 'bin/node') : process.execPath;
    symlinkSync(own, join(prefix, 'bin/node'));
  });

  function follow(recipe) {
    const url = `git+file://${enterRepository(STAND_IN).root}`;
    enterRepository({ 'package.json': '{}' });
    const script = `npm --version\n${recipe.replace('git+file:///path/to/schemecheck', url)}`;
    const env = {
      ...process.env,
      PATH: `${prefix}/bin:${prefix}/node_modules/.bin:${process.env.PATH}`,
      npm_config_audit: 'false',
      [PACKAGE_VARIABLE]: url,
      GITHUB_STEP_SUMMARY: 'step-summary',
    };
    const { status, stdout, stderr } = spawnSync('sh', ['-ec', script], { env, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(new RegExp(`^${major}\\..*\\nbuilt\\n$`, 's'));
    return stderr;
  }

  it('installs a tarball, with no warning about scripts', () => {
    expect(follow(`${PACKED}npm ci\n${USE}`)).not.toContain('allowScripts');
  });

  it('installs from git', () => {
    follow(DIRECT + USE);
  });

  it("runs init's job, with no warning about scripts, and writes its summary", () => {
    expect(follow(JOB)).not.toContain('allowScripts');
    expect(readFileSync('step-summary', 'utf8')).toBe('built\n');
  });
});
