import type { Feature } from '../../protocol/features.js';

/** A feature of the failing problem, or something that a further probe found. */
export type Clue =
  | Feature
  | 'varying-source'
  | 'nonlinear-reaction'
  | 'varying-velocity'
  | 'ode'
  | 'several-axes'
  | 'idle'
  | 'multistep';

/** The usual cause when all of these clues are present. The first row that fits is taken. */
type Causes = readonly (readonly [clues: readonly Clue[], cause: string])[];

const IN_TIME: Causes = [
  [['idle'], 'the time loop is one step short'],
  [
    ['varying-source', 'ode'],
    'a stage reads the source at the wrong time, as with a wrong c in the tableau',
  ],
  [['varying-source'], 'the source is read at the wrong time level'],
  [['time-dependent-boundary'], 'the boundary data are read at the wrong time level'],
  [['nonuniform-steps'], 'weights or factors for equal steps are used on uneven ones'],
  [['moving-mesh'], 'the mesh or its velocity is taken at the wrong time level'],
  [
    ['caputo'],
    'a bound of the history sum is off by one, or the order holds only if the solution starts flat',
  ],
  [['memory'], 'a bound of the history sum is off by one, or its rule is of lower order'],
  [['singular-memory'], 'a bound of the history sum is off by one, or its rule is of lower order'],
  [['many-parts'], 'the sequence of parts is not symmetric once there are more than two'],
  [['split'], 'the parts are not taken in a symmetric sequence, or one is solved at lower order'],
  [
    ['nonlinear'],
    'a mistyped tableau entry that linear problems do not feel, or a nonlinear solve cut short',
  ],
  [
    ['nonlinear-reaction'],
    'the reaction is linearised to first order only, or its iteration is cut short',
  ],
  [['reaction'], 'the reaction is taken at one time level, or split off at first order'],
  [['advection'], 'the advection is taken at one time level, or split off at first order'],
  [['variable-diffusion'], 'a splitting that keeps its order only while the directions commute'],
  [['system'], 'components are updated in place, so that later ones see new values'],
  [['source'], 'the source is split off at first order'],
  [['multistep'], 'the starting steps are of too low an order'],
  [[], 'a wrong weight, such as theta or a tableau entry, or the embedded weights used to advance'],
];

const IN_SPACE: Causes = [
  [['variable-diffusion'], 'the diffusivity at a face is taken from one node'],
  [['advection'], 'a one-sided difference for the advection'],
  [['nonuniform-grid'], 'weights for equal spacings are used on uneven ones'],
  [['moving-mesh'], 'a one-sided difference for the mesh velocity, or interpolation of low order'],
  [['neumann'], 'a one-sided difference of low order at the side'],
  [['robin'], 'a one-sided difference of low order at the side'],
  [
    ['source'],
    'the source is sampled at shifted points, or lacks the average that a compact scheme needs',
  ],
  [
    ['boundary-values'],
    'the boundary data are applied at the wrong place, or left out of the result',
  ],
  [[], 'a stencil of lower order, often only in the rows next to a side'],
];

const WRONG_LIMIT: Causes = [
  [['moving-mesh'], 'the mesh velocity is left out, or has the wrong sign'],
  [['split', 'source'], 'the source is counted twice, as when both half steps take the whole step'],
  [['split'], 'a part is left out or counted twice, as when both half steps take the whole step'],
  [['varying-source'], 'the source is read at a time that does not advance'],
  [['source', 'box'], 'the source is read at the wrong points, as if the box were the unit one'],
  [
    ['source', 'several-axes'],
    'the source has the wrong weight, or is read with its axes exchanged',
  ],
  [['source'], 'the source has the wrong weight: a half is missing, counted twice, or scaled'],
  [
    ['fourth-order', 'boundary-values'],
    'the value or the Laplacian at a side is left out, or has the wrong sign',
  ],
  [['fourth-order'], 'the fourth-order term has the wrong sign or weight'],
  [['time-dependent-boundary'], 'the boundary data are not brought up to date'],
  [
    ['neumann'],
    'the wall is not closed as given: a wrong sign of the normal, or a value never set',
  ],
  [['robin'], 'a wrong sign or factor in the condition at the side'],
  [['periodic'], 'the axis wraps round at the wrong node'],
  [
    ['boundary-values'],
    'the boundary terms have the wrong sign or weight, as when two time levels are subtracted or a stage never sets them',
  ],
  [
    ['varying-velocity'],
    'the advection is in conservative form, or the velocity is read at one point',
  ],
  [
    ['advection', 'several-axes'],
    "the advection has the wrong sign or weight, or one axis uses another's velocity",
  ],
  [
    ['advection'],
    'the advection has the wrong sign or weight, as when its explicit half is missing',
  ],
  [['reaction'], 'the reaction has the wrong sign or weight, as when its explicit half is missing'],
  [['variable-diffusion'], "the term is D u'' in place of (D u')'"],
  [['anisotropy'], "one axis uses another's diffusivity"],
  [['box'], "one axis uses another's spacing, or the box is taken to be the unit one"],
  [['nonuniform-grid'], 'one spacing is used for all cells'],
  [['nonuniform-steps'], 'the first step is used for all'],
  [['memory'], 'the memory term has the wrong sign, weight or rate'],
  [['singular-memory'], 'the memory term has the wrong sign, weight or gamma factor'],
  [['caputo'], 'a wrong gamma factor, or the initial value is left out of the derivative'],
  [[], 'a wrong coefficient, such as weights that do not add up to 1 or a missing half of a term'],
];

const CAUSES: Readonly<Record<string, Causes>> = {
  convergence: WRONG_LIMIT,
  'moving-mesh': WRONG_LIMIT,
  'order.time': IN_TIME,
  'order.space': IN_SPACE,
  'order.joint': [
    [
      [],
      'order reduction, which correct split schemes have too: correct the boundary values of the stages, or claim less',
    ],
  ],
  'order.singular': [
    [
      [],
      'the weights lose their digits by cancellation on the shortest steps (use expm1 and log1p), or assume equal steps',
    ],
  ],
  stability: [
    [['anisotropy'], 'the step limit uses the smaller diffusivity'],
    [['box'], 'the step limit uses the larger spacing'],
    [['variable-diffusion'], 'the step limit does not use the largest diffusivity'],
    [
      ['advection'],
      'the advection is explicit or taken from the downwind side, or its limit and that of the diffusion cannot both be reached',
    ],
    [['split'], 'a part is treated explicitly'],
    [['system'], 'the method is stable on the real axis, but not A-stable'],
    [[], 'the scheme is less implicit than is claimed, or the claimed limit is too large'],
  ],
  linearity: [[[], 'a limiter, a clipped value, or an iteration that stops early']],
  reflection: [
    [['variable-diffusion'], 'the diffusivity at a face is taken from one node'],
    [['advection'], 'the upwind side does not follow the sign of the velocity'],
    [['nonuniform-grid'], 'the spacing on one side of a node is used for both'],
    [['boundary-values'], 'the two sides are treated differently'],
    [
      [],
      'the first and last rows differ, as when a Thomas sweep drops its last sub-diagonal entry',
    ],
  ],
  'axis-exchange': [
    [
      [],
      "one axis uses another's spacing or coefficient; or the scheme is split, and symmetric only up to its truncation error",
    ],
  ],
  constants: [
    [
      ['moving-mesh'],
      'the cell volumes and the mesh velocity disagree, which breaks the geometric conservation law',
    ],
    [
      [],
      'a value at a wall is never set, as in one of two swapped buffers, or a row does not add up to 0',
    ],
  ],
  'steady-states': [
    [
      [],
      'the parts are solved in turn, as in LOD or Strang splitting, so that no stage sees their balance',
    ],
  ],
  mass: [
    [['moving-mesh'], 'the scheme is not in conservation form on a moving mesh'],
    [['variable-diffusion'], 'two neighbours use different fluxes through their face'],
    [[], 'the flux through a wall is not zero, as when a buffer is never set there'],
  ],
  'single-step': [[[], 'the time loop is one step short']],
  repeatability: [[[], 'history, factors or weights survive from an earlier solve']],
  continuity: [
    [
      [],
      'steps or spacings are compared for exact equality, or the time is summed up to end the loop',
    ],
  ],
  tolerance: [
    [['source'], 'a stage reads the source at the wrong time, which the error estimate misses'],
    [
      [],
      'the error estimate is too small, steps that miss it are accepted, the tolerance has a floor, or the last step passes the final time',
    ],
  ],
};

export function usualCause(check: string, clues: readonly Clue[]): string | undefined {
  return CAUSES[check]?.find(([needed]) => needed.every((clue) => clues.includes(clue)))?.[1];
}
