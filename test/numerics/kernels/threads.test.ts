import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createField, withFields } from '../../../src/numerics/field.js';
import { Grid } from '../../../src/numerics/grid.js';
import {
  inPieces,
  limitThreads,
  piecesHelped,
  threadsFor,
} from '../../../src/numerics/kernels/threads.js';
import { AxisOperator } from '../../../src/numerics/lines/axis-operator.js';
import { combine, scale } from '../../../src/numerics/vector.js';
import { diffusionSystem } from '../../../src/problems/diffusion/diffusion-system.js';
import { douglas, parse, sampler } from '../../../src/schemes/index.js';

afterEach(() => {
  vi.unstubAllEnvs();
  limitThreads(undefined);
});

function rough(size: number, seed = 1) {
  const field = createField(size);
  // Zeros of both signs, which only a comparison of bits tells apart.
  for (let p = 0; p < size; p++) field[p] = p % 64 < 8 ? -0 : ((p * seed * 0.618034) % 1) - 0.5;
  return field;
}

/** The bytes of `work` on a fresh field, from a call in which the helpers really took part. */
function bytesWith(threads: number, size: number, prepare) {
  limitThreads(threads);
  return withFields(() => {
    const [start, u, work] = [rough(size), createField(size), prepare()];
    for (;;) {
      const before = piecesHelped();
      u.set(start);
      work(u);
      if (threads === 1 || piecesHelped() > before) return Buffer.from(u.slice().buffer);
    }
  });
}

function expectSameBits(size: number, prepare) {
  const alone = bytesWith(1, size, prepare);
  for (const threads of [2, 5]) expect(bytesWith(threads, size, prepare).equals(alone)).toBe(true);
}

// Odd sizes, so that no piece is a whole number of lines, planes or vectors.
const SHAPES = [[[517, 403]], [[61, 57, 59]]];

describe('threads', () => {
  const steps = SHAPES.flatMap(([shape]) => [1, ([x, y]) => 1 + x * y].map((D) => [shape, D]));

  it.each(steps)('change no bit of a Douglas step on %j, with D = %s', (shape, diffusivity) => {
    const grid = Grid.uniform(shape.map((n) => n + 1));
    const f = parse('sin(x + 2*y - t) + exp(t) * sqrt(1 + x*y)');
    expectSameBits(grid.interior().size, () => {
      const source = sampler(f, grid.interior());
      const system = diffusionSystem({
        grid,
        diffusivity,
        source,
        boundary: (face) => sampler(f, face),
      });
      const stepper = douglas().start(system, {});
      return (u) => {
        stepper.step(u, { n: 0, t: 0.5, dt: 0.01 });
        system.parts[0].addForcing(u, 1, 0.25);
      };
    });
  });

  it.each(SHAPES)('change no bit of the operations on %j', (shape) => {
    const size = shape.reduce((a, b) => a * b);
    expectSameBits(size, () => {
      const [v, varying] = [createField(size), rough(size, 3)];
      const along = (bands) => shape.map((_, axis) => new AxisOperator({ shape, axis, bands }));
      const [X, Y, Z] = along([1, -2, 1]);
      const all = [X, Y, ...along([varying, -3, 1]), ...along([-0.1, 1, -3, varying, -0.2])];
      return (u) => {
        X.applySum(v, 0.1, u, Y, Z);
        for (const A of all) {
          A.update(v, 0.1, u, 1, v);
          A.solveShifted(0.3, v);
          combine(u, 0.5, u, 0.2, v, 0.1, varying);
        }
        scale(u, 3);
      };
    });
  });

  it('leave a small grid to one, and follow SCHEMECHECK_THREADS', () => {
    vi.stubEnv('SCHEMECHECK_THREADS', ' 3 ');
    expect([threadsFor(100_000), threadsFor(1e6)]).toEqual([1, 3]);
    limitThreads(undefined);
    vi.stubEnv('SCHEMECHECK_THREADS', '0');
    expect(() => threadsFor(1e6)).toThrow('a whole number from 1 to 64, not "0"');
  });

  it('report a kernel that stops, and do not hang', () => {
    limitThreads(2);
    const outside = 2 ** 32 - 2 ** 20;
    withFields(() => {
      createField(1);
      expect(() => inPieces(1e7, 64, 8, ['combine1', outside, 1, outside])).toThrow('was stopped');
    });
  });

  it('sleep while idle, and end with the run', async () => {
    const started = once(process, 'worker');
    limitThreads(2);
    withFields(() => {
      const u = rough(300_000);
      while (piecesHelped() === 0) scale(u, 1);
      const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
      pause(200);
      const before = process.cpuUsage();
      pause(400);
      const { user, system } = process.cpuUsage(before);
      // A thread that spun would use all of the pause that it was given.
      expect(user + system).toBeLessThan(40_000);
    });
    const [helper] = await started;
    expect(await once(helper, 'exit')).toEqual([0]);
  });

  it('let the command line end', () => {
    const run = 'run gonzalez-pinto-hernandez-abreu/douglas --set j=6 kappa=1 --json';
    const [one, three] = ['1', '3'].map((SCHEMECHECK_THREADS) =>
      execFileSync(process.execPath, ['dist/bin/schemecheck.js', ...run.split(' ')], {
        env: { ...process.env, SCHEMECHECK_THREADS },
        encoding: 'utf8',
      }),
    );
    expect(three).toBe(one);
  });
});
