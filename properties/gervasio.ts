import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { accretive, matrixSystem } from '../src/papers/gervasio/matrices.js';
import {
  dense,
  drifting,
  polynomialProblem,
  settings,
  steps,
  withoutAbsorption,
} from '../src/papers/gervasio/polynomial.js';
import {
  matrixSchemes,
  poseFor,
  spectralSchemes,
  type ProblemFor,
} from '../src/papers/gervasio/schemes.js';
import { STEADY_TOLERANCE, steadySolvers } from '../src/papers/gervasio/steady-solvers.js';
import { stepOperator, stiffness } from '../src/papers/gervasio/step-operator.js';
import {
  allOf,
  defineClaim,
  forAll,
  forEach,
  logUniform,
  maxRowSum,
  noise,
  positiveDefinite,
  roundOff,
  sameMatrix,
  sameValues,
  symmetric,
  type Check,
  type Claim,
} from '../src/checks/index.js';
import { maxNorm } from '../src/numerics/norms.js';
import { boundaryMass, boundaryOf, nodesOf } from '../src/problems/spectral/boundary.js';
import { nodalValues, SIDES, type Side } from '../src/problems/spectral/element.js';
import {
  advection,
  diffusion,
  type AdvectionForm,
} from '../src/problems/spectral/galerkin-forms.js';
import type { SpectralProblem } from '../src/problems/spectral/problem.js';
import { march } from '../src/schemes/march.js';
import { announceRun } from '../src/schemes/runs.js';

/** A step is the theta method with f at the midpoint, plus theta^2 dt `product` (u_new - u). */
const perturbsThetaMethod = (
  id: string,
  theta: number,
  product: (L1: Matrix, L2: Matrix) => Matrix,
): Check =>
  forAll(
    fc.record({ size: fc.integer({ min: 1, max: 6 }), dt: logUniform(1e-3, 1e2), data: noise() }),
    ({ size, dt, data }) => {
      const [L1, L2] = [accretive(size, data, 1), accretive(size, data, 2)];
      const f = (t: number): number[] => Array.from(data(size, 3), (phase) => Math.cos(t + phase));
      const initial = data(size);
      const { state } = march(matrixSchemes[id](), matrixSystem([L1, L2], f), {
        initial,
        times: [0, dt],
      });
      const [u, next] = [initial, state].map((values) => Matrix.columnVector(Array.from(values)));
      const change = Matrix.sub(next, u);
      const left = Matrix.div(change, dt)
        .add(Matrix.add(L1, L2).mmul(Matrix.mul(change, theta).add(u)))
        .add(
          product(L1, L2)
            .mmul(change)
            .mul(theta ** 2 * dt),
        );
      const terms = ((1 + dt * maxRowSum(L1)) * (1 + dt * maxRowSum(L2))) / dt;
      return sameValues(
        'eliminated form',
        left.to1DArray(),
        f(dt / 2),
        roundOff(terms * (1 + maxRowSum(next)), size),
      );
    },
  );

const eliminated = (id: string, theta: number): Pick<Claim, 'schemes' | 'check' | 'control'> => ({
  schemes: [id],
  check: perturbsThetaMethod(id, theta, (L1, L2) => L1.mmul(L2)),
  control: {
    description: 'L2 L1 in place of L1 L2',
    check: perturbsThetaMethod(id, theta, (L1, L2) => L2.mmul(L1)),
  },
});

const sumsByParts = (form: AdvectionForm): Check =>
  forAll(
    settings(1),
    (setting) => {
      const problem: SpectralProblem = {
        ...polynomialProblem(setting, 'total'),
        b: (x, y) => [Math.sin(3 * x + y), Math.exp(x * y)],
      };
      const { size } = problem.element;
      const B = Matrix.diag(boundaryMass(size, boundaryOf(problem).all));
      const [strong, weak] = [form, 'weak' as const].map((name) =>
        dense(size, advection(problem, name).entries),
      );
      return sameMatrix('At against A2 + B', strong, weak.add(B));
    },
    { cases: 20 },
  );

const diffusionDefinite = (sides: fc.Arbitrary<Side[]>): Check =>
  forAll(
    fc.record({ setting: settings(2), dirichlet: sides }),
    ({ setting, dirichlet }) => {
      const problem = { ...polynomialProblem(setting, 'total'), dirichlet };
      const { size, mass } = problem.element;
      const A1 = dense(size, diffusion(problem).entries);
      const fixed = nodesOf(boundaryOf(problem).dirichlet);
      const free = Array.from(mass.keys()).filter((node) => !fixed.includes(node));
      return allOf([
        symmetric('A1', A1),
        positiveDefinite('A1 off the Dirichlet nodes', A1.selection(free, free)),
      ]);
    },
    { cases: 20 },
  );

const sameStep = (ids: readonly string[], dirichlet: readonly Side[]): Check =>
  forAll(
    steps(2),
    ({ setting, dt }) => {
      const [first, ...others] = ids.map((id) =>
        stepOperator(id, (flux) => ({ ...polynomialProblem(setting, flux), dirichlet }), dt),
      );
      const condition = stiffness(setting, dt);
      return allOf(
        others.map((other, k) =>
          sameMatrix(`${ids[k + 1]} against ${ids[0]}`, other, first, { condition }),
        ),
      );
    },
    { cases: 8 },
  );

const keepsPolynomial = (
  id: string,
  neumannData = (flux: SpectralProblem['flux']) => flux,
): Check =>
  forAll(
    steps(4),
    ({ setting, dt }) => {
      const problemFor: ProblemFor = (flux) => ({
        ...polynomialProblem(setting, neumannData(flux)),
        flux,
      });
      const [scheme, problem] = poseFor(id, problemFor);
      // The elliptic matrix of R2 is indefinite, and nearly singular at some steps.
      const growth = Math.max(1, maxRowSum(stepOperator(id, problemFor, dt)));
      const u = nodalValues(problem.element, polynomialProblem(setting, 'total').g);
      const { state } = march(scheme, problem, { initial: u, times: [0, dt] });
      return sameValues(
        id,
        state,
        u,
        roundOff(maxNorm(u), u.length * growth * stiffness(setting, dt) ** 2),
      );
    },
    { cases: 3 },
  );

const solvesPolynomial = (
  id: string,
  { N, absorbs = true }: { N?: number; absorbs?: boolean } = {},
): Check =>
  forAll(
    settings(4),
    (setting) => {
      const posed = polynomialProblem(
        { ...setting, N: N ?? setting.N },
        'diffusive',
        steadySolvers[id],
      );
      const problem = absorbs ? posed : withoutAbsorption(posed);
      const u = nodalValues(problem.element, problem.g);
      announceRun(id);
      // A direct solve has the condition number of the operator over the least of b0.
      const direct = roundOff(maxNorm(u), u.length * stiffness(setting, 1));
      return sameValues(
        id,
        steadySolvers[id].solve(drifting(problem)),
        u,
        id === 'pr-steady' ? STEADY_TOLERANCE : direct,
      );
    },
    { cases: 5 },
  );

const steadyKeepers = [...Object.keys(spectralSchemes), 'pr', 'dr', 'theta', 'unsplit'];
const coinciding = ['pr-r1', 'pr-r2', 'pr-dn'];

export default [
  defineClaim({
    id: 'pr-eliminated',
    kind: 'identity',
    statement: 'Peaceman-Rachford is Crank-Nicolson perturbed by dt/4 L1 L2 (u_new - u).',
    citation: '(2.11)',
    ...eliminated('pr', 1 / 2),
  }),
  defineClaim({
    id: 'dr-eliminated',
    kind: 'identity',
    statement: 'Douglas-Rachford is backward Euler perturbed by dt L1 L2 (u_new - u).',
    citation: '(2.16)',
    ...eliminated('dr', 1),
  }),
  defineClaim({
    id: 'summation-by-parts',
    kind: 'identity',
    statement:
      'On any quadrilateral, the conservative form of advection is the weak one plus the boundary integral of b.n u v.',
    citation: '(5.64)',
    schemes: [],
    check: sumsByParts('conservative'),
    control: { description: 'the advective form', check: sumsByParts('advective') },
  }),
  defineClaim({
    id: 'diffusion-spd',
    kind: 'positivity',
    statement: 'A1 is symmetric, and positive definite off the Dirichlet nodes.',
    citation: 'Section 5.2',
    schemes: [],
    check: diffusionDefinite(fc.subarray([...SIDES], { minLength: 1 })),
    control: { description: 'no Dirichlet side', check: diffusionDefinite(fc.constant([])) },
  }),
  defineClaim({
    id: 'operators-coincide',
    kind: 'identity',
    statement: 'With Dirichlet data on all sides, R1, R2 and DN have one step operator.',
    citation: 'Section 5.2',
    schemes: coinciding,
    check: sameStep(coinciding, SIDES),
    control: {
      description: 'Neumann data on the outflow',
      check: sameStep(coinciding, ['W', 'S']),
    },
  }),
  defineClaim({
    id: 'r1-dn-coincide',
    kind: 'identity',
    statement: '"The step operators of the scheme PR-DN and PR-R1 coincide."',
    citation: 'Section 5.2, Tables 4, 6 and 8',
    schemes: ['pr-r1', 'pr-dn'],
    refuted: true,
    erratum: {
      hypotheses: 'None is stated. We take Neumann data on the outflow, as Table 4 does.',
      basis: 'observes',
      detail:
        'It gives no derivation. The remark comes before the case of Dirichlet data is taken up, and ' +
        'Table 4, which has Neumann sides, prints one column for both.',
      unaffected:
        'The next remark of Section 5.2, on homogeneous Dirichlet data, and the orders of both ' +
        'approaches.',
    },
    check: sameStep(['pr-r1', 'pr-dn'], ['W', 'S']),
    control: {
      description: 'they do with Dirichlet data on all sides',
      check: sameStep(['pr-r1', 'pr-dn'], SIDES),
    },
  }),
  defineClaim({
    id: 'steady-polynomials-kept',
    kind: 'conservation',
    statement:
      'On any quadrilateral, with linear coefficients and degree 4 or more, a step keeps a steady quadratic solution.',
    citation: 'ours',
    schemes: steadyKeepers,
    check: forEach(steadyKeepers, (id) => keepsPolynomial(id)),
    control: {
      description: 'the diffusive flux given for the total one',
      check: keepsPolynomial('pr-r2', () => 'diffusive'),
    },
  }),
  defineClaim({
    id: 'steady-solvers-exact',
    kind: 'identity',
    statement: 'Under the same conditions, each steady solver finds a quadratic solution.',
    citation: '(4.46), (4.49), (4.51), Section 6.1',
    schemes: Object.keys(steadySolvers),
    check: forEach(Object.keys(steadySolvers), (id) =>
      id === 'pr-steady'
        ? solvesPolynomial(id)
        : forEach([true, false], (absorbs) => solvesPolynomial(id, { absorbs })),
    ),
    control: {
      description: 'degree 2',
      check: solvesPolynomial('steady-advection-weak', { N: 2 }),
    },
  }),
];
