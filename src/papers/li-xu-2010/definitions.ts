import {
  define,
  type Definitions,
  type Equations,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { Grid } from '../../numerics/grid.js';
import { centralMemory, type MemorySlopeProblem } from '../../schemes/memory/central-memory.js';
import { image, randomNodes, root, series, sum } from '../shared/definitions/algebra.js';
import {
  kernelOver,
  randomOrder,
  startingData,
  startingState,
} from '../shared/definitions/memory.js';
import { HIGHER, LINEAR, SEMIDISCRETE } from './formulas.js';
import { spaceOf } from './spaces.js';

interface Terms extends Omit<MemorySlopeProblem, 'source'> {
  load(t: number): Vector;
}

/** Degree 0 is sine modes. */
const inSpace =
  (degree: number): Poser<MemorySlopeProblem, Terms> =>
  (draw) => {
    const [order, f] = [randomOrder(draw), startingData(draw)];
    const space = spaceOf({ degree, edges: randomNodes(4, draw), length: 6 });
    const load = (t: number): Vector =>
      image(space.testValues, new Grid([space.points]).sample(f, t));
    return {
      problem: { space, order, source: (points) => points.sampler(f) },
      terms: { space, order, load },
      initial: startingState(space.mass.rows, draw),
    };
  };

/** (2.1) and (3.1). After the first, the slope on a step looks `back` one level, or none. */
const slopes =
  (back: number): Equations<Terms> =>
  ({ space, order, load }, { n, t, dt, u, levels, times }) => {
    const f = load(t + dt);
    return root((next) => {
      const U = [...levels, next];
      const Lt = series(0, n, (j) => {
        const from = Math.max(j - back, 0);
        return [
          kernelOver(order, t + dt, times, j) / (times[j + 1] - times[from]),
          sum(U[j + 1], [-1, U[from]]),
        ];
      });
      return sum(image(space.mass, sum(...Lt)), image(space.stiffness, next), [-1, f]);
    }, u);
  };

const central = { scheme: centralMemory(), equations: slopes(1), equalSteps: true, order: 1 };

export default {
  [SEMIDISCRETE]: [define({ ...central, on: [inSpace(0)] })],
  [LINEAR]: [
    define({ ...central, on: [inSpace(1)] }),
    define({
      ...central,
      on: [inSpace(1)],
      variant: 'forward slope',
      scheme: centralMemory({ slope: 'forward' }),
      equations: slopes(0),
    }),
  ],
  [HIGHER]: [define({ ...central, on: [inSpace(2)] })],
} satisfies Definitions;
