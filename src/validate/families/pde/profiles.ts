import { gamma } from '../../../numerics/special/gamma.js';
import type { Memory } from '../../../protocol/messages.js';
import { alphaOf, type Case } from '../case.js';
import { call, power, product, sum } from '../formula.js';

/** A sum of powers of t, on which fractional derivatives and memory terms have closed forms. */
export type Profile = readonly { readonly coefficient: number; readonly exponent: number }[];

/** The coefficients of 1, t/T, (t/T)^2 and so on. Those that start at 1 share one steady problem. */
const COEFFICIENTS = {
  steady: [1],
  /** Leaves most schemes next to no error in time. */
  linear: [1, 0.7],
  /** No derivative vanishes at the start, up to the sixth. */
  brisk: [1, 1.5, -2.4, 1.3, -0.6, 0.25, 0.1],
  /** The error of a fractional derivative follows the curvature, so this keeps one sign. */
  convex: [1, 0.7, 0.8, 0.3],
  convexFromRest: [0, 0.7, 0.8, 0.3],
  /** For fractional orders above 2, which a slope at the start would cap on a fixed grid. */
  flat: [1, 0, 0.6, 0.6, 0.3],
  flatFromRest: [0, 0, 0.6, 0.6, 0.3],
  /** Also has a term in t^alpha. */
  singular: [1, 0, 0.1],
};

/** How a solution depends on time. */
export type Tempo = keyof typeof COEFFICIENTS;

/** Profile number `index` of a solution; two differ in more than scale. */
export function profileOf(which: Case, tempo: Tempo, index: 0 | 1): Profile {
  const { horizon, profile: scatter } = which.draw;
  const [first, ...rest] = COEFFICIENTS[tempo];
  const powers = rest.map((size, k) => [size * scatter[(k + index) % 3], k + 1]);
  const start = tempo === 'singular' ? [[-0.8 * scatter[index], alphaOf(which)]] : [];
  const sign = index === 0 ? 1 : -0.6;
  return [
    { coefficient: first, exponent: 0 },
    ...[...start, ...powers].map(([size, exponent]) => ({
      coefficient: Number(((sign * size) / horizon ** exponent).toPrecision(4)),
      exponent,
    })),
  ];
}

/** The Riemann-Liouville integral of order `order`; of order 0, the profile itself. */
export function integrated(profile: Profile, order = 0): string {
  return sum(
    ...profile.map(({ coefficient, exponent }) => {
      const factor = order === 0 ? 1 : gamma(exponent + 1) / gamma(exponent + 1 + order);
      return product(coefficient, factor, power('t', exponent + order));
    }),
  );
}

/** The Caputo derivative, which for order 1 is the plain one. */
export function differentiated(profile: Profile, order: number): string {
  const varying = profile.filter(({ exponent }) => exponent > 0);
  return integrated(varying, -order);
}

/** The convolution with a kernel. An exponential one needs whole powers. */
export function remembered(profile: Profile, memory: Memory): string {
  if (memory.kernel === 'power')
    return product(memory.weight, integrated(profile, memory.exponent));
  // With q' + rate q = profile, the convolution is q(t) - q(0) exp(-rate t).
  const q = profile.map(({ coefficient, exponent }) => ({ coefficient, exponent }));
  for (let k = q.length - 1; k >= 0; k--) {
    q[k].coefficient = (q[k].coefficient - (k + 1) * (q[k + 1]?.coefficient ?? 0)) / memory.rate;
  }
  const decay = product(-q[0].coefficient, call('exp', product(-memory.rate, 't')));
  return product(memory.weight, sum(integrated(q), decay));
}
