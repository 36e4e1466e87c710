import fc from 'fast-check';
import { ALL, alphaZero } from '../src/papers/li-xu-2010/formulas.js';
import { power, type SlopeScheme } from '../src/papers/li-xu-2010/solutions.js';
import { spaceOf, spaces } from '../src/papers/li-xu-2010/spaces.js';
import { image } from '../src/papers/shared/definitions/algebra.js';
import { separable } from '../src/papers/shared/separable.js';
import {
  allOf,
  atMost,
  defineClaim,
  forAll,
  geometric,
  logUniform,
  noise,
  roundOff,
  sweepOrder,
  trace,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { dot } from '../src/numerics/vector.js';
import { productRectangle } from '../src/numerics/weights/product-rules.js';
import { sineModes, type GalerkinSpace } from '../src/problems/elements/sine-modes.js';
import type { Sampler } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import { centralMemory } from '../src/schemes/memory/central-memory.js';

const paper = centralMemory();

/** The norm (2.12), which for a0 = 0 is that of L2. */
const n1 = ({ mass, stiffness }: GalerkinSpace, a0: number, u: Float64Array): number =>
  Math.sqrt(dot(image(mass, u), u) + a0 * dot(image(stiffness, u), u));

const runs = {
  choice: spaces,
  alpha: uniform(0.01, 0.99),
  dt: logUniform(1e-5, 1e3),
  K: fc.integer({ min: 1, max: 100 }),
  data: noise(),
};

/** The constant 2 is that of the first step of the proof. The most that we have seen is 1.18. */
const boundedByStart = (scheme: SlopeScheme): Check =>
  forAll(fc.record(runs), ({ choice, alpha, dt, K, data }) => {
    const space = spaceOf(choice);
    const start = { initial: data(space.mass.rows), times: uniformTimes(K * dt, K) };
    const largest = (a0: number): number => {
      const norms = trace(scheme, { space, order: alpha }, start, (at) => n1(space, a0, at.state));
      return Math.max(...norms.slice(1)) / n1(space, 0, start.initial);
    };
    return allOf([
      atMost('|u^k|_1 / |u^0|', largest(alphaZero(alpha, dt)), 2),
      atMost('|u^k| / |u^0|', largest(0), 1, roundOff(1, K * space.mass.rows)),
    ]);
  });

/**
 * The paper's own example. Its source grows, so this also refutes the reading with the largest
 * |f^j|: 1 / c must not fall with the step.
 */
const oneConstantServes: Check = () =>
  sweepOrder({
    label: '1 / c for u = t^2 sin(2 pi x) and alpha = 0.5, at t = 1',
    sizeName: 'dt',
    resolutions: geometric(100, 102400, 4),
    atMost: 0,
    measure(K) {
      const { forcing } = power(0.5);
      const [space, a0] = [sineModes(2), alphaZero(0.5, 1 / K)];
      const source = separable([[forcing, ([x]) => Math.sin(2 * Math.PI * x)]]);
      const start = { initial: [0, 0], times: uniformTimes(1, K) };
      const { state } = march(paper, { space, order: 0.5, source }, start);
      return (a0 * forcing(1) * Math.SQRT1_2) / n1(space, a0, state);
    },
  });

/**
 * The steady response to f is at most |f| / lambda in L2, where lambda = (pi / length)^2. So is that
 * to an alternating f, which Lt does not see. The constant 2 allows for both, and is not proved.
 */
const boundedBySource: Check = forAll(
  fc.record({ ...runs, pattern: fc.constantFrom('constant', 'alternating', 'random') }),
  ({ choice, alpha, dt, K, data, pattern }) => {
    const space = spaceOf(choice);
    const { length } = choice;
    // f = +-(sin(pi x / length) + 0.3 sin(2 pi x / length)) lies mostly in the least damped mode.
    const shape = space.points.map((x) => (Math.PI * x) / length);
    shape.forEach((phase, q) => (shape[q] = Math.sin(phase) + 0.3 * Math.sin(2 * phase)));
    const signs = data(K + 1).map((value, k) =>
      pattern === 'random' ? Math.sign(value) : pattern === 'constant' ? 1 : (-1) ** k,
    );
    const sample: Sampler = (t, out) => out.set(shape.map((f) => f * signs[Math.round(t / dt)]));
    const [a0, lambda] = [alphaZero(alpha, dt), (Math.PI / length) ** 2];
    const start = { initial: new Float64Array(space.mass.rows), times: uniformTimes(K * dt, K) };
    const problem = { space, order: alpha, source: () => sample };
    const norms = trace(paper, problem, start, ({ state }) => n1(space, a0, state));
    const steady = (Math.sqrt(1 + a0 * lambda) / lambda) * Math.sqrt((1.09 * length) / 2);
    return atMost('|u^k|_1 over the steady response', Math.max(...norms) / steady, 2);
  },
);

export default [
  defineClaim({
    id: 'stability-initial',
    kind: 'energy-bound',
    statement:
      'With f = 0 and any step, |u^k|_1 <= 2 |u^0| in the norm (2.12), and |u^k| <= |u^0|.',
    citation: 'Theorems 2.1 and 3.1; the constants are ours',
    schemes: ALL,
    check: boundedByStart(paper),
    control: {
      description: 'the kernel of alpha = 1.5',
      check: boundedByStart(
        centralMemory({ quadrature: (_, times) => productRectangle(1.5, times) }),
      ),
    },
  }),
  defineClaim({
    id: 'stability-source',
    kind: 'energy-bound',
    statement: '|u^(k+1)|_1 <= c (|u^0| + a0 |f^(k+1)|), with one constant c for all steps.',
    citation: '(2.15), (3.2)',
    schemes: ALL,
    refuted: true,
    erratum: {
      hypotheses: '0 < alpha < 1, any dt > 0, and a solution with bounded u_tt and u_ttt, (1.4).',
      basis: 'proves',
      detail:
        'It applies the Gronwall inequality of Lemma 2, whose coefficients must not depend on the ' +
        "level, to convolution weights, which do. On the paper's own example, c must be 0.39, 0.58, " +
        '0.91 and 1.51 for 100, 400, 1600 and 6400 steps.',
      unaffected:
        'Unconditional stability with respect to the initial data: see stability-initial. We find the ' +
        'scheme stable with respect to the source too, without the factor a0.',
    },
    check: oneConstantServes,
    control: {
      description:
        'from u^0 = 0, |u^k|_1 <= 2 sqrt(1 + a0 lambda) max_j |f^j| / lambda, where lambda is the ' +
        'least eigenvalue',
      check: boundedBySource,
    },
  }),
];
