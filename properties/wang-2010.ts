import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  denseScheme,
  douglasEquation,
  lodEquation,
  type Equation,
} from '../src/papers/wang-2010/dense-step.js';
import {
  formValue,
  interiorForm,
  interiorOf,
  kroneckerSum,
  meshes,
  schemeForms,
  conditions,
  times,
  trials,
  widths,
  withZeroBoundary,
  type Axes,
  type Trial,
} from '../src/papers/wang-2010/forms.js';
import { ALL, schemes } from '../src/papers/wang-2010/schemes.js';
import {
  douglasStages,
  inverseOfM,
  lodStages,
  staged,
  type FaceRule,
} from '../src/papers/wang-2010/stages.js';
import {
  allOf,
  closeTo,
  defineClaim,
  forAll,
  formAtLeast,
  maxRowSum,
  noise,
  roundOff,
  sameValues,
  symmetric,
  type Check,
  type Claim,
} from '../src/checks/index.js';
import { maxNorm } from '../src/numerics/norms.js';
import type { BoxHeatProblem, GridFunction } from '../src/problems/finite-volume/problem.js';
import { Grid } from '../src/numerics/grid.js';
import { march } from '../src/schemes/march.js';

const H = 'ALL + LAL + LLA';

/** least B <= A <= most B. A is one of the schemes' own matrices, or a formula like B. */
interface Bounds {
  readonly A: string;
  readonly B: string;
  readonly least: number;
  readonly most?: number;
}

const bounded = ({ A, B, least, most }: Bounds, examples: Axes[] = []): Check =>
  forAll(
    meshes(),
    (axes) => {
      const own: Partial<Record<string, Matrix>> = schemeForms(axes);
      const [form, relativeTo] = [own[A] ?? interiorForm(axes, A), interiorForm(axes, B)];
      const lower = formAtLeast(`${A} over ${B}`, form, { bound: least, relativeTo });
      if (most === undefined) return lower;
      return allOf([
        lower,
        formAtLeast(`-(${A}) over ${B}`, Matrix.mul(form, -1), { bound: -most, relativeTo }),
      ]);
    },
    { cases: 15, examples },
  );

/** The constants are sharp only in the limit. On this mesh each least ratio is under 1.6 times its bound. */
const FINE = Grid.uniform([6, 6, 5]).axes;

const lemma = (id: string, citation: string, statement: string, bounds: Bounds): Claim =>
  defineClaim({
    id,
    kind: 'positivity',
    statement,
    citation,
    schemes: [],
    check: bounded(bounds),
    control: {
      description: 'a lower bound 1.6 times as large',
      check: bounded({ ...bounds, least: 1.6 * bounds.least }, [FINE]),
    },
  });

const formsSymmetric = (perVolume: boolean): Check =>
  forAll(
    meshes(),
    (axes) => {
      const weights = perVolume
        ? interiorForm(axes, 'LLL')
            .diag()
            .map((volume) => 1 / volume)
        : undefined;
      return allOf(
        Object.entries(schemeForms(axes)).map(([name, form]) => symmetric(name, form, { weights })),
      );
    },
    { cases: 15 },
  );

/** The sum over the cells of the product of two third mixed differences, over the cell's volume. */
function cellSum(grid: Grid, v: Float64Array, w: Float64Array): number {
  const [sx, sy, sz] = grid.strides;
  const h = grid.axes.map(widths);
  const third = (values: Float64Array, p: number): number => {
    const first = (q: number): number => values[q + sx] - values[q];
    const second = (q: number): number => first(q + sy) - first(q);
    return second(p + sz) - second(p);
  };
  let sum = 0;
  grid.forEach((p, _, [i, j, k]) => {
    if (i in h[0] && j in h[1] && k in h[2])
      sum += (third(v, p) * third(w, p)) / (h[0][i] * h[1][j] * h[2][k]);
  });
  return sum;
}

const tripleDifference = (zeroBoundary: boolean): Check =>
  forAll(
    fc.record({ axes: meshes(), data: noise() }),
    ({ axes, data }) => {
      const grid = new Grid(axes);
      const [v, w] = [0, 1]
        .map((stream) => data(grid.size, stream))
        .map((values) =>
          zeroBoundary ? withZeroBoundary(grid, interiorOf(grid, values)) : values,
        );
      const { AAA } = schemeForms(axes);
      const image = zeroBoundary
        ? times(AAA, interiorOf(grid, v))
        : times(kroneckerSum(axes, 'AAA'), v);
      const product = interiorOf(grid, w).reduce((sum, value, i) => sum + value * image[i], 0);
      const terms = formValue(Matrix.abs(AAA), new Float64Array(AAA.rows).fill(1));
      return closeTo('w . AAA v', product, cellSum(grid, v, w), roundOff(terms, 27));
    },
    { cases: 15 },
  );

/** A source and boundary data that are rough in space and time. */
function roughProblem({ axes, dt, data }: Trial): BoxHeatProblem {
  const rough = (stream: number): GridFunction => {
    const [a, b, c, d] = data(4, stream).map((value) => 1000 * value);
    return (grid) =>
      grid.sampler(([x, y, z], t) => Math.sin(a * x + b * y * y + c * x * z + (d * t) / dt));
  };
  return { grid: new Grid(axes), source: rough(1), boundary: rough(2) };
}

/** The paper's stages, its equation solved with full matrices, and our scheme all take one step. */
const factorises = (
  id: string,
  stages: typeof lodStages,
  equation: Equation,
  rule: FaceRule,
): Check =>
  forAll(
    trials,
    (trial) => {
      const { axes, dt, data } = trial;
      const problem = roughProblem(trial);
      const start = { initial: data(problem.grid.size), times: [0, dt] };
      const [expected, byStages, ours] = [
        denseScheme(equation),
        staged(stages, rule),
        schemes[id](),
      ].map((scheme) => march(scheme, problem, start).state);
      // A row has 27 terms, and the condition number of PPP is the product of the three.
      const terms = conditions(trial).reduce((product, factor) => product * factor, 27);
      const tolerance = roundOff(1 + dt + maxNorm(expected), terms);
      // The face solves of the LOD stages amplify round-off by M^-1 C, which may be nearly singular.
      const faces =
        id === 'fvem-lod'
          ? axes.slice(1).reduce((product, x) => product * (1 + maxRowSum(inverseOfM(x, dt))), 1)
          : 1;
      return allOf([
        sameValues('stages', byStages, expected, tolerance * faces),
        sameValues(id, ours, expected, tolerance),
      ]);
    },
    { cases: 12 },
  );

const factorisation = (
  id: string,
  stages: typeof lodStages,
  equation: Equation,
): Pick<Claim, 'schemes' | 'check' | 'control'> => ({
  schemes: [id],
  check: factorises(id, stages, equation, 'backwards'),
  control: {
    description: 'the new data as the face values of the stages',
    check: factorises(id, stages, equation, 'data'),
  },
});

export default [
  lemma(
    'norm-equivalence-h1',
    'Lemma 3.1',
    'On any mesh, the squared H1 seminorm lies between 1/9 and 1 times the discrete one.',
    { A: 'AEE + EAE + EEA', B: H, least: 1 / 9, most: 1 },
  ),
  lemma(
    'norm-equivalence-l2',
    'Lemma 3.1',
    'On any mesh, the squared L2 norm lies between 1/27 and 1 times the discrete one.',
    { A: 'EEE', B: 'LLL', least: 1 / 27, most: 1 },
  ),
  lemma(
    'mass-coercive',
    'Lemma 3.2',
    'The form of CCC is at least 1/8 of the squared discrete L2 norm.',
    { A: 'CCC', B: 'LLL', least: 1 / 8 },
  ),
  lemma(
    'stiffness-coercive',
    'Lemma 3.3',
    'The form of Q lies between 1/4 and 1 times the squared discrete H1 seminorm.',
    { A: 'Q', B: H, least: 1 / 4, most: 1 },
  ),
  lemma(
    'mixed-coercive',
    'Lemma 3.4',
    'The form of S is at least half the squared discrete norms of the mixed second derivatives.',
    { A: 'S', B: 'AAL + LAA + ALA', least: 1 / 2 },
  ),
  defineClaim({
    id: 'forms-symmetric',
    kind: 'symmetry',
    statement: 'On any mesh, CCC, Q, S and AAA are symmetric.',
    citation: 'Lemmas 3.2 to 3.5',
    schemes: ALL,
    check: formsSymmetric(false),
    control: { description: 'each row divided by its control volume', check: formsSymmetric(true) },
  }),
  defineClaim({
    id: 'triple-difference',
    kind: 'identity',
    statement:
      'With zero boundary values, w . AAA v sums the third mixed differences of v times those of w, over the volume of each cell.',
    citation: 'Lemma 3.5',
    schemes: [],
    check: tripleDifference(true),
    control: { description: 'boundary values that are not zero', check: tripleDifference(false) },
  }),
  defineClaim({
    id: 'douglas-factorisation',
    kind: 'identity',
    statement: 'For any mesh, source and boundary data, the Douglas stages solve (2.10).',
    citation: '(2.13) to (2.15)',
    ...factorisation('fvem-douglas', douglasStages, douglasEquation),
  }),
  defineClaim({
    id: 'lod-factorisation',
    kind: 'identity',
    statement: 'For any mesh, source and boundary data, the LOD stages solve (2.24).',
    citation: '(2.18) to (2.24)',
    ...factorisation('fvem-lod', lodStages, lodEquation),
  }),
];
