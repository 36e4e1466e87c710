import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import {
  dissipative,
  identityPlus,
  leftHalfPlane,
  matrixPairs,
  resolvent,
  stepOn,
  stiffness,
} from '../src/papers/hundsdorfer-portero-2007/linear.js';
import { GAMMA, methods } from '../src/papers/hundsdorfer-portero-2007/methods.js';
import {
  allOf,
  atMost,
  defineClaim,
  forAll,
  forEach,
  roundOff,
  sameValues,
  uniform,
  type Check,
  type Outcome,
} from '../src/checks/index.js';
import { amplification } from '../src/checks/probes/test-equation.js';
import {
  complex,
  exp,
  minus,
  modulus,
  over,
  plus,
  times,
  type Complex,
} from '../src/numerics/complex.js';
import type { SplitSystem } from '../src/problems/systems/split-system.js';
import { SDIRK4, twoStageDirk, type Tableau } from '../src/schemes/runge-kutta/tableaux.js';
import type { Scheme } from '../src/schemes/scheme.js';
import { iteratedDirk } from '../src/schemes/splitting/iterated/iterated-dirk.js';

type Formula = (z1: Complex, z2: Complex) => Complex;

/** Kept apart, since the formulas (2.6) and (2.7) divide by powers of z_1 - z_2. */
const pairs = fc
  .tuple(leftHalfPlane(0.01, 30), leftHalfPlane(0.01, 30))
  .filter(([z1, z2]) => modulus(minus(z1, z2)) > Math.max(modulus(z1), modulus(z2)) / 4);

/** The terms of these functions grow like |z|^2, and each takes some tens of operations. */
function sameFactor(z: readonly Complex[], value: Complex, expected: Complex): Outcome {
  const scale = (1 + modulus(z[0]) + modulus(z[1])) ** 2;
  return atMost('gap', modulus(minus(value, expected)), roundOff(scale, 100));
}

const hasFunction = (scheme: Scheme<SplitSystem>, formula: Formula): Check =>
  forAll(pairs, (z) => sameFactor(z, amplification(scheme, z), formula(...z)), { cases: 30 });

const quotient: Formula = (z1, z2) => over(minus(exp(z1), exp(z2)), minus(z1, z2));

const S1: Formula = (z1, z2) => plus(1, times(plus(z1, z2), quotient(z1, z2)));

const S2: Formula = (z1, z2) => {
  const gap = minus(z1, z2);
  const bracket = plus(exp(z1), exp(z2), times(-2, quotient(z1, z2)));
  return plus(S1(z1, z2), over(times(z1, z2, plus(z1, z2), bracket), times(gap, gap)));
};

const exact = (m: number): Scheme<SplitSystem> => methods['iterated-exact']({ m });

const symmetricIn = (scheme: Scheme<SplitSystem>): Check =>
  hasFunction(scheme, (z1, z2) => amplification(scheme, [z2, z1]));

const weighted = (weights: readonly number[], x: readonly Complex[]): Complex =>
  plus(...x.map((value, l) => times(weights[l] ?? 0, value)));

/** R_m of (3.9) and (3.10). */
const directFunction =
  (m: number, { a, b }: Tableau): Formula =>
  (z1, z2) => {
    const solved = (z: Complex, right: readonly Complex[]): Complex[] =>
      a.reduce<Complex[]>((x, row, j) => {
        const known = plus(right[j], times(z, weighted(row, x)));
        return [...x, over(known, minus(1, times(z, row[j])))];
      }, []);
    const G = (x: readonly Complex[]): Complex[] => solved(z1, solved(z2, x));
    const A = (x: readonly Complex[]): Complex[] => a.map((row) => weighted(row, x));
    const e = b.map(() => complex(1));
    const R1 = plus(1, times(plus(z1, z2), weighted(b, G(e))));
    return m === 1 ? R1 : plus(R1, times(z1, z2, plus(z1, z2), weighted(b, G(G(A(A(e)))))));
  };

const thetas = fc.tuple(uniform(1 / 2, 1), uniform(1 / 2, 1));

type Thetas = readonly [number, number];

const hasMatrix = (
  schemesOf: (thetas: Thetas) => Scheme<SplitSystem>[],
  formula: (Z: readonly Matrix[], thetas: Thetas) => Matrix,
): Check =>
  forAll(fc.tuple(matrixPairs, thetas), ([pair, theta]) => {
    const Z = dissipative(pair);
    const expected = formula(Z, theta).to1DArray();
    const tolerance = roundOff(stiffness(Z) ** 2, pair.size);
    return allOf(
      schemesOf(theta).map((scheme) =>
        sameValues(scheme.name, stepOn(scheme, Z).to1DArray(), expected, tolerance),
      ),
    );
  });

function thetaStep([Z1, Z2]: readonly Matrix[], [th1, th2]: Thetas): Matrix {
  const P = resolvent(th1, Z1);
  const first = P.mmul(Z1).mmul(identityPlus(th2 - th1, Z1));
  const last = Z1.mmul(P).mmul(Z2).mul(th2);
  return resolvent(th2, Z2).mmul(first.add(identityPlus(1 - th2, Z2)).add(last));
}

function douglasStep([Z1, Z2]: readonly Matrix[], [theta]: Thetas): Matrix {
  return identityPlus(1, resolvent(theta, Z2).mmul(resolvent(theta, Z1)).mmul(Matrix.add(Z1, Z2)));
}

const twoThetas = ([th1, th2]: Thetas): Scheme<SplitSystem>[] => [
  methods['iterated-theta']({ th1, th2 }),
];

export default [
  defineClaim({
    id: 's1-formula',
    kind: 'identity',
    statement:
      'One exact iteration multiplies by S_1 = 1 + (z_1 + z_2) (e^z_1 - e^z_2) / (z_1 - z_2).',
    citation: '(2.6)',
    schemes: ['iterated-exact'],
    check: hasFunction(exact(1), S1),
    control: { description: 'two iterations', check: hasFunction(exact(2), S1) },
  }),
  defineClaim({
    id: 's2-formula',
    kind: 'identity',
    statement: 'Two exact iterations multiply by the function S_2 of (2.7).',
    citation: '(2.7)',
    schemes: ['iterated-exact'],
    check: hasFunction(exact(2), S2),
    control: { description: 'three iterations', check: hasFunction(exact(3), S2) },
  }),
  defineClaim({
    id: 's-symmetric',
    kind: 'symmetry',
    statement: 'Exchanging z_1 and z_2 leaves S_m unchanged.',
    citation: '(2.4)',
    schemes: ['iterated-exact'],
    check: forEach([1, 2, 3], (m) => symmetricIn(exact(m))),
    control: { description: 'approach (A)', check: symmetricIn(methods['dirk-dense']()) },
  }),
  defineClaim({
    id: 'theta-matrix',
    kind: 'identity',
    statement:
      'On a linear problem, a step of (3.1) is the matrix (3.2). The parts need not commute.',
    citation: '(3.2)',
    schemes: ['iterated-theta'],
    check: hasMatrix(twoThetas, thetaStep),
    control: {
      description: 'the thetas exchanged',
      check: hasMatrix(([th1, th2]) => twoThetas([th2, th1]), thetaStep),
    },
  }),
  defineClaim({
    id: 'douglas-form',
    kind: 'identity',
    statement: 'With equal thetas, (3.1) is the Douglas scheme, whose step is the matrix (3.3).',
    citation: '(3.3)',
    schemes: ['iterated-theta', 'douglas'],
    check: hasMatrix(
      ([theta]) => [methods['iterated-theta']({ theta }), methods.douglas({ theta })],
      douglasStep,
    ),
    control: { description: 'unequal thetas', check: hasMatrix(twoThetas, douglasStep) },
  }),
  defineClaim({
    id: 'r-formulas',
    kind: 'identity',
    statement: 'Approach (B) has the stability functions R_1 and R_2, for any DIRK method.',
    citation: '(3.9), (3.10)',
    schemes: ['dirk-direct'],
    check: forEach([twoStageDirk(GAMMA), SDIRK4], (tableau) =>
      forEach([1, 2], (m) =>
        hasFunction(iteratedDirk({ iterations: m, tableau }), directFunction(m, tableau)),
      ),
    ),
    control: {
      description: 'approach (A)',
      check: hasFunction(methods['dirk-dense'](), directFunction(1, twoStageDirk(GAMMA))),
    },
  }),
];
