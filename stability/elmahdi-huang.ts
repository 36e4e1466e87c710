import fc from 'fast-check';
import {
  BOTH,
  central,
  COMPACT,
  consistent,
  interior,
} from '../src/papers/elmahdi-huang/schemes.js';
import type { BeamScheme } from '../src/papers/elmahdi-huang/solutions.js';
import {
  atMost,
  defineClaim,
  every,
  forAll,
  logUniform,
  noise,
  roundOff,
  trace,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { l2Norm } from '../src/numerics/norms.js';
import { shiftedGrunwaldWeights } from '../src/numerics/weights/convolution-weights.js';
import type { Sampler } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { linearizedCrankNicolson } from '../src/schemes/memory/linearized-crank-nicolson.js';

const runs = fc.record({
  cells: fc.integer({ min: 2, max: 30 }),
  length: logUniform(0.1, 100),
  order: uniform(1.01, 1.99),
  rigidity: fc.oneof(logUniform(1e-4, 1e2), fc.constant(0)),
  N: fc.integer({ min: 1, max: 80 }),
  tau: logUniform(1e-4, 1e2),
  /** g = size sin(u). Without it the bound is sharper. */
  size: fc.oneof(fc.constant(0), logUniform(1e-2, 1e2)),
  data: noise(),
});

/**
 * Testing step m against U^{m+1} + U^m, and dropping the two positive forms, gives
 * |U^n| <= 2 tau sum_m (|F^{m+1/2}| + t_{m+1} max |g|), as no weight w_k exceeds 1.
 */
const bounded = (scheme: BeamScheme): Check =>
  forAll(runs, ({ N, tau, size, data, ...beam }) => {
    const { cells, length } = beam;
    const h = length / cells;
    const rough = data(N * (cells + 1));
    const F = (m: number): Float64Array => rough.subarray(m * (cells + 1), (m + 1) * (cells + 1));
    const sample: Sampler = (t, out) => out.set(F(Math.floor(t / tau)));
    const reaction = (u: number): number => size * Math.sin(u);
    const problem = { ...beam, reaction, integratedSource: () => sample };
    const start = { initial: new Float64Array(cells - 1), times: uniformTimes(N * tau, N) };
    let bound = 0;
    const ratios = trace(scheme, problem, start, ({ n, t, state }) => {
      if (n === 0) return 0;
      bound += 2 * tau * (l2Norm(F(n - 1).subarray(1, -1), h) + t * size * Math.sqrt(length));
      return l2Norm(state, h) / bound;
    });
    return atMost('|U^n| over its bound', Math.max(...ratios), 1, roundOff(1, N * cells ** 2));
  });

const indefinite = (compact: boolean): { description: string; check: Check } => ({
  description: 'Grunwald weights of the order alpha, whose form is indefinite',
  check: bounded(
    linearizedCrankNicolson({
      compact,
      weights: (order, count) => shiftedGrunwaldWeights(order + 1, count),
    }),
  ),
});

export default [
  defineClaim({
    id: 'stability',
    kind: 'energy-bound',
    statement: 'For any tau and h, |U^n| <= 2 tau sum_m (|F^(m+1/2)| + t_(m+1) max |g|).',
    citation: 'Theorems 3.5 and 4.5; the constants are ours',
    schemes: BOTH,
    check: every(bounded(central), bounded(interior)),
    control: indefinite(false),
  }),
  defineClaim({
    id: 'consistent-closure-stability',
    kind: 'energy-bound',
    statement: 'The consistent closure, though not symmetric, keeps that bound.',
    citation: 'ours; observed, not proved',
    schemes: [COMPACT],
    check: bounded(consistent),
    control: indefinite(true),
  }),
];
