import {
  define,
  type Definitions,
  type Equations,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { Biharmonic } from '../../numerics/operators/biharmonic.js';
import { rectangleOf } from '../../problems/grids/rectangle.js';
import { l1Stephenson, type FractionalPlateProblem } from '../../schemes/memory/l1-stephenson.js';
import { root, series, sum, zeroLike } from '../shared/definitions/algebra.js';
import {
  kernelOver,
  randomOrder,
  startingData,
  startingState,
} from '../shared/definitions/memory.js';

interface Terms {
  readonly alpha: number;
  A(U: Vector): Vector;
  F(t: number): Vector;
}

/** So large a plate is not stiff. */
const plate =
  (periodic: boolean): Poser<FractionalPlateProblem, Terms> =>
  (draw) => {
    const [alpha, f] = [randomOrder(draw), startingData(draw)];
    const lengths = [8 + draw.random(), 9 + draw.random()] as const;
    const problem: FractionalPlateProblem = {
      order: alpha,
      cells: [3, 4],
      lengths,
      periodic,
      source: (at) => at.sampler(f),
    };
    const { nodes, ...grid } = rectangleOf(problem);
    const A = new Biharmonic({ ...grid, periodic });
    const terms: Terms = { alpha, A: (U) => A.apply(zeroLike(U), U), F: (t) => nodes.sample(f, t) };
    return { problem, terms, initial: startingState(nodes.size, draw) };
  };

/** (2.4) and (2.6). */
const equations: Equations<Terms> = ({ alpha, A, F }, { n, t, dt, u, levels, times }) => {
  const load = F(t + dt);
  return root((next) => {
    const U = [...levels, next];
    const caputo = series(0, n, (j) => [
      kernelOver(1 - alpha, t + dt, times, j) / (times[j + 1] - times[j]),
      sum(U[j + 1], [-1, U[j]]),
    ]);
    return sum(...caputo, A(next), [-1, load]);
  }, u);
};

const clamped = { scheme: l1Stephenson(), on: [plate(false)], equations, order: 1 };

export default {
  'l1-stephenson-graded': [define(clamped)],
  'l1-stephenson-uniform': [define({ ...clamped, equalSteps: true })],
  'l1-stephenson-periodic': [define({ ...clamped, on: [plate(true)] })],
} satisfies Definitions;
