// What the battery must say of each reference scheme. The tests and `npm run test:references` share it.
import { references as loadReferences } from '../../../bin/catalogue.js';
import { referenceSolver } from '../../../src/validate/reference/table.js';
import { validate } from '../../../src/validate/validate.js';

export const references = await loadReferences();

const entries = Object.entries(references);

/** One id for each distinct solver. */
export const DISTINCT = entries
  .filter(([, solver], k) => entries.findIndex(([, other]) => other === solver) === k)
  .filter(([, solver]) => typeof solver !== 'string')
  .map(([id]) => id);

/** Their paper shows that these do not converge. */
const INCONSISTENT = /\/(leapfrog|bdf2-reaction)-split$/;

/** True claims whose order sets in beyond the battery's finest run: see docs/reference-solvers.md. */
const SLOW_TO_SETTLE = {
  'chen-xu-2012/compact-cn-cq2-midpoint': ['order.joint'],
  'cui-2021/': ['order.joint'],
  'houwen-sommeijer-kok-1997/': ['order.space'],
  'wang-2010/fvem-douglas-corrected': ['order.joint'],
};

function allowedVerdicts(id, check) {
  if (INCONSISTENT.test(id) && check === 'convergence') return ['fail'];
  const slow = Object.entries(SLOW_TO_SETTLE).some(
    ([prefix, checks]) => id.startsWith(prefix) && checks.includes(check),
  );
  return slow ? ['pass', 'inconclusive'] : ['pass'];
}

/** The results and warnings that the battery should not give on this scheme. */
export async function surprisesOn(id, options) {
  const { results, warnings } = await validate(referenceSolver(references, id), options);
  const wrong = results.filter(
    (result) => !allowedVerdicts(id, result.id).includes(result.verdict),
  );
  return [...wrong.map((each) => `${each.id}: ${each.verdict}: ${each.summary}`), ...warnings];
}
