import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  atMost,
  defineClaim,
  every,
  forAll,
  forEach,
  logUniform,
  matrixOf,
  radiusAtMost,
  roundOff,
  stepMatrix,
  twoNorm,
  violated,
  type Check,
  type Outcome,
} from '../src/checks/index.js';
import { multistepMatrix } from '../src/checks/probes/multistep-matrix.js';
import { adiII } from '../src/schemes/adi/corrected/adi-ii.js';
import { corrections, type SmoothingOptions } from '../src/schemes/adi/corrected/corrections.js';
import {
  conditionOf,
  conditionOfPair,
  samples,
  semiDefinitePairs,
  systemOf,
  systemWith,
  type Pair,
} from '../src/papers/douglas-kim/random-systems.js';
import { SCHEMES, solve } from '../src/papers/douglas-kim/solve.js';

/** With b = 0, a correction multiplies its guess by P^-1 Q. */
const correctionsContract = (share: number): Check =>
  forAll(semiDefinitePairs, (pair) => {
    const B = pair.map((rows) => new Matrix(rows));
    const system = systemWith(B);
    const { pose, correct } = corrections(system, {});
    pose(new Float64Array(system.size), { n: 0, t: 0, dt: 2 });
    const R = matrixOf(system.size, (v) => {
      correct(v);
      return v;
    });
    const bound = B.map((each) => twoNorm(each)).reduce((p, rho) => (p * rho) / (1 + rho), share);
    const condition = conditionOfPair(B) ** 2;
    // R is the sum of I and a correction, so its rounding error does not shrink with it.
    const rounding = roundOff(1, system.size * condition);
    return radiusAtMost('P^-1 Q', R, { bound: bound + rounding, condition });
  });

/** The radius of the two-level recurrence, whose blocks come from running the scheme. */
function adiIIStable(pair: Pair): Outcome {
  const B = pair.map((rows) => new Matrix(rows));
  const system = systemWith(B);
  const R = multistepMatrix(adiII({ eps: Infinity }), system, { size: system.size, dt: 2 });
  return radiusAtMost('ADI-II', R, { condition: conditionOfPair(B) ** 2 });
}

/** Commuting symmetric matrices are diagonal in one basis. */
const commutingPairs = fc.integer({ min: 1, max: 4 }).chain((size) => {
  const spectrum = fc.array(fc.oneof(logUniform(1e-3, 1e3), fc.constant(0)), {
    minLength: size,
    maxLength: size,
  });
  return fc
    .tuple(spectrum, spectrum)
    .map((pair) => pair.map((values) => Matrix.diag(values).to2DArray()));
});

const stableIfCommuting = forAll(commutingPairs, adiIIStable);

const stableForEveryPair = forAll(semiDefinitePairs, adiIIStable, {
  examples: [[Matrix.diag([10, 0]), Matrix.ones(2, 2).mul(10)].map((B) => B.to2DArray())],
});

/** The solution has size 1, so an error above that is growth. */
const staysBounded =
  (smoother: SmoothingOptions['smoother']): Check =>
  () => {
    const scheme = SCHEMES['adi-ii-gs']({ smoother });
    const setting = { solution: 'u-times', a: 'a1', nu: [1, 1, 1] } as const;
    const { error } = solve(scheme, setting, { n: 30, nt: 300, T: 10 });
    return atMost('the error at T = 10, with k = h = 1/30,', error, 1);
  };

const oneStep = ['cn-lu', 'adi-dpr', 'adi-dpr-economised', 'douglas-rachford'];

const stableAtAnyStep = (growth?: number): Check =>
  forEach(oneStep, (id) =>
    forAll(
      samples(3),
      (sample) => {
        const system = systemOf(sample, growth ? { beta: 0, linearReaction: growth } : {});
        const R = stepMatrix(SCHEMES[id](), system, { size: system.size, times: [0, sample.k] });
        return radiusAtMost(id, R, { condition: conditionOf(system, sample.k) ** 2 });
      },
      { cases: 8 },
    ),
  );

export default [
  defineClaim({
    id: 'correction-converges',
    kind: 'spectral-radius',
    statement:
      'For symmetric semi-definite B_j, commuting or not, the corrections contract by the product of rho(B_j)/(1 + rho(B_j)).',
    citation: '(4.13)',
    schemes: ['adg'],
    check: correctionsContract(1),
    control: { description: '0.999 of that bound', check: correctionsContract(0.999) },
  }),
  defineClaim({
    id: 'unconditionally-stable',
    kind: 'spectral-radius',
    statement:
      'With c <= 0 and beta >= 0, Crank-Nicolson and classical ADI are stable at any step.',
    citation: 'ours',
    schemes: oneStep,
    check: stableAtAnyStep(),
    control: { description: 'c = 0.01 in an insulated box', check: stableAtAnyStep(0.01) },
  }),
  defineClaim({
    id: 'adi-ii-noncommuting',
    kind: 'instability',
    statement: 'ADI-II is stable for commuting semi-definite B_1 and B_2, but not for every pair.',
    citation: 'ours',
    schemes: ['adi-ii'],
    check: every(stableIfCommuting, violated(stableForEveryPair)),
    control: {
      description: 'growth sought among commuting pairs',
      check: violated(stableIfCommuting),
    },
  }),
  defineClaim({
    id: 'forward-gs-unstable',
    kind: 'instability',
    statement:
      'ADI-II(4) blows up on the heat equation if its Gauss-Seidel sweeps all run forward.',
    citation: 'ours',
    schemes: ['adi-ii-gs'],
    check: violated(staysBounded('forward')),
    control: { description: 'symmetric sweeps', check: violated(staysBounded('symmetric')) },
  }),
];
