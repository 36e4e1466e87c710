import fc from 'fast-check';
import {
  atMost,
  defineClaim,
  every,
  forAll,
  logUniform,
  mesh,
  noise,
  roundOff,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { gamma } from '../src/numerics/special/gamma.js';
import { dot } from '../src/numerics/vector.js';
import type { PlaneElements } from '../src/problems/elements/plane-elements.js';
import type { StateSampler } from '../src/expression/sampler.js';
import { Grid } from '../src/numerics/grid.js';
import { image } from '../src/papers/shared/definitions/algebra.js';
import { READINGS } from '../src/papers/zhu-xie-2016/solutions.js';
import { elementsOf } from '../src/problems/memory/reaction-subdiffusion.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';
import { adiGalerkin, type AdiGalerkinOptions } from '../src/schemes/memory/adi-galerkin.js';

const edges = mesh({ minCells: 2, maxCells: 4, ratio: 4 });
const k = logUniform(1e-3, 10);

const runs = {
  axes: fc.tuple(edges, edges),
  degree: fc.integer({ min: 1, max: 3 }),
  coefficients: fc.tuple(k, k, k),
  tau: logUniform(1e-4, 10),
  N: fc.integer({ min: 1, max: 16 }),
  data: noise(),
};

/** (v, v) with C, or (v_xy, v_xy) with B. */
function form({ axes: [X, Y] }: PlaneElements, matrix: 'C' | 'B', v: Float64Array): number {
  return dot(image(Y[matrix], image(X[matrix], v)), v);
}

interface Setting extends AdiGalerkinOptions {
  readonly orders?: fc.Arbitrary<number>;
  /** tau times the Lipschitz constant of f. */
  readonly tauL?: fc.Arbitrary<number>;
  /** The diffusivities are k1 and k2 times 1 + swing sin(a x + b), with random a and b. */
  readonly swing?: number;
}

/** Two runs part by at most ((1 + tau L) / (1 - tau L))^(n/2) in the norm (22), or in L2 if unsplit. */
const stable = ({
  orders = uniform(0.01, 0.99),
  tauL = fc.constant(0),
  swing = 0,
  ...options
}: Setting): Check =>
  forAll(
    fc.record({ order: orders, tauL, ...runs }),
    ({ order, tauL, axes, degree, coefficients, tau, N, data }) => {
      // Interpolation keeps the Lipschitz constant in L2 of a linear f only.
      const reaction = options.load === 'interpolated' ? (u: number): number => u : Math.sin;
      const f: StateSampler = (t, u, out) => {
        for (let p = 0; p < u.length; p++) out[p] = (tauL * (reaction(u[p]) + t / (N * tau))) / tau;
      };
      const profile =
        ([a, b]: Float64Array) =>
        (x: number): number =>
          1 + swing * Math.sin(9 * a * x + 3 * b);
      const profiles = [profile(data(2, 2)), profile(data(2, 3))] as const;
      const problem = {
        grid: new Grid(axes),
        degree,
        order,
        coefficients,
        profiles,
        source: () => f,
      };
      const { space } = elementsOf(problem);
      const [first, second] = [0, 1].map((stream) => {
        const levels: Float64Array[] = [];
        march(adiGalerkin(options), problem, {
          initial: data(space.nodes.size, stream),
          times: uniformTimes(N * tau, N),
          observe: ({ state }) => levels.push(state.slice()),
        });
        return levels;
      });
      const [k0, k1, k2] = coefficients;
      const mu = tau ** order / gamma(1 + order);
      const mixed = options.splitting === 'none' ? 0 : (mu ** 2 * k1 * k2) / (1 + mu * k0);
      const norms = first.map((U, n) => {
        const v = U.map((value, p) => value - second[n][p]);
        const squared = form(space, 'C', v) + mixed * form(space, 'B', v);
        return Math.sqrt(squared * ((1 - tauL) / (1 + tauL)) ** n);
      });
      // A step's matrix has a condition number below about the square of its size.
      const tolerance = roundOff(1, N * space.nodes.size ** 2);
      return atMost('growth over its bound', Math.max(...norms.slice(1)) / norms[0], 1, tolerance);
    },
    { cases: 20 },
  );

const lipschitz = fc.oneof(fc.constant(0), uniform(0, 0.5));
const beyond = fc.constant(2.5);

export default [
  defineClaim({
    id: 'perturbation-stability',
    kind: 'energy-bound',
    statement:
      'If tau L < 1, a perturbation grows by at most ((1 + tau L) / (1 - tau L))^(n/2) in the norm ' +
      '(22), or in L2 without splitting.',
    citation: 'Theorem 1; the constant is ours, from (27)',
    schemes: ['adi-galerkin', 'adi-galerkin-printed', 'galerkin-unsplit'],
    check: every(
      stable({ tauL: lipschitz }),
      stable({ tauL: lipschitz, ...READINGS['adi-galerkin'] }),
      stable({ tauL: lipschitz, ...READINGS['galerkin-unsplit'] }),
    ),
    control: { description: 'alpha = 2.5', check: stable({ orders: beyond }) },
  }),
  defineClaim({
    id: 'corrected-stability',
    kind: 'energy-bound',
    statement: 'With f = 0, the corrected scheme never enlarges a perturbation in the norm (22).',
    citation: 'ours; observed, not proved',
    schemes: ['adi-galerkin-corrected'],
    check: stable(READINGS['adi-galerkin-corrected']),
    control: {
      description: 'alpha = 2.5',
      check: stable({ ...READINGS['adi-galerkin-corrected'], orders: beyond }),
    },
  }),
  defineClaim({
    id: 'variable-stability',
    kind: 'energy-bound',
    statement:
      'That bound on perturbations holds for positive diffusivities k1(x) and k2(y) too, with them as weights in the norm (22).',
    citation: 'Section 1, without proof',
    schemes: ['adi-galerkin-printed'],
    check: stable({ tauL: lipschitz, swing: 0.99 }),
    control: { description: 'diffusivities that change sign', check: stable({ swing: 3 }) },
  }),
];
