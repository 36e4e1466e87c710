import { sectorClaimed } from '../../../protocol/integrators.js';
import { formatNumber } from '../../../support/text.js';
import { LARGEST_NUMBER } from '../../measure/step-limit.js';
import type { Session } from '../../session.js';
import { has, simplified, stepSpread, type Case } from '../case.js';
import type { Mode, RoughSetting, Stability } from '../family.js';
import { literal } from '../formula.js';
import { forcedModel } from './forced.js';
import { cellsOf, extentOf, gridOf, leastSpacings, sideKinds } from './geometry.js';
import { levelProblem } from './model.js';
import { requestOf, roughState } from './request.js';
import { claimedLimits, ratesOf, safeNumber, stepAt, type Rates } from './step-limit.js';

const DIFFUSION_NUMBERS = [2, 16, LARGEST_NUMBER];

/** Fast flow, but below 2, beyond which central differences no longer give real eigenvalues. */
const CELL_PECLET = 1.8;

/** The shortest wave on these grids is within 0.3%, 1% and 3% of the shortest that can be. */
const RESOLUTIONS = [8, 4, 3];

/** `peclet`, if given, sets the flow so that the Courant number is that many diffusion numbers. */
function roughPdeRun(which: Case, peclet?: number): Pick<Mode, 'requestOf'> & { rates: Rates } {
  const cells = cellsOf(which, RESOLUTIONS[which.dimension - 1]);
  const spacings = leastSpacings(which, cells);
  const model = forcedModel(simplified(which, 'constant-velocity'), 1, 'steady');
  const coefficients = model.coefficients.map((axis, i) => {
    if (peclet === undefined) return axis;
    const maxSpeed = (peclet * axis.maxDiffusion) / spacings[i];
    return { ...axis, maxSpeed, velocity: literal((-1) ** i * which.draw.direction * maxSpeed) };
  });
  const problem = {
    ...levelProblem(model.problem, 0),
    ...(has(which, 'advection') && { velocity: coefficients.map(({ velocity }) => velocity) }),
  };
  const state = roughState(which, gridOf(which, cells), 'growth');
  return {
    rates: ratesOf(which, { ...model, coefficients }, cells),
    requestOf: (step, steps) => {
      const resolution = { cells, steps, end: (step * steps) / stepSpread(which), swing: 0 };
      return { ...requestOf(which, { problem, solution: () => 0 }, resolution), state };
    },
  };
}

function pdeSettings(which: Case): RoughSetting[] {
  const { diffusionNumber, courant } = claimedLimits(which.hello);
  const runs = [roughPdeRun(which)];
  // Only on an even grid with even diffusion is fast flow dissipative in every discretisation.
  if (has(which, 'advection') && !has(which, 'variable-diffusion', 'nonuniform-grid')) {
    if (diffusionNumber === Infinity) runs.push(roughPdeRun(which, CELL_PECLET));
    else if (courant < Infinity) runs.push(roughPdeRun(which, courant / diffusionNumber));
  }
  return runs.flatMap((run) => {
    const { rates } = run;
    const limit = Math.min(diffusionNumber, (courant / rates.courant) * rates.diffusion);
    const numbers = limit < Infinity ? [limit / 2, limit * (1 - 1e-9)] : DIFFUSION_NUMBERS;
    return numbers.map((number) => {
      const flow = formatNumber((number * rates.courant) / rates.diffusion);
      const words = `diffusion number ${formatNumber(number)}${rates.courant > 0 ? ` and Courant number ${flow}` : ''}`;
      const requestOf = run.requestOf.bind(null, stepAt(which, number, rates.diffusion));
      return { requestOf, stiffness: number, words };
    });
  });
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
    step:
      Math.min(0.75, await safeNumber(session, which.dimension)) /
      ratesOf(which, model, cells).diffusion,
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
    const { requestOf, rates } = roughPdeRun(which);
    return requestOf.bind(null, stepAt(which, number, rates.diffusion));
  },
  mode: modeOf,
};
