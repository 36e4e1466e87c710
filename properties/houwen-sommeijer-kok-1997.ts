import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import {
  centralSystem,
  eigenvalueUpTo,
  frequency,
  triple,
  upTo,
} from '../src/papers/houwen-sommeijer-kok-1997/frozen.js';
import { solveTransport } from '../src/papers/houwen-sommeijer-kok-1997/solve.js';
import {
  BDF_WEIGHT,
  eigenvalue,
  INFINITELY_STIFF,
  iterationMatrix,
  iterationRadius,
  upwindSymbol,
  type Mode,
} from '../src/papers/houwen-sommeijer-kok-1997/symbols.js';
import { transportChemistry } from '../src/papers/houwen-sommeijer-kok-1997/transport-chemistry.js';
import {
  BDF_IDS,
  RADAU_IDS,
  schemeOf,
  VARIANTS,
  type Variant,
} from '../src/papers/houwen-sommeijer-kok-1997/variants.js';
import {
  allOf,
  atMost,
  closeTo,
  defineClaim,
  every,
  forAll,
  forEach,
  logUniform,
  matrixOf,
  roundOff,
  sameMatrix,
  sameValues,
  stepMatrix,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { testEquation } from '../src/checks/probes/test-equation.js';
import {
  complex,
  minus,
  modulus,
  over,
  plus,
  polar,
  times,
  type Complex,
} from '../src/numerics/complex.js';
import { Grid } from '../src/numerics/grid.js';
import { evaluate } from '../src/problems/systems/split-system.js';
import type { TransportProblem } from '../src/problems/transport/problem.js';
import { transportSystem } from '../src/problems/transport/transport-system.js';
import { RADAU_MATRIX, STIFF_DIAGONAL } from '../src/schemes/factorisation/iterated-radau.js';
import { march } from '../src/schemes/march.js';
import { lineHopscotch } from '../src/schemes/splitting/line-hopscotch.js';

const partsOf = (values: readonly Complex[]): number[] => values.flatMap(({ re, im }) => [re, im]);

/** The assembled operator multiplies a wave by lambda. Against the flow, the wave is mirrored. */
const hasUpwindSymbol = (advection: TransportProblem['advection']): Check =>
  forAll(
    fc.record({
      theta: frequency,
      u: uniform(-6, 6),
      eps: upTo(1),
      cells: fc.integer({ min: 2, max: 12 }),
    }),
    ({ theta, u, eps, cells }) => {
      const wave = ([x]: readonly number[]): number => Math.cos(theta * x + 1);
      const system = transportSystem({
        grid: Grid.uniform([cells], [[0, cells]]),
        species: [{ diffusivity: eps, boundary: (face) => face.sampler(wave) }],
        velocity: [u],
        advection,
        closure: 'exact',
      });
      const F = new Float64Array(system.size);
      evaluate(system, F, 1, 0, system.nodes.sample(wave));
      const lambda = eigenvalue(u < 0 ? -theta : theta, Math.abs(u) / 6, eps);
      const expected = system.nodes.sample(([x]) => times(lambda, polar(1, theta * x + 1)).re);
      return sameValues('X c', F, expected, roundOff(16, cells));
    },
  );

const gammaIsBounded = every(
  forAll(frequency, (theta) => atMost('|gamma|', modulus(upwindSymbol(theta)), 9, roundOff(9))),
  () => closeTo('|gamma(2 pi / 3)|', modulus(upwindSymbol((2 * Math.PI) / 3)), 9, roundOff(9)),
);

/** The left side of (3.6a) is (1 - |mu|^2) |p|^2 / 2, so the two have one sign. */
const criterionDecides = (z3: Complex): Check =>
  forAll(fc.tuple(eigenvalueUpTo(10), eigenvalueUpTo(10)), (z) => {
    const [w1, w2] = z.map((value) => times(BDF_WEIGHT, value));
    const criterion = times(w1, w2).re - w1.re - w2.re + 1 / 2;
    const square = modulus(times(minus(1, w1), minus(1, w2))) ** 2;
    const mu = iterationRadius(VARIANTS['bdf2-af'], [...z, z3]);
    return closeTo('1 - |mu|^2', 1 - mu ** 2, (2 * criterion) / square, roundOff(4, 10));
  });

const reducesToVertical = (horizontal: Complex): Check =>
  forAll(eigenvalueUpTo(1e4), (z) => {
    const M = iterationMatrix(VARIANTS['radau-af-jacobi'], [horizontal, horizontal, z]);
    const expected = STIFF_DIAGONAL.flatMap((a, j) =>
      RADAU_MATRIX[j].map((R, l) => over(times(z, R - (j === l ? a : 0)), minus(1, times(a, z)))),
    );
    return sameValues('M*', partsOf(M.flat()), partsOf(expected), roundOff(2, 10));
  });

/** The last stage after `nu` iterations from `start`: its limit, plus M^nu times the first error. */
function iterated(M: Complex[][], limit: Complex[], start: Complex, nu: number): Complex {
  let error = limit.map((value) => minus(start, value));
  for (let k = 0; k < nu; k++) {
    const before = error;
    error = M.map((row) => plus(...row.map((entry, l) => times(entry, before[l]))));
  }
  return plus(limit[limit.length - 1], error[error.length - 1]);
}

/** Two steps on one mode, from 1, according to the symbols. */
function predicted(variant: Variant, z: Mode, nu: number): Complex {
  const S = plus(...z);
  const M = iterationMatrix(variant, z);
  if (variant.radau) {
    const denominator = plus(1, times(-2 / 3, S), times(1 / 6, S, S));
    const stages = [-1 / 3, 1 / 3].map((c) => over(plus(1, times(c, S)), denominator));
    const once = iterated(M, stages, complex(1), nu);
    return times(once, once);
  }
  const C1 = iterated(iterationMatrix(variant, z, 1), [over(1, minus(1, S))], complex(1), nu);
  return iterated(M, [over(minus(times(4, C1), 1), minus(3, times(2, S)))], C1, nu);
}

const followsSymbol = (id: string, symbolOf = id): Check =>
  forAll(
    fc.record({ z: triple(eigenvalueUpTo(3)), nu: fc.integer({ min: 1, max: 4 }) }),
    ({ z, nu }) => {
      const run = { initial: [1, 0], times: [0, 1, 2] };
      const { state } = march(schemeOf(VARIANTS[id], nu), testEquation(z), run);
      const expected = predicted(VARIANTS[symbolOf], z, nu);
      // A residual has terms of size |z|, up to 100.
      return sameValues(id, state, partsOf([expected]), roundOff(1 + modulus(expected), 200 * nu));
    },
    {
      cases: 20,
      examples: [
        { z: [0.5, 1, 2].map((theta) => eigenvalue(theta, 0.1)), nu: VARIANTS[id].radau ? 3 : 2 },
      ],
    },
  );

/** On these grids and steps, each iteration of every variant cuts the error at least threefold. */
const sameLimit = (iterations: number): Check =>
  forAll(
    fc.record({ shape: triple(fc.integer({ min: 3, max: 5 })), dt: logUniform(5, 80) }),
    ({ shape, dt }) => {
      const problem = transportChemistry(shape);
      const solve = (id: string): Float64Array =>
        solveTransport(schemeOf(VARIANTS[id], iterations), problem, { N: 2, T: 2 * dt }).state;
      return allOf(
        [BDF_IDS, RADAU_IDS].flatMap(([first, ...others]) => {
          const limit = solve(first);
          return others.map((id) => sameValues(id, solve(id), limit, roundOff(1, 20)));
        }),
      );
    },
    { cases: 2 },
  );

const hopscotchIsSplitting = (explicitFirst: number): Check =>
  forAll(
    fc.record({
      shape: triple(fc.integer({ min: 1, max: 3 })),
      velocity: triple(uniform(-2, 2)),
      eps: triple(upTo(3)),
    }),
    ({ shape, velocity, eps }) => {
      const system = centralSystem(shape, velocity, eps);
      const { size, nodes } = system;
      const A = matrixOf(size, (unit) => {
        const F = new Float64Array(size);
        evaluate(system, F, 1 / 2, 0, unit);
        return F;
      });
      const [E, O] = [explicitFirst, 1 - explicitFirst].map((parity) =>
        A.clone().mulColumnVector([...nodes.sample(([x, y]) => Number((x + y) % 2 === parity))]),
      );
      const half = (implicit: Matrix, explicit: Matrix): Matrix =>
        inverse(Matrix.eye(size).sub(implicit)).mmul(Matrix.eye(size).add(explicit));
      const step = stepMatrix(lineHopscotch(), system, { size, times: [0, 1] });
      return sameMatrix('one step', step, half(E, O).mmul(half(O, E)), { condition: 400 });
    },
    { cases: 10 },
  );

export default [
  defineClaim({
    id: 'upwind-symbol',
    kind: 'identity',
    statement: 'X has the symbol -B gamma + 2 D (cos theta - 1), and the largest |gamma| is 9.',
    citation: '(2.6), (3.4) and (3.7)',
    schemes: ['semi-discrete'],
    check: every(hasUpwindSymbol('upwind-biased'), gammaIsBounded),
    control: { description: 'central advection', check: hasUpwindSymbol('central') },
  }),
  defineClaim({
    id: 'iteration-symbol',
    kind: 'identity',
    statement: 'On one mode, each iteration multiplies the error by mu, or by the matrix M*.',
    citation: '(3.3) and (3.9); ours for the other variants',
    schemes: Object.keys(VARIANTS),
    check: forEach(Object.keys(VARIANTS), (id) => followsSymbol(id)),
    control: {
      description: 'a Gauss-Seidel sweep against the matrix of the Jacobi one',
      check: followsSymbol('radau-af-gauss-seidel', 'radau-af-jacobi'),
    },
  }),
  defineClaim({
    id: 'limit-criterion',
    kind: 'identity',
    statement:
      'As z_3 -> infinity, |mu| < 1 exactly if a^2 Re(z_1 z_2) - a Re(z_1 + z_2) + 1/2 > 0.',
    citation: '(3.5a) and (3.6a)',
    schemes: ['bdf2-af'],
    check: criterionDecides(INFINITELY_STIFF),
    control: { description: 'z_3 = -10', check: criterionDecides(complex(-10)) },
  }),
  defineClaim({
    id: 'vertical-reduction',
    kind: 'identity',
    statement: 'With z_1 = z_2 = 0, M* = z (I - z D)^-1 (A - D).',
    citation: "(3.9')",
    schemes: ['radau-af-jacobi'],
    check: reducesToVertical(complex(0)),
    control: { description: 'z_1 = z_2 = 0.01 i', check: reducesToVertical(complex(0, 0.01)) },
  }),
  defineClaim({
    id: 'same-limit',
    kind: 'identity',
    statement: 'Every choice of P that converges gives the same solution of problem (4.1).',
    citation: '(2.4)',
    schemes: Object.keys(VARIANTS),
    check: sameLimit(32),
    control: { description: 'two iterations', check: sameLimit(2) },
  }),
  defineClaim({
    id: 'hopscotch-splitting',
    kind: 'identity',
    statement:
      'The line solves give the Peaceman-Rachford step for the rows on even and odd lines.',
    citation: 'ours',
    schemes: ['line-hopscotch'],
    check: hopscotchIsSplitting(0),
    control: { description: 'the colours exchanged', check: hopscotchIsSplitting(1) },
  }),
];
