import { expect, it } from 'vitest';
import { DenseOperator } from '../../../src/numerics/dense-operator.js';
import { affinePart } from '../../../src/problems/systems/split-system.js';
import { march } from '../../../src/schemes/march.js';
import { SDIRK4 } from '../../../src/schemes/runge-kutta/tableaux.js';
import { iteratedDirk } from '../../../src/schemes/splitting/iterated/iterated-dirk.js';
import { iteratedExact } from '../../../src/schemes/splitting/iterated/iterated-exact.js';
import { iteratedTheta } from '../../../src/schemes/splitting/iterated/iterated-theta.js';
import { imexSystem, observedOrder, twoPartSystem } from '../forced-system.js';

it.each([
  [2, iteratedTheta()],
  [1, iteratedTheta({ theta1: 1 })],
  [2, iteratedDirk()],
  [2, iteratedDirk({ coupling: 'linear' })],
  [4, iteratedDirk({ iterations: 2, tableau: SDIRK4 })],
  [2, iteratedExact()],
])('has order %i on nonlinear parts that depend on time (%#)', (order, scheme) => {
  expect(scheme.order).toBe(order);
  expect(Math.abs(observedOrder(scheme, twoPartSystem) - order)).toBeLessThan(0.15);
});

const run = { initial: [1, 2], times: [0, 0.3, 1] };

it('takes the same exact steps by substeps as by an exponential', () => {
  const parts = [
    affinePart(
      new DenseOperator([
        [-1, 2],
        [0, -3],
      ]),
      (out, s) => (out[0] += s),
    ),
    affinePart(
      new DenseOperator([
        [0, -1],
        [1, -1],
      ]),
      (out, s) => (out[1] -= 2 * s),
    ),
  ];
  const [first, second] = [false, true].map(
    (autonomousAffine) =>
      march(iteratedExact({ iterations: 2, autonomousAffine }), { size: 2, parts }, run).state,
  );
  first.forEach((value, i) => expect(value).toBeCloseTo(second[i], 11));
});

it('refuses systems and settings that it cannot take', () => {
  expect(() => march(iteratedDirk(), imexSystem, run)).toThrow('no explicit term');
  expect(() => march(iteratedExact({ autonomousAffine: true }), twoPartSystem, run)).toThrow(
    'affine parts',
  );
  expect(() => iteratedDirk({ iterations: 0 })).toThrow('positive integer');
  expect(() => iteratedDirk({ coupling: () => [1] })).toThrow('2 values');
  expect(() => iteratedTheta({ theta2: 0 })).toThrow('positive');
});
