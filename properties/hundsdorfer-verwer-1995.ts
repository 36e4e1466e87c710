import fc from 'fast-check';
import {
  CORRECTED,
  methods,
  onSystem,
  SPLIT,
  type Method,
  type MethodId,
} from '../src/papers/hundsdorfer-verwer-1995/methods.js';
import { squaring } from '../src/papers/hundsdorfer-verwer-1995/problems.js';
import {
  allOf,
  conserved,
  defineClaim,
  forAll,
  mesh,
  noise,
  roundOff,
  sameValues,
  trace,
  uniform,
  type Check,
  type Noise,
} from '../src/checks/index.js';
import { maxNorm } from '../src/numerics/norms.js';
import {
  unknownsOf,
  type AdvectionAxis,
  type AdvectionReaction,
} from '../src/problems/advection-reaction/problem.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import { rungeKutta } from '../src/schemes/runge-kutta/runge-kutta.js';
import { BACKWARD_EULER, FORWARD_EULER } from '../src/schemes/runge-kutta/tableaux.js';
import { fractionalStep } from '../src/schemes/splitting/fractional-step.js';

/** One or two axes, a step at a Courant number of at most 0.4 along each, and rough data. */
const inputs = fc.record({
  cells: fc.array(fc.integer({ min: 4, max: 8 }), { minLength: 1, maxLength: 2 }),
  tau: uniform(0.005, 0.03),
  rough: noise(),
});

/** A bound on the operations behind one entry of a step: two stencils in each of eight stages. */
const OPERATIONS = 100;

const swirling = (cells: readonly number[]): AdvectionAxis[] =>
  cells.map((count, j) => ({
    cells: count,
    velocity: ([x], t) => 1 + Math.sin(2 * Math.PI * x + j + t) / 2,
  }));

const uniformFlow = (cells: readonly number[]): AdvectionAxis[] =>
  cells.map((count, j) => ({ cells: count, velocity: 1 - 1.7 * j }));

const stateOf = (problem: AdvectionReaction, rough: Noise): Float64Array =>
  rough(unknownsOf(problem).size * (problem.species ?? 1));

/** Two species that turn into each other. */
const exchange: Omit<AdvectionReaction, 'axes'> = {
  species: 2,
  reaction([x], t, [a, b], f) {
    f[1] = (2 + Math.sin(2 * Math.PI * x + t)) * a - b ** 3;
    f[0] = -f[1];
  },
};

const sameSteps = (
  [first, ...others]: readonly Method[],
  problemOf: (cells: readonly number[], rough: Noise) => AdvectionReaction,
): Check =>
  forAll(
    inputs,
    ({ cells, tau, rough }) => {
      const problem = problemOf(cells, rough);
      const run = { initial: stateOf(problem, rough), times: uniformTimes(2 * tau, 2) };
      const expected = march(first, problem, run).state;
      const tolerance = roundOff(maxNorm(expected), OPERATIONS);
      return allOf(
        others.map((method) =>
          sameValues('two steps', march(method, problem, run).state, expected, tolerance),
        ),
      );
    },
    { cases: 20 },
  );

function eulerIsLie(sequence: 'forward' | 'reverse'): Check {
  const [explicit, implicit] = [rungeKutta(FORWARD_EULER), rungeKutta(BACKWARD_EULER)];
  const lie = onSystem(fractionalStep({ sequence, explicit, implicit }));
  return sameSteps([methods['imex-euler'], lie], (cells) => ({
    axes: swirling(cells),
    ...exchange,
  }));
}

/** f = (1 + slope x) K c, for a random 2 x 2 matrix K. */
const orderIsImmaterial = (slope: number): Check =>
  sameSteps(
    SPLIT.map((id) => methods[id]),
    (cells, rough) => {
      const K = rough(4, 1);
      return {
        axes: swirling(cells),
        species: 2,
        reaction([x], _t, [a, b], f) {
          for (const k of [0, 1]) f[k] = 10 * (1 + slope * x) * (K[2 * k] * a + K[2 * k + 1] * b);
        },
      };
    },
  );

const ALL = Object.keys(methods) as MethodId[];

const keepsMass = (axesOf: (cells: readonly number[]) => AdvectionAxis[]): Check =>
  forAll(
    inputs,
    ({ cells, tau, rough }) => {
      const problem = { axes: axesOf(cells), ...exchange };
      const run = { initial: stateOf(problem, rough), times: uniformTimes(4 * tau, 4) };
      const drift = { scale: run.initial.length, amplification: OPERATIONS };
      const massesOf = (id: MethodId): number[] =>
        trace(methods[id], problem, run, ({ state }) => state.reduce((sum, c) => sum + c));
      return allOf(ALL.map((id) => conserved(id, massesOf(id), drift)));
    },
    { cases: 6 },
  );

/** c = c_0 / (1 - c_0 t) everywhere, so that the true advection does nothing. */
const keepsUniformState = (ids: readonly MethodId[]): Check =>
  forAll(
    fc.tuple(inputs, uniform(-2, 2), mesh({ minCells: 1, maxCells: 4 })),
    ([{ cells, tau }, c0, levels]) => {
      const c = (t: number): number => c0 / (1 - c0 * t);
      const axes = swirling(cells).map((axis): AdvectionAxis => ({
        ...axis,
        inflow: (_x, t, g) => (g[0] = c(t)),
      }));
      const problem = { axes, ...squaring };
      const everywhere = (t: number): Float64Array => unknownsOf(problem).sample(() => c(t));
      const run = { initial: everywhere(0), times: levels.map((level) => level * tau) };
      const tolerance = roundOff(c0, OPERATIONS);
      return allOf(
        ids.map((id) =>
          sameValues(id, march(methods[id], problem, run).state, everywhere(tau), tolerance),
        ),
      );
    },
    { cases: 20 },
  );

export default [
  defineClaim({
    id: 'imex-euler-is-lie',
    kind: 'identity',
    statement: 'IMEX Euler is forward Euler advection followed by backward Euler reaction.',
    citation: '(3.4)',
    schemes: ['imex-euler', 'lie-ar'],
    check: eulerIsLie('forward'),
    control: { description: 'the reaction first', check: eulerIsLie('reverse') },
  }),
  defineClaim({
    id: 'linear-commute',
    kind: 'identity',
    statement:
      'A linear reaction independent of x commutes with the advection: the splittings coincide.',
    citation: 'Section 3',
    schemes: SPLIT,
    check: orderIsImmaterial(0),
    control: { description: 'rates that vary with x', check: orderIsImmaterial(1) },
  }),
  defineClaim({
    id: 'mass-conserved',
    kind: 'conservation',
    statement: 'In a uniform periodic flow, every scheme keeps a total that the reaction keeps.',
    citation: 'ours',
    schemes: ALL,
    check: keepsMass(uniformFlow),
    control: { description: 'a flow that is not free of divergence', check: keepsMass(swirling) },
  }),
  defineClaim({
    id: 'corrected-inflow-exact',
    kind: 'identity',
    statement: 'With corrected inflow values, a solution that is uniform in space has no error.',
    citation: 'ours',
    schemes: CORRECTED,
    check: keepsUniformState(CORRECTED),
    control: { description: 'the inflow values as given', check: keepsUniformState(['lie-ra']) },
  }),
];
