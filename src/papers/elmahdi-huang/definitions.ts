import {
  define,
  type Definitions,
  type Equations,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { Stephenson } from '../../numerics/operators/stephenson.js';
import type { DiffusionWaveProblem } from '../../problems/memory/diffusion-wave.js';
import {
  linearizedCrankNicolson,
  type CLOSURES,
} from '../../schemes/memory/linearized-crank-nicolson.js';
import { root, series, sum, zeroLike } from '../shared/definitions/algebra.js';
import {
  binomial,
  compactMeans,
  randomOrder,
  secondDifferences,
  startingData,
} from '../shared/definitions/memory.js';
import { CENTRAL, central, COMPACT, consistent, interior } from './schemes.js';

interface Terms {
  readonly alpha: number;
  readonly h: number;
  /** Kc S. */
  bending(U: Vector): Vector;
  g(u: number): number;
  /** At all nodes. */
  F(t: number): Vector;
}

const CELLS = 5;

/** So long a beam is not stiff. A smooth start needs g(0) = 0, and the equations do not. */
const beam =
  (reacts: boolean): Poser<DiffusionWaveProblem, Terms> =>
  (draw) => {
    const [alpha, F] = [1 + randomOrder(draw), startingData(draw)];
    const [h, rigidity, phase] = [
      1.5 + draw.random() / 5,
      0.5 + draw.random() / 4,
      draw.smooth ? 0 : draw.random(),
    ];
    const g = (u: number): number => (reacts ? Math.sin(u + phase) : 0);
    const S = new Stephenson({ shape: [CELLS - 1], h });
    return {
      problem: {
        cells: CELLS,
        length: CELLS * h,
        order: alpha,
        rigidity,
        reaction: reacts ? g : undefined,
        integratedSource: (nodes) => nodes.sampler(F),
      },
      terms: {
        ...{ alpha, h, g },
        bending: (U) => sum([rigidity, S.apply(zeroLike(U), U)]),
        F: (t) => Float64Array.from({ length: CELLS + 1 }, (_, j) => F([j * h], t)),
      },
      initial: new Float64Array(CELLS - 1),
    };
  };

const withEnds = (U: Vector, left = 0, right = 0): Vector => Float64Array.of(left, ...U, right);

/** (3.5) and (3.6) or, with a closure for H, (4.4) and (4.5). */
const linearized =
  (closure?: (typeof CLOSURES)[number]): Equations<Terms> =>
  ({ alpha, h, bending, g, F }, { n, t, dt: tau, u, levels }) => {
    const y = alpha - 1;
    const s = (k: number): number => (1 + y / 2) * binomial(-y, k) - (y / 2) * binomial(-y, k - 1);
    const w = (k: number): number => 1 - 3 ** -(k + 1);
    const H = (v: Vector): Vector => (closure ? compactMeans(withEnds(v)) : v);
    const curvature = (near: number, far: number): number =>
      closure === 'consistent' ? (8 * near - far) / (2 * h ** 2) : 0;
    // At an end, Kc u_xxxx - f is u_xx, which H takes in with the weight 1/12.
    const elastic = (U: Vector): Vector => {
      const ends = withEnds(
        zeroLike(U),
        curvature(U[0], U[1]),
        curvature(U[CELLS - 2], U[CELLS - 3]),
      );
      return sum(H(bending(U)), compactMeans(ends), [-1, secondDifferences(withEnds(U), h)]);
    };
    const source = F(t + tau / 2);
    const HF = closure === 'literal' ? compactMeans(source) : H(source.slice(1, -1));
    const predicted = n === 0 ? u : sum([2, u], [-1, levels[n - 1]]);
    const reactions = [...levels, predicted].map((U) => H(U.map(g)));
    return root((next) => {
      const U = [...levels, next];
      /** Half the memory terms at level m. */
      const at = (m: number): Vector =>
        sum(
          ...series(0, m, (k) =>
            sum(
              [(tau ** -y * s(k)) / 2, H(U[m - k])],
              [(tau * w(k)) / 2, elastic(U[m - k])],
              [(-tau * w(k)) / 2, reactions[m - k]],
            ),
          ),
        );
      return sum([1 / tau, H(sum(next, [-1, u]))], at(n), at(n + 1), [-1, HF]);
    }, u);
  };

const common = { on: [beam(true), beam(false)], equalSteps: true, order: 2 };

export default {
  [CENTRAL]: [define({ ...common, scheme: central, equations: linearized() })],
  [COMPACT]: [
    define({ ...common, scheme: interior, equations: linearized('interior') }),
    define({
      ...common,
      variant: 'consistent',
      scheme: consistent,
      equations: linearized('consistent'),
    }),
    define({
      ...common,
      variant: 'literal',
      scheme: linearizedCrankNicolson({ compact: true, closure: 'literal' }),
      equations: linearized('literal'),
    }),
  ],
} satisfies Definitions;
