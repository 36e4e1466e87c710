import type { Expression } from '../../../../expression/index.js';
import { largest, minus } from '../../../../numerics/lists.js';
import { equilibriaIn } from '../../../../protocol/declared/check.js';
import { worstOf, type Check, type Finding } from '../../../check.js';
import { judgeGap } from '../../../measure/exact.js';
import type { Session } from '../../../session.js';
import type { Case } from '../../case.js';
import { declaredIn, drawProblem, posed, replacing, systemIn, type Problem } from '../problem.js';
import { boundaryOf, unforced } from '../request.js';
import { checkSameCount, levelled, solveFields } from '../results.js';
import { functionOf, scattered } from '../samples.js';
import { scalesOf, type Scales } from '../scales.js';
import { drifting } from '../study.js';
import { manufactured } from '../truth.js';
import { freeRuns } from './free-runs.js';

/** Says which equation the state does not solve, if there is one: then no solver could keep it. */
function imbalance(state: Problem): string[] {
  const { system } = state;
  const places = scattered(system, system.duration);
  const unmet = system.equations.find(({ terms }) => {
    const functions = terms.map(({ value }) => functionOf(system, posed(state, value)));
    return places.some((place) => {
      const values = functions.map((valueAt) => valueAt(...place));
      return Math.abs(values.reduce((a, b) => a + b)) > 1e-9 * largest(values) + 1e-12;
    });
  });
  return unmet ? [`This state does not solve the declared equation ${unmet.name}.`] : [];
}

async function stays(
  which: Case,
  session: Session,
  state: Problem,
  scales: Scales,
  name: string,
): Promise<Finding> {
  const data = { ...unforced(state), boundary: boundaryOf(state) };
  const [start, run] = freeRuns(which, state, data, scales);
  const [result, truth] = [await solveFields(session, run), manufactured(state)];
  const findings: Finding[] = [];
  for (const field of state.system.fields) {
    const found = result[field.name];
    // A solver's cell averages of the state are those of its own quadrature.
    const before = found.widths
      ? Array.from((await solveFields(session, start))[field.name].values)
      : truth.valuesAt(field.name, found, run.times[run.times.length - 1]);
    checkSameCount(field.name, [before, found.values], run);
    const moved = largest(levelled(field, minus(Array.from(found.values), before)));
    const unit = Math.max(scales.units.get(field.name) as number, largest(before));
    findings.push(judgeGap(`from ${name}, ${field.name} moves`, moved / unit, run));
  }
  const worst = worstOf(findings);
  return worst.verdict === 'fail' ? { ...worst, notes: imbalance(state) } : worst;
}

export const equilibria: Check = {
  id: 'equilibria',
  appliesTo: (hello) =>
    !systemIn(hello).isSteady && Boolean(declaredIn(hello).claims.equilibria?.length),
  binds: () => true,
  causes:
    'terms that should balance are discretised differently, as a flux and a bed slope, or the metric terms of the mesh do not cancel',
  probe: async (which, session) => {
    const declared = declaredIn(which.hello);
    const { duration } = systemIn(which.hello);
    const problem = drawProblem(which, { motion: drifting(duration) });
    const scales = scalesOf(problem, duration);
    const findings: Finding[] = [];
    for (const [k, formulas] of equilibriaIn(declared).entries()) {
      const fields = [...formulas].map(([name, f]): [string, Expression] => [
        name,
        posed(problem, f),
      ]);
      const written = Object.entries(declared.claims.equilibria?.[k] ?? {});
      const name = written.map(([field, text]) => `${field} = ${text}`).join(', ');
      findings.push(await stays(which, session, replacing(problem, fields), scales, name));
    }
    return worstOf(findings);
  },
};
