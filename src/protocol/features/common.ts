// Features that several kinds of equation have.
import type { FeatureDeclaration } from './feature.js';

export const source = {
  phrase: 'a source',
  carrier: true,
  breaks: ['constants', 'one-step-matrix'],
  plainer: {
    form: 'steady-source',
    phrase: 'a steady one',
    full: 'the source depends on time',
    unless: ['time-dependent-boundary'],
  },
  causes: {
    limit: [
      ['split', 'the source is counted twice, as when both half steps take the whole step'],
      ['full', 'the source is read at a time that does not advance'],
      ['box', 'the source is read at the wrong points, as if the box were the unit one'],
      ['several-axes', 'the source has the wrong weight, or is read with its axes exchanged'],
      ['the source has the wrong weight: a half is missing, counted twice, or scaled'],
    ],
    time: [
      [
        'full',
        'no-axes',
        'a stage reads the source at the wrong time, as with a wrong c in the tableau',
      ],
      ['full', 'the source is read at the wrong time level'],
      ['the source is split off at first order'],
    ],
    space:
      'the source is sampled at shifted points, or lacks the average that a compact scheme needs',
    tolerance: 'a stage reads the source at the wrong time, which the error estimate misses',
  },
} as const satisfies FeatureDeclaration;

/** Maps [0, 1] onto itself, with slopes from 1 + `amount` to 1 - `amount`. */
export const stretched = (s: number, amount: number): number => s + amount * s * (1 - s);

const UNEVEN = ['one-step-matrix', 'free-steps', 'amplification'] as const;

export const nonuniformSteps: FeatureDeclaration = {
  phrase: 'uneven steps',
  role: 'generality',
  breaks: UNEVEN,
  spacing: (stretch) => ({
    share: (n, steps) => stretched(n / steps, stretch),
    longest: 1 + Math.abs(stretch),
  }),
  causes: {
    limit: 'the first step is used for all',
    time: 'weights or factors for equal steps are used on uneven ones; or the method falls to a lower order at each change of step',
  },
};

/** The share of a pair of steps that the first takes. A quarter would be the protocol's ratio of 3. */
const [FIRST_OF_PAIR, FIRST_OF_LAST_PAIR] = [0.255, 0.98];

/** Short and long steps in turn, counted from the end, and then a very short last one. */
function abruptShare(n: number, steps: number): number {
  if (n === 0 || (steps - n) % 2 === 0) return n / steps;
  return (n - 1 + 2 * (n === steps - 1 ? FIRST_OF_LAST_PAIR : FIRST_OF_PAIR)) / steps;
}

export const abruptSteps: FeatureDeclaration = {
  phrase: 'abrupt changes of step',
  role: 'regime',
  implies: ['nonuniform-steps'],
  breaks: UNEVEN,
  spacing: () => ({ share: abruptShare, longest: 2 * FIRST_OF_LAST_PAIR, period: 2 }),
  causes: {
    limit:
      'a short step is left out or taken at the length of the one before, or the ratio of steps is clipped',
    time: 'the weights hold only for ratios of steps near 1, the method starts again at a large ratio, or the last step is taken at another length',
  },
};

const CLOCK =
  'the clock starts at 0, or is counted from the number of the step, whatever the first time is';

export const startTime: FeatureDeclaration = {
  phrase: 'a start time other than 0',
  role: 'generality',
  decisive: true,
  // A later clock would round away steps that are scaled down.
  breaks: ['scaling', 'one-step-matrix'],
  // Near enough to 0 for the times to keep their digits. The second run passes through it.
  startTimes: [1.37, -0.29],
  causes: {
    limit: `${CLOCK}; or the last time is taken for the length of the run`,
    time: `in the first step or in a stage, ${CLOCK}`,
    tolerance: CLOCK,
    restart: CLOCK,
  },
};
