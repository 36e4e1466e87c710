import fc from 'fast-check';
import {
  diagonals,
  gamma,
  matricesOf,
  systems,
  type Order,
} from '../src/papers/jiang-chen/matrices.js';
import { READINGS } from '../src/papers/jiang-chen/problems.js';
import { solveReading, SOLVERS } from '../src/papers/jiang-chen/solve.js';
import {
  allOf,
  atMost,
  below,
  closeTo,
  defineClaim,
  every,
  forAll,
  logUniform,
  radiusAtMost,
  roundOff,
  stepMatrix,
  type Check,
} from '../src/checks/index.js';
import { optimalEta } from '../src/numerics/krylov/diagonal-splitting.js';
import { Grid } from '../src/numerics/grid.js';
import { variableCoefficientDouglas } from '../src/schemes/adi/variable-coefficient-douglas.js';

const converges = (sign: number): Check =>
  forAll(systems, (system) => {
    const { B, condition } = matricesOf(system, 'corrected', sign);
    const bound = gamma(system.d, system.eta);
    return allOf([radiusAtMost('B', B, { bound, condition }), below('gamma', bound, 1)]);
  });

const isOptimal = (etaOf: (D: Float64Array) => number): Check =>
  forAll(fc.record({ d: diagonals, factor: logUniform(0.1, 10) }), ({ d, factor }) => {
    const eta = etaOf(Float64Array.from(d));
    const s = Math.sqrt(Math.max(...d) / Math.min(...d));
    return allOf([
      closeTo('gamma', gamma(d, eta), (s - 1) / (s + 1), roundOff(1, 4)),
      atMost('gamma against another eta', gamma(d, eta), gamma(d, factor * eta), roundOff(1, 4)),
    ]);
  });

const withinDisc = (order: Order): Check =>
  forAll(systems, (system) => {
    const { remainder, condition } = matricesOf(system, order);
    // The subtraction from I leaves round-off of size 1, however small the remainder.
    const bound = gamma(system.d, system.eta) + roundOff(1, condition);
    return radiusAtMost('I - M^-1 Q', remainder, { bound, condition });
  });

/**
 * Table 3's setting, with the relative test that the paper states: its absolute one tightens as
 * nodes are added. A mean may move by one iteration, as a test is met just before or after.
 */
const countsStayLevel =
  (id: string): Check =>
  ({ full }) => {
    const [coarse, ...finer] = (full ? [40, 80, 160, 320] : [40, 80]).map((cells) => ({
      cells,
      ...solveReading(
        READINGS['example-2-as-run'],
        { cells, steps: 4 },
        SOLVERS[id]({ stop: 'residual' }),
      ),
    }));
    return allOf(
      finer.map(({ cells, iterations }) =>
        atMost(`${id}, h = 1/${cells}: iterations`, iterations, coarse.iterations + 1),
      ),
    );
  };

/** Where d/e is constant, both parts are self-adjoint and negative in the product weighted by 1/d. */
const stepIsStable = (ratio: fc.Arbitrary<number>): Check =>
  forAll(
    fc.record({
      cells: fc.integer({ min: 2, max: 5 }),
      tau: logUniform(1e-3, 100),
      slope: logUniform(0.1, 4),
      ratio,
    }),
    ({ cells, tau, slope, ratio }) => {
      const d = ([x, y]: readonly number[]): number => Math.exp(slope * (x * y - y));
      const problem = {
        grid: Grid.uniform([cells, cells]),
        diffusivity: [d, (point: readonly number[]) => ratio * d(point)],
      };
      const step = stepMatrix(variableCoefficientDouglas(), problem, {
        size: (cells - 1) ** 2,
        times: [0, tau],
      });
      return radiusAtMost('one step', step, { condition: 1 + 20 * tau * cells ** 2 });
    },
    { cases: 15 },
  );

export default [
  defineClaim({
    id: 'splitting-converges',
    kind: 'spectral-radius',
    statement: 'For every eta > 0, rho(B) <= gamma(eta) = max |1 - eta d| / (1 + eta d) < 1.',
    citation: 'Theorem 2',
    schemes: ['alternating-splitting'],
    check: converges(1),
    control: { description: 'a negative definite T', check: converges(-1) },
  }),
  defineClaim({
    id: 'optimal-eta',
    kind: 'spectral-radius',
    statement:
      'gamma is least at eta = (d_min d_max)^(-1/2), where it is (s - 1)/(s + 1) with s^2 = d_max / d_min.',
    citation: 'Theorem 3',
    schemes: ['alternating-splitting', 'gmres-splitting-preconditioned'],
    check: isOptimal(optimalEta),
    control: {
      description: 'the arithmetic mean in place of the geometric one',
      check: isOptimal((D) => 2 / (Math.min(...D) + Math.max(...D))),
    },
  }),
  defineClaim({
    id: 'preconditioned-disc',
    kind: 'spectral-radius',
    statement: 'The eigenvalues of M^-1 Q lie within gamma of 1.',
    citation: 'Section 2.3',
    schemes: ['gmres-splitting-preconditioned'],
    check: withinDisc('corrected'),
    control: { description: 'the factors of M in the printed order', check: withinDisc('printed') },
  }),
  defineClaim({
    id: 'mesh-independent-counts',
    kind: 'spectral-radius',
    statement: 'The counts of the two solvers that use the splitting do not grow as h falls.',
    citation: 'Table 3',
    schemes: ['alternating-splitting', 'gmres-splitting-preconditioned'],
    check: every(
      countsStayLevel('alternating-splitting'),
      countsStayLevel('gmres-splitting-preconditioned'),
    ),
    control: {
      description: 'plain GMRES',
      check: (context) => countsStayLevel('gmres-plain')({ ...context, full: false }),
    },
  }),
  defineClaim({
    id: 'proportional-stable',
    kind: 'spectral-radius',
    statement: 'With f = 0 and e a positive multiple of d, the scheme is stable for every step.',
    citation: 'ours',
    schemes: ['modified-douglas-varcoef'],
    check: stepIsStable(logUniform(0.1, 10)),
    control: { description: 'e = -0.1 d', check: stepIsStable(fc.constant(-0.1)) },
  }),
];
