import {
  define,
  type Definitions,
  type Equations,
  type Poser,
} from '../../checks/catalogue/definition.js';
import { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import type { WaveSystem } from '../../problems/wave/wave-system.js';
import { cnlf } from '../../schemes/imex/cnlf.js';
import { product, randomSignal, randomVector, sum } from '../shared/definitions/algebra.js';
import { exactFlow, type Rate } from '../shared/definitions/runge-kutta.js';
import { odes, sumOf, type SplitTerms } from '../shared/definitions/split-systems.js';
import { backward, imexEuler, thetaRule, unsplitBy } from '../shared/definitions/splitting.js';
import { methods } from './methods.js';

/** Two values of U and three of V. Each block has implicit and explicit ones. */
const S = [1, 0, 1, 1, 0];
const LEADING = 2;

/** w' = A w + f(t), split by (3.5), or with A_1 = S A. */
const waves =
  (oneSided: boolean): Poser<WaveSystem, SplitTerms> =>
  (draw) => {
    const entries = S.map(() => randomVector(S.length, draw));
    const A = S.map((_, i) =>
      S.map((_, j) => (i < LEADING === j < LEADING ? 0 : entries[i][j] - entries[j][i])),
    );
    const A1 = A.map((row, i) => row.map((entry, j) => S[i] * entry * (oneSided ? 1 : S[j])));
    const f = randomSignal(S.length, draw);
    const whole: Rate = (t, w) => sum(product(A, w), f(t));
    const F1: Rate = (t, w) =>
      sum(
        product(A1, w),
        f(t).map((value, i) => S[i] * value),
      );
    const matrix = new SparseMatrix(S.length, S.length, (add) => {
      A.forEach((row, i) => row.forEach((entry, j) => entry && add(i, j, entry)));
    });
    const initial = randomVector(S.length, draw);
    return {
      problem: { matrix, mask: S, leadingBlock: LEADING, source: (t, out) => out.set(f(t)) },
      terms: { F: [F1], F0: (t, w) => sum(whole(t, w), [-1, F1(t, w)]), whole },
      initial,
      limit: () => exactFlow(whole, draw.start, draw.end - draw.start, initial),
    };
  };

const crankNicolson = unsplitBy(thetaRule(1 / 2));

/** (1.3). */
const startedBy =
  (first: Equations<SplitTerms>): Equations<SplitTerms> =>
  (terms, past) => {
    const { n, t, dt, u, levels } = past;
    if (n === 0) return first(terms, past);
    const F1 = sumOf(terms.F);
    return backward(
      F1,
      t + dt,
      dt,
      sum(levels[n - 1], [2 * dt, terms.F0(t, u)], [dt, F1(t - dt, levels[n - 1])]),
    );
  };

const leapfrog: Equations<SplitTerms> = (terms, past) => {
  const { n, t, dt, u, levels } = past;
  return n === 0 ? crankNicolson(terms, past) : sum(levels[n - 1], [2 * dt, terms.whole(t, u)]);
};

const on = [waves(false)];
const component = { on, equations: startedBy(crankNicolson), order: 2 };

export default {
  cnlf: [
    define({ ...component, scheme: methods.cnlf }),
    define({
      variant: 'any splitting',
      scheme: cnlf(),
      on: odes({ parts: 3, explicit: true }),
      equations: startedBy(imexEuler),
      order: 2,
    }),
  ],
  cn: [define({ scheme: methods.cn, on, equations: crankNicolson, order: 2 })],
  lf: [define({ scheme: methods.lf, on, equations: leapfrog, order: 2 })],
  'cnlf-component': [define({ ...component, scheme: methods['cnlf-component'] })],
  'cnlf-euler-start': [
    define({ ...component, scheme: methods['cnlf-euler-start'], equations: startedBy(imexEuler) }),
  ],
  'cnlf-one-sided': [
    define({ ...component, scheme: methods['cnlf-one-sided'], on: [waves(true)] }),
  ],
} satisfies Definitions;
