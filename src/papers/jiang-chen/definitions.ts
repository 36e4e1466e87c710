import { define, type Definitions, type Poser } from '../../checks/catalogue/definition.js';
import { Grid } from '../../numerics/grid.js';
import { diffusionSystem } from '../../problems/diffusion/diffusion-system.js';
import {
  variableCoefficientDouglas,
  type NonDivergenceProblem,
} from '../../schemes/adi/variable-coefficient-douglas.js';
import {
  posedAs,
  randomBox,
  randomReaction,
  type SplitTerms,
} from '../shared/definitions/split-systems.js';
import { modifiedDouglasEquations } from '../shared/definitions/splitting.js';
import { DIRECT, SOLVERS } from './solve.js';

/** (3) and (4): the source belongs to g, with the reaction. */
const box =
  (
    dimension: number,
    changes?: Partial<NonDivergenceProblem>,
  ): Poser<NonDivergenceProblem, SplitTerms> =>
  (draw) => {
    const problem = { ...randomBox(dimension, draw), reaction: randomReaction(draw), ...changes };
    const sourceShares = new Array(dimension).fill(0);
    return posedAs(
      problem,
      diffusionSystem({ ...problem, form: 'non-divergence', sourceShares }),
      draw,
    );
  };

/** The iterations need T to be symmetric, and so equal cells. */
const even = (dimension: number, changes?: Partial<NonDivergenceProblem>): ReturnType<typeof box> =>
  box(dimension, {
    grid: Grid.uniform([3, 4, 3].slice(0, dimension), new Array(dimension).fill([0, 2])),
    ...changes,
  });

const method = {
  on: [even(2), even(3), even(2, { diffusivity: undefined })],
  equations: modifiedDouglasEquations,
  order: 2,
};
const tolerance = { relative: 1e-8, reason: 'each solve stops at 1e-10' };

export default {
  [DIRECT]: [define({ ...method, on: [box(2), box(3)], scheme: variableCoefficientDouglas() })],
  ...Object.fromEntries(
    Object.entries(SOLVERS).map(([id, solver]) => [
      id,
      [define({ ...method, scheme: variableCoefficientDouglas({ solver: solver() }), tolerance })],
    ]),
  ),
} satisfies Definitions;
