import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  allOf,
  atMost,
  conserved,
  defineClaim,
  forAll,
  forEach,
  formAtLeast,
  logUniform,
  maxRowSum,
  roundOff,
  sameValues,
  symmetric,
  trace,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { l2Norm, maxNorm } from '../src/numerics/norms.js';
import { dot } from '../src/numerics/vector.js';
import { costClaims } from '../src/papers/douglas-kim/costs.js';
import type { AssembledSystem, RobinProblem } from '../src/problems/diffusion/robin-system.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import type { SolutionId } from '../src/papers/douglas-kim/problems.js';
import {
  conditionOf,
  forcedSystemOf,
  matricesOf,
  samples,
  systemOf,
  trapezoidWeights,
  type Sample,
} from '../src/papers/douglas-kim/random-systems.js';
import { SCHEMES, solve, type RobinScheme } from '../src/papers/douglas-kim/solve.js';

const crankNicolson = SCHEMES['cn-lu']();
const dpr = SCHEMES['adi-dpr']();

const after = (
  steps: number,
  scheme: RobinScheme,
  system: AssembledSystem,
  { k, rough }: Sample,
): Float64Array =>
  march(scheme, system, { initial: rough(system.size), times: uniformTimes(steps * k, steps) })
    .state;

/** Three steps agree, but for round-off and what each step's iteration leaves, times the condition. */
const sameSteps = (scheme: RobinScheme, other: RobinScheme, longestStep = 10, left = 0): Check =>
  forAll(
    samples(5, longestStep),
    (sample) => {
      const system = forcedSystemOf(sample);
      const [u, v] = [scheme, other].map((each) => after(3, each, system, sample));
      const condition = conditionOf(system, sample.k);
      const tolerance = 3 * condition * (roundOff(1 + maxNorm(v), condition) + system.size * left);
      return sameValues(`${scheme.name} against ${other.name}`, u, v, tolerance);
    },
    { cases: 20 },
  );

const noSplittingError = (solution: SolutionId): Check =>
  forAll(
    fc.record({
      n: fc.integer({ min: 2, max: 12 }),
      nt: fc.integer({ min: 1, max: 12 }),
      T: logUniform(0.01, 1),
      nu: fc.tuple(uniform(0.1, 2), uniform(0.1, 2), uniform(0.1, 2)),
    }),
    ({ nu, ...resolution }) => {
      const { n, nt, T } = resolution;
      const [u, v] = [dpr, crankNicolson].map(
        (scheme) => solve(scheme, { solution, nu, a: 'a1' }, resolution).state,
      );
      const condition = 1 + (2 * T * n ** 2) / nt;
      return sameValues('ADI against CN', u, v, roundOff(3 + maxNorm(v), nt * condition ** 2));
    },
    { cases: 20 },
  );

const operatorsSymmetric = (closure: RobinProblem['closure']): Check =>
  forAll(
    samples(6),
    (sample) => {
      const weights = trapezoidWeights(sample);
      const B = matricesOf(systemOf(sample, { closure }), sample.k);
      return allOf(B.map((matrix, j) => symmetric(`B_${j + 1}`, matrix, { weights })));
    },
    { cases: 20 },
  );

const semiDefinite = (linearReaction: number): Check =>
  forAll(
    samples(4),
    (sample) => {
      const weights = Array.from(trapezoidWeights(sample));
      const [robin, neumann] = [sample.beta, 0].map((beta) =>
        matricesOf(systemOf(sample, { linearReaction, beta }), sample.k),
      );
      return allOf([
        ...[...robin, ...neumann].map((B) =>
          formAtLeast('B_j', B.clone().mulColumnVector(weights)),
        ),
        ...neumann.map((B) =>
          atMost('|B_j 1|', maxNorm(Float64Array.from(B.sum('row'))), roundOff(maxRowSum(B))),
        ),
      ]);
    },
    { cases: 15 },
  );

/** The residual is formed afresh, from dense matrices and the weights of the trapezoidal rule. */
const meetsTolerance = (id: string, slack: number): Check =>
  forAll(
    fc.tuple(samples(7), logUniform(1e-9, 1e-3)),
    ([sample, tolerance]) => {
      const system = systemOf(sample);
      const scheme = SCHEMES[id]({ tolerance: slack * tolerance });
      const [B1, B2] = matricesOf(system, sample.k);
      const weighted = (sign: number, u: Float64Array): Matrix =>
        Matrix.eye(system.size)
          .add(Matrix.add(B1, B2).mul(sign))
          .mmul(Matrix.columnVector(Array.from(u)))
          .mulColumnVector(Array.from(trapezoidWeights(sample)));
      const b = weighted(-1, sample.rough(system.size));
      const residual = weighted(1, after(1, scheme, system, sample)).sub(b);
      const rounding = roundOff(1, conditionOf(system, sample.k));
      return atMost('the relative residual', residual.norm() / b.norm(), tolerance, rounding);
    },
    { cases: 20 },
  );

const unsmoothed = ['cn-lu', 'adi-dpr', 'adi-dpr-economised', 'douglas-rachford', 'adg', 'adi-ii'];

const conservesHeat = (ids: readonly string[], smoothings: number): Check =>
  forEach(ids, (id) =>
    forAll(
      samples(6, 0.1),
      (sample) => {
        const system = systemOf(sample, { beta: 0, linearReaction: 0 });
        const weights = trapezoidWeights(sample);
        const run = { initial: sample.rough(system.size), times: uniformTimes(4 * sample.k, 4) };
        const heat = trace(SCHEMES[id]({ smoothings }), system, run, (u) => dot(weights, u.state));
        const amplification = conditionOf(system, sample.k) ** 2;
        return conserved(id, heat, { scale: l2Norm(run.initial), amplification });
      },
      { cases: 8 },
    ),
  );

const CONVERGED = 1e-12;

export default [
  defineClaim({
    id: 'dpr-forms-agree',
    kind: 'identity',
    statement: 'The economised form of the ADI scheme takes the same steps as the original.',
    citation: '(2.10), (2.11)',
    schemes: ['adi-dpr', 'adi-dpr-economised'],
    check: sameSteps(dpr, SCHEMES['adi-dpr-economised']()),
    control: { description: 'Crank-Nicolson', check: sameSteps(dpr, crankNicolson) },
  }),
  defineClaim({
    id: 'additive-no-splitting-error',
    kind: 'identity',
    statement: 'With a = 1, ADI equals Crank-Nicolson on a sum of functions of t, x and y.',
    citation: 'Section 3',
    schemes: ['adi-dpr', 'cn-lu'],
    check: noSplittingError('u-plus'),
    control: { description: 'their product', check: noSplittingError('u-times') },
  }),
  defineClaim({
    id: 'operators-symmetric',
    kind: 'symmetry',
    statement: 'B_1 and B_2 are symmetric in the inner product of the trapezoidal rule.',
    citation: 'Proof of (4.11)',
    schemes: ['cn-lu', 'cn-pcg-ilu', 'adg'],
    check: operatorsSymmetric('half-cell'),
    control: { description: 'the folded closure', check: operatorsSymmetric('folded') },
  }),
  defineClaim({
    id: 'operators-psd',
    kind: 'positivity',
    statement:
      'With c = 0, B_1 and B_2 are semi-definite; with beta = 0 too, they annul constants.',
    citation: 'Proof of (4.11)',
    schemes: ['cn-lu', 'cn-pcg-ilu', 'adg'],
    check: semiDefinite(0),
    control: { description: 'c = 0.01', check: semiDefinite(0.01) },
  }),
  defineClaim({
    id: 'correction-limit',
    kind: 'identity',
    statement: 'Run to convergence, with or without smoothing, ADG takes the Crank-Nicolson step.',
    citation: '(4.11)',
    schemes: ['adg', 'cn-lu'],
    check: forEach([0, 4], (smoothings) =>
      sameSteps(
        SCHEMES.adg({ smoothings, eps: CONVERGED, gamma: 0 }),
        crankNicolson,
        0.1,
        CONVERGED,
      ),
    ),
    control: {
      description: "the paper's eps = 1e-5 and gamma = 0.1",
      check: sameSteps(SCHEMES.adg({ smoothings: 0 }), crankNicolson, 0.1, CONVERGED),
    },
  }),
  defineClaim({
    id: 'pcg-meets-tolerance',
    kind: 'identity',
    statement: 'A PCG step solves the Crank-Nicolson equation to the relative residual asked for.',
    citation: 'Section 3',
    schemes: ['cn-pcg-ilu', 'cn-pcg-adi'],
    check: forEach(['cn-pcg-ilu', 'cn-pcg-adi'], (id) => meetsTolerance(id, 1)),
    control: {
      description: 'a tolerance ten times as wide',
      check: meetsTolerance('cn-pcg-ilu', 10),
    },
  }),
  defineClaim({
    id: 'heat-conserved',
    kind: 'conservation',
    statement:
      'In an insulated box, the direct and the unsmoothed ADI schemes keep the total heat.',
    citation: 'ours',
    schemes: unsmoothed,
    check: conservesHeat(unsmoothed, 0),
    control: {
      description: 'ADG with one Gauss-Seidel iteration',
      check: conservesHeat(['adg'], 1),
    },
  }),
  ...costClaims,
];
