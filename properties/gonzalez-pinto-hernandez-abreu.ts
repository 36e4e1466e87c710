import fc from 'fast-check';
import {
  allOf,
  atLeast,
  atMost,
  defineClaim,
  forAll,
  forEach,
  logUniform,
  noise,
  roundOff,
  sameValues,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { modulus, plus, polar } from '../src/numerics/complex.js';
import type { Field } from '../src/numerics/field.js';
import { maxDistance, maxNorm } from '../src/numerics/norms.js';
import { axpy, combine } from '../src/numerics/vector.js';
import { affinePart, evaluate, type AffinePart } from '../src/problems/systems/split-system.js';
import { withRates } from '../src/schemes/adi/amf-w1.js';
import { march } from '../src/schemes/march.js';
import {
  boxes,
  homogeneous,
  stiffnesses,
} from '../src/papers/gonzalez-pinto-hernandez-abreu/boxes.js';
import { problemOf, SCHEMES } from '../src/papers/gonzalez-pinto-hernandez-abreu/problem.js';

const { PI, sin, cos, sqrt } = Math;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const product = (values: readonly number[]): number => values.reduce((a, b) => a * b, 1);

type StabilityFunction = (z: number, Q: number) => number;

const oneStage: StabilityFunction = (z, Q) => 1 + z / Q;
const twoStage: StabilityFunction = (z, Q) => 1 + (2 * z) / Q + (z * z - 2 * z) / (2 * Q * Q);

const multipliesModesBy = (id: string, R: StabilityFunction): Check =>
  forAll(
    fc.tuple(boxes(200), uniform(0.5, 1), noise()),
    ([box, theta, rough]) => {
      const { cells, tau } = box;
      const system = homogeneous(box);
      const draws = rough(cells.length);
      const waves = cells.map((n, j) => PI * (1 + Math.floor(Math.abs(draws[j]) * (n - 1))));
      const initial = system.interior.sample((x) => product(x.map((xj, j) => sin(waves[j] * xj))));
      const z = stiffnesses(box).map((s, j) => -s * sin(waves[j] / (2 * cells[j])) ** 2);
      const factor = R(sum(z), product(z.map((zj) => 1 - theta * zj)));
      const { state } = march(SCHEMES[id](theta), system, { initial, times: [0, tau] });
      const expected = initial.map((value) => factor * value);
      return sameValues(id, state, expected, roundOff(sum(waves), 1 + sum(stiffnesses(box))));
    },
    { cases: 15 },
  );

/** The product of I - tau/2 D_j over the given parts, times v. */
function timesFactors(parts: readonly AffinePart[], tau: number, v: Field): Field {
  return parts.reduceRight((w, part) => {
    const image = w.slice();
    part.operatorAt(0).addTo(image, -tau / 2, w);
    return image;
  }, v);
}

/** (31) is algebra, so it holds for any state U and any forcings g_j = cos(t + phase). */
const localErrorForm = (id: string): Check =>
  forAll(
    fc.tuple(boxes(100), noise()),
    ([box, rough]) => {
      const { tau } = box;
      const { size, parts } = homogeneous(box);
      const forced = (g: (t: number) => number): { size: number; parts: AffinePart[] } => ({
        size,
        parts: parts.map((part, j) =>
          affinePart(part.operatorAt(0), (out, s, t) => {
            const values = rough(size, j + 1).map((phase) => g(t + 3 * phase));
            axpy(out, s, values);
          }),
        ),
      });
      const [system, rates] = [forced(cos), forced((t) => -sin(t))];
      const U = rough(size);
      const [slope, remainder] = [new Float64Array(size), new Float64Array(size)];
      evaluate(system, slope, 1, 0, U);
      const expected = U.map((value, p) => value + tau * slope[p]);
      rates.parts.forEach((rate, i) => {
        const phi = new Float64Array(size);
        rate.add(phi, tau ** 2 / 2, 0, slope);
        axpy(expected, 1, phi);
        const [before, all] = [parts.slice(0, i), parts].map((D) => timesFactors(D, tau, phi));
        combine(remainder, 1, remainder, 1, before, -1, all);
      });
      const largest = maxNorm(remainder) + maxNorm(expected) + 1;
      for (const part of parts) part.operatorAt(0).solveShifted(tau / 2, remainder);
      axpy(expected, 1, remainder);
      const run = { initial: U, times: [0, tau] };
      const { state } = march(SCHEMES[id](), withRates(system, rates), run);
      return sameValues('one step', state, expected, roundOff(largest, parts.length ** 2));
    },
    { cases: 30 },
  );

const sectorSum = (alpha: number): Check =>
  forAll(
    fc.array(fc.tuple(logUniform(0.01, 100), uniform(-1, 1)), { minLength: 1, maxLength: 6 }),
    (points) => {
      const radii = points.map(([radius]) => radius);
      const m = radii.length;
      const chain = [
        modulus(plus(...points.map(([radius, share]) => polar(-radius, share * alpha)))),
        Math.hypot(...radii),
        sum(radii) / sqrt(m),
        sqrt(m) * product(radii) ** (1 / m),
      ];
      const tolerance = roundOff(sum(radii), m);
      return allOf(
        [0, 1, 2].map((k) => atLeast(`term ${k + 1}`, chain[k], chain[k + 1], tolerance)),
      );
    },
    { cases: 200, examples: [[-1, 1].map((share): [number, number] => [1, share])] },
  );

/**
 * For (48) at t = 0, phi_j' is -8 beta_j times a product of parabolas, each of which D_l turns
 * into -8 beta_l. That gives (34) a constant which is free of the grid.
 */
const compatible = (kappa: number): Check =>
  forAll(
    boxes(1000),
    (box) => {
      const { cells, beta, tau } = box;
      const { system, initial } = problemOf({ beta, kappa }, cells);
      const norms = stiffnesses(box);
      return allOf(
        system.parts.slice(1).flatMap((part, k) => {
          const j = k + 1;
          const phi = new Float64Array(system.size);
          part.add(phi, 1, 0, initial);
          return beta.slice(0, j).map((_, last) => {
            const image = timesFactors(system.parts.slice(0, last + 1), tau, phi);
            const growth = product(beta.slice(0, last + 1).map((b) => 1 + 4 * tau * b));
            const condition = product(norms.slice(0, last + 1).map((norm) => 1 + norm));
            const label = `|(I - Pi_${last + 2}) phi_${j + 1}'|`;
            const tolerance = roundOff(norms[j] / tau, condition);
            return atMost(label, maxDistance(phi, image), 8 * beta[j] * (growth - 1), tolerance);
          });
        }),
      );
    },
    { cases: 30 },
  );

export default [
  defineClaim({
    id: 'stability-function',
    kind: 'identity',
    statement:
      'With g = 0, a step multiplies a product of sines by 1 + z/Q, or by 1 + 2z/Q + (z^2 - 2z)/(2Q^2) with two stages.',
    citation: '(3), (4), Section 1',
    schemes: Object.keys(SCHEMES),
    check: forEach(Object.keys(SCHEMES), (id) =>
      multipliesModesBy(id, id === 'hundsdorfer-verwer' ? twoStage : oneStage),
    ),
    control: {
      description: 'the function of one stage for the scheme of two',
      check: multipliesModesBy('hundsdorfer-verwer', oneStage),
    },
  }),
  defineClaim({
    id: 'sector-sum',
    kind: 'positivity',
    statement:
      'Within pi/4 of the negative axis, |sum z_j| >= sqrt(sum |z_j|^2) >= sum |z_j|/sqrt(m) >= sqrt(m) prod |z_j|^(1/m).',
    citation: 'Lemma 2',
    schemes: [],
    check: sectorSum(PI / 4),
    control: { description: 'a sector wider by 0.05', check: sectorSum(PI / 4 + 0.05) },
  }),
  defineClaim({
    id: 'local-error-form',
    kind: 'identity',
    statement:
      "One step from exact data gives U + tau U' + tau^2/2 U'' + tau^2/2 Pi^-1 sum (Pi_i - Pi) phi_i'.",
    citation: '(31)',
    schemes: ['amf-w1'],
    check: localErrorForm('amf-w1'),
    control: { description: 'the modified method', check: localErrorForm('amf-w1-modified') },
  }),
  defineClaim({
    id: 'compatibility-bound',
    kind: 'energy-bound',
    statement: "With fixed boundary data, (I - Pi_i) phi_j' = O(tau) for j >= i, on every grid.",
    citation: '(34)',
    schemes: ['amf-w1'],
    check: compatible(0),
    control: { description: 'moving boundary data, kappa = 1', check: compatible(1) },
  }),
];
