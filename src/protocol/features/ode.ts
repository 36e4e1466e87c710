import { abruptSteps, nonuniformSteps, source, startTime } from './common.js';
import type { FeatureDeclaration } from './feature.js';

const TRANSPOSED = 'the Jacobian is transposed, as between row-major and column-major storage';
const IN_PLACE = 'components are updated in place, so that later ones see new values';
const UNSYMMETRIC = 'the parts are not taken in a symmetric sequence';
const COUPLING =
  'an entry of one of the tableaux is mistyped; or a stage uses a stale value, such as its tendency from before the Newton step';

/** Each lifts one restriction on the scalar, linear, autonomous equation. */
export const ODE_FEATURES = {
  source,
  nonlinear: {
    phrase: 'a nonlinear term',
    breaks: ['linearity', 'one-step-matrix'],
    causes: {
      time: [
        ['carries-over', 'a Jacobian, or its factors, are kept from an earlier step'],
        ['explicit', 'a mistyped tableau entry that linear problems do not feel'],
        [
          'the Jacobian is wrong or out of date; or the nonlinear solve is cut short; or a tableau entry that linear problems do not feel is mistyped',
        ],
      ],
    },
  },
  system: {
    phrase: 'several components',
    // Parts need several components in order not to commute.
    carrier: true,
    plainer: {
      form: 'symmetric',
      phrase: 'a symmetric Jacobian',
      full: 'the Jacobian is not symmetric',
      unless: ['nonlinear'],
    },
    causes: {
      limit: [
        ['full', TRANSPOSED],
        ['one-component', 'a loop over the components leaves one out, or reads another'],
      ],
      time: [
        ['full', TRANSPOSED],
        ['implicit', `the Jacobian lacks entries or has wrong ones; or ${IN_PLACE}`],
        ['one-component', `one component is stepped differently from the others; or ${IN_PLACE}`],
        [IN_PLACE],
      ],
      stability: 'the method is stable on the real axis, but not A-stable',
    },
  },
  split: {
    phrase: 'several parts',
    shapesMethod: true,
    causes: {
      limit: 'a part is left out or counted twice, as when both half steps take the whole step',
      time: [
        ['together', COUPLING],
        // Without any of these the parts commute, and their sequence does not matter.
        ...['system', 'nonlinear', 'source'].map(
          (clue) => [clue, `${UNSYMMETRIC}; or ${COUPLING}`] as const,
        ),
        [`${COUPLING}; or one part is solved at lower order`],
      ],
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
  'abrupt-steps': abruptSteps,
  'start-time': startTime,
} satisfies Record<string, FeatureDeclaration>;
