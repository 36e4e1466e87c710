import type { SolveRequest } from '../protocol/messages.js';
import { counted } from '../support/text.js';
import { attempt } from './attempt.js';
import { casesOf, chosenFeatures } from './cases.js';
import { worstOf, type Check, type Finding, type Harder } from './check.js';
import { spanning, type Ranges } from './coverage.js';
import { explain } from './diagnosis/explain.js';
import { shrink, type Trial } from './diagnosis/shrink.js';
import { switchesIn, type Case } from './families/case.js';
import { inOrder } from './in-order.js';
import { stepRanges } from './measure/steps.js';
import type { CheckResult } from './result.js';
import { underSwitches } from './scope.js';
import type { Session } from './session.js';

/** A problem, with the form of the check that poses it. */
interface Problem {
  readonly check: Check & Partial<Harder>;
  readonly which: Case;
}

type Tried = Problem & Trial & { readonly covered: Ranges };

/** The check's own problems, and then the family's harder ones. */
function problemsOf(check: Check, session: Session): Problem[] {
  const { family, solver } = session;
  const harder = (check.binds(solver.hello) ? (family.harder ?? []) : [])
    .filter(({ id, appliesTo }) => id === check.id && (appliesTo?.(solver.hello, family) ?? true))
    .filter(({ needs = [] }) => needs.every((feature) => solver.hello.supports.includes(feature)))
    .map((form) => ({ ...form, binds: check.binds }));
  return [check, ...harder].flatMap((form) =>
    casesOf(form, session).map((which) => ({ check: form, which })),
  );
}

async function tried({ check, which }: Problem, session: Session): Promise<Tried> {
  const ranges: Ranges[] = [];
  const record = (request: SolveRequest): void => {
    ranges.push(stepRanges(request), which.family.rangesOf?.(request) ?? {});
  };
  const finding = await attempt(
    check,
    which,
    session,
    check.binds(which.hello) ? record : undefined,
  );
  return { check, which, finding, covered: spanning(ranges) };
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

async function failure(first: Tried, session: Session): Promise<CheckResult> {
  const { check } = first;
  const probe = (which: Case): Promise<Finding> => attempt(check, which, session);
  const smallest = await shrink(check, first, probe, session);
  const { summary, notes = [], request, failedSolve, tableau } = smallest.finding;
  const cutShort = session.abandoned ? [`Fewer features may do, but ${session.abandoned}.`] : [];
  const switches = switchesIn(smallest.which);
  const { diagnosis, pictures, terms } = await underSwitches(switches, () =>
    explain(check, smallest, session),
  );
  return {
    id: check.id,
    verdict: 'fail',
    summary,
    features: chosenFeatures(smallest.which),
    binding: true,
    diagnosis,
    ...(terms && { terms }),
    notes: [...notes, ...cutShort],
    evidence: [...evidenceOf([smallest]), ...pictures],
    request: request && underSwitches(switches, () => session.completed(request)),
    ...(tableau && { tableau }),
    ...(failedSolve?.stderr && { stderr: failedSolve.stderr }),
  };
}

/** A check that nothing binds is a note, even where the solver gives no result. */
function note(id: string, trials: readonly Tried[]): CheckResult {
  const { summary, notes = [], failedSolve } = worstOf(trials.map(({ finding }) => finding));
  return {
    id,
    verdict: 'pass',
    summary: failedSolve ? `not measured: ${summary}` : summary,
    features: [],
    binding: false,
    notes: [...notes],
    evidence: evidenceOf(trials),
    ...(failedSolve?.stderr && { stderr: failedSolve.stderr }),
  };
}

/** The result of a check that failed on none of the problems tried, out of `count`. */
function unfailed(id: string, trials: readonly Tried[], count: number): CheckResult {
  // A harder problem speaks for the check only if it is not passed.
  const telling = trials.filter(
    ({ check, finding }) => !check.hardship || finding.verdict !== 'pass',
  );
  const finding = worstOf((telling.length > 0 ? telling : trials).map((trial) => trial.finding));
  const { which } = trials.find((trial) => trial.finding === finding) as Tried;
  const passed = trials.filter((trial) => trial.finding.verdict === 'pass').length;
  const among = count > 1 ? ` (the worst of ${counted(count, 'problem')})` : '';
  const open =
    finding.failedSolve?.kind === 'abandoned'
      ? `, with ${passed} of ${counted(count, 'problem')} passed`
      : ` (${nameOf(which)})`;
  const notes = trials.flatMap((trial) =>
    trial.finding === finding || trial.check.hardship ? (trial.finding.notes ?? []) : [],
  );
  return {
    id,
    verdict: finding.verdict,
    summary: `${finding.summary}${finding.verdict === 'pass' ? among : open}`,
    features: [],
    binding: true,
    notes: [...new Set(notes)],
    evidence: evidenceOf(trials),
  };
}

/** Runs a check on each of its problems, and diagnoses the first failure. */
export async function runCheck(check: Check, session: Session): Promise<CheckResult> {
  const { id } = check;
  const [binding, problems] = [check.binds(session.solver.hello), problemsOf(check, session)];
  if (problems.length === 0 || session.abandoned) {
    const summary = session.abandoned
      ? `not run, since ${session.abandoned}`
      : 'no problem with the required features suits this check';
    const verdict = binding ? 'inconclusive' : 'pass';
    return { id, verdict, summary, features: [], binding, notes: [], evidence: [] };
  }
  const trials: Tried[] = [];
  for await (const trial of inOrder(problems, session.instances.most, (problem) =>
    tried(problem, session),
  )) {
    trials.push(trial);
    if (trial.finding.verdict === 'fail' || trial.finding.failedSolve?.kind === 'abandoned') break;
  }
  const judged = trials.filter(({ finding }) => !finding.waived || finding.verdict === 'fail');
  if (!binding || judged.length === 0) return note(id, trials);
  const failed = trials.find(({ finding }) => finding.verdict === 'fail');
  const result = failed ? await failure(failed, session) : unfailed(id, judged, problems.length);
  return { ...result, covered: spanning(trials.map(({ covered }) => covered)) };
}
