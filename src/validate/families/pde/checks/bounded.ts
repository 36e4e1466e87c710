import type { PdeRequest } from '../../../../protocol/messages.js';
import { worstOf, type Check, type Finding } from '../../../check.js';
import { FailedSolve } from '../../../failed-solve.js';
import { judgeGap, SHORT_STEPS } from '../../../measure/exact.js';
import { claimedLimits, isUnlimited } from '../../../measure/step-limit.js';
import { has, noiseOf, stepSpread, type Case } from '../../case.js';
import type { Session } from '../../../session.js';
import { flowModel, HIGHEST_PECLET, quietModel } from '../flow.js';
import { cellsOf, gridOf, pointsOf, tabulate } from '../geometry.js';
import type { Model } from '../model.js';
import { atLevels, requestOf } from '../request.js';
import { claimedSteps, describeStep } from '../rough-run.js';
import { longestWithin, ratesOf, stepAt } from '../step-limit.js';

/** The data keep 3/8 of each axis clear of the sides: on one or two axes, more cells than there are steps. */
const RESOLUTIONS = [16, 8, 5];

/** An overshoot may be gone again after a few steps. */
const LEVELS = [1, 2, 4, SHORT_STEPS];

/** Where no limit is claimed: explicit schemes with limiters are bounded with both numbers at these. */
const CAUTIOUS = { diffusionNumber: 0.2, courant: 0.2, reaction: Infinity };

/** Values from 0 to 1, by the index of a point within a patch of `size` points a side. */
const DATA: Record<string, (index: number[], size: number, noise: () => number) => number> = {
  'a plateau with steep fronts': () => 1,
  'a spike of one cell': (index, size) => Number(index.every((i) => i === size >> 1)),
  'a ragged patch': (_, __, noise) => Math.min(1, Math.max(0, 0.5 + noise())),
};

function stateOf(which: Case, cells: readonly number[], name: string, sign: number): number[] {
  const [points, noise] = [pointsOf(which, gridOf(which, cells)), noiseOf(which, name)];
  const size = Math.ceil(Math.min(...points.map(({ length }) => length)) / 4);
  return tabulate(points, (index) => {
    const inside = index.map((i, axis) => i - ((points[axis].length - size) >> 1));
    return inside.every((i) => i >= 0 && i < size)
      ? sign * DATA[name](inside, size, noise) || 0
      : 0;
  });
}

/** Fast flow, and flow that reaches both claimed limits at once. */
function modelsOf(which: Case, cells: readonly number[]): Model[] {
  if (!has(which, 'advection')) return [quietModel(which)];
  const { courant, diffusionNumber } = claimedLimits(which.hello);
  const both = courant + diffusionNumber < Infinity ? courant / diffusionNumber : 1;
  const peclets = has(which, 'pure-advection') ? [Infinity] : [both, HIGHEST_PECLET];
  return peclets.map((peclet) => flowModel(which, cells, { peclet }));
}

function stepsFor(which: Case, model: Model, cells: readonly number[]): number[] {
  const [rates, limits] = [ratesOf(which, model, cells), claimedLimits(which.hello)];
  const cautious = longestWithin(which, rates, CAUTIOUS);
  const isFlowFree = rates.courant > 0 && limits.courant === Infinity && !isUnlimited(which.hello);
  if (which.hello.claims.stability && !isFlowFree) {
    const claimed = claimedSteps(which, rates);
    return [Math.min(cautious, claimed[0]), ...claimed];
  }
  return [Math.min(cautious, stepAt(which, limits.diffusionNumber / 2, rates.diffusion))];
}

/** The largest excess over the range of the data, at the first level that has one. */
async function judgeRun(
  session: Session,
  run: PdeRequest,
  sign: number,
  words: string,
): Promise<Finding> {
  const findings: Finding[] = [];
  for (const level of LEVELS) {
    const request = atLevels(run, [...run.times.keys()].slice(0, level + 1));
    const result = await session.solve(request).catch((error: unknown) => {
      // A multistep solver may need more levels than this.
      if (error instanceof FailedSolve && error.kind === 'refusal' && level < SHORT_STEPS)
        return [];
      throw error;
    });
    const excess = result.reduce((most, u) => Math.max(most, sign * u - 1, -sign * u), 0);
    findings.push(judgeGap(`${words} leaves the range of its data`, excess, request));
  }
  return worstOf(findings);
}

export const bounded: Check = {
  id: 'bounded',
  appliesTo: ({ claims }) => Boolean(claims.bounded),
  binds: () => true,
  isUnclaimed: ({ claims }) => !claims.bounded,
  presumes: () => ['one-step-matrix', 'usual-limits'],
  causes: [
    [
      'advection',
      'a limiter is missing or allows too steep a slope; or the claimed limits are beyond those that keep the scheme bounded',
    ],
    [
      'the explicit part of a step has a negative weight, as Crank-Nicolson has at long steps; or the mass matrix is not lumped',
    ],
  ],
  probe: async (which, session) => {
    const cells = cellsOf(which, RESOLUTIONS[which.dimension - 1]);
    const findings: Finding[] = [];
    for (const model of modelsOf(which, cells)) {
      for (const longest of stepsFor(which, model, cells)) {
        const step = longest / (which.shortening ?? 1);
        const end = (step * SHORT_STEPS) / stepSpread(which);
        const run = requestOf(which, model, { cells, steps: SHORT_STEPS, end, swing: 0 });
        const where = describeStep(which, ratesOf(which, model, cells), step);
        for (const [k, name] of Object.keys(DATA).entries()) {
          const sign = (-1) ** k;
          const state = stateOf(which, cells, name, sign);
          findings.push(await judgeRun(session, { ...run, state }, sign, `at ${where}, ${name}`));
          if (findings.at(-1)?.verdict === 'fail' && !which.hello.noise) return worstOf(findings);
        }
      }
    }
    return worstOf(findings);
  },
};
