import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  allOf,
  atMost,
  defineClaim,
  eachFails,
  every,
  forAll,
  forEach,
  logUniform,
  maxRowSum,
  noise,
  radiusAtMost,
  roundOff,
  stepMatrix,
  twoNorm,
  uniform,
  type Check,
} from '../src/checks/index.js';
import {
  conditionOf,
  gridAndStep,
  homogeneous,
  matrices,
} from '../src/papers/hundsdorfer-1992/matrices.js';
import { schemes } from '../src/papers/hundsdorfer-1992/schemes.js';
import { thetaMethod } from '../src/schemes/theta-method.js';

type Norm = (matrix: Matrix) => number;

const factorsBounded = (norm: Norm): Check =>
  forAll(
    fc.record({ ...gridAndStep, j: fc.constantFrom(0, 1) }),
    ({ m, tau, j }) => {
      const { A, S } = matrices(m, tau);
      const tauSA = S[j].mmul(A[j]).mul(tau);
      const tolerance = roundOff(2, m * conditionOf(m, tau));
      return allOf([
        atMost('|r(tau A_j)|', norm(Matrix.eye(m * m).add(tauSA)), 1, tolerance),
        atMost('|S_j|', norm(S[j]), 1, tolerance),
        atMost('|tau S_j A_j|', norm(tauSA), 2, tolerance),
      ]);
    },
    { cases: 20 },
  );

/** Two steps, so that the sequential schemes sweep both ways. */
const stepsContract = (id: string, scheme = schemes[id].create()): Check =>
  forAll(
    fc.record(gridAndStep),
    ({ m, tau }) => {
      const system = homogeneous(m);
      const R = stepMatrix(scheme, system, { size: m * m, times: [0, tau, 2 * tau] });
      const condition = conditionOf(m, tau);
      return allOf([
        radiusAtMost(id, R, { condition }),
        atMost(`${id}: norm`, twoNorm(R), 1, roundOff(1, m * m * condition)),
      ]);
    },
    { cases: 6 },
  );

const recursions = fc.record({
  size: fc.integer({ min: 1, max: 4 }),
  steps: fc.integer({ min: 1, max: 60 }),
  T: logUniform(0.1, 10),
  a: uniform(0.25, 2),
  rough: noise(),
});

/** e <- S e + (I - S) xi_n + eta_n with C = 1. With `flip`, xi_n changes sign at every step. */
const errorsCancel = (flip: boolean): Check =>
  forAll(recursions, ({ size, steps, T, a, rough }) => {
    const tau = T / steps;
    const ofNorm = (norm: number, stream: number): Matrix => {
      const v = Matrix.columnVector(Array.from(rough(size, stream)));
      return v.mul(norm / v.norm());
    };
    const S = Matrix.from1DArray(size, size, Array.from(rough(size * size)));
    S.div(twoNorm(S));
    let xi = ofNorm(tau ** a, 1);
    let e = Matrix.zeros(size, 1);
    let largest = 0;
    for (let n = 1; n <= steps; n++) {
      e = S.mmul(e.sub(xi))
        .add(xi)
        .add(ofNorm(tau ** (1 + a), 2 * n));
      largest = Math.max(largest, e.norm());
      // Projecting onto the ball keeps xi bounded, and cannot lengthen its move.
      xi = flip ? xi.neg() : xi.add(ofNorm(tau ** (1 + a), 2 * n + 1));
      xi.div(Math.max(1, xi.norm() / tau ** a));
    }
    return atMost('|e_n| / tau^a', largest / tau ** a, 2 * (1 + T), roundOff(1 + T, steps));
  });

export default [
  defineClaim({
    id: 'contractive',
    kind: 'spectral-radius',
    statement: 'For all tau and h, each factor and each whole step is a contraction in the 2-norm.',
    citation: '(2.4), (3.1)',
    schemes: Object.keys(schemes),
    check: every(factorsBounded(twoNorm), forEach(Object.keys(schemes), stepsContract)),
    control: {
      description: 'the factors in the maximum norm, and a step with theta = 0.49',
      check: eachFails(
        factorsBounded(maxRowSum),
        stepsContract('theta = 0.49', thetaMethod({ theta: 0.49 })),
      ),
    },
  }),
  defineClaim({
    id: 'error-cancellation',
    kind: 'energy-bound',
    statement:
      'Local errors (I - S) xi_n + eta_n, with xi_n = O(tau^a) varying smoothly and eta_n = O(tau^(1+a)), add up to at most 2 (1 + T) C tau^a.',
    citation: 'Lemma 5.1',
    schemes: [],
    check: errorsCancel(false),
    control: { description: 'xi_n changes sign at every step', check: errorsCancel(true) },
  }),
];
