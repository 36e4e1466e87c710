// What a solver's inner iterations may leave in its results, if its hello gives their accuracy.
import type { Hello } from '../../protocol/hello.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { formatNumber } from '../../support/text.js';
import type { Finding } from '../check.js';

/** No iteration excuses an error of 1% of the solution. */
const MOST_EXCUSED = 1e-2;

/** Each step may leave the noise, all of one sign, and two runs are compared. */
const RUNS = 2;

/** An iteration is stopped by a mean or by its last change, so its largest error may be this much more. */
const PEAK = 5;

/** The RMS error that the declared noise, and the rounding of the output, explain after so many steps. */
export function noiseAfter(
  { noise = 0, rounding = 0 }: Pick<Hello, 'noise' | 'rounding'>,
  steps: number,
): number {
  return Math.min(MOST_EXCUSED, RUNS * (noise * Math.max(1, steps) + rounding));
}

export const stepsOf = ({ times }: SolveRequest): number => times.length - 1;

/** Says how much the noise leaves unchecked. */
export function noiseNote({ noise = 0 }: Hello, size: number): string {
  const cause = noise
    ? `The declared noise of ${formatNumber(noise)}`
    : 'The rounding of the output, which should have 17 digits,';
  return `${cause} explains errors up to ${formatNumber(size, 2)}. They are set aside, so a fault smaller than that is not seen.`;
}

/**
 * A finding on something that should hold to round-off, with the declared noise allowed for.
 * `conditioning` is how many times the equations of a step may magnify it.
 */
export function withinNoise(finding: Finding, hello: Hello, conditioning = 1): Finding {
  const { gap, request, verdict, notes = [] } = finding;
  if (verdict !== 'fail' || !gap || !request) return finding;
  const { noise, rounding = 0 } = hello;
  const allowed = Math.min(
    MOST_EXCUSED,
    conditioning * PEAK * noiseAfter({ noise }, stepsOf(request)) + RUNS * rounding,
  );
  if (!(gap.size <= allowed)) return finding;
  return {
    ...finding,
    verdict: 'pass',
    summary: `${gap.words}, which is within ${noise ? 'the declared noise' : 'the rounding of the output'}`,
    notes: [...notes, noiseNote(hello, allowed)],
    tightness: 1 + gap.size / allowed,
  };
}
