// Each variant of a program is judged as a solver, with ids NAME/CHECK.
import { selectionOf, takeShard } from '../checks/shard.js';
import type { Hello } from '../protocol/hello.js';
import type { Solver } from '../protocol/solver.js';
import { unknownName } from '../support/nearest.js';
import { packageVersion } from '../support/version.js';
import { DEFAULT_SEED } from '../checks/seeds.js';
import { batteryFor } from './battery.js';
import { startBudget } from './budget.js';
import { undeclaredBy } from './undeclared.js';
import type { CheckResult, ValidateDocument } from './result.js';
import type { ValidateOptions } from './validate.js';

/** The owner, if there is one, and the check. An owner's name may have slashes too. */
export function splitId(id: string): [owner: string, check: string] {
  const cut = id.lastIndexOf('/');
  return [id.slice(0, Math.max(0, cut)), id.slice(cut + 1)];
}

/** Whether a name selects this id: it is the id, its check or its owner. */
export function selects(name: string, id: string): boolean {
  return name === id || (name !== '' && splitId(id).includes(name));
}

const referenceFor = ({ equation }: Hello, reference?: Solver): Solver | undefined =>
  reference?.hello.equation === equation ? reference : undefined;

export function variantIds(variants: readonly Hello[], reference?: Solver): string[] {
  return variants.flatMap((hello) =>
    batteryFor(hello, referenceFor(hello, reference)).map(({ id }) => `${hello.name}/${id}`),
  );
}

/** One variant of a solver. The session puts its name on each request. */
export function variantOf(solver: Solver, hello: Hello): Solver {
  return {
    hello,
    solve: (request) => solver.solve(request),
    fresh: async () => variantOf(await solver.fresh(), hello),
    ...(solver.renew && { renew: solver.renew.bind(solver) }),
    close: () => solver.close(),
  };
}

/** Runs the battery on each variant in turn. All share the solver's one instance. */
export async function validateVariants(
  solver: Solver,
  options: ValidateOptions,
  validateOne: (variant: Solver, options: ValidateOptions) => Promise<ValidateDocument>,
): Promise<ValidateDocument> {
  const { seed = DEFAULT_SEED, full = false, only = [], shard, reference, onResult } = options;
  const { name: program, variants = [] } = solver.hello;
  const known = variantIds(variants, reference);
  const named = new Set(
    only.flatMap((name) => {
      const ids = known.includes(name) ? [name] : known.filter((id) => selects(name, id));
      if (ids.length > 0) return ids;
      throw unknownName('check or variant', name, [...new Set(known.flatMap(splitId))]);
    }),
  );
  const selected = known.filter((id) => only.length === 0 || named.has(id));
  const wanted = takeShard(selected, shard).map(splitId);
  const [results, warnings]: [CheckResult[], string[]] = [[], []];
  const shareOf = startBudget(options.budget);
  const owners = [...new Set(wanted.map(([owner]) => owner))];
  for (const hello of variants) {
    const own = wanted.filter(([owner]) => owner === hello.name).map(([, check]) => check);
    if (own.length === 0) continue;
    const renamed = (result: CheckResult): CheckResult => ({
      ...result,
      id: `${hello.name}/${result.id}`,
    });
    const document = await validateOne(variantOf(solver, hello), {
      ...options,
      only: own,
      shard: undefined,
      budget: shareOf(owners.length - owners.indexOf(hello.name)),
      reference: referenceFor(hello, reference),
      onResult: (result, done) => onResult?.(renamed(result), results.length + done, wanted.length),
    });
    results.push(...document.results.map(renamed));
    warnings.push(...document.warnings.map((warning) => `${hello.name}: ${warning}`));
  }
  return {
    format: 1,
    command: 'validate',
    version: packageVersion(),
    seed,
    full,
    solver: program,
    warnings,
    undeclared: undeclaredBy(solver.hello),
    selection: selectionOf(selected),
    shard,
    results,
  };
}
