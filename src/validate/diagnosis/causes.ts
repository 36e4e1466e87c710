import type { Cause } from '../../protocol/features/feature.js';
import { declarationOf, type Feature } from '../../protocol/features/index.js';
import { chosenFeatures } from '../cases.js';
import type { Check } from '../check.js';
import type { Case } from '../families/case.js';

type Causes = string | readonly Cause[] | undefined;

/** Clues that point to a cause whatever the check, and before any feature does. */
const TELLING: readonly Cause[] = [
  ['idle', 'the time loop is one step short'],
  ['clips', 'values are clipped to a range, which these solutions leave'],
  ['fixed-step', 'the solver ignores the times that it is given, and uses a step of its own'],
  [
    'own-steps',
    'plain',
    'no-axes',
    'the solver ignores the steps that it is given, and takes the same ones of its own each time',
  ],
  [
    'step-change',
    'the method starts again, or falls to a lower order, whenever a step is not exactly the last one',
  ],
  ['first-steps', 'multistep', 'plain', 'the starting steps are of too low an order, or missing'],
];

const listed = (causes: Causes): readonly Cause[] =>
  typeof causes === 'string' ? [[causes]] : (causes ?? []);

/** The first cause whose clues are all present, if one has them. */
function fitting(causes: Causes, clues: readonly string[]): Cause[] {
  return listed(causes)
    .filter((cause) => cause.slice(0, -1).every((clue) => clues.includes(clue)))
    .slice(0, 1);
}

function causesIn({ symptom }: Check, { hello }: Case, feature: Feature): Causes {
  return symptom && declarationOf(hello, feature).causes?.[symptom];
}

/** The clues that could decide the cause of this failure, so that no other is probed for. */
export function cluesAskedFor(check: Check, which: Case): Set<string> {
  const all = [check.causes, ...which.features.map((feature) => causesIn(check, which, feature))];
  return new Set(all.flatMap(listed).flatMap((cause) => cause.slice(0, -1)));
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
  const clues = [...probed, ...axes, ...which.features, ...(chosen.length === 0 ? ['plain'] : [])];
  const carriers = chosen.filter((feature) => declarationOf(hello, feature).carrier);
  const causesOf = (features: readonly Feature[]): Cause[] =>
    features.flatMap((feature) =>
      fitting(causesIn(check, which, feature), feature === refined ? [...clues, 'full'] : clues),
    );
  // A required feature is in every problem, so it points to a cause only if nothing chosen does.
  const kinds = hello.requires.filter((feature) => declarationOf(hello, feature).shapesMethod);
  const ranks = [
    fitting(TELLING, clues),
    causesOf(chosen.filter((feature) => declarationOf(hello, feature).decisive)),
    causesOf(refined ? [refined] : []),
    causesOf(chosen).filter(({ length }) => length > 1 && chosen.length > 1),
    causesOf(chosen.filter((feature) => !carriers.includes(feature))),
    causesOf(carriers.length === chosen.length ? kinds : []),
    causesOf(carriers),
    causesOf(which.features.filter((feature) => !hello.requires.includes(feature))),
    fitting((check.symptom && which.family.causes?.[check.symptom]) ?? check.causes, clues),
  ];
  // No probe tells the causes of one rank apart, so all are named.
  return ranks
    .find(({ length }) => length > 0)
    ?.map((cause) => cause.at(-1))
    .join('; or ');
}
