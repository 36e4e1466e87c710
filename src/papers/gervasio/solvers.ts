import type { ExactProperty } from '../../protocol/hello.js';
import type { OdeDefinition } from '../../validate/adapters/define-solver.js';
import { matrixOde, odeSolver } from '../../validate/reference/ode.js';
import { matrixSchemes, spectralSchemes } from './schemes.js';
import { steadySolver, steppingSolver } from './element-solvers.js';
import { steadySolvers } from './steady-solvers.js';
import type { Reference } from '../../validate/reference/table.js';
import { BASIC, BALANCED } from '../shared/ode-solvers.js';
import { forEach } from '../shared/solver-claims.js';

function matrices(id: string, time: number, exact: ExactProperty[], stable = true): OdeDefinition {
  const anyNumber = id === 'lie' || id === 'unsplit';
  return odeSolver(matrixSchemes[id](), matrixOde, {
    requires: anyNumber ? [] : ['split'],
    supports: ['source', 'system', 'stiff', 'nonuniform-steps', anyNumber ? 'many-parts' : 'split'],
    claims: { order: { time }, stability: stable ? 'unconditional' : undefined, exact },
  });
}

export default {
  pr: matrices('pr', 2, BALANCED),
  dr: matrices('dr', 1, BALANCED),
  // The second part is explicit twice and implicit once, so it must not be stiff.
  theta: matrices('theta', 2, BALANCED, false),
  lie: matrices('lie', 1, BASIC),
  unsplit: matrices('unsplit', 2, BALANCED),
  ...forEach(spectralSchemes, steppingSolver),
  ...forEach(steadySolvers, steadySolver),
} satisfies Record<string, Reference>;
