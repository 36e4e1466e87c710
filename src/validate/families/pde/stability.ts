import { sectorClaimed } from '../../../protocol/integrators.js';
import { claimedLimits } from '../../measure/step-limit.js';
import type { Session } from '../../session.js';
import { has, type Case } from '../case.js';
import type { Mode, RoughSetting, Stability } from '../family.js';
import { flowModel, quietModel } from './flow.js';
import { forcedModel } from './forced.js';
import { cellsOf, extentOf, sideKinds } from './geometry.js';
import { levelProblem } from './model.js';
import { requestOf } from './request.js';
import { claimedSteps, roughCells, roughSetting } from './rough-run.js';
import { ratesOf, safeNumber, stepAt } from './step-limit.js';

/** Fast flow, but below 2, beyond which central differences no longer give real eigenvalues. */
const CELL_PECLET = 1.8;

function pdeSettings(which: Case): RoughSetting[] {
  const { diffusionNumber, courant } = claimedLimits(which.hello);
  const cells = roughCells(which);
  const models = [quietModel(which)];
  // Only on an even grid with even diffusion is fast flow dissipative in every discretisation.
  if (
    has(which, 'advection') &&
    !has(which, 'variable-diffusion', 'nonuniform-grid', 'pure-advection')
  ) {
    const peclet = diffusionNumber === Infinity ? CELL_PECLET : courant / diffusionNumber;
    if (peclet < Infinity) models.push(flowModel(which, cells, { peclet }));
  }
  return models.flatMap((model) =>
    claimedSteps(which, ratesOf(which, model, cells)).map((step) =>
      roughSetting(which, model, step),
    ),
  );
}

/** A wave of four cells, an eigenvector of any scheme with constant coefficients on a uniform grid. */
async function modeOf(which: Case, session: Session): Promise<Mode> {
  const [model, cells] = [forcedModel(which, 1, 'steady'), cellsOf(which, 4)];
  const solution = (position: readonly number[]): number =>
    position.reduce((value, x, axis) => {
      const { low, length } = extentOf(which, axis);
      const wave = sideKinds(which)[axis][0] === 'neumann' ? Math.cos : Math.sin;
      return value * wave((Math.PI * cells[axis] * (x - low)) / (2 * length));
    }, 1);
  const problem = levelProblem(model.problem, 0);
  return {
    requestOf: (step, steps) =>
      requestOf(which, { problem, solution }, { cells, steps, end: step * steps, swing: 0 }),
    step: Math.min(0.75, await safeNumber(session, which)) / ratesOf(which, model, cells).diffusion,
  };
}

export const stability: Stability = {
  numberName: 'diffusion number',
  steps: { least: 64, search: 128 },
  isClaimed: ({ claims }) => Boolean(claims.stability) && sectorClaimed(claims) === undefined,
  // Flow in through an open side is not dissipative.
  isDissipative: (which) =>
    !has(which, 'advection') ||
    !has(which, 'neumann', 'robin') ||
    which.hello.requires.includes('advection'),
  settings: pdeSettings,
  runAt: (which, number) => {
    const model = quietModel(which);
    const { diffusion } = ratesOf(which, model, roughCells(which));
    return roughSetting(which, model, stepAt(which, number, diffusion)).requestOf;
  },
  mode: modeOf,
};
