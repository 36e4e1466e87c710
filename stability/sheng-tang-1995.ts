import fc from 'fast-check';
import type { MemoryScheme } from '../src/papers/shared/known-solutions.js';
import { equationOf } from '../src/papers/sheng-tang-1995/problems.js';
import {
  atMost,
  defineClaim,
  every,
  forAll,
  logUniform,
  mesh,
  neverGrows,
  noise,
  roundOff,
  trace,
  uniform,
  violated,
  type Check,
  type Outcome,
} from '../src/checks/index.js';
import { l2Norm } from '../src/numerics/norms.js';
import { gradedTimes } from '../src/problems/grids/time-mesh.js';
import { eulerProduct } from '../src/schemes/memory/euler-product.js';

const elimination = eulerProduct();
const sine = eulerProduct({ solver: 'sine' });

const nonlinear = uniform(0.01, 0.99).map((alpha) => equationOf(alpha, 1));
const linear = uniform(0.01, 0.99).map((alpha) => equationOf(alpha, 0));

const steps = fc.integer({ min: 1, max: 60 });
const meshes = fc.oneof(
  steps.map((N) => gradedTimes(1, N, 1)),
  fc.tuple(steps, uniform(1, 5)).map(([N, g]) => gradedTimes(1, N, g)),
  mesh({ minCells: 1, maxCells: 40, ratio: 1e3 }),
);

/** Judges |U^0|, |U^1|, ... of a run from rough data, given how far rounding errors may grow. */
type Judge = (norms: number[], amplification: number) => Outcome;

const belowStart: Judge = ([first, ...later], amplification) =>
  atMost('|U^n| / |U^0|', Math.max(...later) / first, 1, roundOff(1, amplification));

const decaying: Judge = (norms, amplification) => neverGrows('|U^n|', norms, { amplification });

const norms = (judge: Judge, scheme: MemoryScheme, equation: typeof linear): Check =>
  forAll(
    fc.record({
      equation,
      M: fc.integer({ min: 2, max: 30 }),
      T: logUniform(1e-3, 1e2),
      levels: meshes,
      amplitude: logUniform(0.1, 10),
      data: noise(),
    }),
    ({ equation, M, T, levels, amplitude, data }) => {
      const start = {
        initial: data(M - 1).map((value) => amplitude * value),
        times: levels.map((t) => T * t),
      };
      const problem = { ...equation, cells: M };
      // The matrix of a step has a condition number below M^2.
      return judge(
        trace(scheme, problem, start, ({ state }) => l2Norm(state, 1 / M)),
        levels.length * M * M,
      );
    },
  );

export default [
  defineClaim({
    id: 'l2-bound',
    kind: 'energy-bound',
    statement: '|U^n| <= |U^0| on any grid and any time levels, with or without convection.',
    citation: 'ours, from Lemma 2.1 and (2.6)',
    schemes: [
      'euler-product',
      'euler-product-linear',
      'euler-product-linear-sine',
      'euler-product-graded',
    ],
    check: every(
      norms(belowStart, elimination, nonlinear),
      norms(belowStart, elimination, linear),
      norms(belowStart, sine, linear),
    ),
    control: {
      description: 'alpha = -0.5',
      check: norms(belowStart, elimination, fc.constant(equationOf(-0.5, 0))),
    },
  }),
  defineClaim({
    id: 'norm-not-monotone',
    kind: 'energy-bound',
    statement: 'The norm need not fall at every step: the memory gives energy back.',
    citation: 'ours',
    schemes: ['euler-product-linear'],
    check: violated(norms(decaying, elimination, linear)),
    control: {
      description: 'an integral of order 1e-16: the heat equation, to round-off',
      check: violated(norms(decaying, elimination, fc.constant({ order: 1e-16 }))),
    },
  }),
];
