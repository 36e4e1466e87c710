import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  denseOf,
  resolventOf,
  smallWaves,
  splittingOf,
  stepFor,
} from '../src/papers/verwer-2009/matrices.js';
import { methods, unsplit, type MethodId } from '../src/papers/verwer-2009/methods.js';
import { square } from '../src/papers/verwer-2009/square.js';
import {
  allOf,
  closeTo,
  conserved,
  defineClaim,
  forAll,
  forEach,
  formAtLeast,
  logUniform,
  maxRowSum,
  noise,
  roundOff,
  sameMatrix,
  symmetric,
  trace,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { DenseOperator } from '../src/numerics/dense-operator.js';
import { weightedDot } from '../src/numerics/vector.js';
import { affinePart, type Term } from '../src/problems/systems/split-system.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import type { SchurOperator } from '../src/problems/wave/schur-operator.js';
import { cnlf } from '../src/schemes/imex/cnlf.js';
import { march } from '../src/schemes/march.js';
import { withStartValues } from '../src/schemes/multistep/driver.js';
import { thetaMethod } from '../src/schemes/theta-method.js';

/** The series in (2.3) ends at this degree. */
const DEGREE = 7;

/**
 * One step from exact values at -tau and 0, for a polynomial solution w = sum c_j t^j, a nonlinear
 * F_0, and F_1 = lambda w + g(t). The defect is then (1 - tau lambda) times the error.
 */
const hasDefect = (weightOfPhi: number): Check =>
  forAll(fc.tuple(noise(), uniform(0.05, 1), uniform(-10, 0)), ([rough, tau, lambda]) => {
    const c = rough(DEGREE + 1);
    const w = (t: number): number => c.reduceRight((sum, value) => sum * t + value);
    const slope = (t: number): number =>
      c.slice(1).reduce((sum, value, j) => sum + (j + 1) * value * t ** j, 0);
    const F0 = (t: number, value: number): number => Math.sin(t + value);
    const phi = (t: number): number => F0(t, w(t));
    const explicit: Term = { add: (out, s, t, [value]) => (out[0] += s * F0(t, value)) };
    const F1 = affinePart(new DenseOperator([[lambda]]), (out, s, t) => {
      out[0] += s * (slope(t) - phi(t) - lambda * w(t));
    });
    const scheme = withStartValues(cnlf(), (t, out) => (out[0] = w(t)));
    const run = { initial: [w(-tau)], times: [-tau, 0, tau] };
    const [computed] = march(scheme, { size: 1, explicit, parts: [F1] }, run).state;
    // The j-th derivative at 0 is j! c_j.
    const series = [3, 5, 7].reduce((sum, j) => sum + 2 * (1 - j) * c[j] * tau ** j, 0);
    const expected = series + weightOfPhi * tau * (phi(-tau) - 2 * phi(0) + phi(tau));
    const defect = (1 - tau * lambda) * (w(tau) - computed);
    return closeTo('defect', defect, expected, roundOff(1 - lambda, DEGREE ** 2));
  });

const partsAreSkew = (oneSided: boolean): Check =>
  forAll(smallWaves, (waves) => {
    const { A0, A1 } = splittingOf(waves, oneSided);
    const options = { weights: waves.weights, skew: true };
    return allOf([symmetric('A_0', A0, options), symmetric('A_1', A1, options)]);
  });

const STEPS = 10;

const keepsNorm = (scheme: (typeof methods)[MethodId]): Check =>
  forAll(fc.tuple(smallWaves, logUniform(0.01, 100)), ([waves, reach]) => {
    const { matrix, weights, initial } = waves;
    const tau = stepFor(reach, denseOf(matrix, matrix.rows), waves);
    const run = { initial, times: uniformTimes(STEPS * tau, STEPS) };
    const squares = trace(scheme, waves, run, ({ state }) => weightedDot(weights, state, state));
    return conserved('|w|^2', squares, { amplification: matrix.rows * (1 + reach) ** 2 });
  });

const keepsEnergy = (id: MethodId): Check =>
  forAll(fc.tuple(smallWaves, uniform(0.01, 1)), ([waves, reach]) => {
    const { A0, A1 } = splittingOf(waves, id === 'cnlf-one-sided');
    const tau = stepFor(reach, A0, waves);
    const levels: Float64Array[] = [];
    march(methods[id], waves, {
      initial: waves.initial,
      times: uniformTimes(STEPS * tau, STEPS),
      observe: ({ state }) => levels.push(state.slice()),
    });
    const product = (a: Float64Array, b: Float64Array): number => weightedDot(waves.weights, a, b);
    const energies = levels.slice(1).map((next, n) => {
      const w = levels[n];
      const image = Float64Array.from(A0.mmul(Matrix.columnVector([...w])).to1DArray());
      return product(next, next) + product(w, w) - 2 * tau * product(image, next);
    });
    return conserved('energy', energies, {
      scale: Math.max(...levels.map((w) => product(w, w))),
      amplification: A0.rows * (1 + tau * maxRowSum(A1)) ** 2,
    });
  });

const schurIsSymmetric = (oneSided: boolean): Check =>
  forAll(
    fc.tuple(fc.integer({ min: 3, max: 6 }), uniform(-9, 9), uniform(-9, 9), noise()),
    ([m, a, b, rough]) => {
      const whole = square(m, (x, y) => 4 ** Math.sin(a * x + b * y));
      const mask = rough(whole.matrix.rows).map((value) => Number(value > -0.5));
      const { implicit } = splittingOf({ ...whole, mask }, oneSided);
      const last = whole.leadingBlock - 1;
      const M = denseOf((implicit.operatorAt(0) as SchurOperator).M, mask.length).subMatrix(
        0,
        last,
        0,
        last,
      );
      return allOf([symmetric('M', M), formAtLeast('-M', Matrix.mul(M, -1))]);
    },
    { cases: 15 },
  );

const solvesBlockSystem = (oneSidedSolver: boolean): Check =>
  forAll(fc.tuple(smallWaves, logUniform(1e-3, 10)), ([waves, tau]) => {
    const { A1 } = splittingOf(waves);
    const identity = Matrix.eye(A1.rows);
    const solved = resolventOf(splittingOf(waves, oneSidedSolver), tau);
    const product = Matrix.mul(A1, -tau).add(identity).mmul(solved);
    const condition = (1 + tau * maxRowSum(A1)) ** 2;
    return sameMatrix('(I - tau A_1) times the solve', product, identity, { condition });
  });

export default [
  defineClaim({
    id: 'defect',
    kind: 'identity',
    statement:
      'The defect of CNLF is a series in the odd derivatives of w, plus tau times a second difference of phi.',
    citation: '(2.3)',
    schemes: ['cnlf'],
    check: hasDefect(1),
    control: { description: 'the term in phi left out', check: hasDefect(0) },
  }),
  defineClaim({
    id: 'split-skew',
    kind: 'symmetry',
    statement: 'If A is skew, so are S A S and A - S A S, for any mask.',
    citation: 'Section 3',
    schemes: [],
    check: partsAreSkew(false),
    control: { description: 'A_1 = S A', check: partsAreSkew(true) },
  }),
  defineClaim({
    id: 'cn-stable',
    kind: 'conservation',
    statement: 'For a skew A, Crank-Nicolson keeps the norm at any step.',
    citation: 'Remark 3.1',
    schemes: ['cn'],
    check: keepsNorm(methods.cn),
    control: {
      description: 'theta = 0.501',
      check: keepsNorm(unsplit(thetaMethod({ theta: 0.501 }))),
    },
  }),
  defineClaim({
    id: 'cnlf-energy',
    kind: 'conservation',
    statement:
      'For skew parts, CNLF keeps |w_{n+1}|^2 + |w_n|^2 - 2 tau (A_0 w_n, w_{n+1}), which is a norm if tau rho(A_0) < 1.',
    citation: 'ours; it proves the conjecture of Remark 3.1',
    schemes: ['cnlf', 'cnlf-component', 'cnlf-euler-start'],
    check: forEach(['cnlf-component', 'cnlf-euler-start'] as const, keepsEnergy),
    control: { description: 'A_1 = S A', check: keepsEnergy('cnlf-one-sided') },
  }),
  defineClaim({
    id: 'schur-symmetric',
    kind: 'symmetry',
    statement: 'In 2-D, M is symmetric and negative semidefinite, for any coefficient and mask.',
    citation: '(5.7)',
    schemes: ['cnlf-component'],
    check: schurIsSymmetric(false),
    control: { description: 'A_1 = S A', check: schurIsSymmetric(true) },
  }),
  defineClaim({
    id: 'schur-solve',
    kind: 'identity',
    statement: 'Eliminating all but U, as in (5.6), solves the system (5.5).',
    citation: '(5.6)',
    schemes: ['cnlf-component'],
    check: solvesBlockSystem(false),
    control: {
      description: 'the masks on the right left out of (5.6)',
      check: solvesBlockSystem(true),
    },
  }),
];
