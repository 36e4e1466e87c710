import { execSync } from 'node:child_process';
import { expect, it, onTestFinished } from 'vitest';
import { startSolver } from '../../../src/validate/adapters/start-solver.js';
import { evaluator } from '../../expression/formulas.js';
import { scratchFolder } from '../../tracking/scratch.js';
import { odeRequest } from '../../validate/adapters/requests.js';
import { inProject, PYTHON } from '../tools.js';

const env = { PYTHONPATH: inProject('clients'), HERE: inProject('test/toolchains/clients') };
const STRICT = '-Wall -Wextra -Werror -fsanitize=undefined -fno-sanitize-recover=all';
const compiled = (build) => ({ build: `${build} ${STRICT}`, command: ['./a.out'] });

const PROBES = {
  Python: { command: [PYTHON, `${env.HERE}/probe.py`] },
  NumPy: { command: [PYTHON, `${env.HERE}/probe.py`, '--numpy'] },
  Octave: {
    command: [
      'octave-cli',
      '--quiet',
      '--no-history',
      '--path',
      `${env.PYTHONPATH}:${env.HERE}`,
      '--eval',
      'probe',
    ],
  },
  R: { command: ['Rscript', `${env.HERE}/probe.R`] },
  C: compiled('cc -std=c99 -pedantic -I "$PYTHONPATH" "$HERE/probe.c" -lm'),
  Fortran: compiled(
    'gfortran "$PYTHONPATH/schemecheck.c" "$PYTHONPATH/schemecheck.f90" "$HERE/probe.f90"',
  ),
};

const SOURCE = 'pow(x,2.5e-1)/(y-z)-sin(pi*t)*cos((-y))+tanh(exp(log(sqrt(abs((-3.0))))))';
const AXES = [
  [0, 1],
  [0, 0.5, 1],
  [0, 0.25, 1],
];
const side = (kind, rest = {}) => ({ kind, value: 'x+t', ...rest });

const EVERYTHING = {
  type: 'solve',
  unknown: { source: 'a "field" of a later version, with ] and \\', state: [[], {}] },
  problem: {
    domain: AXES.map(() => [0, 1]),
    diffusion: ['1.0', '2.0', '3.0*z'],
    velocity: ['x', '(-y)', 'z'],

    source: SOURCE,
    reaction: 'u*u-t',
    boundary: [
      [side('neumann'), side('dirichlet')],
      [side('robin', { coefficient: 1.5 }), side('dirichlet', { laplacian: '2.0*y' })],
      [{ kind: 'periodic' }, { kind: 'periodic' }],
    ],
    caputo: 0.4,
    hyperdiffusion: 1e-7,
    memory: { kernel: 'power', weight: 0.7, exponent: 0.2 },
  },
  grid: AXES,
  grids: [AXES, AXES.with(1, [0, 0.55, 1])],
  times: [0, 0.125],
  tolerance: 1e-6,
  state: Array.from({ length: 18 }, (_, p) => p / 7),
  // Longer than the first buffer of the C client, and long enough to go through a file.
  padding: ' '.repeat(20_000),
};

const EXPECTED = [
  evaluator(SOURCE, [...'xyzt'])(0.3, 0.6, 0.9, 0.5),
  ...[3.5, 2.7, -0.6, 0.8, 1.5, 1.2, 3, 0.4, 1e-7, 0.7, 0.2, 1e-6, 0.25, 0.55, 0.125, 3, 5 / 7],
];

it.each(Object.keys(PROBES))('the %s client carries the whole protocol', async (language) => {
  const solver = await startSolver({ ...PROBES[language], env, cwd: scratchFolder() });
  onTestFinished(() => solver.close());
  const { state } = await solver.solve(EVERYTHING);
  expect([...state]).toEqual(EXPECTED.map((value) => expect.closeTo(value, 14)));
  await expect(solver.solve({ ...EVERYTHING, tolerance: 1 })).rejects.toThrow('a "bad" tolerance');
  await expect(solver.solve({ ...EVERYTHING, tolerance: 2 })).rejects.toMatchObject({
    reason: 'step-too-large',
    message: expect.stringContaining('too long'),
  });
  const parts = [
    ['w1', 't'],
    ['w0*w1', '(-w0)'],
  ];
  const ode = await solver.solve({ ...odeRequest(parts, [2, 3]), levels: true });
  const values = [ode.state, ...ode.levels].flatMap((list) => [...list]);
  expect(values).toEqual([6, -2, 9, -1.5, NaN, -Infinity]);
});

it.each(Object.keys(PROBES))('the %s client says if it cannot open a file', async (language) => {
  const { build = 'true', command } = PROBES[language];
  const input = JSON.stringify({ type: 'solve', file: 'absent', reply: 'reply' });
  const options = { input, cwd: scratchFolder(), env: { ...process.env, ...env } };
  const reply = execSync(`${build} && ${command.join(' ')}`, options).toString();
  expect(JSON.parse(reply)).toMatchObject({ type: 'error', reason: 'no-file' });
});

it.each(['Python', 'Octave', 'R'])(
  'the %s client runs nothing but arithmetic',
  async (language) => {
    const solver = await startSolver({ ...PROBES[language], env });
    onTestFinished(() => solver.close());
    for (const text of ['print(1.0)', 't.real', '"text"']) {
      await expect(solver.solve(odeRequest([[text]]))).rejects.toThrow('not an expression');
    }
  },
);
