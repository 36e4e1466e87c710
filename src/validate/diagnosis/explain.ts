import type { Evidence } from '../../checks/evidence.js';
import { attempt } from '../attempt.js';
import type { FeatureDeclaration } from '../../protocol/features/feature.js';
import { declarationOf, type Feature } from '../../protocol/features/index.js';
import { chosenFeatures } from '../cases.js';
import { FailedSolve } from '../failed-solve.js';
import type { WrongTerm } from '../result.js';
import type { Attribution, Check, Harder } from '../check.js';
import { has, simplified, type Case } from '../families/case.js';
import type { Session } from '../session.js';
import { usualCause } from './causes.js';
import { observe } from './probes.js';
import { roundingOf } from './rounding.js';
import { isCandidate, lacking, type Probe, type Trial } from './shrink.js';

interface Circumstances {
  readonly sentence: string;
  /** The feature whose plainer form passes. */
  readonly refined?: Feature;
}

/** Where the property holds and where it stops. "Holds" is said only of problems that were seen to pass. */
async function circumstances(
  check: Check & Partial<Harder>,
  which: Case,
  probe: Probe,
  session: Session,
): Promise<Circumstances> {
  const features = chosenFeatures(which);
  const list = (names: readonly Feature[], type: 'conjunction' | 'disjunction'): string =>
    new Intl.ListFormat('en-GB', { type }).format(
      names.map((name) => declarationOf(which.hello, name).phrase),
    );
  const place = which.hello.dimensions.length > 1 ? ` in ${which.dimension}-D` : '';
  if (check.hardship) {
    const given = features.length > 0 ? ` with ${list(features, 'conjunction')}` : '';
    return {
      sentence: `It holds on the milder problems, and fails${place}${given} ${check.hardship}.`,
    };
  }
  const plainerOf = (name: Feature): FeatureDeclaration['plainer'] => {
    const { plainer } = declarationOf(which.hello, name);
    // Only the problems that test convergence, and those that rest on it, have the plainer forms.
    const isRefined = check.symptom === 'limit' || check.restsOn !== undefined;
    return isRefined && !has(which, ...((plainer?.unless ?? []) as Feature[]))
      ? plainer
      : undefined;
  };
  /** A feature that comes with the kind of problem cannot be dropped, but it can be made plainer. */
  const inherent = async (sentence: string): Promise<Circumstances> => {
    for (const name of which.features.filter((name) => !features.includes(name))) {
      const plainer = plainerOf(name);
      if (!plainer || (await probe(simplified(which, plainer.form))).verdict !== 'pass') continue;
      const more = `It holds with ${plainer.phrase}, and fails once ${plainer.full}.`;
      return { sentence: `${sentence} ${more}`, refined: name };
    }
    return { sentence };
  };
  if (features.length === 0) return inherent(`It fails on the plainest problem${place}.`);
  const passed: Feature[] = [];
  for (const feature of features) {
    const smaller = lacking(which, [feature]);
    const finding = isCandidate(check, smaller, session) ? await probe(smaller) : undefined;
    if (finding?.verdict === 'pass' && !finding.lenient) passed.push(feature);
  }
  const feature = passed.find((name) => declarationOf(which.hello, name).plainer);
  const plainer = feature && plainerOf(feature);
  if (plainer) {
    const { form: simpler, phrase: simple, full } = plainer;
    const others = features.filter((other) => other !== feature);
    const given = others.length > 0 ? `, given ${list(others, 'conjunction')}` : '';
    const without = `It holds without ${list([feature], 'conjunction')}`;
    const { verdict } = await probe(simplified(which, simpler));
    if (verdict === 'pass') {
      return {
        sentence: `${without} and with ${simple}, and fails${place} once ${full}${given}.`,
        refined: feature,
      };
    }
    if (verdict === 'fail')
      return { sentence: `${without}, and fails${place} even with ${simple}${given}.` };
  }
  const fails = `fails${place} with ${list(features, 'conjunction')}`;
  if (passed.length === 0) return inherent(`It ${fails}.`);
  if (features.length === 1) return inherent(`It ${fails}, and holds without.`);
  const dropped =
    passed.length === features.length ? 'any one of these' : list(passed, 'disjunction');
  return { sentence: `It ${fails}, and holds on taking away ${dropped}.` };
}

/** The first of the checks that this one rests on to fail on the same problem. */
async function deeperFailure(
  check: Check,
  which: Case,
  session: Session,
): Promise<{ basis: Check; summary: string } | undefined> {
  for (const basis of check.restsOn ?? []) {
    if (!isCandidate(basis, which, session)) continue;
    const finding = await attempt(basis, which, session);
    if (finding.verdict === 'fail' && !finding.failedSolve)
      return { basis, summary: finding.summary };
  }
  return undefined;
}

/** How a solver may end on equations other than those that it is taken to solve. */
const BREAKDOWNS: readonly FailedSolve['kind'][] = ['non-finite', 'refusal'];

/** What the check's own search for a cause finds, if it has one and the budget lasts. */
async function attributed(
  check: Check,
  { which, finding: { failedSolve, shortening } }: Trial,
  session: Session,
): Promise<Attribution | undefined> {
  if (failedSolve && !BREAKDOWNS.includes(failedSolve.kind)) return undefined;
  return check.attribute?.({ ...which, shortening }, session).catch((error: unknown) => {
    if (error instanceof FailedSolve) return undefined;
    throw error;
  });
}

/** Says of a shrunk failure where it starts, what the solver looks like, and the usual cause. */
export async function explain(
  check: Check,
  { which, finding }: Trial,
  session: Session,
): Promise<{ diagnosis: string; pictures: Evidence[]; terms?: WrongTerm[] }> {
  const probe: Probe = (other) => attempt(check, other, session);
  const { sentence, refined } = await circumstances(check, which, probe, session);
  const found = await attributed(check, { which, finding }, session);
  if (finding.failedSolve || session.abandoned || found?.terms) {
    return {
      diagnosis: [sentence, found?.sentence].join(' ').trim(),
      pictures: [],
      terms: found?.terms,
    };
  }
  const deeper = await deeperFailure(check, which, session);
  const rounding = await roundingOf(which, session);
  const failed = deeper?.basis ?? check;
  // Rounded results would make one step look unlike the next.
  const { observations = [], pictures = [] } = rounding
    ? {}
    : await observe(failed, which, session);
  const clues = [...(finding.clues ?? []), ...observations.map(({ clue }) => clue)];
  // A probe that was cut short could have pointed elsewhere.
  const measured = deeper ? await attributed(failed, { which, finding }, session) : found;
  const cause = !measured && !session.abandoned && usualCause(failed, which, refined, clues);
  const diagnosis = [
    sentence,
    deeper && `This follows from a failure of ${failed.id} on the same problem: ${deeper.summary}.`,
    ...observations.map(({ words }) => words),
    rounding && `${rounding}, which alone can cause this. Mend that first.`,
    measured?.sentence,
    cause && `Usual cause${rounding ? ' otherwise' : ''}: ${cause}.`,
  ]
    .filter(Boolean)
    .join(' ');
  return { diagnosis, pictures };
}
