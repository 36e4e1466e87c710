// Integrators with the claims that only they can make.
import { knownMethods } from '../../../src/validate/tableau/known.js';
import { march, sum } from './algebra.js';
import { newton } from './ode-methods.js';
import * as rk from './runge-kutta.js';

export const DORMAND_PRINCE = knownMethods().get('Dormand-Prince 5(4)');

export const ODE = { equation: 'ode', supports: ['source', 'nonlinear', 'system'] } as const;

/** A pair that reuses its last stage as the first of the next step, as production codes do. */
export function firstSameAsLast({ a, b, c, embedded }) {
  return ({ problem: { rhs }, times, state, embedded: isEmbedded }) => {
    let kept;
    return march(times, state, (w, t, dt) => {
      const slopes = [kept ?? rhs(t + c[0] * dt, w)];
      const along = (row) =>
        sum([1, w], ...slopes.map((slope, j) => [dt * row[j], slope] as const));
      for (let i = 1; i < b.length; i++) slopes.push(rhs(t + c[i] * dt, along(a[i])));
      kept = isEmbedded ? undefined : slopes.at(-1);
      return along(isEmbedded ? embedded : b);
    });
  };
}

/** The weights of the two states and the two slopes in cubic Hermite interpolation. */
export const hermite = (s) => [
  (1 + 2 * s) * (1 - s) ** 2,
  s * s * (3 - 2 * s),
  s * (1 - s) ** 2,
  s * s * (s - 1),
];

/** The states at the outputs, from those at the ends of the steps. */
function interpolated(rhs, times, states, outputs, weightsAt) {
  return outputs?.map((time) => {
    const n = times.findLastIndex((t) => t < time);
    const dt = times[n + 1] - times[n];
    const [p, q, r, s] = weightsAt((time - times[n]) / dt);
    const [before, after] = [n, n + 1].map((k) => rhs(times[k], states[k]));
    return sum([p, states[n]], [q, states[n + 1]], [r * dt, before], [s * dt, after]);
  });
}

export const denseRk4 =
  (weightsAt = hermite) =>
  ({ problem: { rhs }, times, state, outputs }) => {
    const [step, states] = [rk.explicitStep(rk.RK4, rhs), [state]];
    const last = march(times, state, (w, t, dt) => (states[states.length] = step(w, t, dt)));
    return { state: last, outputs: interpolated(rhs, times, states, outputs, weightsAt) };
  };

/** Fehlberg's pair with step control, and with these embedded weights and this interpolant. */
export const controlled =
  (embedded = rk.FEHLBERG_EMBEDDED, weightsAt = hermite) =>
  ({ problem: { rhs }, times: spans, state, tolerance, outputs }) => {
    const [high, low] = [rk.FEHLBERG.b, embedded].map((b) =>
      rk.explicitStep({ ...rk.FEHLBERG, b }, rhs),
    );
    const [times, states] = [[spans[0]], [state]];
    for (let [t, h] = [spans[0], 0.01]; t < spans.at(-1);) {
      const [w, dt] = [states.at(-1), Math.min(h, spans.at(-1) - t)];
      const next = high(w, t, dt);
      const ratio = Math.hypot(...sum([1, next], [-1, low(w, t, dt)])) / tolerance;
      if (ratio <= 1) times[states.push(next) - 1] = t = dt < h ? spans.at(-1) : t + dt;
      h = Math.min(0.1, dt * Math.min(3, Math.max(0.2, 0.8 * ratio ** -0.2)));
    }
    return { state: states.at(-1), outputs: interpolated(rhs, times, states, outputs, weightsAt) };
  };

/** For each order: the weight of the slope, and those of the states, newest first. */
const BDF = {
  2: [2, 4, -1],
  3: [6, 18, -9, 2],
  4: [12, 48, -36, 16, -3],
  5: [60, 300, -300, 200, -75, 12],
  6: [60, 360, -450, 400, -225, 72, -10],
};

/** It does not start itself. */
export function bdf(order, claims = {}) {
  const [slope, ...weights] = BDF[order];
  const scale = weights.reduce((a, b) => a + b);
  const solve = ({ problem: { rhs }, times, state, earlier }) => {
    const past = earlier.states.toReversed();
    return march(times, state, (w, t, dt) => {
      past.unshift(w);
      past.length = order;
      const known = sum(...weights.map((weight, k) => [weight / scale, past[k]] as const));
      return newton(rhs, t + dt, (dt * slope) / scale, known);
    });
  };
  return { ...ODE, earlier: order - 1, claims: { order: { time: order }, ...claims }, solve };
}

const GAMMA = 1 - Math.SQRT1_2;
const DELTA = 1 - 1 / (2 * GAMMA);

/** The method (2,2,2) of Ascher, Ruuth and Spiteri, with the second part implicit. */
export function imex(delta = DELTA) {
  const solve = ({ problem: { parts }, times, state }) =>
    march(times, state, (w, t, dt) => {
      const [f, g] = parts;
      const [first, time] = [f(t, w), t + GAMMA * dt];
      const y = newton(g, time, GAMMA * dt, sum([1, w], [GAMMA * dt, first]));
      const explicit = sum([delta * dt, first], [(1 - delta) * dt, f(time, y)]);
      return newton(
        g,
        t + dt,
        GAMMA * dt,
        sum([1, w], [1, explicit], [(1 - GAMMA) * dt, g(time, y)]),
      );
    });
  const supports = [...ODE.supports, 'stiff'];
  const claims = { order: { time: 2, stiff: 1 }, stability: 'L' };
  return { ...ODE, supports, requires: ['split'], implicit: [1], claims, solve };
}

/** Gauss's method of order 4, with its stages iterated until they change by less than this. */
export const iterated =
  (absolute, relative) =>
  ({ problem: { rhs }, times, state }) =>
    march(times, state, (w, t, dt) => {
      const along = (row, k) => sum([1, w], [dt * row[0], k[0]], [dt * row[1], k[1]]);
      let k = [rhs(t, w), rhs(t, w)];
      for (let pass = 0, change = Infinity; pass < 50 && change > 1; pass++) {
        const next = rk.GAUSS4.a.map((row) => rhs(t + dt * (row[0] + row[1]), along(row, k)));
        const gap = dt * Math.hypot(...sum([1, next.flat()], [-1, k.flat()]));
        change = gap / (absolute + relative * Math.hypot(...along(rk.GAUSS4.b, (k = next))));
      }
      return along(rk.GAUSS4.b, k);
    });
