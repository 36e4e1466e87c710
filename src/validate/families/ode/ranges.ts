import { largest, minus } from '../../../numerics/lists.js';
import type { OdeProblem, OdeRequest } from '../../../protocol/messages.js';
import { at, type Ranges } from '../../coverage.js';
import { cached } from '../../../support/cached.js';
import { longestStep } from '../../measure/steps.js';
import { rightHandSide } from '../evaluate.js';

/** Larger systems are posed for their algebra, and their rates mean nothing. */
const MOST_COMPONENTS = 4;

/** Three digits of the Jacobian are enough. */
const NUDGE = 1e-6;

const rateOf = cached((problem) => rightHandSide(JSON.parse(problem) as OdeProblem));

/** The longest step times the largest entry of the Jacobian at the start. */
export function rangesOf(request: OdeRequest): Ranges {
  const { problem, times, state } = request;
  if (state.length > MOST_COMPONENTS) return {};
  const [rate, nudge] = [rateOf(JSON.stringify(problem)), NUDGE * (largest(state) || 1)];
  const slopes = rate(times[0], state);
  const changes = state.flatMap((value, j) =>
    minus(rate(times[0], state.with(j, value + nudge)), slopes),
  );
  const stiffness = (longestStep(request) * largest(changes)) / nudge;
  return stiffness > 0 ? { 'stiffness |dt df/dw|': at(stiffness) } : {};
}
