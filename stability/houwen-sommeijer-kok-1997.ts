import fc from 'fast-check';
import { modelRadius, threshold } from '../src/papers/houwen-sommeijer-kok-1997/advection-model.js';
import {
  eigenvalueUpTo,
  frequency,
  hopscotchRadius,
  triple,
  upTo,
} from '../src/papers/houwen-sommeijer-kok-1997/frozen.js';
import paper from '../src/papers/houwen-sommeijer-kok-1997/paper.js';
import { coarseRun } from '../src/papers/houwen-sommeijer-kok-1997/solve.js';
import {
  BDF_WEIGHT,
  eigenvalue,
  INFINITELY_STIFF,
  iterationMatrix,
  iterationRadius,
} from '../src/papers/houwen-sommeijer-kok-1997/symbols.js';
import { VARIANTS } from '../src/papers/houwen-sommeijer-kok-1997/variants.js';
import {
  above,
  allOf,
  atMost,
  below,
  closeTo,
  defineClaim,
  every,
  forAll,
  forEach,
  logUniform,
  radiusAtMost,
  roundOff,
  stepMatrix,
  uniform,
  violated,
  type Check,
} from '../src/checks/index.js';
import { cellsOf } from '../src/checks/catalogue/table.js';
import { withStabilityRegion } from '../src/checks/probes/stability-region.js';
import { complex, minus, modulus, plus, times, type Complex } from '../src/numerics/complex.js';
import { Grid } from '../src/numerics/grid.js';
import { transportSystem } from '../src/problems/transport/transport-system.js';
import { rungeKutta } from '../src/schemes/runge-kutta/runge-kutta.js';

const bdf = VARIANTS['bdf2-af'];
const ZERO = complex(0);
const STIFF_MODE = [ZERO, ZERO, INFINITELY_STIFF];

const direction = fc.record({ theta: frequency, B: logUniform(1e-3, 1e3), D: upTo(1e3) });
const nearlyWorst = { theta: 1.7, B: 1, D: 0 };

/** Steps up to `multiple` times that of (3.7). */
const stepSuffices = (multiple: number): Check =>
  forAll(
    fc.record({ x: direction, y: direction, share: uniform(0.01, 1) }),
    ({ x, y, share }) => {
      const limit = 1 / (BDF_WEIGHT * Math.sqrt(2 * (9 * x.B + 4 * x.D) * (9 * y.B + 4 * y.D)));
      const dt = multiple * share * limit;
      const z = [x, y].map(({ theta, B, D }) => eigenvalue(theta, dt * B, dt * D));
      return below('|mu|', iterationRadius(bdf, [...z, INFINITELY_STIFF]), 1);
    },
    { cases: 300, examples: [{ x: nearlyWorst, y: nearlyWorst, share: 1 }] },
  );

const convergesWith = (id: string, z3: Complex): Check =>
  forAll(
    fc.tuple(eigenvalueUpTo(1e4), eigenvalueUpTo(1e4)),
    (z) => below(`${id}: radius`, iterationRadius(VARIANTS[id], [...z, z3]), 1),
    { cases: 300, examples: [[eigenvalue(0.5, 1), eigenvalue(0.5, 1)]] },
  );

/** The printed bounds have two figures, so we test a tenth to either side. */
const hasThreshold =
  (id: string, q: number, bound: number): Check =>
  (context) => {
    const { theta } = threshold(VARIANTS[id], q);
    const label = `${id}, q = ${q}`;
    const convergesAt = (b: number): Check =>
      forAll(
        triple(frequency),
        (mode) => below(`${label}: radius`, modelRadius(VARIANTS[id], q, b, mode), 1),
        { examples: [theta] },
      );
    return every(convergesAt(0.9 * bound), violated(convergesAt(1.1 * bound)), () =>
      // The search stops at strides of 1e-4 pi, in a valley that lies along the diagonal.
      closeTo(`${label}: worst theta_2`, theta[1], theta[0], 0.01),
    )(context);
  };

/** The row dt B_1 of a scheme's table, 1 or 2. */
const printedBounds = (id: string): { q: number; bound: number }[] =>
  cellsOf(paper)
    .map(({ figure }) => figure)
    .filter(({ scheme, params }) => scheme === id && params.quantity === 'dtB1')
    .map(({ params: { q }, printed }) => ({
      q: q === 'inf' ? Infinity : Number(q),
      bound: printed,
    }));

const thresholds: Check = (context) =>
  forEach(['bdf2-af', 'radau-af-jacobi'], (id) =>
    forEach(
      printedBounds(id).filter(({ q }) => context.full || q === 100 || q === 1),
      ({ q, bound }) => hasThreshold(id, q, bound),
    ),
  )(context);

/** Both eigenvalues vanish if trace and determinant do, which round-off disturbs far less. */
const nilpotent =
  (id: string): Check =>
  () => {
    const [[a, b], [c, d]] = iterationMatrix(VARIANTS[id], STIFF_MODE);
    return allOf([
      atMost('|trace|', modulus(plus(a, d)), 0, roundOff(2, 4)),
      atMost('|determinant|', modulus(minus(times(a, d), times(b, c))), 0, roundOff(2, 4)),
    ]);
  };

/** The printed 0.22 and 0.61 have two figures. */
const tradesDampingForStep = (id: string): Check =>
  every(
    () => closeTo('dt B_1 at q = 100', threshold(VARIANTS[id], 100).dtB1, 0.22, 0.005),
    () => closeTo('stiff radius', iterationRadius(VARIANTS[id], STIFF_MODE), 0.61, 0.005),
    () => {
      const [own, usual] = [id, 'radau-af-jacobi'].map((name) => coarseRun(name, 20).errors);
      return allOf(own.map((error, m) => above(`error of c_${m + 1}`, error, usual[m])));
    },
  );

/** The solution never exceeds 1. */
const staysBounded =
  (id: string, N: number): Check =>
  () =>
    atMost(`${id}, N = ${N}: largest value`, coarseRun(id, N).largest, 2);

const needsSmallSteps =
  (id: string): Check =>
  (context) =>
    every(
      violated(staysBounded(id, 35)),
      ...(context.full ? [violated(staysBounded(id, 140)), staysBounded(id, 280)] : []),
    )(context);

const lines = fc.integer({ min: 2, max: 3 });

const diffusionStable = (sign: number): Check =>
  forAll(
    fc.record({ shape: triple(lines), eps: triple(logUniform(1e-3, 1e3)) }),
    ({ shape, eps }) => hopscotchRadius(shape, [0, 0, 0], [eps[0], eps[1], sign * eps[2]]),
    { cases: 10 },
  );

/**
 * Pure advection makes it the leapfrog scheme across the lines, with steps dt/2. The largest
 * horizontal eigenvalue is the sum of |u| cos(pi / cells) / h, and three levels have a vertical
 * eigenvalue 0, so that the bound is sharp.
 */
const advectionStable = (courant: fc.Arbitrary<number>): Check =>
  forAll(
    fc.record({ nx: lines, ny: lines, courant, share: uniform(0, 1), w: uniform(-50, 50) }),
    ({ nx, ny, courant, share, w }) => {
      const speed = (part: number, n: number): number =>
        (2 * courant * part) / Math.cos(Math.PI / (n + 1));
      return hopscotchRadius([nx, ny, 3], [speed(share, nx), -speed(1 - share, ny), w], [0, 0, 0]);
    },
    { cases: 10 },
  );

/** The operator is at most 9 B + 4 D along each axis, and `reach` is dt times their sum. */
const explicitStable = (reach: fc.Arbitrary<number>): Check =>
  forAll(
    fc.record({
      cells: fc.integer({ min: 3, max: 8 }),
      u: uniform(-6, 6),
      eps: uniform(0.5, 2),
      reach,
    }),
    ({ cells, u, eps, reach }) => {
      const grid = Grid.uniform([cells], [[0, cells]]);
      const system = transportSystem({ grid, species: [{ diffusivity: eps }], velocity: [u] });
      const times = [0, reach / (1.5 * Math.abs(u) + 4 * eps)];
      return radiusAtMost(
        'one step',
        stepMatrix(rungeKutta(), system, { size: system.size, times }),
      );
    },
    { cases: 10 },
  );

export default [
  defineClaim({
    id: 'sufficient-step',
    kind: 'spectral-radius',
    statement:
      'As z_3 -> infinity, a dt <= (2 (9 B_1 + 4 D_1) (9 B_2 + 4 D_2))^(-1/2) gives |mu| < 1.',
    citation: 'Theorem 3.1',
    schemes: ['bdf2-af'],
    check: stepSuffices(1),
    control: { description: 'twice that step', check: stepSuffices(2) },
  }),
  defineClaim({
    id: 'two-factor-unconditional',
    kind: 'spectral-radius',
    statement: 'With z_3 = 0 the iteration converges for every step.',
    citation: 'Remark 3.1, and the last column of Table 2',
    schemes: ['bdf2-af', 'radau-af-jacobi'],
    check: every(convergesWith('bdf2-af', ZERO), convergesWith('radau-af-jacobi', ZERO)),
    control: {
      description: 'vertical diffusion with dt D_3 = 10',
      check: convergesWith('bdf2-af', eigenvalue(Math.PI, 0, 10)),
    },
  }),
  defineClaim({
    id: 'three-factor-threshold',
    kind: 'instability',
    statement:
      'The iteration converges at 0.9 of the tabulated dt B_1 and diverges at 1.1 of it, first at ' +
      'theta_1 = theta_2. The quick tier tests q = 1 and 100, and --full every column.',
    citation: 'Tables 1 and 2',
    schemes: ['bdf2-af', 'radau-af-jacobi'],
    check: withStabilityRegion(thresholds, {
      label: 'Where the BDF iteration converges, for theta_1 = theta_2 and z_3 -> infinity',
      x: { name: 'theta_1', range: [0, Math.PI] },
      y: { name: 'dt B_1', range: [0, 1] },
      growth: (theta, b) => modelRadius(bdf, Infinity, b, [theta, theta]),
    }),
    control: {
      description: 'q = 0, which has no threshold',
      check: hasThreshold('bdf2-af', 0, 0.62),
    },
  }),
  defineClaim({
    id: 'stiff-nilpotent',
    kind: 'spectral-radius',
    statement: 'With the diagonal (2.8), both eigenvalues of I - D^-1 A are 0.',
    citation: '(2.8)',
    schemes: ['radau-af-jacobi', 'radau-diagonal-newton'],
    check: every(nilpotent('radau-af-jacobi'), nilpotent('radau-diagonal-newton')),
    control: { description: 'the tuned pair', check: nilpotent('radau-af-tuned') },
  }),
  defineClaim({
    id: 'tuned-threshold',
    kind: 'spectral-radius',
    statement:
      'The tuned pair raises the bound at q = 100 to 0.22, but damps stiff modes by only 0.61, and loses accuracy.',
    citation: 'Section 3.2',
    schemes: ['radau-af-tuned'],
    check: tradesDampingForStep('radau-af-tuned'),
    control: { description: 'the pair (2.8)', check: tradesDampingForStep('radau-af-jacobi') },
  }),
  defineClaim({
    id: 'fixed-point-limited',
    kind: 'instability',
    statement:
      'Fixed-point iteration needs small steps: the coarse grid blows up at N = 35. With --full, ' +
      'also at 140 and not at 280.',
    citation: '(2.2); the counts are ours',
    schemes: ['bdf2-fixed-point'],
    check: needsSmallSteps('bdf2-fixed-point'),
    control: { description: 'approximate factorisation', check: needsSmallSteps('bdf2-af') },
  }),
  defineClaim({
    id: 'hopscotch-diffusion-stable',
    kind: 'spectral-radius',
    statement: 'On pure diffusion, line hopscotch is stable for every step.',
    citation: 'ours',
    schemes: ['line-hopscotch'],
    check: diffusionStable(1),
    control: { description: 'a negative vertical diffusivity', check: diffusionStable(-1) },
  }),
  defineClaim({
    id: 'hopscotch-cfl',
    kind: 'spectral-radius',
    statement:
      'On pure advection it is stable, for any w, while dt/2 times the horizontal spectral radius is below 1.',
    citation: 'ours',
    schemes: ['line-hopscotch'],
    check: advectionStable(uniform(0, 0.99)),
    control: {
      description: 'one per cent above the bound',
      check: advectionStable(fc.constant(1.01)),
    },
  }),
  defineClaim({
    id: 'explicit-step-limit',
    kind: 'spectral-radius',
    statement:
      'In 1-D with a cell Peclet number up to 12, classical Runge-Kutta on (2.6) is stable if dt (9 B + 4 D) <= 2.6.',
    citation: 'ours, from (3.4)',
    schemes: ['semi-discrete'],
    check: explicitStable(uniform(0.1, 2.6)),
    control: { description: 'dt (9 B + 4 D) = 3.2', check: explicitStable(fc.constant(3.2)) },
  }),
];
