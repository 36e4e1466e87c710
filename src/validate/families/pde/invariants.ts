import { largest, length } from '../../../numerics/lists.js';
import type { PdeRequest } from '../../../protocol/messages.js';
import { formatNumber } from '../../../support/text.js';
import type { Finding } from '../../check.js';
import { claimsExact, EXACT, judgeGap } from '../../measure/exact.js';
import type { Session } from '../../session.js';
import { has, simplified, type Case } from '../case.js';
import type { Family } from '../family.js';
import { keepsConstant, keepsMass, staysPut } from '../state.js';
import { isAffordable } from './budget.js';
import { forcedModel } from './forced.js';
import { cellsOf, extentOf, isAnchored } from './geometry.js';
import { levelProblem } from './model.js';
import { weightsOf } from './quadrature.js';
import { finalGrid, requestOf, roughState, sample } from './request.js';
import { settle } from './settle.js';
import { shortPdeRun } from './short-run.js';
import { safeSteps } from './step-limit.js';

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

/** With zero boundary data, the only constant solution is 0, unless all walls are closed. */
const holdsConstants = (which: Case): boolean =>
  has(which, 'boundary-values') || !isAnchored(simplified(which, 'closed-walls'));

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

/** Rough data between closed walls if the case has them, and otherwise a bump far from the walls. */
async function sealedRun(open: Case, session: Session): Promise<PdeRequest> {
  const which = simplified(open, 'closed-walls', 'constant-velocity');
  const closed = has(which, 'pure-advection') || (!isAnchored(which) && !has(which, 'advection'));
  const run = await (closed ? shortPdeRun(which, session) : apartRun(which, session));
  const bump = (position: readonly number[]): number =>
    Math.exp(-((length(offCentre(which, position)) / BUMP_WIDTH) ** 2) / 2);
  const state = closed ? run.state : sample(which, run.grid, bump, 0);
  return { ...run, problem: levelProblem(run.problem, 0), state };
}

export const invariants: Family['invariants'] = {
  constants: {
    prefers: (which) => holdsConstants(which) || has(which, 'moving-mesh'),
    probe: async (which, session) => {
      const moves = has(which, 'moving-mesh');
      if (!holdsConstants(which) && moves) return keepsPlateau(which, session);
      const level = holdsConstants(which) ? 1 + which.draw.offset : 0;
      const walled = has(which, 'boundary-values') ? which : simplified(which, 'closed-walls');
      const run = await shortPdeRun(walled, session);
      const request = { ...run, problem: levelProblem(run.problem, level) };
      return keepsConstant(session, request, level, moves ? ' on a moving mesh' : '');
    },
  },
  'steady-states': {
    // Between closed walls, the least error in the balance of the data makes the solution drift for ever.
    accepts: (which) => isAnchored(which) || !has(which, 'source', 'boundary-values'),
    probe: keepsSteadyState,
  },
  mass: {
    // A bump needs a fine grid, which in several dimensions costs more than a note is worth.
    appliesTo: (hello) => claimsExact('mass')(hello) || hello.dimensions[0] === 1,
    accepts: (which) =>
      (claimsExact('mass')(which.hello) || which.dimension === 1) &&
      // On such grids, differences for the advection conserve another sum than ours.
      (which.hello.requires.includes('advection') ||
        !has(which, 'pure-advection') ||
        !has(which, 'nonuniform-grid')),
    probe: async (which, session) => {
      const request = await sealedRun(which, session);
      const grids = [request.grid, finalGrid(request)];
      return keepsMass(
        session,
        request,
        grids.map((grid) => weightsOf(which, grid)),
      );
    },
  },
};
