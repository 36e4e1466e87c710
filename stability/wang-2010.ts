import { Matrix } from 'ml-matrix';
import {
  formValue,
  interiorOf,
  schemeForms,
  conditions,
  trials,
  withZeroBoundary,
  type Trial,
} from '../src/papers/wang-2010/forms.js';
import { ALL, CORRECTED, schemes } from '../src/papers/wang-2010/schemes.js';
import {
  companionMatrix,
  defineClaim,
  forAll,
  forEach,
  matrixOf,
  neverGrows,
  radiusAtMost,
  type Check,
  type Outcome,
} from '../src/checks/index.js';
import { Grid } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { march } from '../src/schemes/march.js';

/** With zero data, a step is U_new = T U + K (U - U_old). `weight` multiplies the correction K. */
function radius(id: string, trial: Pick<Trial, 'axes' | 'dt'>, weight = 1): Outcome {
  const grid = new Grid(trial.axes);
  const { size } = grid.interior();
  const zero = new Float64Array(grid.size);
  const step = (initial: Float64Array, lastIncrement: Float64Array): Float64Array =>
    interiorOf(
      grid,
      march(schemes[id]({ lastIncrement }), { grid }, { initial, times: [0, trial.dt] }).state,
    );
  const options = { condition: Math.max(...conditions(trial)) };
  const T = matrixOf(size, (v) => step(withZeroBoundary(grid, v), zero));
  if (!CORRECTED.includes(id)) return radiusAtMost(id, T, options);
  const K = matrixOf(size, (v) => step(zero, withZeroBoundary(grid, v))).mul(weight);
  return radiusAtMost(id, companionMatrix([T.add(K), Matrix.mul(K, -1)]), options);
}

const STEPS = 8;

/** An energy of U and of the increment d that led to it. */
type Energy = (
  forms: Record<'CCC' | 'Q' | 'R', Matrix>,
  U: Float64Array,
  d: Float64Array,
  dt: number,
) => number;

/** The energy never grows from level `first` on. R = dt^2/4 S + dt^3/8 AAA is the splitting's term. */
const dissipates = (id: string, energy: Energy, first: number): Check =>
  forAll(
    trials,
    (trial) => {
      const { axes, dt, data } = trial;
      const grid = new Grid(axes);
      const { CCC, Q, S, AAA } = schemeForms(axes);
      const R = S.mul(dt ** 2 / 4).add(AAA.mul(dt ** 3 / 8));
      const levels: Float64Array[] = [];
      march(
        schemes[id](),
        { grid },
        {
          initial: withZeroBoundary(grid, data(CCC.rows)),
          times: uniformTimes(STEPS * dt, STEPS),
          observe: ({ state }) => levels.push(interiorOf(grid, state)),
        },
      );
      const energies = levels.map((U, n) =>
        energy(
          { CCC, Q, R },
          U,
          U.map((value, i) => value - levels[Math.max(n - 1, 0)][i]),
          dt,
        ),
      );
      return neverGrows('energy', energies.slice(first), {
        amplification: 27 * CCC.rows * Math.max(...conditions(trial)),
      });
    },
    { cases: 15 },
  );

const douglasEnergy: Energy = ({ CCC, R }, U) => formValue(CCC, U) + formValue(R, U);
const stiffnessEnergy: Energy = ({ Q }, U) => formValue(Q, U);
const correctedEnergy: Energy = ({ Q, R }, U, d, dt) => formValue(Q, U) + formValue(R, d) / dt;

export default [
  defineClaim({
    id: 'unconditional-stability',
    kind: 'spectral-radius',
    statement: 'On any mesh and for any step, each scheme has a spectral radius of at most 1.',
    citation: 'implied by Section 3',
    schemes: ALL,
    check: forEach(ALL, (id) => forAll(trials, (trial) => radius(id, trial), { cases: 8 })),
    control: {
      description: 'twice the correction of scheme 2, with N = 5 and dt = 0.1',
      check: () =>
        radius('fvem-douglas-corrected', { axes: Grid.uniform([5, 5, 5]).axes, dt: 0.1 }, 2),
    },
  }),
  defineClaim({
    id: 'douglas-energy',
    kind: 'energy-bound',
    statement:
      'With zero data, scheme 1 never raises U . (CCC + R) U, where R = dt^2/4 S + dt^3/8 AAA.',
    citation: '(3.15) to (3.17)',
    schemes: ['fvem-douglas'],
    check: dissipates('fvem-douglas', douglasEnergy, 0),
    control: {
      description: 'scheme 2, whose modes oscillate',
      check: dissipates('fvem-douglas-corrected', douglasEnergy, 0),
    },
  }),
  defineClaim({
    id: 'corrected-energy',
    kind: 'energy-bound',
    statement:
      'With zero data, scheme 2 never raises U . Q U + d . R d / dt after its first step, d being the last increment.',
    citation: '(3.30)',
    schemes: ['fvem-douglas-corrected'],
    check: dissipates('fvem-douglas-corrected', correctedEnergy, 1),
    control: {
      description: 'U . Q U alone',
      check: dissipates('fvem-douglas-corrected', stiffnessEnergy, 1),
    },
  }),
];
