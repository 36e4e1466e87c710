import { withImplied, type Feature } from '../../protocol/features/index.js';
import { chosenFeatures, isPosed, plainCase, withFeatures } from '../cases.js';
import type { Check, Finding } from '../check.js';
import type { Case } from '../families/case.js';
import type { Session } from '../session.js';

export interface Trial {
  readonly which: Case;
  readonly finding: Finding;
}

export type Probe = (which: Case) => Promise<Finding>;

/** The number of a problem that no check starts from. */
const SECOND_OPINION = 10;

/** The case without these features, but with whatever only they implied. */
export function lacking(which: Case, dropped: readonly Feature[]): Case {
  const kept = which.features.filter(
    (name) => !withImplied(which.hello, [name]).some((each) => dropped.includes(each)),
  );
  return withFeatures(which, kept);
}

/** Whether the case is one that the check could have been given. */
export function isCandidate(check: Check, which: Case, session: Session): boolean {
  const complete = (check.needs ?? []).every((feature) => which.features.includes(feature));
  return complete && isPosed(check, which, session);
}

/** The groups to try dropping: all, then halves, quarters and so on down to single features. */
function groupsOf(features: readonly Feature[]): Feature[][] {
  const groups: Feature[][] = [];
  for (let size = features.length; size > 0; size = size > 1 ? Math.ceil(size / 2) : 0) {
    for (let start = 0; start < features.length; start += size) {
      groups.push(features.slice(start, start + size));
    }
  }
  return groups;
}

/**
 * Drops features while the check still fails, until no single one can go. This is delta debugging:
 * each trial is a whole sweep, and it takes fewer of them than dropping one at a time.
 */
export async function shrink(
  check: Check,
  trial: Trial,
  probe: Probe,
  session: Session,
): Promise<Trial> {
  const tried = new Set([trial.which.features.join()]);
  const descend = async (current: Trial): Promise<Trial> => {
    for (const group of groupsOf(chosenFeatures(current.which))) {
      const which = lacking(current.which, group);
      if (tried.has(which.features.join()) || !isCandidate(check, which, session)) continue;
      tried.add(which.features.join());
      const finding = await probe(which);
      if (finding.verdict === 'fail') return descend({ which, finding });
    }
    return current;
  };
  const smallest = await descend(trial);

  // One problem's numbers can all but cancel a fault, which then seems to need a second feature.
  const chosen = chosenFeatures(smallest.which);
  const { draw } = plainCase(session, trial.which.dimension, SECOND_OPINION);
  for (const feature of chosen.length > 1 ? chosen : []) {
    const which = { ...lacking(smallest.which, [feature]), draw };
    if (!isCandidate(check, which, session)) continue;
    const finding = await probe(which);
    if (finding.verdict === 'fail') return shrink(check, { which, finding }, probe, session);
  }
  return smallest;
}
