import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  decidingStep,
  randomSetting,
  recordSteps,
  roughWithZeroEnds,
  type RecordedStep,
} from '../src/papers/ma-jiang-xiang-2009/each-step.js';
import { flipFlop, orbiting, wave } from '../src/papers/ma-jiang-xiang-2009/trajectories.js';
import {
  allOf,
  atMost,
  closeTo,
  defineClaim,
  forAll,
  logUniform,
  mesh,
  noise,
  roundOff,
  twoNorm,
  uniform,
  type Check,
  type Noise,
  type Outcome,
} from '../src/checks/index.js';
import { dualWidth, meshEnergy, type MovingMesh } from '../src/problems/moving-mesh/mesh.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import { createLevels } from '../src/schemes/moving-mesh/memory/levels.js';
import { movingMeshEuler } from '../src/schemes/moving-mesh/moving-mesh-euler.js';

/** The integral of the square of the interpolant, from the integrals that the memory term uses. */
function integralOfSquare(x: Float64Array, U: Float64Array): number {
  const levels = createLevels(x.length, 1);
  levels.push(x, U);
  const upTo = new Float64Array(3);
  return x.subarray(1).reduce((sum, right, j) => {
    const h = right - x[j];
    levels.integrate(0, Float64Array.of(x[j], x[j] + h / 2, right), upTo);
    // A linear function is fixed by its integrals over the two halves of a cell.
    const [first, second] = [upTo[1] - upTo[0], upTo[2] - upTo[1]];
    return sum + ((first + second) ** 2 + (4 / 3) * (second - first) ** 2) / h;
  }, 0);
}

const interpolantBounded = (values: (size: number, data: Noise) => Float64Array): Check =>
  forAll(
    fc.record({ x: mesh({ minCells: 2, maxCells: 30, ratio: 1000 }), data: noise() }),
    ({ x, data }) => {
      const U = values(x.length, data);
      return atMost('int I^2 / E', integralOfSquare(x, U) / meshEnergy(x, U), 3);
    },
  );

/**
 * Theorem 3.1 with its constant made explicit. Let C be that of (A3), and K bound the integral of
 * |k|. The energy identity and (3.12) then let a step raise the largest energy so far by the factor
 * (1 + 3 K dt) / (1 - (2 C + K) dt) at most.
 */
function energyBounded(steps: readonly RecordedStep[], C: number, K: number): Outcome {
  let highest = 0;
  return decidingStep(
    steps.map(({ from, to, dt, before, after }) => {
      highest = Math.max(highest, meshEnergy(from, before));
      const factor = (1 + 3 * K * dt) / (1 - (2 * C + K) * dt);
      return atMost('growth of E', meshEnergy(to, after) / highest, factor, roundOff(1, to.length));
    }),
  );
}

const withMemory = fc.record({
  ...randomSetting,
  K: logUniform(1e-2, 100),
  alpha: uniform(0, 0.9),
  levels: mesh({ minCells: 1, maxCells: 24, ratio: 3 }),
  /** (2 C + K) dt in the longest step: below 1, which is the theorem's "sufficiently small". */
  span: uniform(0.01, 0.95),
});

const stableOnRandomMeshes = forAll(
  withMemory,
  ({ orbit, levels, a, kappa, data, K, alpha, span }) => {
    const { mesh, rate } = orbiting(orbit);
    const longest = Math.max(...levels.subarray(1).map((level, n) => level - levels[n]));
    const T = span / ((2 * rate + K) * longest);
    // Of either sign, and singular like (t - s)^-alpha.
    const primitive = (x: number, t: number, s: number): number =>
      K * Math.cos(5 * x) * ((t - s) / T) ** (1 - alpha);
    const initial = roughWithZeroEnds(mesh.initial.length, data);
    const times = levels.map((level) => T * level);
    return energyBounded(
      recordSteps({ a, kappa, mesh, kernel: { primitive } }, { initial, times }),
      rate,
      K,
    );
  },
);

/** With next to no diffusion, nothing damps what the motion of the mesh adds. */
const N = 20;
const undamped = { a: 0, kappa: 1e-6 };

const stableOnFlipFlop = forAll(noise(), (data) => {
  const run = { initial: roughWithZeroEnds(N + 1, data), times: uniformTimes(0.1, 20) };
  return energyBounded(
    recordSteps({ ...undamped, mesh: flipFlop(N, 0.005) }, run),
    wave(N).rate,
    0,
  );
});

/** The largest norm, over L steps up to t = 1, of the map from U^0 to U^n in the mesh norms. */
function solutionOperatorNorm(mesh: MovingMesh, L: number): number {
  const operators = Array.from({ length: L + 1 }, () => new Matrix(N - 1, N - 1));
  for (let k = 1; k < N; k++) {
    march(
      movingMeshEuler(),
      { ...undamped, mesh },
      {
        initial: mesh.initial.map((_, j) => (j === k ? dualWidth(mesh.initial, k) ** -0.5 : 0)),
        times: uniformTimes(1, L),
        observe({ n, state, nodes = mesh.initial }) {
          for (let j = 1; j < N; j++)
            operators[n].set(j - 1, k - 1, state[j] * Math.sqrt(dualWidth(nodes, j)));
        },
      },
    );
  }
  return Math.max(...operators.map((operator) => twoNorm(operator)));
}

/** From an independent implementation, to two decimals. */
const WAVE_NORMS = [
  { L: 50, norm: 1.58 },
  { L: 200, norm: 1.55 },
  { L: 800, norm: 1.55 },
];

const hasWaveNorms =
  (meshFor: (L: number) => MovingMesh): Check =>
  ({ full, seeksFailure }) =>
    allOf(
      WAVE_NORMS.slice(0, seeksFailure ? 1 : full ? 3 : 2).map(({ L, norm }) =>
        closeTo(`norm at L = ${L}`, solutionOperatorNorm(meshFor(L), L), norm, 0.005),
      ),
    );

const FLIP_FLOP = 'a mesh that flips at every step, against (A3)';

export default [
  defineClaim({
    id: 'interpolant-bound',
    kind: 'energy-bound',
    statement:
      'With zero ends, the interpolant that the memory term uses has int I^2 dx <= 3 E(U).',
    citation: 'before (3.12)',
    schemes: ['mm-be'],
    check: interpolantBounded(roughWithZeroEnds),
    control: {
      description: 'end values that are not zero',
      check: interpolantBounded((size, data) => data(size)),
    },
  }),
  defineClaim({
    id: 'stability',
    kind: 'energy-bound',
    statement:
      'Under (A3), with f = 0 and zero ends, a step with (2 C + K) dt < 1 raises the largest energy ' +
      'so far by 1 + O(dt) at most, memory included.',
    citation: 'Theorem 3.1',
    schemes: ['mm-be'],
    check: stableOnRandomMeshes,
    control: { description: FLIP_FLOP, check: stableOnFlipFlop },
  }),
  defineClaim({
    id: 'wave-mesh-norm',
    kind: 'energy-bound',
    statement:
      'On the wave mesh, with next to no diffusion, the solution operator has a norm below 1.6 for ' +
      '50 and 200 steps, and with --full for 800.',
    citation: 'ours',
    schemes: ['mm-be'],
    check: hasWaveNorms(() => wave(N).mesh),
    control: { description: FLIP_FLOP, check: hasWaveNorms((L) => flipFlop(N, 1 / L)) },
  }),
];
