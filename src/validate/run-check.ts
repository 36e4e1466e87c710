import { counted } from '../support/text.js';
import { casesOf, chosenFeatures } from './cases.js';
import { worstOf, type Check, type Finding } from './check.js';
import { explain } from './diagnosis/explain.js';
import { shrink, type Trial } from './diagnosis/shrink.js';
import { FailedSolve } from './failed-solve.js';
import type { Case } from './families/case.js';
import type { CheckResult } from './result.js';
import type { Session } from './session.js';

async function attempt(check: Check, which: Case, session: Session): Promise<Finding> {
  try {
    return await check.probe(which, session);
  } catch (error) {
    if (!(error instanceof FailedSolve)) throw error;
    const verdict = error.kind === 'abandoned' ? 'inconclusive' : 'fail';
    return { verdict, summary: error.message, request: error.request, failedSolve: error };
  }
}

function nameOf(which: Case): string {
  const features = chosenFeatures(which);
  const place = which.dimension > 0 ? `${which.dimension}-D, ` : '';
  return `${place}${features.length > 0 ? features.join(', ') : 'plain'}`;
}

function evidenceOf(trials: readonly Trial[]): CheckResult['evidence'] {
  return trials.flatMap(({ which, finding }, k) =>
    (finding.evidence ?? []).map((item) => ({
      ...item,
      label: `problem ${k + 1}: ${nameOf(which)}`,
    })),
  );
}

async function failure(check: Check, first: Trial, session: Session): Promise<CheckResult> {
  const probe = (which: Case): Promise<Finding> => attempt(check, which, session);
  const smallest = await shrink(check, first, probe, session);
  const { summary, notes = [], request, failedSolve, tableau } = smallest.finding;
  return {
    id: check.id,
    verdict: 'fail',
    summary,
    features: chosenFeatures(smallest.which),
    binding: true,
    diagnosis: await explain(check, smallest, probe, session),
    notes: [...notes],
    evidence: evidenceOf([smallest]),
    request: request && session.completed(request),
    ...(tableau && { tableau }),
    ...(failedSolve?.stderr && { stderr: failedSolve.stderr }),
  };
}

/** Runs a check on each of its problems, and diagnoses the first failure. */
export async function runCheck(check: Check, session: Session): Promise<CheckResult> {
  const binding = check.binds(session.solver.hello);
  const trials: Trial[] = [];
  for (const which of casesOf(check, session)) {
    const finding = await attempt(check, which, session);
    // A solve that gives no result fails the check that asked, whether claimed or not.
    if (finding.verdict === 'fail' && (binding || finding.failedSolve)) {
      return failure(check, { which, finding }, session);
    }
    trials.push({ which, finding });
  }
  const common = { id: check.id, features: [], binding, evidence: evidenceOf(trials) };
  if (trials.length === 0) {
    const summary = 'no problem with the required features suits this check';
    return { ...common, verdict: binding ? 'inconclusive' : 'pass', summary, notes: [] };
  }
  const judged = trials.map((trial) => trial.finding).filter(({ waived }) => !waived);
  if (judged.length === 0) {
    return {
      ...common,
      binding: false,
      verdict: 'pass',
      summary: trials[0].finding.summary,
      notes: [],
    };
  }
  const finding = worstOf(judged);
  const { verdict } = finding;
  const { which } = trials.find((trial) => trial.finding === finding) as Trial;
  const among = trials.length > 1 ? ` (the worst of ${counted(trials.length, 'problem')})` : '';
  const scope = verdict === 'inconclusive' && binding ? ` (${nameOf(which)})` : among;
  return {
    ...common,
    verdict: binding ? verdict : 'pass',
    summary: `${finding.summary}${scope}`,
    notes: [...(finding.notes ?? [])],
  };
}
