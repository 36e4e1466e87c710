import { InputError } from '../../support/input-error.js';
import type { MeasuredLevel, OrderOptions } from './types.js';

function demand(holds: boolean, name: string, requirement: string, value: unknown): void {
  if (!holds) throw new InputError(`${name} must be ${requirement}, not ${String(value)}.`);
}

const isPositive = (value: number): boolean => Number.isFinite(value) && value > 0;

export function checkOrderOptions(options: OrderOptions): void {
  demand(typeof options === 'object' && options !== null, 'options', 'an object', options);
  const { atLeast, atMost, floor, margin } = options;
  for (const [name, bound] of Object.entries({ atLeast, atMost })) {
    demand(bound === undefined || Number.isFinite(bound), name, 'a finite number', bound);
  }
  if (atLeast !== undefined && atMost !== undefined) {
    demand(atLeast <= atMost, 'atMost', `no less than atLeast (${atLeast})`, atMost);
  }
  demand(floor === undefined || floor === 0 || isPositive(floor), 'floor', '0 or more', floor);
  demand(margin === undefined || isPositive(margin), 'margin', 'a positive number', margin);
}

/** The levels coarsest first, with the magnitudes of their errors. */
export function checkedLevels(levels: readonly MeasuredLevel[]): MeasuredLevel[] {
  demand(Array.isArray(levels), 'levels', 'an array of { size, error }', levels);
  demand(levels.length > 0, 'levels', 'one or more', 'none');
  const sorted = levels
    .map((level, k) => {
      demand(isPositive(level?.size), `levels[${k}].size`, 'a positive number', level?.size);
      demand(typeof level.error === 'number', `levels[${k}].error`, 'a number', level.error);
      const { size, error, unresolved, rounding } = level;
      const known = { ...(unresolved && { unresolved }), ...(rounding ? { rounding } : {}) };
      return { size, error: Math.abs(error), ...known };
    })
    .sort((a, b) => b.size - a.size);
  const repeated = sorted.find(({ size }, k) => k > 0 && size > sorted[k - 1].size * (1 - 1e-9));
  if (repeated) throw new InputError(`Two levels have the same size, ${repeated.size}.`);
  return sorted;
}

export function checkResolutions(resolutions: readonly number[], leastResolution: number): void {
  const rising =
    Array.isArray(resolutions) &&
    resolutions.length > 0 &&
    resolutions.every((n, k) => isPositive(n) && (k === 0 || n > resolutions[k - 1]));
  demand(rising, 'resolutions', 'positive numbers that rise', `[${String(resolutions)}]`);
  const finest = resolutions[resolutions.length - 1];
  demand(leastResolution <= finest, 'leastResolution', `at most ${finest}`, leastResolution);
}
