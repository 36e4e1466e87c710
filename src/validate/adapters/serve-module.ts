import type { SolveRequest } from '../../protocol/messages.js';
import { STEP_TOO_LARGE, type Solver, type SolverError } from '../../protocol/solver.js';
import { importModule } from '../../support/import-module.js';
import { InputError, messageOf } from '../../support/input-error.js';
import { defineSolver, type SolverDefinition } from './define-solver.js';
import { replyLine } from './wire.js';

/** Answers each line with the solver of a module. Stacks go to `log`. */
export async function* serveModule(
  path: string,
  lines: AsyncIterable<string>,
  log: (text: string) => void,
): AsyncGenerator<string> {
  let solver: Solver | undefined;
  for await (const line of lines) {
    const request = JSON.parse(line) as SolveRequest | { type: 'hello' };
    try {
      solver ??= await loadSolver(path);
      yield request.type === 'hello'
        ? replyLine({ type: 'hello', checked: solver.hello })
        : replyLine({ type: 'result', ...(await solver.solve(request)) });
    } catch (error) {
      const { stderr, reason } = error as SolverError;
      if (stderr) log(`${stderr}\n`);
      const message = messageOf(error).replace(/^the solver /, 'it ');
      yield replyLine({ type: 'error', message, ...(reason === STEP_TOO_LARGE && { reason }) });
    }
  }
}

async function loadSolver(path: string): Promise<Solver> {
  const exported = (await importModule(path)).default as Solver | SolverDefinition | undefined;
  if (typeof exported?.solve !== 'function') {
    throw new InputError(`${path} must have a solver from defineSolver as its default export.`);
  }
  return 'hello' in exported ? exported : defineSolver(exported);
}
