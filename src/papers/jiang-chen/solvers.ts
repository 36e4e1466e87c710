import { variableCoefficientDouglas } from '../../schemes/adi/variable-coefficient-douglas.js';
import { dirichletProblem } from '../../validate/reference/differences.js';
import { pdeSolver } from '../../validate/reference/pde.js';
import type { Reference } from '../../validate/reference/table.js';
import { DIRECT, SOLVERS } from './solve.js';
import { ANY_BOX, BALANCED, forEach, stable, TOLERANCE } from '../shared/solver-claims.js';

/** The paper's d u_xx is the protocol's (d u_x)_x only for a constant d. */
const nonDivergence = (id: string): Reference =>
  pdeSolver(
    variableCoefficientDouglas({ solver: SOLVERS[id]?.({ tolerance: TOLERANCE }) }),
    dirichletProblem,
    {
      dimensions: [2],
      supports: [...ANY_BOX, 'reaction', 'anisotropy'],
      claims: stable({ time: 2 }, BALANCED),
    },
  );

export default {
  [DIRECT]: nonDivergence(DIRECT),
  ...forEach(SOLVERS, nonDivergence),
} satisfies Record<string, Reference>;
