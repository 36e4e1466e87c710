import {
  define,
  type Definitions,
  type Equations,
  type Past,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { Grid, type PointFunction } from '../../numerics/grid.js';
import type { PlaneMemoryProblem } from '../../problems/memory/plane-memory.js';
import { eulerConvolutionAdi } from '../../schemes/memory/euler-convolution-adi.js';
import { gradedCrankNicolson } from '../../schemes/memory/graded-crank-nicolson.js';
import { randomWave, root, series, sum } from '../shared/definitions/algebra.js';
import {
  binomial,
  ramp,
  randomOrder,
  startingData,
  startingState,
} from '../shared/definitions/memory.js';
import { asRun } from './as-run.js';

interface Terms {
  readonly a: number;
  /** c times the second difference along an axis. The faulty one drops an entry of its last row. */
  D(axis: number, V: Vector, faulty?: boolean): Vector;
  /** What the boundary values of U^0 add to (Dx + Dy) U^0. */
  readonly edges: Vector;
  f(t: number): Vector;
  /** Stands for the antiderivative of f, which the exact mean reads. */
  integral(t: number): Vector;
}

const CELLS = [4, 3] as const;

const rectangle: Poser<PlaneMemoryProblem, Terms> = (draw) => {
  const [a, c] = [randomOrder(draw), 0.7 + draw.random() / 4];
  const lengths = [4 + draw.random(), 4 + draw.random()] as const;
  const [f, integral] = [startingData(draw), startingData(draw)];
  const v: PointFunction = draw.smooth ? () => 0 : randomWave(draw);
  const nodes = Grid.uniform(
    CELLS,
    lengths.map((L) => [0, L]),
  ).interior();
  function difference(axis: number, V: Vector, outside: PointFunction, faulty = false): Vector {
    const [h, stride, last] = [lengths[axis] / CELLS[axis], nodes.strides[axis], CELLS[axis] - 2];
    const out = new Float64Array(nodes.size);
    nodes.forEach((p, point, index) => {
      const i = index[axis];
      const before = i > 0 ? V[p - stride] : outside(point.with(axis, 0), draw.start);
      const after = i < last ? V[p + stride] : outside(point.with(axis, lengths[axis]), draw.start);
      out[p] = (c * ((faulty && i === last ? 0 : before) - 2 * V[p] + after)) / h ** 2;
    });
    return out;
  }
  return {
    problem: {
      cells: CELLS,
      lengths,
      order: a,
      diffusion: c,
      initialBoundary: v,
      source: (at) => at.sampler(f),
      sourceIntegral: (at) => at.sampler(integral),
    },
    terms: {
      a,
      D: (axis, V, faulty) => difference(axis, V, () => 0, faulty),
      edges: sum(...[0, 1].map((axis) => difference(axis, new Float64Array(nodes.size), v))),
      f: (t) => nodes.sample(f, t),
      integral: (t) => nodes.sample(integral, t),
    },
    initial: startingState(nodes.size, draw),
  };
};

const laplacian = ({ D }: Terms, V: Vector): Vector => sum(D(0, V), D(1, V));

/** Gives E, from the implicit weight m and the right side F. */
type Solver = (terms: Terms, m: number, F: Vector) => Vector;

const unsplit: Solver = (terms, m, F) => root((E) => sum(E, [-m, laplacian(terms, E)], [-1, F]), F);

const alternating =
  (faulty = false): Solver =>
  ({ D }, m, F) =>
    [0, 1].reduce(
      (right, axis) => root((E) => sum(E, [-m, D(axis, E, faulty)], [-1, right]), right),
      F,
    );

/** (2.4), with the steps counted from 0. */
function K(a: number, t: Vector, n: number, j: number): number {
  const G = (to: number, from: number): number => ramp(1 + a, t[to] - t[from]);
  return G(n + 1, j) - G(n, j) - G(n + 1, j + 1) + G(n, j + 1);
}

/** The right side of (3.5), with (2.5) for V. */
function rightSide(terms: Terms, { n, t, dt, u, levels, times }: Past, exactMean = false): Vector {
  const { a, f, integral, edges } = terms;
  const V = (j: number): Vector =>
    j === 0 ? levels[1] : sum([1 / 2, levels[j]], [1 / 2, levels[j + 1]]);
  const memory = sum(...series(0, n - 1, (j) => [K(a, times, n, j), V(j)]), [K(a, times, n, n), u]);
  const source = exactMean
    ? sum(integral(t + dt), [-1, integral(t)])
    : sum([dt / 2, f(t)], [dt / 2, f(t + dt)]);
  return sum(laplacian(terms, memory), [n === 0 ? K(a, times, 0, 0) : 0, edges], source);
}

const crankNicolson =
  (solve: Solver, exactMean?: boolean): Equations<Terms> =>
  (terms, past) => {
    const { n, u, times } = past;
    return sum(
      u,
      solve(terms, K(terms.a, times, n, n) / (n === 0 ? 1 : 2), rightSide(terms, past, exactMean)),
    );
  };

/** The faults that the tables suggest. */
const faulty: Equations<Terms> = (terms, past) => {
  const { n, u, levels, times } = past;
  const DU0 = sum(laplacian(terms, levels[0]), terms.edges);
  const F = sum(rightSide(terms, past), [n < 2 ? K(terms.a, times, n, 0) : 0, DU0]);
  return sum(u, alternating(true)(terms, K(terms.a, times, n, n) / 2, F));
};

const euler: Equations<Terms> = (terms, { n, t, dt: k, u, levels }) => {
  const b = (j: number): number => k ** (1 + terms.a) * binomial(terms.a, j);
  const memory = sum(...series(1, n, (j) => [b(n + 1 - j), levels[j]]), [b(0), u]);
  const F = sum(laplacian(terms, memory), [n === 0 ? b(0) : 0, terms.edges], [k, terms.f(t + k)]);
  return sum(u, alternating()(terms, b(0), F));
};

const on = [rectangle];

export default {
  'cn-graded-adi': [
    define({
      scheme: gradedCrankNicolson(),
      on,
      equations: crankNicolson(alternating()),
      order: 2,
    }),
    define({
      variant: 'exact mean of f',
      scheme: gradedCrankNicolson({ source: 'exact' }),
      on,
      equations: crankNicolson(alternating(), true),
      order: 2,
    }),
  ],
  'cn-graded-unsplit': [
    define({
      scheme: gradedCrankNicolson({ solver: 'unsplit' }),
      on,
      equations: crankNicolson(unsplit),
      order: 2,
    }),
  ],
  'euler-cq-adi': [
    define({ scheme: eulerConvolutionAdi(), on, equations: euler, equalSteps: true, order: 1 }),
  ],
  'cn-graded-adi-as-run': [define({ scheme: asRun(), on, equations: faulty, order: 1 })],
} satisfies Definitions;
