import {
  define,
  type Definitions,
  type Equations,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { Grid } from '../../numerics/grid.js';
import type { Term } from '../../problems/systems/split-system.js';
import type { TransportProblem } from '../../problems/transport/problem.js';
import {
  transportSystem,
  type TransportSystem,
} from '../../problems/transport/transport-system.js';
import { rungeKutta } from '../../schemes/runge-kutta/runge-kutta.js';
import { lineHopscotch } from '../../schemes/splitting/line-hopscotch.js';
import {
  jacobian,
  randomSignal,
  randomWave,
  root,
  sum,
  type Summand,
} from '../shared/definitions/algebra.js';
import { rk4, type Rate } from '../shared/definitions/runge-kutta.js';
import {
  linearPart,
  posed,
  randomDiffusivity,
  sumOf,
  type SplitTerms,
} from '../shared/definitions/split-systems.js';
import { backward, unsplitBy } from '../shared/definitions/splitting.js';
import { schemeOf, VARIANTS } from './variants.js';

/** Two unknowns along each axis, for each of two species. */
const NODES = 8;

/** (1.1). No velocity changes its sign, where the upwind stencil would not be smooth in time. */
const transport =
  (advection?: TransportProblem['advection']): Poser<TransportSystem, SplitTerms> =>
  (draw) => {
    const [rates, source] = [randomSignal(2, draw), randomSignal(2 * NODES, draw)];
    const reaction: Term = {
      add(out, s, t, c) {
        const [k1, k2] = rates(t);
        for (let p = 0; p < NODES; p++) {
          out[p] += s * k1 * c[p] * c[NODES + p];
          out[NODES + p] += s * (k2 * c[p] - c[NODES + p] ** 2 / 4);
        }
      },
    };
    const species = [0, 1].map(() => {
      const [eps, data] = [randomDiffusivity(draw), randomWave(draw)];
      return {
        diffusivity: (at: Grid) => at.sampler(eps),
        boundary: (face: Grid) => face.sampler(data),
      };
    });
    const velocity = [5, -4, 6].map((size) => {
      const speed = randomDiffusivity(draw);
      return (at: Grid) => at.sampler((x, t) => size * speed(x, t));
    });
    const grid = Grid.uniform([3, 3, 3]);
    return posed(
      transportSystem({
        grid,
        species,
        velocity,
        advection,
        reaction,
        source: () => (t, out) => out.set(source(t)),
      }),
      draw,
    );
  };

/** P^-1 r, where P stands in for I - s dF/dC at time t and state C. */
type Inverse = (terms: SplitTerms, r: Vector, at: { s: number; t: number; C: Vector }) => Vector;

const factors = (F: readonly Rate[], r: Vector, s: number, t: number): Vector =>
  F.reduce((x, Fj) => backward(linearPart(Fj), t, s, x), r);

/** (2.5), (2.1), (2.4') and (2.3). */
const factorised: Inverse = ({ F }, r, { s, t }) => factors(F, r, s, t);
const identity: Inverse = (_, r) => r;
const vertical: Inverse = ({ F }, r, { s, t }) => factors([F[2]], r, s, t);
const newton: Inverse = ({ whole }, r, { s, t, C }) => {
  const J = jacobian((w) => whole(t, w), C);
  return root((x) => sum(x, [-1, r], ...J.map((column, j): Summand => [-s * x[j], column])), r);
};

/** (1.3), after one step of backward Euler, by two iterations from C_n. */
const bdf2 =
  (inverse: Inverse): Equations<SplitTerms> =>
  (terms, { n, t, dt, u, levels }) => {
    const [s, K] = n === 0 ? [dt, u] : [(2 * dt) / 3, sum([4 / 3, u], [-1 / 3, levels[n - 1]])];
    const iterate = (C: Vector): Vector => {
      const R = sum(C, [-s, terms.whole(t + dt, C)], [-1, K]);
      return sum(C, [-1, inverse(terms, R, { s, t: t + dt, C: u })]);
    };
    return iterate(iterate(u));
  };

/** (2.8). */
const STIFF = [(4 - Math.sqrt(6)) / 6, (4 + Math.sqrt(6)) / 10];

/** (1.4) by three iterations (2.9). The stages in one group are found from the same iterates. */
const radau =
  (inverse: Inverse, groups = [[0, 1]], diagonal = STIFF): Equations<SplitTerms> =>
  (terms, { t, dt, u }) => {
    const at = [t + dt / 3, t + dt];
    const weights = [
      [5 / 12, -1 / 12],
      [3 / 4, 1 / 4],
    ];
    const stages = [u, u];
    for (const group of [...groups, ...groups, ...groups]) {
      const F = stages.map((stage, j) => terms.whole(at[j], stage));
      for (const j of group) {
        const R = sum(stages[j], [-dt * weights[j][0], F[0]], [-dt * weights[j][1], F[1]], [-1, u]);
        stages[j] = sum(stages[j], [
          -1,
          inverse(terms, R, { s: diagonal[j] * dt, t: at[j], C: u }),
        ]);
      }
    }
    return stages[1];
  };

/** Each implicit half takes two iterations, with the reaction from the iterate before. */
const hopscotch: Equations<SplitTerms> = ({ F, F0, whole }, { t, dt, u }) => {
  const onLines = (parity: number, rate: Vector): Vector =>
    rate.map((value, p) => ((p + (p >> 1)) % 2 === parity ? value : 0));
  const half = (parity: number, at: number, known: Vector): Vector => {
    const iterate = (C: Vector): Vector =>
      backward((_, w) => onLines(parity, sum(sumOf(F)(at, w), F0(at, C))), at, dt / 2, known);
    return iterate(iterate(known));
  };
  const W = sum(u, [dt / 2, onLines(0, whole(t, u))]);
  const V = half(1, t + dt / 2, W);
  return half(0, t + dt, sum(V, V, [-1, W]));
};

const EQUATIONS: Record<string, Equations<SplitTerms>> = {
  'bdf2-af': bdf2(factorised),
  'bdf2-fixed-point': bdf2(identity),
  'bdf2-vertical': bdf2(vertical),
  'bdf2-newton': bdf2(newton),
  'radau-af-jacobi': radau(factorised),
  'radau-af-gauss-seidel': radau(factorised, [[0], [1]]),
  'radau-af-gauss-seidel-reversed': radau(factorised, [[1], [0]]),
  'radau-diagonal-newton': radau(newton),
  'radau-af-tuned': radau(factorised, undefined, [0.19, 0.4]),
};

const upwind = transport();
const tolerance = {
  relative: 1e-10,
  reason: "Newton's matrix comes from differences, good to 1e-10",
};

export default {
  'semi-discrete': [
    define({ scheme: rungeKutta(), on: [upwind], equations: unsplitBy(rk4), order: 4 }),
  ],
  ...Object.fromEntries(
    Object.entries(EQUATIONS).map(([id, equations]) => {
      const [scheme, order] = [schemeOf(VARIANTS[id]), id.startsWith('bdf2') ? 2 : 3];
      return [
        id,
        [
          define({
            scheme,
            on: [upwind],
            equations,
            order,
            ...(id.endsWith('newton') && { tolerance }),
          }),
        ],
      ];
    }),
  ),
  'line-hopscotch': [
    define({ scheme: lineHopscotch(), on: [transport('central')], equations: hopscotch, order: 2 }),
  ],
} satisfies Definitions;
