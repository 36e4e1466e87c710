import { formatNumber } from '../../../../support/text.js';
import { worstOf, type Finding, type Harder } from '../../../check.js';
import { ifAnswered } from '../../../failed-solve.js';
import { judgeGrowth } from '../../../measure/growth.js';
import { claimedLimits, isUnlimited } from '../../../measure/step-limit.js';
import type { Session } from '../../../session.js';
import { alphaOf, has, type Case } from '../../case.js';
import type { RoughSetting } from '../../family.js';
import { flowModel, HIGHEST_PECLET, quietModel, type Flow } from '../flow.js';
import { product } from '../../formula.js';
import { perAxis } from '../geometry.js';
import { claimedSteps, JUST_WITHIN, roughCells, roughSetting } from '../rough-run.js';
import { longestWithin, ratesOf, stepAt } from '../step-limit.js';

/** Just above 2, where schemes change from central differences to another stencil. */
const MODERATE_PECLET = 5;

/** Where no limit is claimed. Implicit steps damp a growing mode once they are long. */
const COURANT_NUMBERS = [0.9, 4, 100];

/** Central differences keep a converging flow dissipative while this is under 8. */
const PECLET_RISE_BY_CELL = 3;

function flowSettings(which: Case, flow: Flow): RoughSetting[] {
  const model = flowModel(which, roughCells(which), flow);
  const [rates, limits] = [ratesOf(which, model, roughCells(which)), claimedLimits(which.hello)];
  // Explicit Euler with central differences is stable up to the Courant number 2 / Pe.
  const gentle = Math.min(
    stepAt(which, 1 / flow.peclet, rates.courant),
    longestWithin(which, rates, limits) / 2,
  );
  // Without a limit on the Courant number, only a solver with no limit at all has claimed more.
  const claimed = isUnlimited(which.hello)
    ? COURANT_NUMBERS.map((number) => stepAt(which, number, rates.courant))
    : limits.courant < Infinity
      ? claimedSteps(which, rates).slice(0, flow.course ? 1 : 2)
      : [];
  const words = `, in a flow of cell Peclet number ${flow.course ? 'up to ' : ''}${formatNumber(flow.peclet)}`;
  return [gentle, ...(flow.peclet > MODERATE_PECLET ? claimed : [])].map((step) =>
    roughSetting(which, model, step, flow.course ? `${words} that changes sign` : words),
  );
}

async function judgeFlows(which: Case, session: Session, flows: readonly Flow[]): Promise<Finding> {
  // With three oblique directions, the Douglas scheme and its kin are known to grow slowly.
  const axes =
    which.dimension < 3 || session.options.full ? [undefined] : perAxis(which, (axis) => axis);
  const findings: Finding[] = [];
  for (const flow of axes.flatMap((axis) => flows.map((each) => ({ ...each, axis })))) {
    for (const [k, setting] of flowSettings(which, flow).entries()) {
      const finding = await judgeGrowth(which, session, [setting]);
      if (finding.verdict === 'fail') return { ...finding, clues: k === 0 ? ['short-steps'] : [] };
      findings.push(finding);
    }
  }
  return worstOf(findings);
}

/** Only on an even grid with even diffusion, and no open side, is fast flow dissipative in every discretisation. */
const isDissipative = (which: Case): boolean =>
  !has(which, 'variable-diffusion', 'nonuniform-grid', 'neumann', 'robin', 'pure-advection');

const NEEDS_DAMPING =
  'the advection is explicit, or split unstably, and only diffusion kept it stable: claim a lower Courant number';

export const stabilityInFastFlow: Harder = {
  id: 'stability',
  hardship: 'above a cell Peclet number of 2',
  needs: ['advection'],
  allows: ['periodic'],
  accepts: (which) => which.draw.index < 2 && isDissipative(which),
  claimsSteps: true,
  causes: [
    [
      'short-steps',
      'the downwind side is taken, for one direction of flow or above some Peclet number',
    ],
    [NEEDS_DAMPING],
  ],
  probe: (which, session) =>
    judgeFlows(which, session, [{ peclet: MODERATE_PECLET }, { peclet: HIGHEST_PECLET }]),
};

export const stabilityInTurningFlow: Harder = {
  ...stabilityInFastFlow,
  hardship: 'whose direction changes within the domain',
  allows: [],
  accepts: (which) => which.draw.index === 0 && isDissipative(which) && !has(which, 'periodic'),
  causes: [['short-steps', 'one velocity picks the upwind side for all nodes'], [NEEDS_DAMPING]],
  probe: (which, session) => {
    const steepest = (PECLET_RISE_BY_CELL * Math.min(...roughCells(which))) / 2;
    const peclet = Math.min(HIGHEST_PECLET, steepest);
    return judgeFlows(which, session, [{ peclet, course: 'converging' }]);
  },
};

/** Where no limit on the reaction is claimed: explicit steps at half their other limits bear this. */
const MILD_REACTION = 0.25;

/** Beyond the limit of every explicit method of up to five stages. */
const STRONG_REACTION = 6;

/** A linear decay of each of these reaction numbers, at the first steps that are claimed. */
function reactionSettings(which: Case, numbers: readonly number[]): RoughSetting[] {
  const model = quietModel(which);
  const steps = claimedSteps(which, ratesOf(which, model, roughCells(which)));
  return numbers.map((number, k) => {
    const step = steps[k] ?? steps[0];
    const maxReaction = number / step ** alphaOf(which);
    const problem = { ...model.problem, reaction: product(-maxReaction, 'u') };
    return roughSetting(which, { ...model, problem, maxReaction }, step);
  });
}

/** "Unconditional" is said of the grid, also by papers whose reaction is explicit. So a strong one binds only if claimed. */
async function judgeReaction(which: Case, session: Session): Promise<Finding> {
  const judged = (...numbers: number[]): Promise<Finding> =>
    judgeGrowth(which, session, reactionSettings(which, numbers));
  const { reaction: limit } = claimedLimits(which.hello);
  if (limit < Infinity) return judged(limit / 2, JUST_WITHIN * limit);
  if (!isUnlimited(which.hello)) return judged(MILD_REACTION);
  const mild = await judged(MILD_REACTION, MILD_REACTION);
  if (mild.verdict !== 'pass' || (await ifAnswered(judged(STRONG_REACTION)))?.verdict === 'pass')
    return mild;
  const note = `The reaction limits the step, as an explicit one does: the solver is stable at reaction number ${MILD_REACTION}, but not at ${STRONG_REACTION}. A claim such as "stability": {"reaction": 1} makes a limit bind.`;
  return { ...mild, notes: [note] };
}

export const stabilityWithReaction: Harder = {
  id: 'stability',
  hardship: 'that decays fast',
  needs: ['reaction'],
  allows: [],
  accepts: ({ draw, dimension, hello }) => draw.index === 0 && dimension === hello.dimensions[0],
  claimsSteps: true,
  causes:
    'the reaction is explicit and its claimed limit too large; or its derivative has the wrong sign in the implicit part',
  probe: judgeReaction,
};
