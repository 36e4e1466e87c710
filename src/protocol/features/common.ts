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

export const nonuniformSteps: FeatureDeclaration = {
  phrase: 'uneven steps',
  role: 'generality',
  breaks: ['one-step-matrix', 'free-steps'],
  causes: {
    limit: 'the first step is used for all',
    time: 'weights or factors for equal steps are used on uneven ones',
  },
};
