import { abruptSteps, nonuniformSteps, source, startTime } from './common.js';
import type { FeatureDeclaration } from './feature.js';

const HISTORY_SUM = 'a bound of the history sum is off by one, or its rule is of lower order';
const ONE_SIDED = 'a one-sided difference of low order at the side';
const ONE_NODE = 'the diffusivity at a face is taken from one node';
const WRONG_WRAP = 'a ghost cell or a neighbour is wrong where the axis wraps round';
const FROZEN_VELOCITY =
  'the velocity is taken as constant over a step, as when a foot is traced by one Euler step or the term v dv/dx is left out';

const HISTORIES = ['caputo', 'memory', 'singular-memory'];

/** What a term that reads all earlier steps does. */
const WITH_HISTORY = { role: 'regime', remembers: true, shapesMethod: true } as const;

/** Each lifts one restriction on the plain heat problem. */
export const PDE_FEATURES = {
  source: { ...source, adds: 'source', breaks: [...source.breaks, 'mass'] },
  advection: {
    phrase: 'advection',
    adds: 'velocity',
    breaks: ['mass'],
    plainer: {
      form: 'constant-velocity',
      phrase: 'a constant velocity',
      full: 'the velocity varies in space',
    },
    causes: {
      limit: [
        ['full', 'the advection is in conservative form, or the velocity is read at one point'],
        [
          'several-axes',
          "the advection has the wrong sign or weight, or one axis uses another's velocity",
        ],
        ['the advection has the wrong sign or weight, as when its explicit half is missing'],
      ],
      time: [
        ['full', FROZEN_VELOCITY],
        ['the advection is taken at one time level, or split off at first order'],
      ],
      space: [
        ['full', 'the velocity is read at the wrong place, such as a face for a node'],
        ['a one-sided difference for the advection'],
      ],
      stability:
        'the advection is explicit or taken from the downwind side, or its limit and that of the diffusion cannot both be reached',
      reflection: 'the upwind side does not follow the sign of the velocity',
    },
  },
  reaction: {
    phrase: 'a reaction',
    adds: 'reaction',
    breaks: ['constants', 'mass', 'linearity', 'one-step-matrix'],
    plainer: { form: 'linear', phrase: 'a linear one', full: 'the reaction is nonlinear' },
    causes: {
      limit: 'the reaction has the wrong sign or weight, as when its explicit half is missing',
      time: [
        ['full', 'the reaction is linearised to first order only, or its iteration is cut short'],
        ['the reaction is taken at one time level, or split off at first order'],
      ],
    },
  },
  caputo: {
    phrase: 'a Caputo derivative',
    adds: 'caputo',
    exponent: 'alpha',
    ...WITH_HISTORY,
    breaks: ['amplification', 'restart'],
    causes: {
      limit: 'a wrong gamma factor, or the initial value is left out of the derivative',
      time: 'a bound of the history sum is off by one, or the order holds only if the solution starts flat',
    },
  },
  box: {
    phrase: 'a box other than the unit one',
    role: 'generality',
    causes: {
      limit: "one axis uses another's spacing, or the box is taken to be the unit one",
      stability: 'the step limit uses the larger spacing',
    },
  },
  anisotropy: {
    phrase: 'diffusivities that differ by axis',
    role: 'generality',
    causes: {
      limit: "one axis uses another's diffusivity",
      stability: 'the step limit uses the smaller diffusivity',
    },
  },
  'variable-diffusion': {
    phrase: 'a diffusivity that varies in space',
    role: 'generality',
    causes: {
      limit: "the term is D u'' in place of (D u')'",
      time: 'a splitting that keeps its order only while the directions commute',
      space: ONE_NODE,
      stability: 'the step limit does not use the largest diffusivity',
      reflection: ONE_NODE,
      mass: 'two neighbours use different fluxes through their face',
    },
  },
  'boundary-values': {
    phrase: 'non-zero boundary data',
    carrier: true,
    breaks: ['mass', 'one-step-matrix'],
    causes: {
      limit:
        'the boundary terms have the wrong sign or weight, as when two time levels are subtracted or a stage never sets them',
      space: 'the boundary data are applied at the wrong place, or left out of the result',
      reflection: 'the two sides are treated differently',
    },
  },
  'time-dependent-boundary': {
    phrase: 'time-dependent boundary data',
    implies: ['boundary-values'],
    breaks: ['constants', 'steady-states', 'mass', 'one-step-matrix'],
    causes: {
      limit: 'the boundary data are not brought up to date',
      time: 'the boundary data are read at the wrong time level',
    },
  },
  'nonuniform-grid': {
    phrase: 'an uneven grid',
    role: 'generality',
    causes: {
      limit: 'one spacing is used for all cells',
      space: 'weights for equal spacings are used on uneven ones',
      reflection: 'the spacing on one side of a node is used for both',
    },
  },
  'nonuniform-steps': nonuniformSteps,
  'abrupt-steps': abruptSteps,
  'start-time': { ...startTime, excludes: HISTORIES },
  'singular-start': {
    phrase: 'a singular start on graded steps',
    spacing: (_, r) => ({ share: (n, steps) => (n / steps) ** r, longest: r }),
    role: 'regime',
    implies: ['caputo'],
    breaks: ['steady-states', 'one-step-matrix', 'smooth-start', 'restart'],
  },
  'moving-mesh': {
    phrase: 'a moving mesh',
    shapesMethod: true,
    role: 'regime',
    breaks: ['steady-states', 'one-step-matrix', 'bare-times'],
    causes: {
      limit: 'the mesh velocity is left out, or has the wrong sign',
      time: 'the mesh or its velocity is taken at the wrong time level',
      space: 'a one-sided difference for the mesh velocity, or interpolation of low order',
      constants:
        'the cell volumes and the mesh velocity disagree, which breaks the geometric conservation law',
      mass: 'the scheme is not in conservation form on a moving mesh',
    },
  },
  neumann: {
    phrase: 'a Neumann side',
    role: 'regime',
    causes: {
      limit: 'the wall is not closed as given: a wrong sign of the normal, or a value never set',
      space: ONE_SIDED,
    },
  },
  robin: {
    phrase: 'a Robin side',
    role: 'regime',
    breaks: ['mass'],
    causes: { limit: 'a wrong sign or factor in the condition at the side', space: ONE_SIDED },
  },
  periodic: {
    phrase: 'a periodic axis',
    role: 'regime',
    causes: {
      limit:
        'the axis wraps round at the wrong node; or the entries that join its ends are missing',
      space: [['at-side', WRONG_WRAP]],
      reflection: WRONG_WRAP,
    },
  },
  'pure-advection': {
    phrase: 'advection without diffusion',
    role: 'regime',
    directed: true,
    shapesMethod: true,
    implies: ['advection', 'periodic'],
    excludes: ['neumann', 'robin', 'fourth-order', ...HISTORIES],
    breaks: ['steady-states', 'diffusion', 'amplification'],
    causes: {
      limit:
        'the advection has the wrong sign or weight, or the axis wraps round at the wrong node',
      space: [
        ['at-side', WRONG_WRAP],
        ['the stencil for one direction of flow has a wrong weight, or is of lower order'],
      ],
      reflection: `the stencil or the limiter differs between the two directions of flow; or ${WRONG_WRAP}`,
      stability:
        'the steps are not stable for waves that nothing damps, or the claimed Courant number is too large',
      mass: 'two neighbours use different fluxes through their face, as where the axis wraps round',
    },
  },
  memory: {
    phrase: 'a memory term',
    adds: 'memory',
    ...WITH_HISTORY,
    breaks: ['steady-states', 'usual-limits', 'amplification', 'restart'],
    causes: { limit: 'the memory term has the wrong sign, weight or rate', time: HISTORY_SUM },
  },
  'singular-memory': {
    phrase: 'a singular memory term',
    adds: 'memory',
    exponent: 'beta',
    ...WITH_HISTORY,
    breaks: ['steady-states', 'usual-limits', 'amplification', 'restart'],
    causes: {
      limit: 'the memory term has the wrong sign, weight or gamma factor',
      time: HISTORY_SUM,
    },
  },
  'fourth-order': {
    phrase: 'a fourth-order term',
    adds: 'hyperdiffusion',
    role: 'regime',
    excludes: ['neumann', 'robin'],
    breaks: ['usual-limits'],
    causes: {
      limit: [
        [
          'boundary-values',
          'the value or the Laplacian at a side is left out, or has the wrong sign',
        ],
        ['the fourth-order term has the wrong sign or weight'],
      ],
    },
  },
} satisfies Record<string, FeatureDeclaration>;
