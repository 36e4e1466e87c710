import type { Feature } from '../../protocol/features.js';
import { chosenFeatures } from '../cases.js';
import type { Check } from '../check.js';
import { has, simplified, type Case, type Simplification } from '../families/case.js';
import { ifAnswered, type Session } from '../session.js';
import { amplificationOf } from './amplification.js';
import { usualCause, type Clue } from './causes.js';
import { roundingOf } from './rounding.js';
import { isCandidate, lacking, type Probe, type Trial } from './shrink.js';

const PHRASES: Record<Feature, string> = {
  source: 'a source',
  advection: 'advection',
  reaction: 'a reaction',
  caputo: 'a Caputo derivative',
  box: 'a box other than the unit one',
  anisotropy: 'diffusivities that differ by axis',
  'variable-diffusion': 'a diffusivity that varies in space',
  'boundary-values': 'non-zero boundary data',
  'time-dependent-boundary': 'time-dependent boundary data',
  'nonuniform-grid': 'an uneven grid',
  'nonuniform-steps': 'uneven steps',
  'singular-start': 'a singular start on graded steps',
  'moving-mesh': 'a moving mesh',
  neumann: 'a Neumann side',
  robin: 'a Robin side',
  periodic: 'a periodic axis',
  memory: 'a memory term',
  'singular-memory': 'a singular memory term',
  'fourth-order': 'a fourth-order term',
  nonlinear: 'a nonlinear term',
  system: 'several components',
  split: 'several parts',
  'many-parts': 'more than two parts',
  stiff: 'stiffness',
};

/** A feature's simpler form, and the words for it and for the full form. */
interface Refinement {
  readonly feature: Feature;
  readonly simpler: Simplification;
  readonly clue: Clue;
  readonly simple: string;
  readonly full: string;
}

const REFINEMENTS: readonly Refinement[] = [
  {
    feature: 'source',
    simpler: 'steady-source',
    clue: 'varying-source',
    simple: 'a steady one',
    full: 'the source depends on time',
  },
  {
    feature: 'reaction',
    simpler: 'linear',
    clue: 'nonlinear-reaction',
    simple: 'a linear one',
    full: 'the reaction is nonlinear',
  },
  {
    feature: 'advection',
    simpler: 'constant-velocity',
    clue: 'varying-velocity',
    simple: 'a constant velocity',
    full: 'the velocity varies in space',
  },
];

/** The checks whose problems have the simpler forms, and those that the amplification factor bears on. */
const REFINED = /^(convergence|order\.)/;
const STEPPING = /^(order\.time|stability)$/;

const list = (features: readonly Feature[], type: 'conjunction' | 'disjunction'): string =>
  new Intl.ListFormat('en-GB', { type }).format(features.map((feature) => PHRASES[feature]));

interface Circumstances {
  readonly sentence: string;
  readonly clues: readonly Clue[];
}

/** Where the property holds and where it stops. "Holds" is said only of problems that were seen to pass. */
async function circumstances(
  check: Check,
  which: Case,
  probe: Probe,
  session: Session,
): Promise<Circumstances> {
  const features = chosenFeatures(which);
  const place = which.hello.dimensions.length > 1 ? ` in ${which.dimension}-D` : '';
  if (features.length === 0)
    return { sentence: `It fails on the plainest problem${place}.`, clues: [] };
  const passed: Feature[] = [];
  for (const feature of features) {
    const smaller = lacking(which, [feature]);
    const finding = isCandidate(check, smaller, session) ? await probe(smaller) : undefined;
    if (finding?.verdict === 'pass' && !finding.lenient) passed.push(feature);
  }
  const refinement =
    REFINED.test(check.id) && REFINEMENTS.find(({ feature }) => passed.includes(feature));
  // A steady source comes with steady boundary data, and then says nothing about the source.
  if (refinement && !has(which, 'time-dependent-boundary')) {
    const { feature, simpler, clue, simple, full } = refinement;
    const others = features.filter((other) => other !== feature);
    const given = others.length > 0 ? `, given ${list(others, 'conjunction')}` : '';
    const without = `It holds without ${PHRASES[feature]}`;
    const { verdict } = await probe(simplified(which, simpler));
    if (verdict === 'pass') {
      return {
        sentence: `${without} and with ${simple}, and fails${place} once ${full}${given}.`,
        clues: [clue],
      };
    }
    if (verdict === 'fail')
      return { sentence: `${without}, and fails${place} even with ${simple}${given}.`, clues: [] };
  }
  const fails = `fails${place} with ${list(features, 'conjunction')}`;
  if (passed.length === 0) return { sentence: `It ${fails}.`, clues: [] };
  if (features.length === 1) return { sentence: `It ${fails}, and holds without.`, clues: [] };
  const dropped =
    passed.length === features.length ? 'any one of these' : list(passed, 'disjunction');
  return { sentence: `It ${fails}, and holds on taking away ${dropped}.`, clues: [] };
}

/** The clues among the features of the problem itself. */
function featureClues(which: Case, hasFinerClue: boolean): Clue[] {
  const { requires } = which.hello;
  // A required feature is in every problem, so it points to a cause only if nothing else does.
  // Parts need several components in order not to commute, so those point to nothing either.
  const isMute = (feature: Feature): boolean => feature === 'source' || feature === 'system';
  const bare = !hasFinerClue && chosenFeatures(which).every(isMute);
  const isSubject = (feature: Feature): boolean =>
    !requires.includes(feature) || (bare && /caputo|memory|split|moving/.test(feature));
  const place: Clue[] =
    which.dimension === 0 ? ['ode'] : which.dimension > 1 ? ['several-axes'] : [];
  return [...place, ...which.features.filter(isSubject)];
}

/** The first of the checks that this one rests on to fail on the same problem. */
async function deeperFailure(
  check: Check,
  which: Case,
  session: Session,
): Promise<{ id: string; summary: string } | undefined> {
  for (const basis of check.restsOn ?? []) {
    if (!isCandidate(basis, which, session)) continue;
    const finding = await ifAnswered(basis.probe(which, session));
    if (finding?.verdict === 'fail') return { id: basis.id, summary: finding.summary };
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
  const { sentence, clues } = await circumstances(check, which, probe, session);
  if (finding.failedSolve || session.isAbandoned) return sentence;
  const deeper = await deeperFailure(check, which, session);
  const rounding = await roundingOf(which, session);
  const { id } = deeper ?? check;
  // Rounded results would make one step look unlike the next.
  const isReadable = !rounding && chosenFeatures(which).length === 0 && STEPPING.test(id);
  const step = isReadable ? await amplificationOf(session, which.dimension) : undefined;
  const found = [...clues, ...featureClues(which, clues.length > 0)];
  if (step?.kind === 'idle' || step?.kind === 'multistep') found.push(step.kind);
  const cause = usualCause(id, found);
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
