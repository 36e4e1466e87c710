import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { trapezoidWeights } from '../src/papers/li-chen-2023/problems.js';
import {
  above,
  allOf,
  atMost,
  defineClaim,
  every,
  forAll,
  logUniform,
  matrixOf,
  roundOff,
  stepMatrix,
  twoNorm,
  type Check,
} from '../src/checks/index.js';
import { l2Norm } from '../src/numerics/norms.js';
import { reactionDiffusionSystem } from '../src/problems/diffusion/reaction-diffusion.js';
import { Grid } from '../src/numerics/grid.js';
import { douglas } from '../src/schemes/adi/douglas.js';
import { modifiedDouglas } from '../src/schemes/adi/modified-douglas.js';
import { march } from '../src/schemes/march.js';

type Factor = 'resolvent' | 'cayley';
type Boundary = 'dirichlet' | 'neumann';

const cells = fc.integer({ min: 2, max: 5 });
const tau = logUniform(1e-4, 100);

/** The norm of (I - tau A_j / 2)^-1, or of that times I + tau A_j / 2. */
const contracts = (factor: Factor, boundary: Boundary, weighted = false): Check =>
  forAll(
    fc.record({ shape: fc.tuple(cells, cells), j: fc.constantFrom(0, 1), tau }),
    ({ shape, j, tau }) => {
      const grid = Grid.uniform(shape);
      const { size, parts } = reactionDiffusionSystem({ grid, diffusivities: [1], boundary });
      const resolvent = matrixOf(size, (unit) => {
        parts[j].solve(unit, tau / 2, 0);
        return unit;
      });
      const matrix = factor === 'cayley' ? resolvent.mul(2).sub(Matrix.eye(size)) : resolvent;
      const norm = twoNorm(matrix, weighted ? trapezoidWeights(grid) : undefined);
      return atMost(`|${factor}|`, norm, 1, roundOff(size, 1 + 2 * tau * shape[j] ** 2));
    },
    { cases: 20 },
  );

const stepContracts3d = (scheme = modifiedDouglas()): Check =>
  forAll(
    fc.record({
      shape: fc.array(fc.integer({ min: 2, max: 4 }), { minLength: 3, maxLength: 3 }),
      tau,
    }),
    ({ shape, tau }) => {
      const system = reactionDiffusionSystem({ grid: Grid.uniform(shape), diffusivities: [1] });
      const step = stepMatrix(scheme, system, { size: system.size, times: [0, tau] });
      return atMost('|one step|', twoNorm(step), 1, roundOff(system.size, 1 + 100 * tau));
    },
    { cases: 15 },
  );

/** What one step does to the norm of a checkerboard under a sine, with f = c u and |c| = 1. */
function growth(n: number, rough: boolean): number {
  const grid = Grid.uniform([n, n]);
  const signs = grid.interior().sample(([x, y]) => (-1) ** Math.round(n * (x + y)));
  const system = reactionDiffusionSystem({
    grid,
    diffusivities: [1],
    reaction: {
      add(out, s, _, u) {
        for (let p = 0; p < u.length; p++) out[p] += s * (rough ? signs[p] : 1) * u[p];
      },
    },
  });
  const sines = system.nodes.sample(([x, y]) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y));
  const initial = sines.map((value, p) => signs[p] * value);
  return (
    l2Norm(march(modifiedDouglas(), system, { initial, times: [0, 0.05] }).state) / l2Norm(initial)
  );
}

/** Growth like 1/h^2 is a factor 4 for each halving. */
const growsWithRefinement =
  (rough: boolean): Check =>
  () =>
    allOf(
      [20, 40, 80].map((n) =>
        above(
          `growth at h = 1/${2 * n} over that at 1/${n}`,
          growth(2 * n, rough) / growth(n, rough),
          3,
        ),
      ),
    );

export default [
  defineClaim({
    id: 'resolvent-contractive',
    kind: 'energy-bound',
    statement: 'Under Dirichlet conditions |(I - tau A_j / 2)^-1| <= 1 for every tau > 0.',
    citation: 'Lemma 1',
    schemes: ['modified-douglas'],
    check: contracts('resolvent', 'dirichlet'),
    control: { description: 'the Neumann matrix', check: contracts('resolvent', 'neumann') },
  }),
  defineClaim({
    id: 'cayley-contractive',
    kind: 'energy-bound',
    statement:
      'Under Dirichlet conditions |(I - tau A_j / 2)^-1 (I + tau A_j / 2)| <= 1 for every tau > 0.',
    citation: 'Lemma 1',
    schemes: ['modified-douglas'],
    check: contracts('cayley', 'dirichlet'),
    control: { description: 'the Neumann matrix', check: contracts('cayley', 'neumann') },
  }),
  defineClaim({
    id: 'neumann-weighted-contractive',
    kind: 'energy-bound',
    statement: 'Both bounds hold for the Neumann matrix in the norm with trapezoidal weights.',
    citation: 'ours',
    schemes: ['modified-douglas-neumann'],
    check: every(contracts('resolvent', 'neumann', true), contracts('cayley', 'neumann', true)),
    control: { description: 'no weights', check: contracts('cayley', 'neumann') },
  }),
  defineClaim({
    id: 'step-contractive-3d',
    kind: 'energy-bound',
    statement: 'With f = 0, a step in three dimensions never raises the 2-norm.',
    citation: 'ours',
    schemes: ['modified-douglas-3d'],
    check: stepContracts3d(),
    control: {
      description: 'theta = 1/4 in the sweeps',
      check: stepContracts3d(douglas({ theta: 1 / 4 })),
    },
  }),
  defineClaim({
    id: 'step-bound-not-uniform',
    kind: 'instability',
    statement:
      'At a fixed tau, one step with a rough f of Lipschitz constant 1 can grow like 1/h^2.',
    citation: 'ours, from the proof of Theorem 1',
    schemes: ['modified-douglas'],
    check: growsWithRefinement(true),
    control: { description: 'the smooth f = u', check: growsWithRefinement(false) },
  }),
];
