import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import {
  cubicReaction,
  sineProblem,
  trapezoidWeights,
} from '../src/papers/li-chen-2023/problems.js';
import { solveMode } from '../src/papers/li-chen-2023/solve.js';
import {
  allOf,
  closeTo,
  conserved,
  defineClaim,
  forAll,
  logUniform,
  noise,
  roundOff,
  sameValues,
  trace,
  type Check,
} from '../src/checks/index.js';
import { AxisOperator } from '../src/numerics/lines/axis-operator.js';
import { dot } from '../src/numerics/vector.js';
import { reactionDiffusionSystem } from '../src/problems/diffusion/reaction-diffusion.js';
import { explicitTerm } from '../src/problems/systems/explicit-term.js';
import { Grid } from '../src/numerics/grid.js';
import { speciesOf } from '../src/problems/systems/species.js';
import { affinePart } from '../src/problems/systems/split-system.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { modifiedDouglas } from '../src/schemes/adi/modified-douglas.js';
import { march } from '../src/schemes/march.js';

/** With `spread`, the rows of A_2 are scaled by random factors, so that it and A_1 do not commute. */
const hasOneStepForm = (spread: number): Check =>
  forAll(
    fc.record({ N: fc.integer({ min: 1, max: 4 }), tau: logUniform(1e-3, 1), rough: noise() }),
    ({ N, tau, rough }) => {
      const size = N * N;
      const operators = [0, 1].map((axis) => {
        const rows = rough(size, 1).map((r) => (N + 1) ** 2 * (1 + axis * spread * (1 + r)));
        return new AxisOperator({
          shape: [N, N],
          axis,
          bands: [rows, rows.map((r) => -2 * r), rows],
        });
      });
      const [U, g] = [rough(size), rough(size, 2)];
      const explicit = explicitTerm(
        size,
        (t, out) => out.set(g.map((value) => (1 + t) * value)),
        cubicReaction,
      );
      const system = { size, parts: operators.map((A) => affinePart(A)), explicit };
      const { state } = march(modifiedDouglas(), system, { initial: U, times: [0, tau] });

      const [A1, A2] = operators.map((A) => new Matrix(A.toDense()).mul(tau / 2));
      const [S1, S2] = [A1, A2].map((A) => inverse(Matrix.eye(size).sub(A)));
      const [Q1, Q2] = [A1, A2].map((A) => Matrix.eye(size).add(A));
      const F = (t: number, u: Matrix): Matrix =>
        Matrix.columnVector(u.to1DArray().map((value, p) => value - value ** 3 + (1 + t) * g[p]));
      const Un = Matrix.columnVector([...U]);
      const V = Matrix.add(A1, A2).mmul(Un).mul(2).add(Un).add(F(0, Un).mul(tau));
      const forced = S1.mmul(S2).mmul(
        F(0, Un)
          .add(F(tau, V))
          .mul(tau / 2),
      );
      const expected = S1.mmul(Q1).mmul(S2).mmul(Q2).mmul(Un).add(forced).to1DArray();
      const largestTerm = (1 + V.norm()) ** 3;
      return sameValues(
        'one step',
        state,
        expected,
        roundOff(largestTerm, size * (1 + 2 * tau * (N + 1) ** 2)),
      );
    },
    { cases: 30 },
  );

const keepsMass = (weighted: boolean): Check =>
  forAll(
    fc.record({
      cells: fc.array(fc.integer({ min: 1, max: 8 }), { minLength: 2, maxLength: 3 }),
      diffusivities: fc.array(logUniform(0.01, 1), { minLength: 1, maxLength: 2 }),
      tau: logUniform(1e-3, 10),
      rough: noise(),
    }),
    ({ cells, diffusivities, tau, rough }) => {
      const grid = Grid.uniform(cells);
      const system = reactionDiffusionSystem({ grid, diffusivities, boundary: 'neumann' });
      const weights = weighted ? trapezoidWeights(grid) : grid.sample(() => 1);
      const run = { initial: rough(system.size), times: uniformTimes(4 * tau, 4) };
      const amplification = 1 + 4 * tau * cells.reduce((sum, n) => sum + n * n, 0);
      return allOf(
        diffusivities.map((_, m) => {
          const masses = trace(modifiedDouglas(), system, run, ({ state }) =>
            dot(weights, speciesOf(state, diffusivities.length)[m]),
          );
          return conserved(`mass of species ${m + 1}`, masses, { scale: grid.size, amplification });
        }),
      );
    },
    { cases: 20 },
  );

/** Up to t = 0.1, so that the steps are small enough for the explicit cubic term. */
const cornerSuffices = (extraCells: number): Check =>
  forAll(
    fc.record({ dimension: fc.constantFrom(2, 3), half: fc.integer({ min: 2, max: 5 }) }),
    ({ dimension, half }) => {
      const n = 2 * half;
      const corner = solveMode(sineProblem(dimension, n, true), n, 0.1);
      const whole = solveMode(sineProblem(dimension, n + extraCells, false), n, 0.1);
      const norms = ['maxError', 'l2Error'] as const;
      return allOf(
        norms.map((norm) => closeTo(norm, corner[norm], whole[norm], roundOff(n, 12 * n))),
      );
    },
    { cases: 6 },
  );

export default [
  defineClaim({
    id: 'one-step-form',
    kind: 'identity',
    statement:
      'U_{n+1} = P_1^-1 Q_1 P_2^-1 Q_2 U_n + tau/2 P_1^-1 P_2^-1 (F(t_n, U_n) + F(t_{n+1}, V)).',
    citation: '(9)',
    schemes: ['modified-douglas'],
    check: hasOneStepForm(0),
    control: { description: 'matrices that do not commute', check: hasOneStepForm(1) },
  }),
  defineClaim({
    id: 'neumann-mass',
    kind: 'conservation',
    statement:
      'Under Neumann conditions with f = 0, the trapezoidal sum of each species is constant.',
    citation: 'ours',
    schemes: ['modified-douglas-neumann'],
    check: keepsMass(true),
    control: { description: 'the plain sum', check: keepsMass(false) },
  }),
  defineClaim({
    id: 'odd-symmetry',
    kind: 'symmetry',
    statement:
      'Examples 1 and 2 stay odd about 1/2, so one corner has the errors of the whole domain.',
    citation: 'ours',
    schemes: ['modified-douglas', 'modified-douglas-3d'],
    check: cornerSuffices(0),
    control: { description: 'a grid with no node at 1/2', check: cornerSuffices(1) },
  }),
];
