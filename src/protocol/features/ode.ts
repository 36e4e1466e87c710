import { nonuniformSteps, source } from './common.js';
import type { FeatureDeclaration } from './feature.js';

/** Each lifts one restriction on the scalar, linear, autonomous equation. */
export const ODE_FEATURES = {
  source,
  nonlinear: {
    phrase: 'a nonlinear term',
    breaks: ['linearity', 'one-step-matrix'],
    causes: {
      time: 'a mistyped tableau entry that linear problems do not feel, or a nonlinear solve cut short',
    },
  },
  system: {
    phrase: 'several components',
    // Parts need several components in order not to commute.
    carrier: true,
    causes: {
      time: 'components are updated in place, so that later ones see new values',
      stability: 'the method is stable on the real axis, but not A-stable',
    },
  },
  split: {
    phrase: 'several parts',
    causes: {
      limit: 'a part is left out or counted twice, as when both half steps take the whole step',
      time: 'the parts are not taken in a symmetric sequence, or one is solved at lower order',
      stability: 'a part is treated explicitly',
    },
  },
  'many-parts': {
    phrase: 'more than two parts',
    role: 'regime',
    implies: ['split'],
    causes: { time: 'the sequence of parts is not symmetric once there are more than two' },
  },
  stiff: { phrase: 'stiffness', role: 'regime', breaks: ['one-step-matrix'] },
  'nonuniform-steps': nonuniformSteps,
} satisfies Record<string, FeatureDeclaration>;
