// Runs the battery on a library's variants. It reads the built package.
import { worstVerdict } from '../dist/src/checks/verdict.js';
import { startSolver } from '../dist/src/validate/adapters/start-solver.js';
import { batteryFor } from '../dist/src/validate/battery.js';
import { validate } from '../dist/src/validate/validate.js';
import { splitId } from '../dist/src/validate/variants.js';
import { ENVIRONMENT, FOLDER, LIBRARIES } from './libraries.js';

/** The checks of the formulas. The rest would treble the cost, and mostly test the adapter. */
const OF_FORMULAS = /^(convergence|order\.|stability|work)/;

const idsFor = (hello, pattern) =>
  batteryFor(hello)
    .filter((check) => check.binds(hello) && pattern.test(check.id))
    .map(({ id }) => `${hello.name}/${id}`);

export const verdictOf = ({ checks }) => worstVerdict(checks.map(({ verdict }) => verdict));

/** The library's name with its version, and for each variant that is wanted its claims and results. */
export async function judgeLibrary(id, { wanted = () => true, checks, onVariant } = {}) {
  const { checks: usual = OF_FORMULAS, ...source } = LIBRARIES[id];
  const solver = await startSolver({ ...source, cwd: FOLDER, env: ENVIRONMENT });
  try {
    const variants = [];
    for (const hello of solver.hello.variants.filter(({ name }) => wanted(name))) {
      const { results, warnings } = await validate(solver, {
        only: idsFor(hello, checks ?? usual),
      });
      if (warnings.length > 0) throw new Error(warnings.join('\n'));
      const judged = results
        .filter(({ binding }) => binding)
        .map(({ id, verdict, summary }) => ({ id: splitId(id)[1], verdict, summary }));
      variants.push({ name: hello.name, claims: hello.claims, checks: judged });
      onVariant?.(variants.at(-1));
    }
    return { library: solver.hello.name, variants };
  } finally {
    await solver.close();
  }
}
