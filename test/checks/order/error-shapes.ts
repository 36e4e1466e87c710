// Random series in each shape that the model of the error allows, with the verdicts that are right.
import fc from 'fast-check';
import { logUniform, uniform } from '../../../src/checks/claims/arbitraries.js';

const sign = fc.constantFrom(1, -1);
const whole = (min, max) => fc.integer({ min, max });

const PASS = ['pass'];
const FAIL = ['fail'];
const NO_PASS = ['fail', 'inconclusive'];
const NO_FAIL = ['pass', 'inconclusive'];

/** Each gives a claim, and the error at step h. A sweep may go from h = 0.1 to `finest`. */
const shape = (allowed, draws, build, finest = 1e-4) => ({
  allowed,
  finest,
  series: fc.tuple(...draws).map((drawn) => ({ drawn, ...build(...drawn) })),
});

/** Deterministic, but with no pattern from level to level. */
const scatter = (h) => 0.6 + 0.4 * Math.sin(1e3 * Math.log(h));

/** As a fixed format prints it, with a last digit worth `unit`. */
const printed = (claimed, unit, errorAt) => ({
  claimed,
  rounding: unit / 2,
  errorAt: (h) => unit * Math.round(errorAt(h) / unit),
});

/** Series from a report, which halve h from 0.1 to `finest`. */
export const REPORTED_SHAPES = {
  'the claimed order, until the digits run out': shape(
    NO_FAIL,
    [whole(1, 4), logUniform(1e-8, 1e-1)],
    (p, unit) => printed(p, unit, (h) => 0.1 * (10 * h) ** p),
  ),
  'one order less, until the digits run out': shape(
    NO_PASS,
    [whole(1, 4), logUniform(1e-8, 1)],
    (p, unit) => printed(p + 1, unit, (h) => 0.1 * (10 * h) ** p),
  ),
  'a stall in the last digit': shape(NO_PASS, [whole(2, 4), whole(1, 15)], (p, stall) =>
    printed(p, 1e-6, (h) => Math.max(3e-3 * (10 * h) ** p, stall * 1e-6)),
  ),
  'a finest error that explodes': shape(FAIL, [whole(1, 4), logUniform(10, 1e40)], (p, last) =>
    printed(p, 1e-12, (h) => (h < 2e-4 ? last : h ** p)),
  ),
};

export const SHAPES = {
  'orders that come down and level off': shape(
    PASS,
    [whole(1, 3), uniform(5, 50), whole(1, 2)],
    (p, b, gap) => ({
      claimed: p,
      errorAt: (h) => h ** p * (1 + (b * h) ** gap),
    }),
  ),
  'the same, below the claim': shape(FAIL, [whole(1, 3), uniform(5, 50)], (p, b) => ({
    claimed: p + 0.5,
    errorAt: (h) => h ** p * (1 + b * h),
  })),
  'orders that rise to the claim': shape(PASS, [whole(1, 3), uniform(1, 8)], (p, b) => ({
    claimed: p,
    errorAt: (h) => h ** p * (1 - b * h),
  })),
  'a dip where a higher power cancels': shape(
    NO_FAIL,
    [whole(1, 3), uniform(12, 100), uniform(0.1, 0.5)],
    (p, b, apart) => ({
      claimed: p,
      errorAt: (h) => h ** p * Math.hypot(1 - b * h, apart),
    }),
  ),
  'a slow recovery, where the powers lie close': shape(
    NO_FAIL,
    [uniform(1.2, 1.8), uniform(0.25, 0.5), uniform(0.7, 0.95)],
    (p, gap, b) => ({
      claimed: p,
      errorAt: (h) => h ** p * (1 - b * (10 * h) ** gap),
    }),
    1e-3,
  ),
  'a head in which the error has not begun to fall': shape(
    NO_FAIL,
    [whole(1, 3), uniform(20, 100)],
    (p, b) => ({
      claimed: p,
      errorAt: (h) => 1 / (1 + (b * h) ** -p),
    }),
  ),
  'a head that fades in stages, as waves of two lengths are resolved': shape(
    NO_FAIL,
    [uniform(3, 30), uniform(0.1, 1)],
    (b, short) => ({
      claimed: 1,
      errorAt: (h) => Math.hypot(Math.expm1(-b * h), short * Math.expm1(-9 * b * h)),
    }),
  ),
  'an unstable head before the claimed order': shape(
    PASS,
    [whole(2, 4), uniform(20, 60)],
    (p, stable) => ({
      claimed: p,
      errorAt: (h) => h ** p + (stable * h) ** (1 / h),
    }),
  ),
  'an unstable head that falls straight to round-off': shape(
    NO_PASS,
    [uniform(40, 100), whole(9, 12)],
    (stable, claimed) => ({
      claimed,
      errorAt: (h) => 1e-3 * h ** 8 + 1e-4 * (stable * h) ** (1 / h) + 1e-15 * scatter(h),
    }),
  ),
  'a lower power of either sign that emerges': shape(
    NO_PASS,
    [logUniform(1e-4, 1e-2), sign],
    (size, up) => ({
      claimed: 2,
      errorAt: (h) => 0.1 * h ** 2 + up * size * h,
    }),
  ),
  'errors that jump about and fall far too slowly': shape(
    NO_PASS,
    [uniform(0, 1), whole(2, 4)],
    (p, claimed) => ({
      claimed,
      errorAt: (h) => h ** p * scatter(h),
    }),
  ),
  'a large error that stops falling': shape(FAIL, [logUniform(1e-4, 1e-2)], (bias) => ({
    claimed: 2,
    errorAt: (h) => h ** 2 + bias,
  })),
  'a fall to round-off': shape(PASS, [whole(3, 8), logUniform(1e-11, 1e-6)], (p, first) => ({
    claimed: p,
    errorAt: (h) => first * (10 * h) ** p + 3e-15 * scatter(h),
  })),
  'a fall to round-off, one order short': shape(
    NO_PASS,
    [whole(3, 7), logUniform(1e-11, 1e-6)],
    (p, first) => ({
      claimed: p + 1,
      errorAt: (h) => first * (10 * h) ** p + 3e-15 * scatter(h),
    }),
  ),
  "an iteration's noise, which grows with the steps": shape(
    PASS,
    [logUniform(1e-11, 1e-9)],
    (noise) => ({
      claimed: 2,
      errorAt: (h) => 0.1 * h ** 2 + noise / h,
    }),
  ),
  'a jump to the noise of an iteration, which then halves': shape(
    PASS,
    [uniform(3, 15)],
    (jump) => ({
      claimed: 2,
      errorAt: (h) => (h > 0.005 ? 0.04 * h ** 2 : 5e-4 * jump * h),
    }),
  ),
  'a slight order that is still setting in': shape(
    NO_FAIL,
    [logUniform(1e-3, 1e-2)],
    (size) => ({
      claimed: 0.25,
      errorAt: (h) => h ** 2 + size * h ** 0.25,
    }),
    3e-3,
  ),
};
