import type { PdeRequest, SolveRequest } from '../../protocol/messages.js';
import { formatNumber } from '../../support/text.js';
import type { Check, Finding } from '../check.js';
import { has, simplified, type Case } from '../families/case.js';
import { odeRequest } from '../families/ode/model.js';
import { balancedModel, exchangeModel } from '../families/ode/special.js';
import { forcedModel } from '../families/pde/forced.js';
import { cellsOf, extentOf, isAnchored } from '../families/pde/geometry.js';
import { levelProblem } from '../families/pde/model.js';
import { finalGrid, requestOf, roughState, sample } from '../families/pde/request.js';
import { isAffordable } from '../families/pde/budget.js';
import { weightsOf } from '../families/pde/quadrature.js';
import { settle } from '../families/pde/settle.js';
import {
  claimsExact,
  EXACT,
  gapBetween,
  judgeGap,
  SHORT_STEPS,
  shortPdeRun,
} from '../measure/short-run.js';
import { safeSteps } from '../families/pde/step-limit.js';
import { dot, largest, length } from '../../numerics/lists.js';
import type { Session } from '../session.js';

/** Each run damps the slowest mode a hundredfold, in steps that damp the fastest too. */
const RELAXATION = { spread: 0.4, steps: 32 };

/** A run on which the middle of the box and its walls feel each other by less than 1e-11. */
function apartRun(which: Case, session: Session): Promise<PdeRequest> {
  return shortPdeRun(which, session, {
    resolution: 16 - 2 * which.dimension,
    spread: 2e-4,
    swing: 0.4,
  });
}

/** Shares of the box: the deviation of a bump, and the half-width of what counts as the middle. */
const BUMP_WIDTH = 0.06;
const MIDDLE = 0.07;

/** How far a point is from the middle of the box along each axis, as shares of the box. */
function offCentre(which: Case, position: readonly number[]): number[] {
  return position.map((x, axis) => {
    const { low, length } = extentOf(which, axis);
    return (x - low) / length - 0.5;
  });
}

async function staysPut(
  session: Session,
  request: SolveRequest,
  subject: string,
): Promise<Finding> {
  return judgeGap(subject, gapBetween(await session.solve(request), request.state), request);
}

/** With zero boundary data, the only constant solution is 0, unless all walls are closed. */
const holdsConstants = (which: Case): boolean =>
  which.dimension === 0 ||
  has(which, 'boundary-values') ||
  !isAnchored(simplified(which, 'closed-walls'));

/** The conservation law of a moving mesh is local, so between zero walls it shows on a plateau. */
async function keepsPlateau(which: Case, session: Session): Promise<Finding> {
  const run = await apartRun(which, session);
  const state = roughState(which, run.grid, 'walls').map((value) => (value === 0 ? 0 : 1));
  const request = { ...run, problem: levelProblem(run.problem, 0), state };
  const middle = sample(
    which,
    run.grid,
    (position) => Number(largest(offCentre(which, position)) < MIDDLE),
    0,
  );
  const drifts = (await session.solve(request)).map((value, i) => middle[i] * (value - 1));
  return judgeGap(
    'far from the walls, the constant 1 drifts on a moving mesh',
    largest(drifts),
    request,
  );
}

export const constants: Check = {
  id: 'constants',
  binds: claimsExact('constants'),
  without: () => ['source', 'reaction', 'time-dependent-boundary'],
  prefers: (which) => holdsConstants(which) || has(which, 'moving-mesh'),
  probe: async (which, session) => {
    if (!holdsConstants(which) && has(which, 'moving-mesh')) return keepsPlateau(which, session);
    const level = holdsConstants(which) ? 1 + which.draw.offset : 0;
    const subject = `the constant ${formatNumber(level)} drifts${has(which, 'moving-mesh') ? ' on a moving mesh' : ''}`;
    const run =
      which.dimension === 0
        ? odeRequest(which, exchangeModel(which), SHORT_STEPS)
        : await shortPdeRun(
            has(which, 'boundary-values') ? which : simplified(which, 'closed-walls'),
            session,
          );
    const request = 'grid' in run ? { ...run, problem: levelProblem(run.problem, level) } : run;
    return staysPut(session, { ...request, state: run.state.map(() => level) }, subject);
  },
};

/** The solver's steady state at one step must be steady at another. Which state that is, is up to it. */
async function keepsSteadyState(which: Case, session: Session): Promise<Finding> {
  const [cells, model] = [
    cellsOf(which),
    forcedModel(which, RELAXATION.spread / which.dimension, 'steady'),
  ];
  const steps = Math.max(
    RELAXATION.steps,
    Math.ceil(await safeSteps(session, which, model, cells)),
  );
  if (!isAffordable(which, session, 8 * steps, cells)) {
    return { verdict: 'inconclusive', summary: 'the steps to a steady state cost too much' };
  }
  const { state, change } = await settle(
    session,
    requestOf(which, model, { cells, steps, swing: 0 }),
    EXACT / 100,
  );
  const shorter = { cells, steps, end: which.draw.horizon / 3, swing: 0 };
  const request = { ...requestOf(which, model, shorter), state };
  const finding = await staysPut(session, request, 'a steady state moves, at a third of the step,');
  const moved = (finding.tightness as number) * EXACT;
  if (finding.verdict === 'pass' || moved > 100 * change) return finding;
  return {
    verdict: 'inconclusive',
    summary: `no steady state is reached: the last change is ${formatNumber(change, 2)}`,
  };
}

export const steadyStates: Check = {
  id: 'steady-states',
  binds: claimsExact('steady-states'),
  without: () => [
    'time-dependent-boundary',
    'moving-mesh',
    'memory',
    'singular-memory',
    'singular-start',
  ],
  // Between closed walls, the least error in the balance of the data makes the solution drift for ever.
  accepts: (which) =>
    which.dimension === 0 || isAnchored(which) || !has(which, 'source', 'boundary-values'),
  probe: (which, session) =>
    which.dimension === 0
      ? staysPut(
          session,
          odeRequest(which, balancedModel(which), SHORT_STEPS),
          'a steady state moves',
        )
      : keepsSteadyState(which, session),
};

/** Rough data between closed walls if the case has them, and otherwise a bump far from the walls. */
async function sealedRun(open: Case, session: Session): Promise<PdeRequest> {
  const which = simplified(open, 'closed-walls', 'constant-velocity');
  const closed = !isAnchored(which) && !has(which, 'advection');
  const run = await (closed ? shortPdeRun(which, session) : apartRun(which, session));
  const bump = (position: readonly number[]): number =>
    Math.exp(-((length(offCentre(which, position)) / BUMP_WIDTH) ** 2) / 2);
  const state = closed ? run.state : sample(which, run.grid, bump, 0);
  return { ...run, problem: levelProblem(run.problem, 0), state };
}

export const mass: Check = {
  id: 'mass',
  // A bump needs a fine grid, which in several dimensions costs more than a note is worth.
  appliesTo: (hello) => claimsExact('mass')(hello) || !(hello.dimensions[0] > 1),
  binds: claimsExact('mass'),
  accepts: ({ hello, dimension }) => claimsExact('mass')(hello) || dimension < 2,
  without: ({ equation }) =>
    equation === 'ode'
      ? []
      : ['source', 'reaction', 'advection', 'boundary-values', 'time-dependent-boundary', 'robin'],
  probe: async (which, session) => {
    const request =
      which.dimension === 0
        ? odeRequest(which, exchangeModel(which), SHORT_STEPS)
        : await sealedRun(which, session);
    const [before, after] =
      'grid' in request
        ? [request.grid, finalGrid(request)].map((grid) => weightsOf(which, grid))
        : [request.state, request.state].map((state) => state.map(() => 1));
    const change = dot(after, await session.solve(request)) - dot(before, request.state);
    return judgeGap(
      'the mass changes',
      Math.abs(change) / dot(before, request.state.map(Math.abs)),
      request,
    );
  },
};
