import { describe, expect, test } from 'vitest';
import { march, sum } from '../suite/algebra.js';
import { DORMAND_PRINCE, firstSameAsLast, imex, iterated, ODE } from '../suite/integrators.js';
import * as ode from '../suite/ode-methods.js';
import * as rk from '../suite/runge-kutta.js';
import { judged } from './judged.js';

const ID = 'order.conditions';
const conditions = (solve, time, more = {}) =>
  judged({ ...ODE, claims: { order: { time } }, solve, ...more }, ID);

const OFF_NODE = rk.explicit({ a: [[], [0.50001]], b: [0, 1] });

describe('a wrong coefficient', () => {
  test('is named, with its entry and the tableau that ran', async () => {
    const result = await conditions(OFF_NODE, 2);
    expect(result).toMatchObject({ verdict: 'fail', binding: true });
    expect(result.summary).toMatch(/^sum b_i c_i = 0.50001, not 1\/2/);
    expect(result.notes.join()).toMatch(/the midpoint rule, but for a_21 = 0.50001, not 1\/2/);
    expect(result.tableau).toMatch(/0.50001 +\| +0.50001/);
  });

  test('is traced to the row that disagrees with its node', async () => {
    const result = await conditions(
      rk.explicit({ a: [[], [0.7]], b: [2 / 7, 5 / 7], c: [0, 0.75] }),
      2,
    );
    expect(result.features).toEqual(['source']);
    expect(result.notes).toContain('Row 2 sums to 0.7, but its node is c_2 = 0.75.');
  });

  const nudged = (list, k) => list.with(k, list[k] + 1e-8);
  const { a, b, c, embedded } = DORMAND_PRINCE;
  const CHANGES = b.flatMap((_, i) => [
    ...a.slice(0, i).map((_, j) => [`a_${i + 1}${j + 1}`, { a: a.with(i, nudged(a[i], j)) }]),
    [`b_${i + 1}`, { b: nudged(b, i) }],
    [`c_${i + 1}`, { c: nudged(c, i) }],
  ]);

  test.each(CHANGES)('of 1e-8 in %s of Dormand-Prince is caught', async (_, change) => {
    const result = await conditions(firstSameAsLast({ ...DORMAND_PRINCE, ...change }), 5);
    expect(result.verdict).toBe('fail');
  });

  test.each(b.map((_, i) => i + 1))('of 1e-8 in its embedded weight %i is caught', async (i) => {
    const solve = firstSameAsLast({ ...DORMAND_PRINCE, embedded: nudged(embedded, i - 1) });
    const result = await judged(
      { ...ODE, claims: { order: { embedded: 4 } }, solve },
      'order.embedded',
    );
    expect(result.summary).toMatch(/^sum bhat_i = 1.00000001, not 1/);
    expect(result.notes.join()).toContain(`Dormand-Prince 5(4), but for bhat_${i} =`);
  });

  test('in one part of an IMEX method is named with its parts', async () => {
    const { summary } = await judged(imex(-0.7), ID);
    expect(summary).toMatch(/^sum b\[0\]_i c\[0\]_i = 0.4979\d*, not 1\/2/);
  });

  test('shows where long steps are declined or divided', async () => {
    const declining = (task) => {
      if (task.times[1] > 0.1) throw new Error('too long');
      return OFF_NODE(task);
    };
    const dividing = (task) => {
      const parts = Math.ceil(task.times[1] / 0.1);
      const length = (task.times.length - 1) * parts + 1;
      return OFF_NODE({
        ...task,
        times: Array.from({ length }, (_, n) => (n * task.times[1]) / parts),
      });
    };
    for (const solve of [declining, dividing]) {
      expect((await conditions(solve, 2)).summary).toMatch(/^sum b_i c_i = 0.50001,/);
    }
  });

  test('shows in a method that carries more than its state', async () => {
    const adams = ({ problem: { rhs }, times, state }) => {
      let before;
      return march(times, state, (w, t, dt) => {
        const [old, now] = [before, (before = rhs(t, w))];
        return sum([1, w], [1.50001 * dt, now], [-0.50001 * dt, old ?? now]);
      });
    };
    expect((await conditions(adams, 2)).summary).toMatch(/= 0.50001, not 1\/2, in each step after/);
  });

  test('at order 9 is found', async () => {
    const result = await conditions(rk.extrapolated, 12);
    expect(result.summary).toMatch(/c_q = 0, not 1\/362880: a condition of order 9/);
  });

  test('in an implicit method brings no tableau', async () => {
    const result = await conditions(ode.thetaMethod(0.505), 2);
    expect(result).toMatchObject({ verdict: 'fail', notes: [] });
    expect(result.tableau).toBeUndefined();
  });
});

describe('no alarm is raised by', () => {
  test('coefficients of eleven digits, which get a note', async () => {
    const b = [0.16666666667, 0.33333333333, 0.33333333333, 0.16666666666];
    const result = await conditions(rk.explicit({ ...rk.RK4, b }), 4);
    expect(result).toMatchObject({ verdict: 'pass', binding: true });
    expect(result.notes[0]).toMatch(/coefficients of about 11 digits/);
  });

  test.each([
    [0.3, 0],
    [1e-2, 1e-2],
    [0, 0.1],
  ])('an iteration to %d absolute and %d relative', async (absolute, relative) => {
    expect((await conditions(iterated(absolute, relative), 4)).verdict).toBe('pass');
  });

  test('results in single precision, which are noise', async () => {
    const result = await conditions((task) => rk.explicit(rk.RK4)(task).map(Math.fround), 4);
    expect(result.verdict).toBe('pass');
  });

  test('a mean of slopes that is singular at the origin', async () => {
    const contraharmonic = ({ problem: { rhs }, times, state }) =>
      march(times, state, (w, t, dt) => {
        const first = rhs(t, w);
        const last = rhs(t + dt, sum([1, w], [dt, first]));
        return w.map(
          (y, i) => y + (dt * (first[i] ** 2 + last[i] ** 2)) / (first[i] + last[i] || 1),
        );
      });
    expect(await conditions(contraharmonic, 2)).toMatchObject({ verdict: 'pass', binding: false });
  });

  test('a multistep method, or a splitting that alternates', async () => {
    const alternating = (task) => {
      const flows = task.problem.parts.map((part) => rk.explicitStep(rk.RK4, part));
      return march(task.times, task.state, (w, t, dt, n) =>
        (n % 2 ? flows.toReversed() : flows).reduce((v, flow) => flow(v, t, dt), w),
      );
    };
    for (const result of [
      await conditions(ode.adamsBashforth3(rk.HEUN), 3),
      await conditions(alternating, 2, { requires: ['split'] }),
    ]) {
      expect(result).toMatchObject({ verdict: 'pass', binding: false });
      expect(result.summary).toMatch(/not a one-step method/);
    }
  });

  test('a solver that takes only a few unknowns', async () => {
    const small = (task) => {
      if (task.state.length > 5) throw new Error('too many');
      return rk.explicit(rk.RK4)(task);
    };
    expect((await conditions(small, 4)).summary).toMatch(/^21 conditions up to order 4 hold/);
  });
});

test.each([
  [['system'], 4],
  [['source'], 4],
  [['system', 'source'], 10],
  [['system', 'nonlinear'], 8],
])('a solver that supports %j is sent nothing else', async (supports, count) => {
  const solve = (task) => {
    const { rhs } = task.problem;
    const [w, zero] = [0.7, 0].map((value) => task.state.map(() => value));
    const isLinear = `${rhs.jacobian(0.3, w)}` === `${rhs.jacobian(0, zero)}`;
    const isForced = [...rhs.dfdt(0.3, w), ...(isLinear ? rhs(0, zero) : [])].some(Boolean);
    if (w.length > 1) seen.add('system');
    if (!isLinear) seen.add('nonlinear');
    if (isForced && (isLinear ? !supports.includes('nonlinear') : true)) seen.add('source');
    return rk.explicit(rk.RK4)(task);
  };
  const seen = new Set();
  const result = await conditions(solve, 4, { supports });
  expect([...seen].sort()).toEqual(supports.toSorted());
  expect(result.summary).toMatch(`${count} conditions up to order 4 hold`);
  expect(result.notes.at(-1)).toMatch(/^Without/);
});
