import { expect, it, onTestFinished } from 'vitest';
import { startSolver } from '../../src/validate/adapters/start-solver.js';
import { runCli } from '../cli/run-cli.js';
import { enterRepository } from '../tracking/scratch.js';
import { inProject, notPassed, PYTHON, run } from './tools.js';

const LAUNCHERS = {
  mpich: ['mpiexec.mpich', '-n'],
  openmpi: [
    'mpiexec.openmpi',
    '--allow-run-as-root',
    '--oversubscribe',
    '--host',
    'localhost',
    '-n',
  ],
};

function compile(mpi, source) {
  const { root } = enterRepository();
  run(root, `mpicc.${mpi}`, '-O2', '-I', inProject('clients'), inProject(source), '-lm');
}

/** One step from the lowest mode, which forward Euler multiplies by a known factor. 800 KB. */
function largeRequest(cells = 200) {
  const nodes = Array.from({ length: cells + 1 }, (_, i) => i / cells);
  const wall = { kind: 'dirichlet', value: '0.0' };
  const sides = (entry) => [entry, entry];
  const request = {
    type: 'solve',
    problem: { domain: sides([0, 1]), diffusion: sides('1.0'), boundary: sides(sides(wall)) },
    grid: sides(nodes),
    times: [0, 0.2 / cells ** 2],
    state: nodes.flatMap((y) => nodes.map((x) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y))),
  };
  return { request, factor: 1 - 0.2 * 8 * Math.sin(Math.PI / 2 / cells) ** 2 };
}

it.each(Object.keys(LAUNCHERS))('carries a large request under %s', async (mpi) => {
  compile(mpi, 'examples/mpi/heat.c');
  const solver = await startSolver({ command: [...LAUNCHERS[mpi], '2', './a.out'] });
  onTestFinished(() => solver.close());
  const { request, factor } = largeRequest();
  const { state } = await solver.solve(request);
  expect(request.state.findIndex((u, k) => !(Math.abs(state[k] - factor * u) < 1e-14))).toBe(-1);
});

it.each(Object.keys(LAUNCHERS))('never holds two instances under %s and a lock', async (mpi) => {
  compile(mpi, 'examples/mpi/heat.c');
  const command = ['flock', '--nonblock', 'lock', ...LAUNCHERS[mpi], '2', './a.out'];
  const { json } = await runCli([
    'validate',
    '--json',
    '--only',
    'repeatability',
    '--',
    ...command,
  ]);
  expect(notPassed(json())).toEqual([]);
});

it('serves a solver that opens its standard streams by name', async () => {
  enterRepository();
  const command = `${PYTHON} "$0" < /dev/stdin > /dev/stdout 2> /dev/stderr`;
  const words = ['sh', '-c', command, inProject('examples/python/adi.py')];
  const { json } = await runCli(['validate', '--json', '--only', 'repeatability', '--', ...words]);
  expect(notPassed(json())).toEqual([]);
});

it('compares one rank with four, and finds the edge of a rank whose halo is stale', async () => {
  compile('mpich', 'test/toolchains/halo.c');
  const agree = (...words) => {
    const runs = [1, 4].map((ranks) => [...LAUNCHERS.mpich, ranks, './a.out', ...words].join(' '));
    return runCli(['agree', '--run', runs[0], '--run', runs[1], '--field', 'out.csv', '--json']);
  };
  expect((await agree()).status).toBe(0);
  const [result] = (await agree('stale')).json().results;
  // The sine is largest beside the first of the three edges, which is cell 5 of 16.
  expect(result).toMatchObject({ field: 'u', verdict: 'fail', worst: { at: [5 / 16] } });
});
