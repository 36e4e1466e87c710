// Installs the package as a user would, outside the checkout, and uses each of its entries there.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { codeBlocks } from './markdown.js';
import { inProject, notPassed, run } from './tools.js';

const root = mkdtempSync(join(tmpdir(), 'package-'));
afterAll(() => rmSync(root, { recursive: true }));

function tarball() {
  // The test script has built dist/ already, and other tests are reading it.
  const packed = run(inProject('.'), 'npm', 'pack', '--ignore-scripts', '--pack-destination', root);
  return join(root, packed.trim().split('\n').at(-1));
}

/** A repository of the files that git would take from the working tree: nothing is built. */
function gitUrl() {
  const repository = join(root, 'repository');
  const listed = run(
    inProject('.'),
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const file of listed.split('\0').filter((name) => name && existsSync(inProject(name)))) {
    cpSync(inProject(file), join(repository, file));
  }
  const git = (...words) =>
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...words);
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'The working tree');
  return `git+${pathToFileURL(repository).href}`;
}

describe.each([
  ['tarball', tarball],
  ['git', gitUrl],
])('the package, installed from %s', (name, source) => {
  const project = join(root, `from-${name}`);
  const install = (...packages) =>
    run(project, 'npm', 'install', '--save-dev', '--no-audit', '--prefer-offline', ...packages);
  const npx = (...words) => run(project, 'npx', '--no-install', ...words);
  const json = (command, ...words) => JSON.parse(npx('schemecheck', command, '--json', ...words));
  const write = (file, text) => writeFileSync(join(project, file), text);

  beforeAll(() => {
    mkdirSync(project);
    write('package.json', '{ "type": "module" }');
    write('.npmrc', 'allow-git=root');
    write('euler.ts', codeBlocks('docs/validating.md', 'ts')[0]);
    install(source());
  });

  it('brings the kernels, the clients and the schemas, but not vitest', () => {
    const has = (path) => existsSync(join(project, 'node_modules', path));
    const files = [
      'dist/src/numerics/kernels/kernels.wasm',
      'clients/schemecheck.py',
      'schemas/verify.schema.json',
    ];
    expect(files.filter((file) => !has(`schemecheck/${file}`))).toEqual([]);
    expect(has('vitest')).toBe(false);
  });

  it('verifies a paper on two workers as on one, and writes the reports', () => {
    const filter = ['hundsdorfer-1992', '--kind', 'identity,table'];
    const pooled = json('verify', ...filter, '--jobs', '2', '--out', 'reports');
    expect(notPassed(pooled)).toEqual([]);
    expect(json('verify', ...filter, '--jobs', '1')).toEqual(pooled);
    expect(existsSync(join(project, 'reports/report.html'))).toBe(true);
  });

  it('validates a module, and the stub that init writes', () => {
    expect(notPassed(json('validate', 'euler.ts'))).toEqual([]);
    npx('schemecheck', 'init', '--language', 'typescript');
    expect(notPassed(json('validate', '--only', 'convergence'))).toEqual([]);
  });

  it('finds the order in a table', () => {
    write('errors.csv', 'h,error\n0.1,1e-2\n0.05,2.5e-3\n0.025,6.25e-4\n0.0125,1.5625e-4\n');
    expect(json('order', 'errors.csv', '--expect', '2').series[0].order).toBeCloseTo(2, 9);
  });

  it("type-checks and runs the manual's examples", () => {
    install('typescript@5', '@types/node@20');
    const examples = ['library', 'schemes'].flatMap((page) => codeBlocks(`docs/${page}.md`, 'ts'));
    examples.forEach((code, k) => write(`example-${k}.ts`, code));
    write(
      'misuse.ts',
      "import { defineClaim } from 'schemecheck';\n// @ts-expect-error: no control\ndefineClaim({ id: 'a', kind: 'order', statement: '', citation: '', schemes: [], check: () => ({ verdict: 'pass', summary: '' }) });\n",
    );
    const files = [...examples.keys()].map((k) => `example-${k}.ts`);
    npx(
      'tsc',
      '--strict',
      '--module',
      'nodenext',
      '--outDir',
      'out',
      'euler.ts',
      'misuse.ts',
      ...files,
    );
    const outputs = [...examples.keys()].map((k) => run(project, 'node', `out/example-${k}.js`));
    expect(outputs.map((text) => text.split(/\s/)[0])).toEqual(
      [
        'pass',
        'pass',
        63 * 63,
        39 * 39 * 9,
        (2 / Math.sqrt(Math.PI)).toFixed(4),
        39 * 59,
        'pass',
      ].map(String),
    );
  });

  it('makes vitest tests of a solver', () => {
    install('vitest@4');
    write(
      'euler.test.ts',
      "import { testSolver } from 'schemecheck/vitest';\nimport euler from './euler.js';\ntestSolver('euler', euler);\n",
    );
    const report = JSON.parse(npx('vitest', 'run', 'euler.test.ts', '--reporter', 'json'));
    expect(report.numPassedTests).toBeGreaterThan(3);
    expect(report.numFailedTests).toBe(0);
  });
});
