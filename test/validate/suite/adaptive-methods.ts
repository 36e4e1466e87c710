import type { OdeTask } from '../../../src/validate/adapters/compiled-request.js';
import { march, sum } from './algebra.js';
import {
  explicitStep,
  FEHLBERG,
  FEHLBERG_EMBEDDED,
  GAUSS4,
  implicitStep,
  type Tableau,
} from './runge-kutta.js';

type Step = (w: number[], t: number, dt: number) => number[];

/** The step that advances, the one that it is compared with, and the order of their difference. */
type Pair = (rhs: OdeTask['problem']['rhs']) => readonly [Step, Step, number];

const embedded =
  (tableau: Tableau, b: number[], order: number): Pair =>
  (rhs) => [explicitStep(tableau, rhs), explicitStep({ ...tableau, b }, rhs), order];

const SHAMPINE = {
  a: [[], [1 / 2], [0, 3 / 4], [2 / 9, 1 / 3, 4 / 9]],
  b: [2 / 9, 1 / 3, 4 / 9, 0],
};

export const PAIRS = {
  fehlberg: embedded(FEHLBERG, FEHLBERG_EMBEDDED, 5),
  bogackiShampine: embedded(SHAMPINE, [7 / 24, 1 / 4, 1 / 3, 1 / 8], 3),
  /** No stage lies at either end of a step. */
  doubledGauss: (rhs) => {
    const step = implicitStep(GAUSS4, rhs);
    return [(w, t, dt) => step(step(w, t, dt / 2), t + dt / 2, dt / 2), step, 5];
  },
} satisfies Record<string, Pair>;

interface ControlSlips {
  /** Of the estimates, each over its tolerance. */
  norm?: (ratios: number[]) => number;
  scale?: (value: number) => number;
  neverRejects?: boolean;
}

export const controlled =
  (pair: Pair, slips: ControlSlips = {}) =>
  ({ problem, times, state, tolerance = NaN }: OdeTask) => {
    const { norm = (ratios) => Math.max(...ratios.map(Math.abs)), scale = Math.abs } = slips;
    const [advance, other, order] = pair(problem.rhs);
    let h = 1e-5;
    return march(times, state, (w, start, span) => {
      for (let done = 0; done < span;) {
        const dt = Math.min(h, span - done);
        const next = advance(w, start + done, dt);
        const gap = sum([1, next], [-1, other(w, start + done, dt)]);
        const ratio = Math.max(
          1e-9,
          norm(gap.map((each, i) => each / (tolerance * (1 + scale(w[i]))))),
        );
        if (ratio <= 1 || slips.neverRejects) [w, done] = [next, dt < h ? span : done + dt];
        if (ratio > 1 || dt === h) h = dt * Math.min(5, Math.max(0.2, 0.9 * ratio ** (-1 / order)));
      }
      return w;
    });
  };

/** The same number of equal steps, whatever is asked for. */
export const ownSteps = (count: number, step: Step, times: number[], state: number[]) =>
  march(
    Array.from(
      { length: count + 1 },
      (_, n) => times[0] + ((times[times.length - 1] - times[0]) * n) / count,
    ),
    state,
    step,
  );
