import type { Cause } from '../../protocol/features/feature.js';
import { declarationOf, type Feature } from '../../protocol/features/index.js';
import { chosenFeatures } from '../cases.js';
import type { Check } from '../check.js';
import type { Case } from '../families/case.js';

/** The first cause whose clues are all present. */
function fitting(
  causes: string | readonly Cause[] | undefined,
  clues: readonly string[],
): Cause | undefined {
  if (typeof causes === 'string') return [causes];
  return causes?.find((cause) => cause.slice(0, -1).every((clue) => clues.includes(clue)));
}

/**
 * The usual causes of a failure on this smallest problem. `refined` is the feature whose plainer
 * form was seen to pass, and `probed` what further probes found.
 */
export function usualCause(
  check: Check,
  which: Case,
  refined: Feature | undefined,
  probed: readonly string[],
): string | undefined {
  const { hello, dimension } = which;
  const chosen = chosenFeatures(which);
  const axes = dimension === 0 ? ['no-axes'] : dimension > 1 ? ['several-axes'] : [];
  const clues = [...probed, ...axes, ...which.features];
  const carriers = chosen.filter((feature) => declarationOf(hello, feature).carrier);
  const causesOf = (features: readonly Feature[]): Cause[] =>
    features.flatMap((feature) => {
      const causes = check.symptom && declarationOf(hello, feature).causes?.[check.symptom];
      const cause = fitting(causes, feature === refined ? [...clues, 'full'] : clues);
      return cause ? [cause] : [];
    });
  // A required feature is in every problem, so it points to a cause only if nothing chosen does.
  const isKind = (feature: Feature): boolean => /caputo|memory|split|moving/.test(feature);
  const general = fitting(check.causes, clues);
  const ranks = [
    probed.includes('idle') && general ? [general] : [],
    causesOf(refined ? [refined] : []),
    causesOf(chosen).filter(({ length }) => length > 1 && chosen.length > 1),
    causesOf(chosen.filter((feature) => !carriers.includes(feature))),
    causesOf(carriers.length === chosen.length ? hello.requires.filter(isKind) : []),
    causesOf(carriers),
    causesOf(which.features.filter((feature) => !hello.requires.includes(feature))),
    general ? [general] : [],
  ];
  // No probe tells the causes of one rank apart, so all are named.
  return ranks
    .find(({ length }) => length > 0)
    ?.map((cause) => cause.at(-1))
    .join('; or ');
}
