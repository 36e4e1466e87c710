import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  above,
  allOf,
  closeTo,
  defineClaim,
  forAll,
  leastEigenvalue,
  logUniform,
  mesh,
  noise,
  roundOff,
  sameValues,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { weightMatrix } from '../src/checks/probes/weights-positive.js';
import { createField } from '../src/numerics/field.js';
import { maxNorm } from '../src/numerics/norms.js';
import type { SparseMatrix } from '../src/numerics/sparse/sparse-matrix.js';
import { productRectangle } from '../src/numerics/weights/product-rules.js';
import { LineElements } from '../src/problems/elements/line-elements.js';
import { PlaneElements } from '../src/problems/elements/plane-elements.js';
import { Grid } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';

const SPLIT = ['adi-galerkin', 'adi-galerkin-corrected', 'adi-galerkin-printed'];
const ALL = [...SPLIT, 'galerkin-unsplit'];

const orders = uniform(0.01, 0.99);

/** w_0..w_{count-1}, from the rule that the schemes use. */
function weights(alpha: number, count: number): Float64Array {
  const { weight } = productRectangle(alpha, uniformTimes(1, count));
  return Float64Array.from({ length: count }, (_, j) => weight(j, 0) / weight(0, 0));
}

const decreasing = (alphas: fc.Arbitrary<number>): Check =>
  forAll(fc.record({ alpha: alphas, j: fc.integer({ min: 0, max: 1000 }) }), ({ alpha, j }) => {
    const w = weights(alpha, j + 2);
    return allOf([
      closeTo(`w_${j}`, w[j], (j + 1) ** alpha - j ** alpha, roundOff((j + 1) ** alpha, 2)),
      above(`w_${j}`, w[j], w[j + 1], roundOff(w[j])),
      above(`w_${j + 1}`, w[j + 1], 0),
    ]);
  });

/** The least ratio of the sum of T_n to its bound is 1: the bound holds, and is attained. */
const memoryForm = (alphas: fc.Arbitrary<number>): Check =>
  forAll(fc.record({ alpha: alphas, k: fc.integer({ min: 1, max: 30 }) }), ({ alpha, k }) => {
    const w = weights(alpha, k);
    const form = weightMatrix(w.map((value, j) => value - (w[j - 1] ?? 0)));
    const bound = Matrix.diag(Array.from(w, (value, n) => (value + w[k - n - 1]) / 2));
    const { value, tolerance } = leastEigenvalue(form, bound);
    return closeTo('the least ratio of the form to its bound', value, 1, tolerance);
  });

const edges = mesh({ minCells: 2, maxCells: 4 });
const shifts = logUniform(1e-4, 1);

/** The two sweeps solve the system of (14), whose last term is l1 l2 B (x) B times `share`. */
const factorises = (share: number): Check =>
  forAll(
    fc.record({
      axes: fc.tuple(edges, edges),
      degree: fc.integer({ min: 1, max: 3 }),
      l: fc.tuple(shifts, shifts),
      data: noise(),
    }),
    ({ axes, degree, l: [l1, l2], data }) => {
      const [x, y] = axes.map((axis) => new LineElements(axis, degree));
      const space = new PlaneElements(new Grid(axes), degree);
      const load = data(space.nodes.size);
      const E = createField(load.length);
      E.set(load);
      space.axes[0].solve(l1, E);
      space.axes[1].solve(l2, E);
      const [image, magnitudes] = [0, 1].map(() => new Float64Array(E.length));
      const addKronecker = (factor: number, X: SparseMatrix, Y: SparseMatrix): void =>
        X.entries((i, k, a) =>
          Y.entries((j, l, b) => {
            const term = factor * a * b * E[k + l * X.rows];
            image[i + j * X.rows] += term;
            magnitudes[i + j * X.rows] += Math.abs(term);
          }),
        );
      addKronecker(1, x.mass, y.mass);
      addKronecker(l1, x.stiffness, y.mass);
      addKronecker(l2, x.mass, y.stiffness);
      addKronecker(share * l1 * l2, x.stiffness, y.stiffness);
      const tolerance = roundOff(maxNorm(magnitudes), (2 * degree + 1) ** 2);
      return sameValues('the left side of (14)', image, load, tolerance);
    },
    { cases: 30 },
  );

export default [
  defineClaim({
    id: 'weights-decreasing',
    kind: 'positivity',
    statement: 'For 0 < alpha < 1, w_j = (j + 1)^alpha - j^alpha obeys 1 = w_0 > w_1 > ... > 0.',
    citation: 'Lemma 1',
    schemes: ALL,
    check: decreasing(orders),
    control: { description: 'alpha = 1', check: decreasing(fc.constant(1)) },
  }),
  defineClaim({
    id: 'memory-form-bound',
    kind: 'positivity',
    statement:
      'The sum of T_n over n < k is at least that of (w_n + w_(k-n-1)) v_(n+1)^2 / 2, and the ' +
      'bound is attained.',
    citation: 'the proof of Lemma 6',
    schemes: ALL,
    check: memoryForm(orders),
    control: { description: 'alpha = 1.2', check: memoryForm(fc.constant(1.2)) },
  }),
  defineClaim({
    id: 'adi-factorisation',
    kind: 'identity',
    statement: 'For any degree and mesh, the matrix of (14) is (C + l1 B) (x) (C + l2 B).',
    citation: '(40)',
    schemes: SPLIT,
    check: factorises(1),
    control: { description: 'the matrix of (13), without l1 l2 B (x) B', check: factorises(0) },
  }),
];
