import { DEFAULT_SEED } from '../checks/seeds.js';
import { selectionOf, takeShard, type Shard } from '../checks/shard.js';
import type { Hello } from '../protocol/hello.js';
import type { Solver } from '../protocol/solver.js';
import { unknownName } from '../support/nearest.js';
import { packageVersion } from '../support/version.js';
import { batteryFor } from './battery.js';
import { FAMILIES } from './families/index.js';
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
  if (hello.equation === 'ode' && hello.adaptive) ids.push('dense');
  const orders = Object.entries(claims.order ?? {}).filter(([, order]) => order);
  const others = (['stability', 'tolerance', 'dense'] as const).filter((name) => claims[name]);
  return [...orders.map(([kind]) => `order.${kind}`), ...others, ...(claims.exact ?? [])]
    .filter((id) => !ids.includes(id))
    .map((id) => `The claim "${id}" does not apply to this kind of solver, and is not checked.`);
}

/** Runs the battery. The solver stays open: closing it is the caller's job. */
export async function validate(
  solver: Solver,
  options: ValidateOptions = {},
): Promise<ValidateDocument> {
  if (solver.hello.variants) return validateVariants(solver, options, validate);
  const { seed = DEFAULT_SEED, full = false, only = [], shard, reference, onResult } = options;
  const known = checkIds(solver.hello, options);
  const unknown = only.find((id) => !known.includes(id));
  if (unknown !== undefined) throw unknownName('check', unknown, known);
  const selected = known.filter((id) => only.length === 0 || only.includes(id));
  const checks = takeShard(
    batteryFor(solver.hello, reference).filter(({ id }) => selected.includes(id)),
    shard,
  );
  const session = new Session(solver, FAMILIES[solver.hello.equation], { seed, full, reference });
  const results: CheckResult[] = [];
  for (const check of checks) {
    const result = await runCheck(check, session).finally(() => session.closeTwin());
    const unrepeatable = results.some(
      ({ id, verdict, diagnosis }) =>
        id === 'repeatability' && verdict === 'fail' && diagnosis?.includes('Usual cause'),
    );
    if (unrepeatable && result.verdict === 'fail') result.notes.push(UNREPEATABLE);
    results.push(result);
    onResult?.(result, results.length, checks.length);
  }
  return {
    format: 1,
    command: 'validate',
    version: packageVersion(),
    seed,
    full,
    solver: solver.hello.name,
    warnings: [...solver.hello.warnings, ...uncheckedClaims(solver.hello)],
    selection: selectionOf(selected),
    shard,
    results,
  };
}
