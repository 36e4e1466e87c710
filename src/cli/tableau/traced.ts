import { DEFAULT_SEED } from '../../checks/seeds.js';
import type { Solver } from '../../protocol/solver.js';
import { InputError } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import { startSolver, type SolverSource } from '../../validate/adapters/start-solver.js';
import { ode } from '../../validate/families/ode/family.js';
import { recoverTableau } from '../../validate/families/ode/integrators/recover.js';
import { Session } from '../../validate/session.js';
import type { Tableau } from '../../validate/tableau/tableau.js';
import { variantOf } from '../../validate/variants.js';

function chosen(solver: Solver, variant: string | undefined): Solver {
  const { variants = [] } = solver.hello;
  const hello = variants.find(({ name }) => name === variant);
  if (hello) return variantOf(solver, hello);
  const names = variants.map(({ name }) => name);
  if (variant !== undefined) throw unknownName('variant', variant, names);
  if (names.length === 0) return solver;
  throw new InputError(`The solver has variants. Name one, as in --variant '${names[0]}'.`);
}

/** The tableau that a solver really runs. */
export async function tracedTableau(source: SolverSource, variant?: string): Promise<Tableau> {
  const solver = await startSolver(source);
  try {
    const options = { seed: DEFAULT_SEED, full: false };
    const method = await recoverTableau(new Session(chosen(solver, variant), ode, options));
    if (method) return method;
    throw new InputError(
      'No tableau can be read from this solver. It must take fixed steps of an explicit Runge-Kutta ' +
        'method with at most 64 stages, support "system", and evaluate the right-hand side through ' +
        'defineSolver or the client for Python, C or Fortran.',
    );
  } finally {
    await solver.close();
  }
}
