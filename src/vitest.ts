import { afterAll, describe, test, type TestContext } from 'vitest';
import type { Claim } from './checks/claims/claim.js';
import { runClaim } from './checks/claims/run-claim.js';
import { DEFAULT_SEED } from './checks/seeds.js';
import type { Verdict } from './checks/verdict.js';
import type { Solver } from './protocol/solver.js';
import { checkEntry } from './report/entries/validate.js';
import { entryLines } from './report/terminal.js';
import { unknownName } from './support/nearest.js';
import { printable } from './support/text.js';
import { startSolver, type SolverSource } from './validate/adapters/start-solver.js';
import { checkIds, validate } from './validate/validate.js';

/** Milliseconds for one test. A check is many solves, so vitest's own 5 s would be too few. */
const TIME_LIMIT = 600_000;

export interface TestOptions {
  /** Fixes every random choice. */
  readonly seed?: number;
  /** Tries more cases, and refines further. */
  readonly full?: boolean;
  /** What becomes of the test of an inconclusive check: by default it fails. */
  readonly inconclusive?: 'fail' | 'skip';
}

/** Registers one test for each claim. It passes if the claim holds and its control fails. */
export function testClaims(claims: readonly Claim[], options: TestOptions = {}): void {
  for (const claim of claims) {
    test(claim.id, { timeout: TIME_LIMIT }, async (context) => {
      const { verdict, statement, summary, notes } = await runClaim(claim, options);
      settle(context, verdict, [`${verdict}: ${summary}`, statement, ...notes], options);
    });
  }
}

/**
 * Registers a suite with one test for each check of the battery. A solver from `defineSolver` runs
 * in the test's own process, where coverage and the debugger see it.
 *
 * @example
 * testSolver('adi', { command: ['python3', 'adi.py'] });
 */
export function testSolver(
  name: string,
  given: Solver | SolverSource,
  options: TestOptions & { readonly only?: readonly string[] } = {},
): void {
  describe(name, { concurrent: false }, async () => {
    const solver = 'hello' in given ? given : await startSolver(given);
    if (solver !== given) {
      // It starts again at its first solve; no hook runs if every test is filtered out.
      await solver.close();
      afterAll(() => solver.close());
    }
    const { seed, full, only } = options;
    const known = checkIds(solver.hello, { full });
    const unknown = only?.find((id) => !known.includes(id));
    if (unknown !== undefined) throw unknownName('check', unknown, known);
    for (const id of only ?? known) {
      test(id, { timeout: TIME_LIMIT }, async (context) => {
        const { results, warnings } = await validate(solver, { seed, full, only: [id] });
        // A misspelt claim would otherwise go unchecked and unseen.
        for (const warning of warnings) await context.annotate(warning, 'warning');
        settle(context, results[0].verdict, entryLines(checkEntry(results[0])), options);
      });
    }
  });
}

function settle(
  context: TestContext,
  verdict: Verdict,
  lines: string[],
  options: TestOptions,
): void {
  if (verdict === 'pass') return;
  const message = printable([...lines, `(seed ${options.seed ?? DEFAULT_SEED})`].join('\n'));
  if (verdict === 'inconclusive' && options.inconclusive === 'skip') context.skip(message);
  throw new Error(message);
}
