// A plateau is carried by a fast flow. The diffusivity shrinks with the spacing, so that the cell
// Peclet and Courant numbers stay as they are, and every consistent scheme tends to pure transport.
import { largest, length, minus } from '../../../../numerics/lists.js';
import type { PdeRequest } from '../../../../protocol/messages.js';
import { formatNumber } from '../../../../support/text.js';
import type { Finding, Harder } from '../../../check.js';
import { claimedLimits, isUnlimited } from '../../../measure/step-limit.js';
import { vanishes, type Approach } from '../../../measure/vanishing.js';
import type { Session } from '../../../session.js';
import { has, hasHistory, stepSpread, wholeSteps, type Case } from '../../case.js';
import {
  directionOf,
  HIGHEST_PECLET,
  quietModel,
  STAGNATION,
  withDiffusivity,
  withVelocities,
} from '../flow.js';
import { cellsOf, extentOf, isPeriodic, leastSpacings, perAxis } from '../geometry.js';
import type { Model } from '../model.js';
import { momentsView } from '../quadrature.js';
import { requestOf, sample } from '../request.js';
import { ratesOf, SAFETY, safeSteps } from '../step-limit.js';

type Course = 'even' | 'wavy';

/** Shares of an axis: how far the fastest flow gets, and the half-widths of the plateau and its foot. */
const [TRAVEL, TOP, FOOT] = [{ even: 0.25, wavy: 0.12 }, 0.05, 0.2];

/** What a velocity that is 7% off leaves. A scheme of order 1 loses up to half that where its smear meets the sides. */
const BIAS = 0.08;

/** Schemes of order 1 may keep this share of the solution as their error, on all grids that can be afforded. */
const SMEARED = 0.3;

/** The mean and the first cosine give the mass and the place. Shorter waves are smeared away on these grids. */
const WAVES = 2;

/** The wiggles of a sound scheme stay far below this multiple of the plateau's height. */
const BLOWN_UP = 10;

/** Resolutions in one, two and three dimensions. Growth is looked for on the `telling` one. */
const GRIDS = [
  { resolutions: [8, 12, 16, 24, 32, 48, 64], telling: 32 },
  { resolutions: [4, 6, 8, 12, 16], telling: 12 },
  { resolutions: [4, 6, 8, 10], telling: 8 },
];

/** So short that even explicit Euler with central differences hardly grows. */
const SHORT_COURANT = 0.25;

/** Exactly 1 on top and 0 beyond the foot, since limiters fail where neighbours are equal. */
function plateau(distance: number): number {
  const s = Math.min(1, Math.max(0, (FOOT - Math.abs(distance)) / (FOOT - TOP)));
  return s ** 3 * (10 - 15 * s + 6 * s ** 2);
}

/** How far from the plateau's middle the point at share `s` started, once the flow has gone `travel`. */
function origin(course: Course, s: number, travel: number, middle: number): number {
  const wrapped = (share: number): number => share - Math.round(share);
  if (course === 'even') return wrapped(s - travel - middle);
  const angle = Math.atan(Math.tan(Math.PI * (s - STAGNATION)) * Math.exp(-2 * Math.PI * travel));
  return wrapped(STAGNATION + angle / Math.PI - middle);
}

function carriedModel(which: Case, course: Course, cells: readonly number[]): Model {
  const { horizon } = which.draw;
  const travels = perAxis(which, (axis) => directionOf(which, axis) * TRAVEL[course]);
  const peaks = travels.map((travel, axis) => (travel * extentOf(which, axis).length) / horizon);
  const scale = largest(leastSpacings(which, cells).map((h, axis) => h * peaks[axis]));
  const diffusivity = has(which, 'pure-advection') ? 0 : scale / HIGHEST_PECLET;
  // On a periodic axis the plateau crosses the seam.
  const middles = travels.map((travel, axis) =>
    course === 'wavy' ? 0.5 : (isPeriodic(which, axis) ? 0 : 0.5) - travel / 2,
  );
  return {
    ...withVelocities(which, withDiffusivity(quietModel(which), diffusivity), peaks, course),
    solution: (position, time) =>
      position.reduce((value, x, axis) => {
        const { low, length } = extentOf(which, axis);
        const travel = (travels[axis] * time) / horizon;
        return value * plateau(origin(course, (x - low) / length, travel, middles[axis]));
      }, 1),
  };
}

interface Passage {
  readonly course: Course;
  readonly resolutions: readonly number[];
  readonly telling: number;
  /** Steps for each unit of resolution. */
  readonly pace: number;
}

async function judgePassage(which: Case, session: Session, passage: Passage): Promise<Finding> {
  const { course, resolutions, telling, pace } = passage;
  const runAt = (resolution: number): { model: Model; request: PdeRequest } => {
    const cells = cellsOf(which, resolution);
    const model = carriedModel(which, course, cells);
    const steps = wholeSteps(which, Math.ceil(pace * resolution));
    return { model, request: requestOf(which, model, { cells, steps, swing: 0 }) };
  };
  const { model, request } = runAt(telling);
  const courant = courantOf(which, model, telling, pace);
  const flow = has(which, 'pure-advection') ? '' : `cell Peclet number ${HIGHEST_PECLET} and `;
  const setting = `at ${flow}Courant number ${formatNumber(courant, 2)}`;
  const height = largest(await session.solve(request));
  if (height > BLOWN_UP) {
    const summary = `a plateau of height 1 grows to ${formatNumber(height, 2)} ${setting}`;
    return { verdict: 'fail', summary, request, clues: ['grows'] };
  }
  async function* terms(): Approach['terms'] {
    for (const resolution of resolutions) {
      const { model, request } = runAt(resolution);
      // The mean square, which comes last, has no expansion in the spacing for such a solution.
      const moments = (state: number[]): number[] =>
        momentsView(which, request.grid, WAVES)(state).slice(0, -1);
      const exact = moments(sample(which, request.grid, model.solution, which.draw.horizon));
      const error = minus(moments(await session.solve(request)), exact);
      const value = error.map((each) => each / length(exact));
      yield { size: 1 / cellsOf(which, resolution)[0], value, uncertainty: 0, request };
    }
  }
  const approach = { sizeName: 'h/L', bias: BIAS, gross: SMEARED, terms: terms() };
  return vanishes(`the relative error of a plateau carried ${setting}`, approach);
}

function courantOf(which: Case, model: Model, resolution: number, pace: number): number {
  const { courant } = ratesOf(which, model, cellsOf(which, resolution));
  return (courant * which.draw.horizon * stepSpread(which)) / (pace * resolution);
}

/** With these the exact solution is not known. */
const isCarried = (which: Case): boolean =>
  which.draw.index < 2 && !hasHistory(which) && !has(which, 'fourth-order');

const CARRIED = {
  id: 'convergence',
  needs: ['advection'],
  allows: ['periodic', 'pure-advection'],
  accepts: isCarried,
} as const;

function atShortSteps(course: Course): Harder['probe'] {
  return async (which, session) => {
    const grids = GRIDS[which.dimension - 1];
    const cells = cellsOf(which, grids.telling);
    const model = carriedModel(which, course, cells);
    const safe = (await safeSteps(session, which, model, cells)) / grids.telling;
    const short = courantOf(which, model, grids.telling, 1) / SHORT_COURANT;
    const pace = Math.ceil(Math.max(safe, short * (which.shortening ?? 1)) - 1e-9);
    return judgePassage(which, session, { ...grids, course, pace });
  };
}

export const fastFlow: Harder = {
  ...CARRIED,
  hardship: 'where that outweighs diffusion',
  causes: [
    ['grows', 'the downwind side is taken, for one direction of flow or above some Peclet number'],
    [
      'the stencil for high Peclet numbers has a wrong weight, or a limiter stalls where neighbours are equal',
    ],
  ],
  probe: atShortSteps('even'),
};

export const turningFlow: Harder = {
  ...CARRIED,
  hardship: 'whose direction changes within the domain',
  causes: [
    ['grows', 'one velocity picks the upwind side for all nodes'],
    ['the velocity is read at one point, loses its sign, or is taken in conservative form'],
  ],
  probe: atShortSteps('wavy'),
};

/** Courant numbers of 8/3 and 4/3 along each axis, with the resolutions that give at least six steps. */
const LONG_PASSAGES = [
  [
    { resolutions: [16, 24, 32, 48, 64], telling: 16, pace: 3 / 8 },
    { resolutions: [8, 16, 24, 32, 48], telling: 8, pace: 3 / 4 },
  ],
  [{ resolutions: [8, 12, 16, 20], telling: 8, pace: 3 / 4 }],
  [],
];

/** The one with the longest steps that the claim of stability allows. */
function longPassage(which: Case): Passage | undefined {
  const { courant } = claimedLimits(which.hello);
  const limit = isUnlimited(which.hello) ? Infinity : courant < Infinity ? SAFETY * courant : 0;
  const found = LONG_PASSAGES[which.dimension - 1].find(({ telling, pace }) => {
    const model = carriedModel(which, 'even', cellsOf(which, telling));
    return courantOf(which, model, telling, pace) <= limit;
  });
  return found && { ...found, course: 'even' };
}

export const longSteps: Harder = {
  ...CARRIED,
  hardship: 'at Courant numbers above 1',
  accepts: (which) => isCarried(which) && longPassage(which) !== undefined,
  causes: [
    ['grows', 'the scheme is not stable at the Courant number that is claimed'],
    [
      'the foot of a characteristic is looked for only in the next cell, so that whole cells are lost',
    ],
  ],
  probe: (which, session) => {
    const passage = longPassage(which) as Passage;
    return judgePassage(which, session, {
      ...passage,
      pace: passage.pace * (which.shortening ?? 1),
    });
  },
};
