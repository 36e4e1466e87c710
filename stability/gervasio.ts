import fc from 'fast-check';
import { FIELDS, type FieldName } from '../src/papers/gervasio/fields.js';
import { accretive, matrixSystem, withEigenvalue } from '../src/papers/gervasio/matrices.js';
import { matrixSchemes, type ProblemFor } from '../src/papers/gervasio/schemes.js';
import { homogeneous, stepOperator } from '../src/papers/gervasio/step-operator.js';
import {
  allOf,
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
      return radiusAtMost(id, step, { condition: 1 + dt * (nu * N ** 4 + N ** 2) });
    },
    { cases: 15 },
  );

/** A stagnation point, with div b/2 + b0 = 0.02, and otherwise the setting of Table 4. */
const saddle = (dirichlet: readonly Side[]): ProblemFor =>
  homogeneous({ b: (x, y) => [x - 1 / 2, 1 / 2 - y], b0: () => 0.02, dirichlet });

const weakInflow = ['pr-dn', 'pr-d'];

/** Dirichlet data on all sides are the narrowest reading of the paper; Table 4 has them on the inflow. */
const stableAtSaddle: Check = ({ full }) => {
  const readings: (readonly Side[])[] = full ? [SIDES, ['S', 'N']] : [SIDES];
  const setting = 'b = (x - 1/2, 1/2 - y), b0 = 0.02, dt = 10';
  return allOf(
    readings.flatMap((sides) =>
      weakInflow.map((id) =>
        radiusAtMost(
          `${id} with ${setting} and Dirichlet sides ${sides.join('')}`,
          stepOperator(id, saddle(sides), 10),
        ),
      ),
    ),
  );
};

const DN_ON_DEFINITE = {
  description: 'pr-dn is stable on the fields of (6.77) and on constant ones',
  check: stableOnDefinite('pr-dn'),
};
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
      'On the fields (6.77) and on constant ones, pr-dn and pr-d have a radius of at most 1 for every step.',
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
      'The condition div b/2 + b0 >= 0 is enough for pr-dn and pr-d to be stable at every step.',
    citation: 'Section 5.2, from experiments',
    schemes: weakInflow,
    refuted: true,
    check: stableAtSaddle,
    control: DN_ON_DEFINITE,
  }),
  defineClaim({
    id: 'r1-stable',
    kind: 'instability',
    statement: 'With div b/2 + b0 >= 0, pr-r1 has a radius of at most 1 for every step.',
    citation: 'Section 5.2, Table 4',
    schemes: ['pr-r1'],
    refuted: true,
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
      statement: `pr-${approach} stays stable for every step where advection is indefinite.`,
      citation: 'Section 5.2, Table 6',
      schemes: [`pr-${approach}`],
      refuted: true,
      check: stableFor(`pr-${approach}`, '6.79-b3', 10),
      control: DN_ON_DEFINITE,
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
