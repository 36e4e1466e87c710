import { minus } from '../../numerics/lists.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { at, type Ranges } from '../coverage.js';

export const stepsIn = ({ times }: SolveRequest): number[] => minus(times.slice(1), times);

export const longestStep = (request: SolveRequest): number =>
  stepsIn(request).reduce((a, b) => Math.max(a, b), 0);

/** The number of steps, and the ratios of each to the one before. */
export function stepRanges(request: SolveRequest): Ranges {
  const steps = stepsIn(request);
  if (steps.length === 0) return {};
  const ratios = steps.slice(1).map((step, n) => step / steps[n]);
  const [least, most] = [Math.min, Math.max].map((pick) => ratios.reduce((a, b) => pick(a, b), 1));
  return { steps: at(steps.length), 'step ratio': [least, most] };
}
