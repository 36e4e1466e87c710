import { formatNumber } from '../../../support/text.js';
import { claimedLimits, LARGEST_NUMBER } from '../../measure/step-limit.js';
import { alphaOf, stepSpread, type Case } from '../case.js';
import type { RoughSetting } from '../family.js';
import { cellsOf, gridOf } from './geometry.js';
import type { Model } from './model.js';
import { requestOf, roughState } from './request.js';
import { longestWithin, ratesOf, stepAt, type Rates } from './step-limit.js';

/** Where no limit is claimed. */
const LARGE_NUMBERS = [2, 16, LARGEST_NUMBER];

/** The shortest wave on these grids is within 0.3%, 1% and 3% of the shortest that can be. */
const RESOLUTIONS = [8, 4, 3];

/** A step at a limit is this share of it, so that round-off cannot carry it beyond. */
export const JUST_WITHIN = 1 - 1e-9;

/** A solver that limits only its diffusion number is taken to be explicit, and safe at this Courant number. */
const UNCLAIMED_COURANT = 0.4;

export const roughCells = (which: Case): number[] =>
  cellsOf(which, RESOLUTIONS[which.dimension - 1]);

/** The steps at which a claim of stability is tried: half the limit and all of it, or large ones. */
export function claimedSteps(which: Case, rates: Rates): number[] {
  const limits = claimedLimits(which.hello);
  const limit = longestWithin(which, rates, limits);
  if (limit < Infinity) return [stepAt(which, 0.5, 1) * limit, JUST_WITHIN * limit];
  const isExplicit = rates.diffusion === 0 && limits.diffusionNumber < Infinity;
  const numbers = isExplicit ? [UNCLAIMED_COURANT] : LARGE_NUMBERS;
  return numbers.map((number) => stepAt(which, number, rates.diffusion || rates.courant));
}

/** The numbers of a step, in words. */
export function describeStep(which: Case, rates: Rates, step: number): string {
  const named = [
    ['diffusion number', rates.diffusion],
    ['Courant number', rates.courant],
    ['reaction number', rates.reaction],
  ] as const;
  return named
    .filter(([, rate]) => rate > 0)
    .map(([name, rate]) => `${name} ${formatNumber(rate * step ** alphaOf(which))}`)
    .join(' and ');
}

/** Runs of the model from rough data, with this longest step. */
export function roughSetting(which: Case, model: Model, step: number, flow = ''): RoughSetting {
  const cells = roughCells(which);
  const rates = ratesOf(which, model, cells);
  const state = roughState(which, gridOf(which, cells), 'growth');
  return {
    requestOf: (steps) => {
      const resolution = { cells, steps, end: (step * steps) / stepSpread(which), swing: 0 };
      return { ...requestOf(which, model, resolution), state };
    },
    stiffness: Math.max(rates.diffusion, rates.courant, rates.reaction) * step ** alphaOf(which),
    words: describeStep(which, rates, step) + flow,
  };
}
