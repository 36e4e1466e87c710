import { define, type Definitions, type Poser } from '../../checks/catalogue/definition.js';
import { Grid } from '../../numerics/grid.js';
import { reactionDiffusionSystem } from '../../problems/diffusion/reaction-diffusion.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import { modifiedDouglas } from '../../schemes/adi/modified-douglas.js';
import { randomSignal } from '../shared/definitions/algebra.js';
import {
  posed,
  randomReaction,
  splitSystems,
  type SplitTerms,
} from '../shared/definitions/split-systems.js';
import { modifiedDouglasEquations } from '../shared/definitions/splitting.js';

const twoSpecies: Poser<SplitSystem, SplitTerms> = (draw) =>
  posed(
    reactionDiffusionSystem({
      grid: Grid.uniform([2, 1]),
      diffusivities: [0.1, 0.05].map((D) => D * (1 + draw.random() / 2)),
      boundary: 'neumann',
      reaction: randomReaction(draw),
      source({ size }) {
        const f = randomSignal(2 * size, draw);
        return (t, out) => out.set(f(t));
      },
    }),
    draw,
  );

const method = { scheme: modifiedDouglas(), equations: modifiedDouglasEquations, order: 2 };

export default {
  'modified-douglas': [define({ ...method, on: splitSystems({ parts: 2, explicit: true }) })],
  'modified-douglas-3d': [define({ ...method, on: splitSystems({ parts: 3, explicit: true }) })],
  'modified-douglas-neumann': [define({ ...method, on: [twoSpecies] })],
} satisfies Definitions;
