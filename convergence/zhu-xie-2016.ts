import {
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  sweepSelfConvergence,
  type Check,
} from '../src/checks/index.js';
import type { OrderOptions } from '../src/checks/order/types.js';
import { withFields } from '../src/numerics/field.js';
import { l2Distance, maxNorm } from '../src/numerics/norms.js';
import { gamma } from '../src/numerics/special/gamma.js';
import { productRectangle } from '../src/numerics/weights/product-rules.js';
import { PlaneElements } from '../src/problems/elements/plane-elements.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { adiGalerkin, type AdiGalerkinOptions } from '../src/schemes/memory/adi-galerkin.js';
import { quadratureValues } from '../src/papers/shared/quadrature-values.js';
import { errorInSpace } from '../src/papers/zhu-xie-2016/one-mode.js';
import {
  READINGS,
  sines,
  solveFromRest,
  sourceOf,
  square,
  variableSines,
  type Shape,
} from '../src/papers/zhu-xie-2016/solutions.js';
import { overTier } from '../src/papers/shared/tiers.js';

const SCHEMES = {
  adi: adiGalerkin(READINGS['adi-galerkin']),
  corrected: adiGalerkin(READINGS['adi-galerkin-corrected']),
  unsplit: adiGalerkin(READINGS['galerkin-unsplit']),
  printed: adiGalerkin(READINGS['adi-galerkin-printed']),
};

type Name = keyof typeof SCHEMES;

/** The largest remainder of Lemma 2 over w_n, for y = t^p. */
const remainderOrder =
  (alpha: number, p: number): Check =>
  () =>
    sweepOrder({
      label: `alpha = ${alpha}, y = t^${p}`,
      sizeName: 'tau',
      resolutions: geometric(16, 2048),
      atLeast: 1 + alpha,
      measure(N) {
        const times = uniformTimes(1, N);
        const t = times.subarray(1);
        const factor = gamma(1 + p) / gamma(1 + p + alpha);
        const defects = quadratureValues(
          productRectangle(alpha, times),
          t.map((t) => t ** p),
        ).map((q, n) => q - factor * t[n] ** (p + alpha));
        return maxNorm(
          defects.map((d, n) => (d - (defects[n - 1] ?? 0)) / ((n + 1) ** alpha - n ** alpha)),
        );
      },
    });

const M = 3;
const H = Math.PI / M;

/** Orders in time set in once kappa tau^alpha is small, so kappa is small here. */
const COEFFICIENTS = [0.05, 2, 1] as const;

/** With the eigenvalue of the elements, the interpolated load makes t^p s exact in space. */
const SEMIDISCRETE = sines(COEFFICIENTS, (6 * (1 - Math.cos(H))) / (H * H * (2 + Math.cos(H))));
const AT_NODES = square([M, M]).interior().sample(SEMIDISCRETE.s);

/** Several claims measure the same runs. */
const finished = new Map<string, Float64Array>();

/** U at t = 1 for Example 1 on a small fixed grid, with u = t^p s. */
function finalState(name: Name, alpha: number, N: number, p = 2): Float64Array {
  const key = [name, alpha, N, p].join();
  const source = sourceOf(SEMIDISCRETE, alpha, p);
  const problem = { grid: square([M, M]), order: alpha, coefficients: COEFFICIENTS, source };
  const state = finished.get(key) ?? solveFromRest(SCHEMES[name], problem, N);
  finished.set(key, state);
  return state;
}

const inTime = { sizeName: 'tau', resolutions: geometric(32, 65536) };

/** The error at t = 1 or, given another scheme, the distance from that one. */
const timeOrder =
  (name: Name, alpha: number, claim: OrderOptions & { from?: Name; p?: number }): Check =>
  ({ full }) => {
    const { from, p, ...bounds } = claim;
    return sweepOrder({
      ...inTime,
      ...bounds,
      label: `${name}${from ? ` against ${from}` : ''}, alpha = ${alpha}`,
      leastResolution: full ? 4096 : 0,
      measure: (N) =>
        l2Distance(finalState(name, alpha, N, p), from ? finalState(from, alpha, N, p) : AT_NODES),
    });
  };

/** The Galerkin load has no solution that is exact in space, so its runs are compared in turn. */
const printedOrder =
  (alpha: number): Check =>
  () =>
    sweepSelfConvergence({
      ...inTime,
      label: `printed, alpha = ${alpha}`,
      atLeast: alpha,
      solve: (N) => finalState('printed', alpha, N),
      distance: l2Distance,
    });

/** Example 1 with tau = h^2 / pi^2, where the error in time is O(h^2) too. */
const coupledOrder =
  (name: string, shape: Shape, profiles = shape.profiles): Check =>
  () =>
    sweepOrder({
      label: `${name}, alpha = 0.75, N = M^2`,
      resolutions: [4, 6, 8, 12, 16, 24, 32, 48],
      atLeast: 2,
      measure(cells) {
        const grid = square([cells, cells]);
        const problem = { grid, order: 0.75, profiles, source: sourceOf(shape, 0.75) };
        return new PlaneElements(grid).distance(
          solveFromRest(SCHEMES.adi, problem, cells ** 2),
          shape.s,
        );
      },
    });

const VARIABLE = variableSines([1, 1, 1]);

const spaceOrder =
  (splitting: AdiGalerkinOptions['splitting'], degree: number, r = degree + 1): Check =>
  () =>
    sweepOrder({
      label: `${splitting}, degree ${degree}`,
      resolutions: [2, 4, 6, 8, 12, 16, 24, 32],
      atLeast: r,
      measure: (cells) => withFields(() => errorInSpace(splitting, degree, cells)),
    });

/** One order on each side of 1/2, and in the full tier more. */
const overOrders = overTier({ quick: [0.25, 0.75], full: [0.1, 0.25, 0.4, 0.6, 0.75, 0.9] });
const overSplittings = overTier({ quick: ['adi'], full: ['adi', 'corrected', 'none'] } as const);
const overDegrees = overTier({ quick: [1, 2, 3], full: [1, 2, 3, 4] });

export default [
  defineClaim({
    id: 'quadrature-remainder',
    kind: 'order',
    statement:
      'For y in C^2, the rule for the increment of I^alpha y errs by O(w_n tau^(1+alpha)).',
    citation: 'Lemma 2',
    schemes: [],
    check: overOrders((alpha) => forEach([1, 2, 3], (p) => remainderOrder(alpha, p))),
    control: { description: 'y = sqrt(t)', check: remainderOrder(0.4, 0.5) },
  }),
  defineClaim({
    id: 'error-bound',
    kind: 'order',
    statement: 'For a smooth u, the L2 error of (14) is O(tau^alpha + h^2) with bilinear elements.',
    citation: 'Theorem 2',
    schemes: ['adi-galerkin', 'adi-galerkin-printed'],
    check: every(
      overOrders((alpha) =>
        every(timeOrder('adi', alpha, { atLeast: alpha }), printedOrder(alpha)),
      ),
      coupledOrder('Example 1', sines([1, 1, 1])),
    ),
    control: {
      description: 'u = t^(1/4) s, at alpha = 0.75',
      check: timeOrder('adi', 0.75, { atLeast: 0.75, p: 0.25 }),
    },
  }),
  defineClaim({
    id: 'space-order',
    kind: 'order',
    statement:
      'With the Galerkin load and the Ritz projection, elements of degree r - 1 err by O(h^r) in ' +
      'L2, on unequal cells too.',
    citation: 'Theorem 2',
    schemes: ['adi-galerkin-printed'],
    check: overSplittings((splitting) => overDegrees((degree) => spaceOrder(splitting, degree))),
    control: { description: 'order 3 from bilinear elements', check: spaceOrder('adi', 1, 3) },
  }),
  defineClaim({
    id: 'splitting-order',
    kind: 'order',
    statement:
      '(14) differs from the unsplit scheme by O(tau^(2 alpha)), so its order is min(1, 2 alpha).',
    citation: 'ours, from Remarks 1 and 2',
    schemes: ['adi-galerkin'],
    check: every(
      overOrders((alpha) => timeOrder('adi', alpha, { ...exactly(2 * alpha), from: 'unsplit' })),
      timeOrder('adi', 0.25, exactly(0.5)),
      timeOrder('adi', 0.75, exactly(1)),
    ),
    control: {
      description: 'an order no higher than alpha, at alpha = 0.4',
      check: timeOrder('adi', 0.4, { atMost: 0.4, from: 'unsplit' }),
    },
  }),
  defineClaim({
    id: 'corrected-order',
    kind: 'order',
    statement:
      '(17) has order 1 for small alpha too, and differs from the unsplit scheme by ' +
      'O(tau^(1 + 2 alpha)).',
    citation: 'Remark 1, Tables 2 and 5; the second part is ours',
    schemes: ['adi-galerkin-corrected'],
    check: overOrders((alpha) =>
      every(
        timeOrder('corrected', alpha, { atLeast: 1 }),
        timeOrder('corrected', alpha, { atLeast: 1 + 2 * alpha, from: 'unsplit' }),
      ),
    ),
    control: {
      description: 'no correction term, at alpha = 0.25',
      check: timeOrder('adi', 0.25, { atLeast: 1 }),
    },
  }),
  defineClaim({
    id: 'unsplit-order',
    kind: 'order',
    statement: 'For a smooth u, the unsplit scheme has order 1 in time for every alpha.',
    citation: '(9) and (10)',
    schemes: ['galerkin-unsplit'],
    check: overOrders((alpha) => timeOrder('unsplit', alpha, exactly(1))),
    control: {
      description: 'u = t^(1/4) s, at alpha = 0.75',
      check: timeOrder('unsplit', 0.75, { atLeast: 1, p: 0.25 }),
    },
  }),
  defineClaim({
    id: 'variable-order',
    kind: 'order',
    statement:
      'With diffusivities k1(x) and k2(y), the L2 error of (14) with tau ~ h^2 is O(h^2) at alpha = 0.75.',
    citation: 'Section 1, without proof',
    schemes: ['adi-galerkin'],
    check: coupledOrder('variable diffusion', VARIABLE),
    control: {
      description: 'each diffusivity replaced by its mean',
      check: coupledOrder('mean diffusion', VARIABLE, [() => 1 + Math.PI / 2, () => 2]),
    },
  }),
];
