import fc from 'fast-check';
import {
  allOf,
  atMost,
  closeTo,
  defineClaim,
  eachFails,
  every,
  exactly,
  forAll,
  forEach,
  geometric,
  roundOff,
  sweepOrder,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { amplification } from '../src/checks/probes/test-equation.js';
import { modulus } from '../src/numerics/complex.js';
import { maxDistance } from '../src/numerics/norms.js';
import { newtonPart } from '../src/problems/systems/newton-part.js';
import type { SplitSystem, Term } from '../src/problems/systems/split-system.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import { rungeKutta } from '../src/schemes/runge-kutta/runge-kutta.js';
import { SDIRK4, twoStageDirk } from '../src/schemes/runge-kutta/tableaux.js';
import type { Scheme } from '../src/schemes/scheme.js';
import { iteratedDirk } from '../src/schemes/splitting/iterated/iterated-dirk.js';
import { iteratedExact } from '../src/schemes/splitting/iterated/iterated-exact.js';
import { leftHalfPlane } from '../src/papers/hundsdorfer-portero-2007/linear.js';
import {
  denseWeights,
  GAMMA,
  INTERPOLATING,
  methods,
} from '../src/papers/hundsdorfer-portero-2007/methods.js';
import {
  exactState,
  MODEL,
  solve,
  solveByModes,
  type Model,
} from '../src/papers/hundsdorfer-portero-2007/reaction-diffusion.js';

/** The error of a scheme at each number of steps. */
interface Study {
  readonly steps: readonly number[];
  readonly error: (scheme: Scheme<SplitSystem>, steps: number) => number;
}

const turning: Term = {
  add(out, s, _t, w) {
    const speed = s * (w[0] ** 2 + w[1] ** 2);
    out[0] -= speed * w[1];
    out[1] += speed * w[0];
  },
};

const shrinking: Term = {
  add(out, s, _t, w) {
    for (let i = 0; i < 2; i++) out[i] -= s * w[i];
  },
};

/** A point that turns at the speed r^2 while r decays: nonlinear, not stiff, not commuting. */
const spiral = (first: number, last: number): Study => ({
  steps: geometric(first, last),
  error(scheme, steps) {
    const system = { size: 2, parts: [turning, shrinking].map((F) => newtonPart(F, 2)) };
    const { state } = march(scheme, system, { initial: [1, 0], times: uniformTimes(1, steps) });
    const angle = (1 - Math.exp(-2)) / 2;
    return Math.hypot(state[0] - Math.cos(angle) / Math.E, state[1] - Math.sin(angle) / Math.E);
  },
});

function example(changes: Partial<Model>, steps: readonly number[], solver = solve): Study {
  const model = { ...MODEL, ...changes };
  let exact: Float64Array | undefined;
  return {
    steps,
    error: (scheme, N) => maxDistance(solver(scheme, model, N), (exact ??= exactState(model))),
  };
}

const nonlinear = spiral(16, 2048);
const mild = example({ cells: 2, D1: 2, k1: 2, k2: 3, D2: 0.5 }, geometric(8, 512), solveByModes);
const stiff = example({}, geometric(20, 5120));

const hasOrder =
  (order: number, label: string, scheme: Scheme<SplitSystem>, { steps, error }: Study): Check =>
  () =>
    sweepOrder({
      label,
      sizeName: 'tau',
      resolutions: steps,
      measure: (N) => error(scheme, N),
      ...exactly(order),
    });

const direct = (order: number, m: number, tableau = twoStageDirk(GAMMA)): Check =>
  hasOrder(
    order,
    `m = ${m}, p = ${tableau.order}`,
    iteratedDirk({ iterations: m, tableau }),
    nonlinear,
  );

/** R(z) = (1 + (1 - 2g) z) / (1 - g z)^2 for an L-stable g, and |1 - g z| >= max(1, g |z|). */
const lStable = (g: number): Check =>
  forAll(leftHalfPlane(1e-2, 1e8), (z) => {
    const growth = modulus(amplification(rungeKutta(twoStageDirk(g)), [z]));
    return atMost('|R(z)|', growth, Math.min(1, 2 / modulus(z)), roundOff(1, 10));
  });

const denseOfOrderTwo = (weights: typeof denseWeights): Check =>
  forAll(fc.tuple(uniform(0.6, 2), uniform(-1, 2)), ([g, s]) => {
    const [b1, b2] = weights(g)(s);
    const tolerance = roundOff(1 + Math.abs(b1) + Math.abs(b2), 4);
    return allOf([
      closeTo('sum b(s)', b1 + b2, s, tolerance),
      closeTo('sum b(s) c', b1 * g + b2 * (1 - g), s ** 2 / 2, tolerance),
    ]);
  });

const interpolating = (study: Study): Check =>
  forEach(INTERPOLATING, (id) => hasOrder(2, id, methods[id](), study));

export default [
  defineClaim({
    id: 'order-2m',
    kind: 'order',
    statement: 'With exact subproblems, m iterations give order 2m on a problem that is not stiff.',
    citation: 'Section 1',
    schemes: ['iterated-exact'],
    check: every(
      forEach([1, 2, 3], (m) =>
        hasOrder(2 * m, `m = ${m}`, methods['iterated-exact']({ m }), mild),
      ),
      forEach([1, 2], (m) =>
        hasOrder(2 * m, `m = ${m}, nonlinear`, iteratedExact({ iterations: m }), spiral(4, 128)),
      ),
    ),
    control: {
      description: 'order 6 asked of two iterations',
      check: hasOrder(6, 'm = 2', methods['iterated-exact']({ m: 2 }), mild),
    },
  }),
  defineClaim({
    id: 'douglas-order',
    kind: 'order',
    statement: 'The Douglas scheme has order 2 for theta = 1/2, as has (3.1) for theta_2 = 1/2.',
    citation: 'Remark 3.1',
    schemes: ['douglas', 'iterated-theta'],
    check: every(
      hasOrder(2, 'douglas', methods.douglas(), nonlinear),
      hasOrder(2, 'douglas, stiff', methods.douglas(), stiff),
      forEach([1 / 2, 1], (th1) =>
        hasOrder(2, `theta_1 = ${th1}`, methods['iterated-theta']({ th1, th2: 1 / 2 }), nonlinear),
      ),
    ),
    control: {
      description: 'theta = 1',
      check: hasOrder(2, 'douglas', methods.douglas({ theta: 1 }), nonlinear),
    },
  }),
  defineClaim({
    id: 'dirk-basic',
    kind: 'order',
    statement: 'The method (3.4) is L-stable, and both it and its dense output have order 2.',
    citation: 'Section 3.2.1',
    schemes: [],
    check: every(
      hasOrder(2, 'unsplit', rungeKutta(twoStageDirk(GAMMA)), nonlinear),
      denseOfOrderTwo(denseWeights),
      lStable(GAMMA),
    ),
    control: {
      description: 'in turn: the weights 0.6 and 0.4, linear interpolation, and gamma = 1.7',
      check: eachFails(
        hasOrder(
          2,
          'b = (0.6, 0.4)',
          rungeKutta({ ...twoStageDirk(GAMMA), b: [0.6, 0.4] }),
          nonlinear,
        ),
        denseOfOrderTwo(() => (s) => [s / 2, s / 2]),
        lStable(1.7),
      ),
    },
  }),
  defineClaim({
    id: 'direct-order',
    kind: 'order',
    statement:
      'A DIRK method of order p, applied to all m iterations at once, has order min(2m, p).',
    citation: 'Section 3.2',
    schemes: ['dirk-direct'],
    check: every(
      direct(2, 1),
      direct(2, 2),
      direct(2, 1, SDIRK4),
      direct(4, 2, SDIRK4),
      hasOrder(2, 'm = 1, p = 2, stiff', methods['dirk-direct'](), stiff),
    ),
    control: { description: 'order p = 4 asked of one iteration', check: direct(4, 1, SDIRK4) },
  }),
  defineClaim({
    id: 'interpolated-order',
    kind: 'order',
    statement: "Approaches (A) and (A') have order 2 on a problem that is not stiff.",
    citation: 'ours',
    schemes: INTERPOLATING,
    check: interpolating(nonlinear),
    control: {
      description: 'the stiff example',
      check: interpolating(example({}, geometric(4, 64))),
    },
  }),
  defineClaim({
    id: 'swap-cures',
    kind: 'order',
    statement: "With a mild reaction as F_1 and the diffusion as F_2, (A) and (A') converge.",
    citation: 'Section 3.2.1',
    schemes: INTERPOLATING,
    check: interpolating(example({ k2: 1, swap: true }, geometric(20, 5120))),
    control: {
      description: 'the stiff reaction as F_1',
      check: interpolating(example({ swap: true }, geometric(4, 64))),
    },
  }),
];
