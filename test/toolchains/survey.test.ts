// A part of `npm run survey`: of each library, sound methods and faulty ones.
import { expect, it } from 'vitest';
import { faultBehind, FAULTS } from '../../survey/faults.js';
import { judgeLibrary, verdictOf } from '../../survey/judge.js';
import { reproduce } from '../../survey/reproduce.js';

const PART = {
  sundials: { ARK324L2SA_4_2_3: 'pass', MRI_GARK_ERK33a: 'pass', VERNER_8_5_6: 'fail' },
  petsc: { 'rk 5dp': 'pass', 'rosw grk4t': 'pass', 'glee 25i': 'fail', 'arkimex l2': 'fail' },
  odeint: { 'adams_bashforth<6>': 'pass', runge_kutta_dopri5: 'pass', rosenbrock4: 'fail' },
  gsl: { rk4imp: 'pass', 'rkck, adaptive': 'pass' },
  desolve: { rk45dp7: 'pass', rk23: 'fail' },
  scipy: { 'RK45, adaptive': 'pass' },
};

it.each(Object.entries(PART))(
  'the methods of %s get their verdicts',
  async (id, verdicts) => {
    const { variants } = await judgeLibrary(id, { wanted: (name) => name in verdicts });
    expect(Object.fromEntries(variants.map((each) => [each.name, verdictOf(each)]))).toEqual(
      verdicts,
    );
    for (const { name, checks } of variants) {
      const failed = checks.filter(({ verdict }) => verdict === 'fail');
      expect(failed.filter((check) => !faultBehind(id, name, check.id))).toEqual([]);
    }
  },
  300_000,
);

it("Octave's ode23 meets its order conditions", async () => {
  const part = { wanted: (name) => name === 'ode23', checks: /^order.conditions/ };
  expect((await judgeLibrary('octave', part)).variants.map(verdictOf)).toEqual(['pass']);
});

it.each(FAULTS.map((fault) => [fault.reproduction, fault]))('%s shows its fault', (_, fault) => {
  expect(reproduce(fault)).toMatch(fault.shows);
});
