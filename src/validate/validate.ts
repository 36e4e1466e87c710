import { DEFAULT_SEED } from '../checks/seeds.js';
import { selectionOf, takeShard, type Shard } from '../checks/shard.js';
import type { Hello } from '../protocol/hello.js';
import type { Solver } from '../protocol/solver.js';
import { InputError } from '../support/input-error.js';
import { unknownName } from '../support/nearest.js';
import { packageVersion } from '../support/version.js';
import { repeatability } from './checks/determinism.js';
import { batteryFor } from './battery.js';
import type { Check } from './check.js';
import { startBudget } from './budget.js';
import { undeclaredBy } from './undeclared.js';
import { familyOf } from './families/index.js';
import { inOrder } from './in-order.js';
import type { CheckResult, ValidateDocument } from './result.js';
import { runCheck } from './run-check.js';
import { Session } from './session.js';
import { validateVariants, variantIds } from './variants.js';

export interface ValidateOptions {
  readonly seed?: number;
  /** Ids of the checks to run. With the same seed, one check alone gives what it gave among all. */
  readonly only?: readonly string[];
  readonly shard?: Shard;
  /** Tries more problems, and refines further. */
  readonly full?: boolean;
  /** A solver whose results this one must reproduce to round-off: adds the check `agreement`. */
  readonly reference?: Solver;
  /** Seconds for all solves. They go to the checks that bind, in order, and the rest are inconclusive. */
  readonly budget?: number;
  /** How many instances of the solver may run at once. The default is 1. */
  readonly jobs?: number;
  readonly onResult?: (result: CheckResult, done: number, total: number) => void;
}

const UNREPEATABLE =
  'The solver is not repeatable, which can cause this failure too. Mend that first.';

/** The ids of the checks that `validate` runs on a solver with this hello, in order. */
export function checkIds(hello: Hello, options: ValidateOptions = {}): string[] {
  if (hello.variants) return variantIds(hello.variants, options.reference);
  return batteryFor(hello, options.reference).map(({ id }) => id);
}

/** Warnings about claims that no check covers, such as an order in space for an ODE. */
function uncheckedClaims(hello: Hello): string[] {
  const { claims } = hello;
  const ids = batteryFor(hello).flatMap(({ id, covers }) => [id, covers]);
  if (hello.adaptive) ids.push(familyOf(hello).toleranceCovers);
  const orders = Object.entries(claims.order ?? {}).filter(([, order]) => order);
  const others = (['stability', 'tolerance', 'dense', 'bounded'] as const).filter(
    (name) => claims[name],
  );
  const own = (['conserves', 'equilibria'] as const).filter(
    (name) => hello.declared?.claims[name]?.length,
  );
  return [...orders.map(([kind]) => `order.${kind}`), ...others, ...own, ...(claims.exact ?? [])]
    .filter((id) => !ids.includes(id))
    .map((id) => `The claim "${id}" does not apply to this kind of solver, and is not checked.`);
}

/** The results as they come. What a solver keeps between solves makes them depend on which instance is asked. */
async function* resultsOf(
  checks: readonly Check[],
  session: Session,
  jobs: number,
): AsyncGenerator<CheckResult> {
  const first = checks[0] === repeatability ? await runCheck(repeatability, session) : undefined;
  if (first) yield first;
  const isUnrepeatable = first?.verdict === 'fail' && first.diagnosis?.includes('Usual cause');
  session.instances.most = isUnrepeatable ? 1 : jobs;
  const rest = checks.slice(first ? 1 : 0);
  for await (const result of inOrder(rest, session.instances.most, (check) =>
    runCheck(check, session),
  )) {
    if (isUnrepeatable && result.verdict === 'fail') result.notes.push(UNREPEATABLE);
    yield result;
  }
}

function sessionFor(solver: Solver, options: ValidateOptions): Session {
  const { seed = DEFAULT_SEED, full = false, reference, budget, jobs = 1 } = options;
  if (!Number.isInteger(jobs) || jobs < 1)
    throw new InputError('"jobs" must be a whole number from 1.');
  const secondsLeft = startBudget(budget).bind(null, 1);
  return new Session(solver, familyOf(solver.hello), {
    seed,
    full,
    reference,
    secondsLeft,
  });
}

/** Runs the battery. The solver stays open: closing it is the caller's job. */
export async function validate(
  solver: Solver,
  options: ValidateOptions = {},
): Promise<ValidateDocument> {
  if (solver.hello.variants) return validateVariants(solver, options, validate);
  const { only = [], shard, reference, budget, jobs = 1, onResult } = options;
  const known = checkIds(solver.hello, options);
  const unknown = only.find((id) => !known.includes(id));
  if (unknown !== undefined) throw unknownName('check', unknown, known);
  const selected = known.filter((id) => only.length === 0 || only.includes(id));
  const checks = takeShard(
    batteryFor(solver.hello, reference).filter(({ id }) => selected.includes(id)),
    shard,
  );
  const session = sessionFor(solver, options);
  const urgency = (check: Check): number =>
    budget !== undefined && !check.binds(solver.hello) ? 1 : 0;
  const results: CheckResult[] = [];
  try {
    const queue = checks.toSorted((a, b) => urgency(a) - urgency(b));
    for await (const result of resultsOf(queue, session, jobs)) {
      results.push(result);
      onResult?.(result, results.length, checks.length);
    }
  } finally {
    await session.instances.closeFurther();
  }
  results.sort((a, b) => known.indexOf(a.id) - known.indexOf(b.id));
  const { refusal } = session.instances;
  const fewer = refusal ? [`Fewer than ${jobs} instances ran: ${refusal}`] : [];
  return {
    format: 1,
    command: 'validate',
    version: packageVersion(),
    seed: session.options.seed,
    full: session.options.full,
    solver: solver.hello.name,
    warnings: [...solver.hello.warnings, ...uncheckedClaims(solver.hello), ...fewer],
    undeclared: undeclaredBy(solver.hello),
    selection: selectionOf(selected),
    shard,
    results,
  };
}
