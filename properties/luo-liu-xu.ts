import fc from 'fast-check';
import { asRun } from '../src/papers/luo-liu-xu/as-run.js';
import {
  errorsByModes,
  errorsOnGrid,
  freeMode,
  growingMode,
  type PlaneScheme,
} from '../src/papers/luo-liu-xu/solutions.js';
import {
  allOf,
  atLeast,
  atMost,
  closeTo,
  defineClaim,
  every,
  forAll,
  logUniform,
  roundOff,
  sameValues,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { weightsPositive } from '../src/checks/probes/weights-positive.js';
import { withFields } from '../src/numerics/field.js';
import { gamma } from '../src/numerics/special/gamma.js';
import { doublyIntegrated } from '../src/numerics/weights/product-rules.js';
import { gradedTimes } from '../src/problems/grids/time-mesh.js';
import { eulerConvolutionAdi } from '../src/schemes/memory/euler-convolution-adi.js';
import { gradedCrankNicolson } from '../src/schemes/memory/graded-crank-nicolson.js';
import {
  inverseInequality,
  mixedEnergy,
  summationByParts,
} from '../src/papers/luo-liu-xu/differences.js';
import { historiesClaim } from '../src/papers/shared/histories.js';
import { overTier } from '../src/papers/shared/tiers.js';
import { timeMeshes } from '../src/papers/shared/time-meshes.js';

const CRANK_NICOLSON = ['cn-graded-adi', 'cn-graded-unsplit'];
const SPLIT = ['cn-graded-adi', 'euler-cq-adi'];

const gradings = uniform(1, 8);
const steps = (max: number): fc.Arbitrary<number> => fc.integer({ min: 2, max });

/** A level of a graded mesh, from the second on. */
const levelOf = (g: fc.Arbitrary<number>): fc.Arbitrary<{ g: number; N: number; n: number }> =>
  steps(300).chain((N) => fc.record({ g, N: fc.constant(N), n: steps(N) }));

const meshRatio = (grading: fc.Arbitrary<number>): Check =>
  forAll(levelOf(grading), ({ g, N, n }) => {
    const t = gradedTimes(1, N, g);
    const ratio = (N * (t[n] - t[n - 1])) / t[n] ** (1 - 1 / g);
    return allOf([
      atLeast('the ratio', ratio, g / 2 ** (g - 1), roundOff(g, N)),
      atMost('the ratio', ratio, g, roundOff(g, N)),
    ]);
  });

const positiveForm = (a: fc.Arbitrary<number>): Check =>
  forAll(fc.record({ a, t: timeMeshes(25) }), ({ a, t }) =>
    weightsPositive(doublyIntegrated(a, t), 'K'),
  );

const weightIdentities = (grading: fc.Arbitrary<number>): Check =>
  forAll(levelOf(grading), ({ g, N, n }) => {
    const t = gradedTimes(1, N, g);
    const k = t.subarray(1).map((level, j) => level - t[j]);
    const { weight } = doublyIntegrated(0.5, t);
    const C = 16 / (9 * Math.PI);
    const squares = k.reduce((sum, _, j) => sum + weight(j, j) ** 2, 0);
    const row = k.subarray(0, n).reduce((sum, _, j) => sum + weight(n - 1, j), 0);
    const [cube, rise] = [k[n - 1] ** 3, k[n - 1] ** 3 - k[n - 2] ** 3];
    // A step is the difference of two levels, so it carries N times their relative rounding.
    const slack = (value: number): number => roundOff(value, 3 * N);
    return allOf([
      closeTo('K_nn^2', weight(n - 1, n - 1) ** 2, C * cube, slack(cube)),
      atMost('the sum of K_nn^2', squares, C * Math.max(...k) ** 2, slack(squares)),
      atLeast('the rise of k^3', rise, 0, slack(cube)),
      atMost('the rise of k^3', rise, 1),
      closeTo('the sum of a row', row, (t[n] ** 1.5 - t[n - 1] ** 1.5) / gamma(2.5), slack(row)),
    ]);
  });

const modesMatchGrid = (scheme: PlaneScheme, grading = gradings): Check =>
  forAll(
    fc.record({
      a: uniform(0.05, 0.95),
      c: logUniform(0.1, 3),
      cells: fc.tuple(steps(12), steps(12)),
      N: steps(12),
      g: grading,
    }),
    ({ a, c, cells, N, g }) => {
      const [grid, modes] = [errorsOnGrid, errorsByModes].map((errors) =>
        errors(scheme, growingMode(a, c), cells, gradedTimes(1, N, g)),
      );
      // The terms of a step reach 8 c M^2 times the solution, which is of size 1.
      const tolerance = roundOff(1 + 8 * c * Math.max(...cells) ** 2, N);
      return sameValues('the errors of the levels', modes, grid, tolerance);
    },
    { cases: 15 },
  );

/** Cells of Tables 1 to 3: the example, gamma, M, N and the error. Six digits resolve 1e-5. */
const PRINTED = [
  [1, 1, 5, 1000, 5.51169e-2],
  [1, 3, 10, 1000, 1.30309e-2],
  [2, 1, 500, 20, 2.22187e-3],
  [2, 4 / 3, 500, 20, 8.31847e-4],
  [2, 3, 500, 40, 1.43522e-3],
  [1, 4 / 3, 500, 20, 4.14236e-2],
  [1, 3, 500, 40, 1.39877e-3],
];

const overPrinted = overTier({ quick: PRINTED.slice(0, 2), full: PRINTED });

const givesPrintedDigits = (scheme: PlaneScheme): Check =>
  overPrinted(([example, g, M, N, printed]) => () => {
    const solution = example === 1 ? growingMode() : freeMode();
    const errors = withFields(() => errorsOnGrid(scheme, solution, [M, M], gradedTimes(1, N, g)));
    const error = example === 1 ? Math.max(...errors) : errors[N];
    return closeTo(`Example ${example}, M = ${M}, N = ${N}:`, error, printed, 1e-5 * printed);
  });

export default [
  defineClaim({
    id: 'mesh-ratio',
    kind: 'identity',
    statement:
      'gamma / 2^(gamma-1) <= N k_n / t_n^(1 - 1/gamma) <= gamma for n >= 2 and gamma >= 1.',
    citation: '(2.2)',
    schemes: CRANK_NICOLSON,
    check: meshRatio(gradings),
    control: { description: 'gamma = 0.5', check: meshRatio(fc.constant(0.5)) },
  }),
  defineClaim({
    id: 'summation-by-parts',
    kind: 'symmetry',
    statement: 'Dx, Dy and Dx Dy sum by parts into products of forward differences.',
    citation: 'Lemma 2.1',
    schemes: [...CRANK_NICOLSON, 'euler-cq-adi'],
    check: summationByParts(0),
    control: { description: 'W = 1 on the boundary', check: summationByParts(1) },
  }),
  defineClaim({
    id: 'mixed-energy',
    kind: 'positivity',
    statement: '<Dx Dy (V - W), V> >= (<Dx Dy V, V> - <Dx Dy W, W>) / 2.',
    citation: 'Lemma 2.2',
    schemes: SPLIT,
    check: mixedEnergy(1 / 2),
    control: { description: 'the factor 0.51', check: mixedEnergy(0.51) },
  }),
  defineClaim({
    id: 'quadrature-positive',
    kind: 'positivity',
    statement: 'For 0 < alpha <= 1 and any mesh, sum_n V^n sum_j K_nj V^j >= 0 for every real V.',
    citation: 'Lemma 2.3',
    schemes: CRANK_NICOLSON,
    check: positiveForm(uniform(0.01, 1)),
    control: { description: 'alpha = 1.1', check: positiveForm(fc.constant(1.1)) },
  }),
  defineClaim({
    id: 'weight-identities',
    kind: 'identity',
    statement:
      'K_nn^2 = C k_n^3 with C = 16 / (9 pi), their sum is at most C k^2, k_n^3 rises by 0 to 1, ' +
      'and each row of K is exact on constants.',
    citation: 'Lemma 2.4; the last part is ours',
    schemes: CRANK_NICOLSON,
    check: weightIdentities(gradings),
    control: { description: 'gamma = 0.5', check: weightIdentities(fc.constant(0.5)) },
  }),
  defineClaim({
    id: 'inverse-inequality',
    kind: 'spectral-radius',
    statement: '|Dx Dy V| <= C |V| / (hx hy)^2 on every grid, and C = 16 serves.',
    citation: 'Lemma 2.5',
    schemes: SPLIT,
    check: inverseInequality(16),
    control: { description: 'C = 15', check: inverseInequality(15) },
  }),
  defineClaim({
    id: 'modes-match-grid',
    kind: 'identity',
    statement:
      'Each sine mode evolves alone, so a run mode by mode has the errors of the whole grid.',
    citation: 'ours',
    schemes: [...CRANK_NICOLSON, 'euler-cq-adi'],
    check: every(
      modesMatchGrid(gradedCrankNicolson()),
      modesMatchGrid(gradedCrankNicolson({ solver: 'unsplit' })),
      modesMatchGrid(eulerConvolutionAdi(), fc.constant(1)),
    ),
    control: { description: 'the faulty line solves', check: modesMatchGrid(asRun()) },
  }),
  defineClaim({
    id: 'as-run-tables',
    kind: 'identity',
    statement:
      'With its two faults, the scheme gives two printed cells of Table 2 to 1e-5, and with --full ' +
      'five more of Tables 1 and 3.',
    citation: 'ours',
    schemes: ['cn-graded-adi-as-run'],
    check: givesPrintedDigits(asRun()),
    control: {
      description: 'the correct scheme',
      check: givesPrintedDigits(gradedCrankNicolson()),
    },
  }),
  historiesClaim(doublyIntegrated, 'the rule (2.4)'),
];
