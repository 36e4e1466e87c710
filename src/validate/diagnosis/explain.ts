import { declarationOf, type Feature } from '../../protocol/features/index.js';
import { chosenFeatures } from '../cases.js';
import type { Check } from '../check.js';
import { ifAnswered } from '../failed-solve.js';
import { has, simplified, type Case } from '../families/case.js';
import type { Session } from '../session.js';
import { amplificationOf } from './amplification.js';
import { usualCause } from './causes.js';
import { roundingOf } from './rounding.js';
import { isCandidate, lacking, type Probe, type Trial } from './shrink.js';

/** The checks whose problems have the simpler forms, and those that the amplification factor bears on. */
const REFINED = /^(convergence|order\.)/;

const STEPPING = /^(order\.time|stability)$/;

interface Circumstances {
  readonly sentence: string;
  /** The feature whose plainer form passes. */
  readonly refined?: Feature;
}

/** Where the property holds and where it stops. "Holds" is said only of problems that were seen to pass. */
async function circumstances(
  check: Check,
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
  if (features.length === 0) return { sentence: `It fails on the plainest problem${place}.` };
  const passed: Feature[] = [];
  for (const feature of features) {
    const smaller = lacking(which, [feature]);
    const finding = isCandidate(check, smaller, session) ? await probe(smaller) : undefined;
    if (finding?.verdict === 'pass' && !finding.lenient) passed.push(feature);
  }
  const feature = passed.find((name) => declarationOf(which.hello, name).plainer);
  const plainer = feature && declarationOf(which.hello, feature).plainer;
  if (plainer && REFINED.test(check.id) && !has(which, ...((plainer.unless ?? []) as Feature[]))) {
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
  if (passed.length === 0) return { sentence: `It ${fails}.` };
  if (features.length === 1) return { sentence: `It ${fails}, and holds without.` };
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
    const finding = await ifAnswered(basis.probe(which, session));
    if (finding?.verdict === 'fail') return { basis, summary: finding.summary };
  }
  return undefined;
}

/** Says of a shrunk failure where it starts, what the solver looks like, and the usual cause. */
export async function explain(
  check: Check,
  { which, finding }: Trial,
  probe: Probe,
  session: Session,
): Promise<string> {
  const { sentence, refined } = await circumstances(check, which, probe, session);
  if (finding.failedSolve || session.isAbandoned) return sentence;
  const deeper = await deeperFailure(check, which, session);
  const rounding = await roundingOf(which, session);
  const failed = deeper?.basis ?? check;
  const { id } = failed;
  // Rounded results would make one step look unlike the next.
  const isReadable = !rounding && chosenFeatures(which).length === 0 && STEPPING.test(id);
  const step = isReadable ? await amplificationOf(session, which.dimension) : undefined;
  const cause = usualCause(failed, which, refined, step ? [step.kind] : []);
  return [
    sentence,
    deeper && `This follows from a failure of ${id} on the same problem: ${deeper.summary}.`,
    step && step.kind !== 'unknown' && `${step.words[0].toUpperCase()}${step.words.slice(1)}.`,
    rounding && `${rounding}, which alone can cause this. Mend that first.`,
    cause && `Usual cause${rounding ? ' otherwise' : ''}: ${cause}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
