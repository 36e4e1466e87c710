// The equations of the schemes for split systems that several papers use.
import type { Equations, Past, Vector } from '../../../checks/catalogue/definition.js';
import { implicit, sum } from './algebra.js';
import type { Method, Rate } from './runge-kutta.js';
import { sumOf, type SplitTerms } from './split-systems.js';

/** The w for which w = known + s F(t, w). */
export const backward = (F: Rate, t: number, s: number, known: Vector): Vector =>
  implicit((w) => sum(known, [s, F(t, w)]), known);

export const thetaRule =
  (theta: number): Method =>
  (F, t, dt, u) =>
    backward(F, t + dt, theta * dt, sum(u, [(1 - theta) * dt, F(t, u)]));

/** A one-step method on the whole right-hand side. */
export const unsplitBy =
  (method: Method): Equations<SplitTerms> =>
  ({ whole }, { t, dt, u }) =>
    method(whole, t, dt, u);

/** Hundsdorfer and Verwer, (3.4); Verwer, (2.17). */
export const imexEuler = (
  { F, F0 }: SplitTerms,
  { t, dt, u }: Pick<Past, 't' | 'dt' | 'u'>,
): Vector => backward(sumOf(F), t + dt, dt, sum(u, [dt, F0(t, u)]));

export const peacemanRachfordEquations: Equations<SplitTerms> = ({ F: [F1, F2] }, { t, dt, u }) => {
  const w = backward(F1, t + dt / 2, dt / 2, sum(u, [dt / 2, F2(t, u)]));
  return backward(F2, t + dt, dt / 2, sum(w, [dt / 2, F1(t + dt / 2, w)]));
};

/** v_j = v_{j-1} + s (F_j(to, v_j) - F_j(from, about)) for each part in turn. */
export function stabilised(
  F: readonly Rate[],
  v0: Vector,
  s: number,
  { about, from, to }: { about: Vector; from: number; to: number },
): Vector {
  return F.reduce((v, Fj) => backward(Fj, to, s, sum(v, [-s, Fj(from, about)])), v0);
}

export const douglasEquations =
  (theta = 1 / 2): Equations<SplitTerms> =>
  ({ F, whole }, { t, dt, u }) =>
    stabilised(F, sum(u, [dt, whole(t, u)]), theta * dt, { about: u, from: t, to: t + dt });

/** Li and Chen, (4); Jiang and Chen, (5). */
export const modifiedDouglasEquations: Equations<SplitTerms> = ({ F, F0, whole }, { t, dt, u }) => {
  const V = sum(u, [dt, whole(t, u)]);
  const Z0 = sum(V, [dt / 2, F0(t + dt, V)], [-dt / 2, F0(t, u)]);
  return stabilised(F, Z0, dt / 2, { about: u, from: t, to: t + dt });
};
