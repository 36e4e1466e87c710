import fc from 'fast-check';
import {
  atMost,
  defineClaim,
  forAll,
  forEach,
  logUniform,
  roundOff,
  trace,
  uniform,
  violated,
  type Check,
} from '../src/checks/index.js';
import { withStabilityRegion } from '../src/checks/probes/stability-region.js';
import { complex, modulus, polar, type Complex } from '../src/numerics/complex.js';
import { conjugateGradients } from '../src/numerics/krylov/conjugate-gradients.js';
import { l1Norm } from '../src/numerics/norms.js';
import { BandedLu } from '../src/numerics/sparse/banded-lu.js';
import { evaluate } from '../src/problems/systems/split-system.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import {
  amplification,
  boxes,
  homogeneous,
} from '../src/papers/gonzalez-pinto-hernandez-abreu/boxes.js';
import { ONE_STAGE, SCHEMES } from '../src/papers/gonzalez-pinto-hernandez-abreu/problem.js';

const { PI, sin, cos, sqrt } = Math;

/** The maximum norm of (z - tau L)^-1, with real and imaginary parts interleaved. */
function resolventNorm(z: Complex, tau: number, N: number): number {
  const L = homogeneous({ cells: [N + 1], beta: [1], tau })
    .parts[0].operatorAt(0)
    .toDense();
  const factors = new BandedLu(2 * N, 2, 2).factor((add) => {
    for (let p = 0; p < 2 * N; p++) {
      const [i, part] = [p >> 1, p % 2];
      add(p, p, z.re);
      add(p, p + 1 - 2 * part, part ? z.im : -z.im);
      for (const j of [i - 1, i, i + 1]) if (j in L) add(p, 2 * j + part, -tau * L[i][j]);
    }
  });
  const rowSums = new Float64Array(N);
  for (let j = 0; j < N; j++) {
    const column = new Float64Array(2 * N);
    column[2 * j] = 1;
    factors.solve(column);
    for (let i = 0; i < N; i++) rowSums[i] += Math.hypot(column[2 * i], column[2 * i + 1]);
  }
  return Math.max(...rowSums);
}

interface Point {
  readonly N: number;
  readonly tau: number;
  /** The norm of tau L is at most this: 4 tau / dx^2. */
  readonly norm: number;
  readonly angle: number;
  /** Between 0 and 1; each bound maps it to its own range of |z|. */
  readonly share: number;
}

/** The resolvent at |z| = radius(point) is within bound(|z|, point). */
const resolventWithin = (
  radius: (point: Point) => number,
  bound: (r: number, point: Point) => number,
): Check =>
  forAll(
    fc.record({
      N: fc.integer({ min: 1, max: 40 }),
      tau: logUniform(1e-3, 10),
      angle: uniform(-0.999 * PI, 0.999 * PI),
      share: uniform(0.001, 0.999),
    }),
    (input) => {
      const { N, tau, angle } = input;
      const point = { ...input, norm: 4 * tau * (N + 1) ** 2 };
      const r = radius(point);
      const value = resolventNorm(polar(r, angle), tau, N);
      const tolerance = roundOff(value, (r + point.norm) * value);
      return atMost('the norm', value, bound(r, point), tolerance);
    },
  );

const inverseWithin = (bound: number): Check =>
  resolventWithin(
    () => 0,
    (_, { tau }) => bound / tau,
  );

const inSector = (secant: (angle: number) => number): Check =>
  resolventWithin(
    ({ tau, share }) => tau * 1e7 ** share * 1e-1,
    (r, { angle }) => secant(angle / 2) / r,
  );

const nearZero = (gap: number): Check =>
  resolventWithin(
    ({ tau, share }) => 8 * tau * share,
    (r, { tau }) => 1 / (gap * tau - r),
  );

const farOut = (reach: number): Check =>
  resolventWithin(
    ({ norm, share }) => norm / share,
    (r, { norm }) => 1 / (r - reach * norm),
  );

const wedgeAngle = (m: number): number => PI / (2 * (m - 1));

const DIMENSIONS = [2, 3, 4, 5];

/** Half of the cases put every z_j on one edge of the wedge, where |R| is largest. */
function stableInWedge(id: string, m: number, widening: number): Check {
  const radius = logUniform(1e-2, 1e3);
  const anywhere = fc.array(fc.tuple(radius, uniform(-1, 1)), { minLength: m, maxLength: m });
  const onEdge = radius.map((r) => new Array<number[]>(m).fill([r, 1]));
  return forAll(
    fc.oneof(anywhere, onEdge),
    (points) => {
      const z = points.map(([r, share]) => polar(-r, share * (wedgeAngle(m) + widening)));
      return atMost(
        `|R| for m = ${m}`,
        modulus(amplification(SCHEMES[id](), z)),
        1,
        roundOff(1, 4 * m),
      );
    },
    { cases: 30 },
  );
}

const stableInWedges = (ids: readonly string[], widening: number): Check =>
  forEach(ids, (id) => forEach(DIMENSIONS, (m) => stableInWedge(id, m, widening)));

const growsInWedges = (widening: number): Check =>
  forEach(DIMENSIONS, (m) => violated(stableInWedge('douglas', m, widening)));

/** The bound (24) on the contour integral, for beta = 1: 0.91, 4.5 and 104 for m = 2, 3 and 4. */
function constantOfProof(m: number): number {
  const alpha = Math.min(PI / 4, wedgeAngle(m));
  const contour = 2 * alpha + (2 * m) / sin(alpha / 2) + 4 * alpha * 2 ** (-1 / m);
  return (contour / (2 * PI)) ** m / (4 * sqrt(m));
}

/** D^-1 R^n is symmetric, so a run from a column of D^-1 gives a row sum for every n. */
const weightedPowersBounded = (theta: number): Check =>
  forAll(
    fc.tuple(boxes(900), fc.nat(), fc.constantFrom(...ONE_STAGE)),
    ([box, row, id]) => {
      const system = homogeneous(box);
      const [unit, initial] = [new Float64Array(system.size), new Float64Array(system.size)];
      unit[row % system.size] = 1;
      const solve = conjugateGradients(system.size);
      solve({ apply: (x, out) => evaluate(system, out, -1, 0, x) }, unit, initial);
      const run = { initial, times: uniformTimes(500 * box.tau, 500) };
      const sums = trace(SCHEMES[id](theta), system, run, ({ state }) => l1Norm(state));
      const bound = constantOfProof(box.cells.length) / Math.min(...box.beta);
      // The first excess, if any: later powers of an unstable step overflow.
      const worst = sums.find((value) => !(value <= bound)) ?? Math.max(...sums);
      return atMost('a row sum of D^-1 R^n', worst, bound);
    },
    { cases: 30 },
  );

const lemma = { kind: 'energy-bound', schemes: [] } as const;

export default [
  defineClaim({
    ...lemma,
    id: 'inverse-bound',
    statement: 'The maximum norm of L^-1 is at most 1/8.',
    citation: '(7)',
    check: inverseWithin(1 / 8),
    control: { description: '0.12499 for 1/8', check: inverseWithin(0.12499) },
  }),
  defineClaim({
    ...lemma,
    id: 'resolvent-sector',
    statement: 'Off the negative axis, the norm of (z - tau L)^-1 is at most sec(arg z / 2)/|z|.',
    citation: '(8)',
    check: inSector((angle) => 1 / cos(angle)),
    control: { description: 'the bound without the secant', check: inSector(() => 1) },
  }),
  defineClaim({
    ...lemma,
    id: 'resolvent-small',
    statement: 'For |z| < 8 tau, that norm is at most 1/(8 tau - |z|).',
    citation: '(9)',
    check: nearZero(8),
    control: { description: '8.1 for 8', check: nearZero(8.1) },
  }),
  defineClaim({
    ...lemma,
    id: 'resolvent-large',
    statement: 'For |z| > 4 tau/dx^2, that norm is at most 1/(|z| - 4 tau/dx^2).',
    citation: '(10)',
    check: farOut(1),
    control: { description: '3.9 for 4', check: farOut(3.9 / 4) },
  }),
  defineClaim({
    id: 'wedge-stability',
    kind: 'spectral-radius',
    statement:
      'With theta = 1/2, |R| <= 1 if every z_j is within pi/(2(m - 1)) of the negative axis.',
    citation: 'Above (33)',
    schemes: ONE_STAGE,
    check: withStabilityRegion(stableInWedges(ONE_STAGE, 0), {
      label: 'douglas, m = 3, equal z_j',
      x: { name: 'Re z_j', range: [-30, 5] },
      y: { name: 'Im z_j', range: [-30, 30] },
      growth: (x, y) => modulus(amplification(SCHEMES.douglas(), new Array(3).fill(complex(x, y)))),
    }),
    control: { description: 'a wedge wider by 0.05', check: stableInWedges(['douglas'], 0.05) },
  }),
  defineClaim({
    id: 'wedge-sharp',
    kind: 'instability',
    statement: 'For each m from 2 to 5, a wedge wider by 0.05 holds points where |R| > 1.',
    citation: 'ours',
    schemes: ['douglas'],
    check: growsInWedges(0.05),
    control: { description: 'the wedge itself', check: growsInWedges(0) },
  }),
  defineClaim({
    id: 'weighted-power-bound',
    kind: 'energy-bound',
    statement:
      'Up to n = 500, on random grids and steps, a random row sum of |D^-1 R^n| is at most K/min ' +
      'beta_j. K is that of the proof, and far from sharp.',
    citation: 'Theorem 1',
    schemes: ONE_STAGE,
    check: weightedPowersBounded(0.5),
    control: { description: 'theta = 0.4', check: weightedPowersBounded(0.4) },
  }),
];
