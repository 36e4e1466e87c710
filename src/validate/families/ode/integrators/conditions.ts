// The order conditions of the code that really runs.
import { counted, formatNumber } from '../../../../support/text.js';
import type { Check, Finding } from '../../../check.js';
import { singleStep } from '../../../checks/single-step.js';
import { lacking } from '../../../diagnosis/shrink.js';
import type { Session } from '../../../session.js';
import { beside, DIGITS_GIVEN, missText, weightText } from '../../../tableau/condition.js';
import { suspectEntries } from '../../../tableau/known.js';
import { tableauLines } from '../../../tableau/tableau.js';
import { hasClocks, HIGHEST_ORDER } from '../../../tableau/trees.js';
import { has, orderClaimed, type Case } from '../../case.js';
import { partCount } from '../implicit.js';
import { FIRST_STEP, firstMiss, LATER_STEP, type Miss, type Search } from './first-miss.js';
import { isOneStep } from './one-step.js';
import { leftUnasked } from './posable.js';
import { recoverTableau } from './recover.js';
import type { Subject } from './tree-system.js';

/** A method that misses by more, and differently in each reading, is not one that the trees describe. */
const NOISE_CEILING = 1e-6;

/** The round-off of a step with weights in the hundreds. More than this is worth a note. */
const ROUND_OFF = 5e-13;

/** In later steps the state has been as large as 27 to this power, and keeps that round-off. */
const HIGHEST_LATER_ORDER = 4;

export const POSING = ['source', 'nonlinear', 'system'] as const;

type Weights = Pick<Subject, 'embedded' | 'share'>;

function missed({ parts, embedded, share }: Subject, { tree, miss }: Miss): string {
  if (!share) return missText(tree, miss, parts > 1, embedded && 'bhat');
  const wanted = share ** tree.order / tree.density;
  const formula = tree.order === 1 ? 'θ' : `θ^${tree.order}/${tree.density}`;
  const found = `${weightText(tree, parts > 1, 'b(θ)')} = ${beside(wanted + miss, wanted)}`;
  return `${found}, not ${formula} = ${beside(wanted, wanted + miss)}, at θ = ${share}`;
}

async function failed(subject: Subject, search: Search, when: string): Promise<Finding> {
  const failure = search.failure as NonNullable<Search['failure']>;
  const { parts, share, session } = subject;
  const isWhole = parts === 1 && !share && !when;
  const method = isWhole ? await session.once('tableau', () => recoverTableau(session)) : undefined;
  const notes = [
    ...(hasClocks(failure.tree)
      ? ['Here c is the time at which a stage reads the right-hand side.']
      : []),
    ...(parts > 1 ? ['The number in brackets is that of the part, from 0.'] : []),
    ...(method ? suspectEntries(method) : []),
  ];
  return {
    verdict: 'fail',
    summary: `${missed(subject, failure)}${when}: a condition of order ${failure.tree.order}`,
    order: failure.tree.order - 1,
    request: failure.request,
    notes,
    ...(method && { tableau: tableauLines(method).join('\n') }),
  };
}

const waived = (summary: string): Finding => ({ verdict: 'pass', summary, waived: true });

function held(subject: Subject, highest: number, search: Search): Finding {
  const { count, isWhole, worst, unanswered } = search;
  if (unanswered) {
    return waived(`not judged: the solver gives no result on a system of order ${unanswered}`);
  }
  const gap = Math.abs(worst?.miss ?? 0);
  if (worst && gap > NOISE_CEILING) {
    const reason = 'but differently at another step or state, which a wrong coefficient would not';
    return waived(`not judged: ${missed(subject, worst)}, ${reason}`);
  }
  const source =
    gap > DIGITS_GIVEN
      ? 'changes with the step and the state, and so is noise, as of an iteration. A smaller fault is not seen'
      : `is what coefficients of about ${Math.round(-Math.log10(gap))} digits would give`;
  const notes = [
    worst && gap > ROUND_OFF && `The largest miss ${source}: ${missed(subject, worst)}.`,
    !isWhole &&
      'Every shape of tree is tried, but at the highest orders not every choice of parts and stage times.',
    leftUnasked(subject),
  ];
  const conditions = `${counted(count, 'condition')} up to order ${highest}`;
  return {
    verdict: 'pass',
    summary: `${conditions} ${count === 1 ? 'holds' : 'hold'} ${gap > 0 ? `to ${formatNumber(gap, 1)}` : 'exactly'}`,
    notes: notes.filter((note) => typeof note === 'string'),
    tightness: count,
  };
}

/** The verdict on the conditions up to this order, for one set of weights. */
export async function judgeConditions(
  which: Case,
  session: Session,
  order: number,
  weights: Weights = {},
): Promise<Finding> {
  const highest = Math.min(HIGHEST_ORDER, Math.floor(order));
  if (highest < 1 || !has(which, 'system', 'source')) return waived('no condition can be posed');
  const subject = { which, session, parts: partCount(which), ...weights };
  if (subject.parts > 1 && !which.hello.requires.includes('split')) {
    // A solver often has a path of its own for a single part.
    const whole = await judgeConditions(lacking(which, ['split']), session, order, weights);
    if (whole.verdict === 'fail') return whole;
  }
  const isOne = await isOneStep(which, session);
  const first = isOne ? await firstMiss(subject, highest, FIRST_STEP, NOISE_CEILING) : undefined;
  if (first?.failure) return failed(subject, first, '');
  // Whatever a method carries from step to step, a miss that each step makes anew lowers its order.
  const low = Math.min(highest, HIGHEST_LATER_ORDER);
  const later = await firstMiss(subject, low, LATER_STEP, NOISE_CEILING);
  if (later.failure) return failed(subject, later, ', in each step after the start');
  return first
    ? held(subject, highest, first)
    : waived(
        'not a one-step method: one solve differs from two in a row. Its order is left to order.time',
      );
}

/**
 * A failure is shrunk to the features that its first condition needs. With fewer features a later
 * condition may fail, or a sweep, which would say less. `order` is that of the condition, if any.
 */
export async function ifEarliest(
  finding: Finding,
  order: number,
  session: Session,
  id: string,
): Promise<Finding> {
  if (finding.verdict !== 'fail') return finding;
  const earliest = await session.once(`earliest miss of ${id}`, async () => order);
  return order > earliest ? { ...finding, verdict: 'inconclusive' } : finding;
}

/** Whether the case has all the features by which trees are posed, as far as the solver does. */
export function isWidest(which: Case): boolean {
  return POSING.every((name) => has(which, name) || !which.hello.supports.includes(name));
}

export const orderConditions: Check = {
  id: 'order.conditions',
  appliesTo: ({ adaptive, claims, supports }) =>
    !adaptive &&
    Boolean(claims.order?.time) &&
    (supports.includes('system') || supports.includes('source')),
  binds: () => true,
  allows: [...POSING, 'split', 'many-parts'],
  accepts: (which) => has(which, 'system', 'source'),
  // The trees are the same in every problem, and the widest has them all.
  prefers: (which) => which.draw.index === 0 && isWidest(which),
  restsOn: [singleStep],
  causes: 'a mistyped coefficient, or a method of lower order than is claimed',
  probe: async (which, session) => {
    const finding = await judgeConditions(which, session, orderClaimed(which, 'time') ?? 0);
    return ifEarliest(finding, finding.order ?? 0, session, 'order.conditions');
  },
};
