import fc from 'fast-check';
import { FIELDS, type FieldName } from '../src/papers/gervasio/fields.js';
import { accretive, matrixSystem, withEigenvalue } from '../src/papers/gervasio/matrices.js';
import { matrixSchemes } from '../src/papers/gervasio/schemes.js';
import { homogeneous, stepOperator, stiffness } from '../src/papers/gervasio/step-operator.js';
import {
  atMost,
  below,
  defineClaim,
  every,
  forAll,
  forEach,
  logUniform,
  noise,
  radiusAtMost,
  roundOff,
  maxRowSum,
  spectralRadius,
  stepMatrix,
  twoNorm,
  uniform,
  violated,
  type Check,
} from '../src/checks/index.js';
import { SIDES, type Side, type Vector2 } from '../src/problems/spectral/element.js';

/** z = dt lambda for L1 and for L2, as real and imaginary parts. */
type Pair = Readonly<Record<'z1' | 'z2', Vector2>>;

/** A step damps the mode that two matrices with common eigenvectors share. */
const damps = (id: string, pairs: fc.Arbitrary<Pair>, examples: Pair[] = []): Check =>
  forAll(
    pairs,
    ({ z1, z2 }) => {
      const system = matrixSystem([withEigenvalue(z1), withEigenvalue(z2)]);
      const step = stepMatrix(matrixSchemes[id](), system, { size: 2, times: [0, 1] });
      return below('spectral radius', spectralRadius(step), 1);
    },
    { examples },
  );

/** Moduli over six decades, up to a degree from the imaginary axis: 1 - radius dwarfs round-off. */
const rightHalfPlane = fc
  .tuple(logUniform(1e-3, 1e3), uniform(-1.55, 1.55))
  .map(([modulus, angle]): Vector2 => [modulus * Math.cos(angle), modulus * Math.sin(angle)]);

const decaying = fc.record({ z1: rightHalfPlane, z2: rightHalfPlane });
const growing = fc.constant<Pair>({ z1: [-0.1, 0], z2: [0, 0] });
const firstStiffer = fc
  .tuple(logUniform(1e-3, 1e3), uniform(0, 1))
  .map(([z, share]): Pair => ({ z1: [z, 0], z2: [share * z, 0] }));

/** A step shortens every vector, for `count` matrices with (L v, v) >= 0 that need not commute. */
const contracts = (id: string, count: number): Check =>
  forAll(
    fc.record({ size: fc.integer({ min: 1, max: 5 }), dt: logUniform(1e-3, 1e3), data: noise() }),
    ({ size, dt, data }) => {
      const matrices = Array.from({ length: count }, (_, j) => accretive(size, data, j));
      const step = stepMatrix(matrixSchemes[id](), matrixSystem(matrices), {
        size,
        times: [0, dt],
      });
      return atMost(
        'norm',
        twoNorm(step),
        1,
        roundOff(1, size * (1 + dt * maxRowSum(matrices[0]))),
      );
    },
  );

/** The true step operator, at the degree and viscosity of Tables 4 and 6. */
const stableFor =
  (id: string, field: FieldName, dt: number): Check =>
  () =>
    radiusAtMost(
      `${id} on ${field} at dt = ${dt}`,
      stepOperator(id, homogeneous(FIELDS[field]), dt),
    );

const DEFINITE: readonly FieldName[] = ['6.77-b1', '6.77-b2', '6.77-b3'];
const TABULATED_STEPS = [1e-3, 1e-2, 0.1, 1, 10, 100, 1000];

/** Every cell of a scheme's columns of Table 4, in the full tier; one of them in the quick one. */
const stableOnTable =
  (id: string): Check =>
  (context) =>
    (context.full
      ? forEach(DEFINITE, (field) => forEach(TABULATED_STEPS, (dt) => stableFor(id, field, dt)))
      : stableFor(id, '6.77-b1', 100))(context);

/** A field of (6.77) or else the constant b, with Dirichlet data where it enters. */
const definiteFlows = fc.record({
  N: fc.integer({ min: 2, max: 5 }),
  nu: logUniform(1e-4, 1),
  dt: logUniform(1e-3, 1e3),
  field: fc.option(fc.constantFrom(...DEFINITE), { freq: 2 }),
  b: fc.tuple(uniform(0.01, 1), uniform(0.01, 1)),
});

const stableOnDefinite = (id: string): Check =>
  forAll(
    definiteFlows,
    ({ N, nu, dt, field, b }) => {
      const flow = field ? FIELDS[field] : { b: () => b, dirichlet: ['W', 'S'] as const };
      const step = stepOperator(id, homogeneous(flow, N, nu), dt);
      return radiusAtMost(id, step, { condition: stiffness({ N, nu }, dt) });
    },
    { cases: 15 },
  );

const weakInflow = ['pr-dn', 'pr-d'];

/** A stagnation point, with div b/2 + b0 = 0.02 and zero Dirichlet data on all sides. */
const stableAtSaddle =
  (id: string): Check =>
  () => {
    const saddle = homogeneous(
      { b: (x, y) => [x - 1 / 2, 1 / 2 - y], b0: () => 0.02, dirichlet: SIDES },
      8,
      0.01,
    );
    return radiusAtMost(id, stepOperator(id, saddle, 100));
  };

/** The third field of (6.79), at a step of Table 6. */
const stableIfIndefinite =
  (id: string, dirichlet: readonly Side[]): Check =>
  () =>
    radiusAtMost(
      `${id} with Dirichlet data on ${dirichlet.join('')}`,
      stepOperator(id, homogeneous({ ...FIELDS['6.79-b3'], dirichlet }), 10),
    );

const GROWING_MODE = 'z1 = -0.1 and z2 = 0';

export default [
  defineClaim({
    id: 'pr-stable',
    kind: 'spectral-radius',
    statement:
      'With common eigenvectors and Re z1, Re z2 > 0, Peaceman-Rachford has a radius below 1.',
    citation: '(2.9)',
    schemes: ['pr'],
    check: damps('pr', decaying),
    control: { description: GROWING_MODE, check: damps('pr', growing) },
  }),
  defineClaim({
    id: 'dr-stable',
    kind: 'spectral-radius',
    statement:
      'With common eigenvectors and Re z1, Re z2 > 0, Douglas-Rachford has a radius below 1.',
    citation: '(2.14)',
    schemes: ['dr'],
    check: damps('dr', decaying),
    control: { description: GROWING_MODE, check: damps('dr', growing) },
  }),
  // The factor (2.19) is (1 - theta z2)^2 (1 - c z1) / ((1 + theta z1)^2 (1 + c z2)), with
  // c = 1 - 2 theta. It grows like z2 without bound, and is 6.611 at z = (1, 100).
  defineClaim({
    id: 'theta-stable',
    kind: 'instability',
    statement:
      'With common eigenvectors and Re z1, Re z2 > 0, the theta scheme has a radius below 1.',
    citation: 'Section 2.4, (2.19), (2.20)',
    schemes: ['theta'],
    refuted: true,
    erratum: {
      hypotheses: 'L1 and L2 have common eigenvectors, and eigenvalues with positive real parts.',
      basis: 'argues',
      detail:
        'It derives the eigenvalue (2.19), which is right, and reads stability from the modulus ' +
        '(2.20), whose numerator has the two operators exchanged.',
      unaffected:
        'The order of the theta scheme, Table 3, and the stability of Peaceman-Rachford and ' +
        'Douglas-Rachford.',
    },
    check: damps('theta', decaying, [{ z1: [1, 0], z2: [100, 0] }]),
    control: { description: 'it has for real z1 >= z2 >= 0', check: damps('theta', firstStiffer) },
  }),
  defineClaim({
    id: 'lie-contractive',
    kind: 'energy-bound',
    statement: 'If (L_j v, v) >= 0 for each j, a step of lie or unsplit has norm at most 1.',
    citation: 'ours',
    schemes: ['lie', 'unsplit'],
    check: every(contracts('lie', 3), contracts('unsplit', 1)),
    control: {
      description: 'Peaceman-Rachford, which contracts in another norm',
      check: contracts('pr', 2),
    },
  }),
  defineClaim({
    id: 'dn-d-stable',
    kind: 'spectral-radius',
    statement:
      'On the fields (6.77) and on constant ones, pr-dn and pr-d have a radius of at most 1 at ' +
      'random steps up to 1000 and degrees up to 5. At degree 8 the quick tier tests one cell of ' +
      'Table 4, and --full all.',
    citation: 'Section 5.2, from experiments',
    schemes: weakInflow,
    check: forEach(weakInflow, (id) => every(stableOnTable(id), stableOnDefinite(id))),
    control: {
      description: 'a field whose divergence changes sign',
      check: stableFor('pr-d', '6.79-b3', 10),
    },
  }),
  defineClaim({
    id: 'dn-d-stable-any-field',
    kind: 'instability',
    statement:
      'At a stagnation point with div b/2 + b0 > 0, nu = 0.01, N = 8 and dt = 100, DN and D grow ' +
      'although the unsplit system does not.',
    citation: 'ours, beside Section 5.2',
    schemes: weakInflow,
    check: every(
      stableAtSaddle('unsplit'),
      forEach(['pr-dn', 'pr-d-conservative', 'pr-d'], (id) => violated(stableAtSaddle(id))),
    ),
    control: {
      description: 'growth sought without splitting',
      check: violated(stableAtSaddle('unsplit')),
    },
  }),
  defineClaim({
    id: 'r1-stable',
    kind: 'instability',
    statement:
      'On the fields (6.77), "we observe that the approaches R1, DN and D are absolutely stable".',
    citation: 'Section 6, Table 4',
    schemes: ['pr-r1'],
    refuted: true,
    erratum: {
      hypotheses:
        'The fields (6.77), b0 = 0, N = 8 and nu = 1e-3, with Dirichlet data on the inflow and ' +
        'Neumann data elsewhere.',
      basis: 'observes',
      detail:
        'It rests on Table 4, which has one column for R1 and DN. Section 5.2 says that in general ' +
        'the schemes are only conditionally stable.',
      unaffected:
        'The observation for DN and D: see dn-d-stable. The growth is slight, and need not come from ' +
        'the splitting: with the total flux that R1 takes, the unsplit system has a radius of 1.021 ' +
        'there.',
    },
    check: stableFor('pr-r1', '6.77-b1', 100),
    control: {
      description: 'pr-dn, which shares its columns of the table, is stable there',
      check: stableOnTable('pr-dn'),
    },
  }),
  ...['dn', 'r1'].map((approach) =>
    defineClaim({
      id: `${approach}-stable-indefinite`,
      kind: 'instability',
      statement: `On the third field of (6.79) at dt = 10, pr-${approach} is stable with Dirichlet data on all sides, and not with them on the inflow alone.`,
      citation: 'ours, beside Section 5.2 and Table 6',
      schemes: [`pr-${approach}`],
      check: every(
        stableIfIndefinite(`pr-${approach}`, SIDES),
        violated(stableIfIndefinite(`pr-${approach}`, ['E'])),
      ),
      control: {
        description: 'growth sought with Dirichlet data on all sides',
        check: violated(stableIfIndefinite(`pr-${approach}`, SIDES)),
      },
    }),
  ),
  defineClaim({
    id: 'r2-unstable',
    kind: 'instability',
    statement:
      'pr-r2 can be unstable although div b >= 0, and at a small step where a large one is stable.',
    citation: 'Section 5.2, against (6.78)',
    schemes: ['pr-r2'],
    check: every(violated(stableFor('pr-r2', '6.77-b2', 0.01)), stableFor('pr-r2', '6.77-b2', 1)),
    control: { description: 'approach DN', check: violated(stableFor('pr-dn', '6.77-b2', 0.01)) },
  }),
];
