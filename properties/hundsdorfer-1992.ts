import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  allOf,
  closeTo,
  defineClaim,
  forAll,
  forEach,
  noise,
  roundOff,
  sameValues,
  stepMatrix,
  uniform,
  type Check,
  type Noise,
} from '../src/checks/index.js';
import { maxNorm } from '../src/numerics/norms.js';
import { axpy, dot } from '../src/numerics/vector.js';
import { diffusionSystem } from '../src/problems/diffusion/diffusion-system.js';
import { Grid } from '../src/numerics/grid.js';
import { affinePart, evaluate, type SplitSystem } from '../src/problems/systems/split-system.js';
import { march } from '../src/schemes/march.js';
import {
  conditionOf,
  gridAndStep,
  homogeneous,
  matrices,
} from '../src/papers/hundsdorfer-1992/matrices.js';
import { schemes } from '../src/papers/hundsdorfer-1992/schemes.js';

/** Against the operator that the schemes use. `eigenvalue` gives that of mode i at spacing h. */
const sineModes = (eigenvalue: (i: number, h: number) => number): Check =>
  forAll(fc.record({ m: fc.integer({ min: 1, max: 40 }), mode: fc.nat(39) }), ({ m, mode }) => {
    const [h, i] = [1 / (m + 1), 1 + (mode % m)];
    const { interior, parts } = diffusionSystem({ grid: Grid.uniform([m + 1]) });
    const phi = interior.sample(([x]) => Math.SQRT2 * Math.sin(i * Math.PI * x));
    const Qphi = new Float64Array(m);
    parts[0].add(Qphi, -1, 0, phi);
    const coefficient = i % 2 === 1 ? (h * Math.SQRT2) / Math.tan((i * h * Math.PI) / 2) : 0;
    // The sine's argument, of size i pi, and the spacing carry the rounding.
    const expected = phi.map((value) => eigenvalue(i, h) * value);
    return allOf([
      sameValues('Q phi', Qphi, expected, roundOff(4 / h ** 2, i * Math.PI + m)),
      closeTo(
        '(e, phi)',
        h * dot(phi, new Float64Array(m).fill(1)),
        coefficient,
        roundOff(1, 4 * m),
      ),
    ]);
  });

/** I - R = -tau S_j S_2 A, where R is the basic scheme's own step matrix. */
const differenceFromIdentity = (j: number): Check =>
  forAll(
    fc.record(gridAndStep),
    ({ m, tau }) => {
      const { A, S } = matrices(m, tau);
      const scheme = schemes['lod-cn-basic'].create();
      const R = stepMatrix(scheme, homogeneous(m), { size: m * m, times: [0, tau] });
      const expected = S[j]
        .mmul(S[1])
        .mmul(Matrix.add(A[0], A[1]))
        .mul(tau)
        .add(Matrix.eye(m * m));
      return sameValues(
        'R',
        R.to1DArray(),
        expected.to1DArray(),
        roundOff(2, 2 * m * conditionOf(m, tau)),
      );
    },
    { cases: 20 },
  );

const steadyStates = fc.record({ ...gridAndStep, theta: uniform(0, 1), rough: noise() });

/**
 * A rough state u, with the source and rough boundary terms b_j that make it steady:
 * F_1(u) = v/2 and F_2(u) = -v/2, where v is the paper's v_h.
 */
function steadyState(
  m: number,
  theta: number,
  rough: Noise,
): { system: SplitSystem; u: Float64Array; v: Float64Array } {
  const size = m * m;
  const u = rough(size);
  const withoutSource = homogeneous(m).parts.map((part, j) =>
    affinePart(part.operatorAt(0), (out, s) => axpy(out, s, rough(size, j + 1))),
  );
  const g = new Float64Array(size);
  evaluate({ size, parts: withoutSource }, g, -1, 0, u);
  const parts = withoutSource.map((part, j) =>
    affinePart(part.operatorAt(0), (out, s, t) => {
      part.addForcing(out, s, t);
      axpy(out, s * [theta, 1 - theta][j], g);
    }),
  );
  const v = new Float64Array(size);
  parts[0].add(v, 2, 0, u);
  return { system: { size, parts }, u, v };
}

/** The exact state minus one basic step is `sign` (tau^2 / 4) S_1 S_2 A v_h. */
const localErrorForm = (sign: number): Check =>
  forAll(
    steadyStates,
    ({ m, tau, theta, rough }) => {
      const { system, u, v } = steadyState(m, theta, rough);
      const { A, S } = matrices(m, tau);
      const scheme = schemes['lod-cn-basic'].create();
      const { state } = march(scheme, system, { initial: u, times: [0, tau] });
      const Av = Matrix.add(A[0], A[1]).mmul(Matrix.columnVector(Array.from(v)));
      const expected = S[0].mmul(S[1].mmul(Av)).mul((sign * tau ** 2) / 4);
      const error = u.map((value, i) => value - state[i]);
      const tolerance = roundOff(1 + tau * maxNorm(v), 2 * m * conditionOf(m, tau));
      return sameValues('local error', error, expected.to1DArray(), tolerance);
    },
    { cases: 20 },
  );

const keepsSteadyStates = (id: string): Check =>
  forAll(steadyStates, ({ m, tau, theta, rough }) => {
    const { system, u, v } = steadyState(m, theta, rough);
    const { state } = march(schemes[id].create(), system, { initial: u, times: [0, tau, 2 * tau] });
    // Two steps make four solves in a row.
    return sameValues(id, state, u, roundOff(1 + tau * maxNorm(v), 4 * m * conditionOf(m, tau)));
  });

const parallel = ['lod-cn-parallel', 'lod-trap-parallel'];
const consistent = ['implicit-midpoint', 'trapezoidal', 'peaceman-rachford'];

export default [
  defineClaim({
    id: 'q-eigenpairs',
    kind: 'identity',
    statement:
      'Q has the eigenvalues 4 sin^2(i h pi/2) / h^2 on the sine modes, and e has the coefficients sqrt(2) h cot(i h pi/2) on the odd ones.',
    citation: '(2.7), Example 5.5',
    schemes: [],
    check: sineModes((i, h) => (2 * Math.sin((i * h * Math.PI) / 2)) ** 2 / h ** 2),
    control: {
      description: 'the eigenvalues (i pi)^2 of the continuous operator',
      check: sineModes((i) => (i * Math.PI) ** 2),
    },
  }),
  defineClaim({
    id: 'i-minus-r',
    kind: 'identity',
    statement: 'The step matrix R satisfies I - R = -tau S_1 S_2 A.',
    citation: '(5.4)',
    schemes: ['lod-cn-basic'],
    check: differenceFromIdentity(0),
    control: { description: 'S_2 in place of S_1', check: differenceFromIdentity(1) },
  }),
  defineClaim({
    id: 'local-error-form',
    kind: 'identity',
    statement: 'On a steady solution, the local error is -(tau^2 / 4) S_1 S_2 A v_h.',
    citation: '(3.6)',
    schemes: ['lod-cn-basic'],
    check: localErrorForm(-1),
    control: { description: 'the opposite sign', check: localErrorForm(1) },
  }),
  defineClaim({
    id: 'parallel-steady-exact',
    kind: 'identity',
    statement: 'The parallel schemes keep every steady solution.',
    citation: 'Section 5.4',
    schemes: parallel,
    check: forEach(parallel, keepsSteadyStates),
    control: {
      description: 'the sequential scheme',
      check: keepsSteadyStates('lod-cn-sequential'),
    },
  }),
  defineClaim({
    id: 'adi-steady-exact',
    kind: 'identity',
    statement: 'The unsplit schemes and Peaceman-Rachford keep every steady solution.',
    citation: 'ours',
    schemes: consistent,
    check: forEach(consistent, keepsSteadyStates),
    control: {
      description: 'LOD by backward Euler',
      check: keepsSteadyStates('lod-backward-euler'),
    },
  }),
];
