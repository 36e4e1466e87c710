import { expect, it, onTestFinished } from 'vitest';
import { rightHandSide } from '../../../src/validate/adapters/compiled-expressions.js';
import { startSolver } from '../../../src/validate/adapters/start-solver.js';
import { scratchFolder } from '../../tracking/scratch.js';
import { odeRequest } from '../../validate/adapters/requests.js';
import { inProject, PYTHON } from '../tools.js';

const env = { PYTHONPATH: inProject('clients'), HERE: inProject('test/toolchains/clients') };
const compiled = (build) => ({ build: `${build} -Wall -Wextra -Werror`, command: ['./a.out'] });

const PROBES = {
  Python: { command: [PYTHON, `${env.HERE}/integrator.py`] },
  NumPy: { command: [PYTHON, `${env.HERE}/integrator.py`, '--numpy'] },
  C: compiled('cc -std=c99 -pedantic -I "$PYTHONPATH" "$HERE/integrator.c" -lm'),
  Fortran: compiled(
    'gfortran "$PYTHONPATH"/schemecheck.c "$PYTHONPATH"/*.f90 "$HERE/integrator.f90"',
  ),
};

const PARTS = [
  ['sin(pi*t*w0)/cos(w1)-pow(w1,2.0)', 'tanh(w0*t)*exp((-w1))'],
  ['log(2.0+w0)*sqrt(2.0+t+w1)', 'abs(w1)*pow(2.0+w0,t)'],
];

const request = (parts) => ({
  ...odeRequest(parts, [0.3, -0.7]),
  variant: 'a "b"',
  embedded: true,
  outputs: [0.1, 0.2, 0.3, 0.4, 0.45],
  earlier: {
    times: [-2, -1],
    states: [
      [4, 5],
      [6, 7],
    ],
  },
});

const listed = (rows) => rows.flatMap((row) => [...row]);

it.each(Object.keys(PROBES))('the %s client serves an integrator', async (language) => {
  const solver = await startSolver({ ...PROBES[language], env, cwd: scratchFolder() });
  onTestFinished(() => solver.close());
  // These are symbolic derivatives, and the clients' are not.
  const whole = rightHandSide(PARTS[0].map((text, i) => `${text}+${PARTS[1][i]}`));
  const point = [0.5, [0.3, -0.7]] as const;
  const expected = [
    ...whole.jacobian(...point),
    whole.dfdt(...point),
    rightHandSide(PARTS[1]).dfdt(...point),
    [-1, 6],
  ];
  const { state, outputs, evaluations } = await solver.solve(request(PARTS));
  expect([...state, evaluations]).toEqual([0.45, 1, 2]);
  expect(listed(outputs)).toEqual(listed(expected).map((value) => expect.closeTo(value, 13)));

  expect(solver.hello.traces).toBe(true);
  const zeros = PARTS.map(() => ['0.0', '0.0']);
  const { trace } = await solver.solve({ ...request(zeros), trace: true });
  expect(listed(trace)).toEqual([0.5, 0.3, -0.7, 0.75, 1, 0]);
});
