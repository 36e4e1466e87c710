import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  dissipative,
  identityPlus,
  leftHalfPlane,
  matrixPairs,
  stiffness,
  systemOf,
} from '../src/papers/hundsdorfer-portero-2007/linear.js';
import {
  INTERPOLATING,
  methods,
  type MethodId,
} from '../src/papers/hundsdorfer-portero-2007/methods.js';
import {
  exactState,
  MODEL,
  solve,
  type Model,
} from '../src/papers/hundsdorfer-portero-2007/reaction-diffusion.js';
import {
  above,
  allOf,
  atMost,
  defineClaim,
  every,
  forAll,
  forEach,
  logUniform,
  neverGrows,
  roundOff,
  trace,
  twoNorm,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { withStabilityRegion } from '../src/checks/probes/stability-region.js';
import { amplification } from '../src/checks/probes/test-equation.js';
import { complex, exp, minus, modulus, times, type Complex } from '../src/numerics/complex.js';
import { matrixExpm1 } from '../src/numerics/matrix-exponential.js';
import { maxDistance } from '../src/numerics/norms.js';
import type { SplitSystem } from '../src/problems/systems/split-system.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import type { Scheme } from '../src/schemes/scheme.js';

/** Stands for z_2 -> -infinity. */
const VERY_STIFF = -1e4;

function withRegion(label: string, scheme: Scheme<SplitSystem>, z2: number, check: Check): Check {
  return withStabilityRegion(check, {
    label: `${label} at z_2 = ${z2}`,
    x: { name: 'Re z_1', range: [-12, 4] },
    y: { name: 'Im z_1', range: [-8, 8] },
    growth: (x, y) => modulus(amplification(scheme, [complex(x, y), complex(z2)])),
  });
}

const exact = (m: number): Scheme<SplitSystem> => methods['iterated-exact']({ m });

const contractiveFlow = (shape: (Z: Matrix) => Matrix): Check =>
  forAll(matrixPairs, (pair) => {
    const { size } = pair;
    const Z = dissipative(pair).map(shape);
    const change = matrixExpm1(Float64Array.from(Matrix.add(Z[0], Z[1]).to1DArray()), size);
    const flow = identityPlus(1, Matrix.from1DArray(size, size, change));
    return atMost('|exp(Z_1 + Z_2)|', twoNorm(flow), 1, roundOff(stiffness(Z), size));
  });

/** A similar matrix: its eigenvalues stay, but (2.2) holds only in another norm. */
function stretched(Z: Matrix): Matrix {
  return Z.clone()
    .mulRow(0, 10)
    .mulColumn(0, 1 / 10);
}

/** Terms as large as the z cancel in a step. */
const stableOn = (
  schemes: fc.Arbitrary<Scheme<SplitSystem>>,
  z1: fc.Arbitrary<Complex>,
  z2 = z1,
): Check =>
  forAll(
    fc.tuple(schemes, z1, z2),
    ([scheme, ...z]) => {
      const tolerance = roundOff(1 + modulus(z[0]) + modulus(z[1]), 10);
      return atMost('growth in a step', modulus(amplification(scheme, z)), 1, tolerance);
    },
    { cases: 200 },
  );

/** Schemes that a counterexample can name by their setting. */
const family = (
  name: string,
  values: fc.Arbitrary<number>,
  schemeOf: (value: number) => Scheme<SplitSystem>,
): fc.Arbitrary<Scheme<SplitSystem>> =>
  values.map((value) => ({ ...schemeOf(value), [fc.toStringMethod]: () => `${name} = ${value}` }));

const iterated = (id: MethodId): fc.Arbitrary<Scheme<SplitSystem>> =>
  family('m', fc.constantFrom(1, 2), (m) => methods[id]({ m }));

const douglasFrom = (least: number, most: number): fc.Arbitrary<Scheme<SplitSystem>> =>
  family('theta', fc.oneof(fc.constant(least), uniform(least, most)), (theta) =>
    methods.douglas({ theta }),
  );

const negativeAxis = (im = 0): fc.Arbitrary<Complex> =>
  logUniform(1e-3, 1e6).map((x) => complex(-x, im));

const stiffPlane = leftHalfPlane(1e-3, 1e6);

/** At z_1 = -pi cot(alpha) + i `height`. For a height of pi that is on the edge of the wedge. */
const unstableInWedge = (m: number, height: number): Check =>
  forAll(
    uniform(10, 90),
    (degrees) => {
      const z = complex(-Math.PI / Math.tan((degrees * Math.PI) / 180), height);
      const S = amplification(exact(m), [z, complex(VERY_STIFF)]);
      const limit = minus(1, times(m === 1 ? 1 : minus(1, z), exp(z)));
      // The first term of the expansion in 1/z_2 is at most (3 |z| + 4) |z e^z / z_2|.
      const remainder = (4 * (1 + modulus(z)) * modulus(times(z, exp(z)))) / -VERY_STIFF;
      const tolerance = roundOff(VERY_STIFF, 10);
      return allOf([
        above(`|S_${m}|`, modulus(S), 1, tolerance),
        atMost('distance from the limit', modulus(minus(S, limit)), remainder, tolerance),
      ]);
    },
    { cases: 20, examples: [10] },
  );

/** By (3.2) the factor grows like |z_1| |theta_2 - theta_1| / (theta_1 (1 - theta_2 z_2)). */
const growsWithZ1 = (gaps: fc.Arbitrary<number>): Check =>
  forAll(
    fc.tuple(uniform(0.7, 0.8), gaps, logUniform(1e4, 1e10), uniform(0, 10)),
    ([th1, gap, x1, x2]) => {
      const scheme = methods['iterated-theta']({ th1, th2: th1 + gap });
      const growth = modulus(amplification(scheme, [complex(-x1), complex(-x2)]));
      return above('growth in a step over |z_1|', growth / x1, 1e-3);
    },
  );

/** The norm of (I - weight Z_2) u never grows, and bounds that of u. */
const energyFalls = (weight: number): Check =>
  forAll(matrixPairs, (pair) => {
    const Z = dissipative(pair);
    const run = { initial: pair.rough(pair.size), times: uniformTimes(8, 8) };
    const norms = (matrix: Matrix): number[] =>
      trace(methods.douglas(), systemOf(Z), run, ({ state }) =>
        matrix.mmul(Matrix.columnVector(Array.from(state))).norm(),
      );
    const energy = norms(identityPlus(-weight, Z[1]));
    const drift = { amplification: pair.size * stiffness(Z) ** 2 };
    const largest = Math.max(...norms(Matrix.eye(pair.size)));
    return allOf([
      neverGrows('energy', energy, drift),
      atMost('|u_n|', largest, energy[0], roundOff(energy[0], drift.amplification)),
    ]);
  });

const VARIANTS: readonly Partial<Model>[] = [{}, { k2: 1 }, { D2: MODEL.D1 }];

/** The solution is of size 2, so an error of 1000 is no mere inaccuracy. */
const blowsUp = (ids: readonly MethodId[]): Check =>
  forEach(VARIANTS, (changes) => () => {
    const models = [50, 100, 200].map((cells) => ({ ...MODEL, ...changes, cells }));
    const solutions = models.map(exactState);
    return allOf(
      ids.flatMap((id) => {
        const errors = models.map((model, k) =>
          maxDistance(solve(methods[id](), model, 10), solutions[k]),
        );
        return errors.map((error, k) =>
          above(`${id} at h = 1/${models[k].cells}: error`, error, errors[k - 1] ?? 1000),
        );
      }),
    );
  });

export default [
  defineClaim({
    id: 'flow-contractive',
    kind: 'energy-bound',
    statement: 'If the flows of both parts are contractive, so is the flow of their sum.',
    citation: 'Section 2.1',
    schemes: [],
    check: contractiveFlow((Z) => Z),
    control: {
      description: 'parts with the same eigenvalues that break (2.2)',
      check: contractiveFlow(stretched),
    },
  }),
  defineClaim({
    id: 's-real-stable',
    kind: 'spectral-radius',
    statement: '|S_1| and |S_2| are at most 1 for real z_1, z_2 <= 0.',
    citation: 'Section 2.2.1',
    schemes: ['iterated-exact'],
    check: stableOn(iterated('iterated-exact'), negativeAxis()),
    control: {
      description: 'Im z_1 = pi',
      check: stableOn(iterated('iterated-exact'), negativeAxis(Math.PI), negativeAxis()),
    },
  }),
  defineClaim({
    id: 'no-wedge',
    kind: 'instability',
    statement:
      'However narrow the wedge that holds z_1, |S_1| and |S_2| exceed 1 for some z_2 <= 0.',
    citation: 'Theorem 2.1',
    schemes: ['iterated-exact'],
    check: forEach([1, 2], (m) =>
      withRegion(`S_${m}`, exact(m), VERY_STIFF, unstableInWedge(m, Math.PI)),
    ),
    control: { description: 'real z_1', check: unstableInWedge(1, 0) },
  }),
  defineClaim({
    id: 'theta-unbounded',
    kind: 'instability',
    statement: 'With unequal thetas, a step of (3.1) grows in proportion to |z_1|.',
    citation: '(3.2)',
    schemes: ['iterated-theta'],
    check: every(
      withRegion(
        'thetas 1 and 1/2',
        methods['iterated-theta']({ th1: 1, th2: 1 / 2 }),
        -1,
        growsWithZ1(uniform(-0.2, -0.05)),
      ),
      growsWithZ1(uniform(0.05, 0.2)),
    ),
    control: { description: 'equal thetas', check: growsWithZ1(fc.constant(0)) },
  }),
  defineClaim({
    id: 'douglas-a-stable',
    kind: 'spectral-radius',
    statement:
      'For theta >= 1/2, the Douglas scheme is stable whenever Re z_1 and Re z_2 are <= 0.',
    citation: 'Section 3.1',
    schemes: ['douglas'],
    check: withRegion(
      'theta = 1/2',
      methods.douglas(),
      -1,
      stableOn(douglasFrom(1 / 2, 1), stiffPlane),
    ),
    control: { description: 'theta = 0.49', check: stableOn(douglasFrom(0.49, 0.49), stiffPlane) },
  }),
  defineClaim({
    id: 'douglas-energy',
    kind: 'energy-bound',
    statement:
      'For theta = 1/2, |(I - Z_2/2) u_n| never grows and bounds |u_n|, for any parts with (2.2).',
    citation: 'Remark 3.1',
    schemes: ['douglas'],
    check: energyFalls(1 / 2),
    control: { description: 'the plain norm of u_n', check: energyFalls(0) },
  }),
  defineClaim({
    id: 'direct-stable',
    kind: 'spectral-radius',
    statement: 'Approach (B) with (3.4) has |R_1|, |R_2| <= 1 whenever Re z_1 and Re z_2 are <= 0.',
    citation: 'Remark 3.2, which only suggests it',
    schemes: ['dirk-direct'],
    check: withRegion(
      'R_1',
      methods['dirk-direct'](),
      -1,
      stableOn(iterated('dirk-direct'), stiffPlane),
    ),
    control: { description: 'approach (A)', check: stableOn(iterated('dirk-dense'), stiffPlane) },
  }),
  defineClaim({
    id: 'dense-unstable',
    kind: 'instability',
    statement:
      "(A) and (A') blow up for a stiff F_1, and more on finer grids, also if k_2 = 1 or D_2 = D_1.",
    citation: 'Table 1, Section 3.2.1',
    schemes: INTERPOLATING,
    check: withRegion('approach (A)', methods['dirk-dense'](), -1, blowsUp(INTERPOLATING)),
    control: { description: 'approach (B)', check: blowsUp(['dirk-direct']) },
  }),
];
