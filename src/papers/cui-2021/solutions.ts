// Known solutions of the fractional plate problem, and the errors that a scheme makes on them.
import { recorded, type Quantities, type Recording } from '../../checks/index.js';
import { createField } from '../../numerics/field.js';
import { l2Distance, l2Norm, maxDistance, maxNorm } from '../../numerics/norms.js';
import { Biharmonic } from '../../numerics/operators/biharmonic.js';
import { gamma } from '../../numerics/special/gamma.js';
import { combine } from '../../numerics/vector.js';
import type { Grid, Sampler } from '../../numerics/grid.js';
import { rectangleOf } from '../../problems/grids/rectangle.js';
import { march, type Level } from '../../schemes/march.js';
import type { FractionalPlateProblem } from '../../schemes/memory/l1-stephenson.js';
import type { Scheme } from '../../schemes/scheme.js';
import { lopsided, polynomial, sineSquared, wave, type Profile } from '../shared/profiles.js';

/** u = X(x / Lx) Y(y / Ly) times the sum of c t^p over the pairs [c, p], with p > 0. */
export interface PlateSolution {
  readonly profiles: readonly [Profile, Profile];
  readonly powers: readonly (readonly [number, number])[];
  /** Builds f with the discrete operator, which leaves only the error in time. */
  readonly semidiscrete?: boolean;
}

const profiles = [sineSquared, sineSquared] as const;

/** Example 5.1. */
export function singularAndCubic(alpha: number): PlateSolution {
  return {
    profiles,
    powers: [
      [1, alpha],
      [1000, 3],
    ],
  };
}

/** Example 5.2. */
export function singular(alpha: number): PlateSolution {
  return { profiles, powers: [[1, alpha]] };
}

/** Linear in t, which leaves only the error in space, and without any symmetry. */
export function asymmetric(periodic?: boolean): PlateSolution {
  return {
    profiles: periodic
      ? [wave(1, 1, 0.4), wave(-0.3, 1, 2)]
      : [lopsided, polynomial([0, 0, 2, -4, 1, 2, -1])],
    powers: [[1, 1]],
  };
}

/** The errors of U and of its gradient at the last level, and the largest L2 error of any level. */
export function plateErrors(
  scheme: Scheme<FractionalPlateProblem>,
  { profiles: [X, Y], powers, semidiscrete }: PlateSolution,
  plate: Omit<FractionalPlateProblem, 'source'>,
  times: Float64Array,
  recording?: Recording,
): Quantities {
  const { order, periodic, lengths: [Lx, Ly] = [1, 1] } = plate;
  const { nodes, shape, spacing } = rectangleOf(plate);
  const derivative = (i: number, j: number, size = 1): Float64Array => {
    const [Xi, Yj] = [X(i), Y(j)];
    return nodes.sample(([x, y]) => (size * Xi(x / Lx) * Yj(y / Ly)) / (Lx ** i * Ly ** j));
  };
  const A = new Biharmonic({ shape, spacing, periodic });
  const s = derivative(0, 0);
  const amplitude = sumOfPowers(powers);
  const caputo = sumOfPowers(
    powers.map(([c, p]) => [(c * gamma(1 + p)) / gamma(1 + p - order), p - order]),
  );
  const source = ({ size }: Grid): Sampler => {
    const [shapeOfU, B] = [createField(size), createField(size)];
    shapeOfU.set(s);
    if (semidiscrete) A.apply(B, s);
    else combine(B, 1, derivative(4, 0), 2, derivative(2, 2), 1, derivative(0, 4));
    return (t, out) => combine(out, caputo(t), shapeOfU, amplitude(t), B);
  };

  const area = spacing[0] * spacing[1];
  const error = new Float64Array(s.length);
  let overTime = 0;
  const observe = ({ t, state }: Level): void => {
    combine(error, 1, state, -amplitude(t), s);
    overTime = Math.max(overTime, l2Norm(error, area));
  };
  const initial = new Float64Array(s.length);
  const shown = recorded(scheme, recording, () => ({
    nodes,
    exact: (t) => s.map((value) => amplitude(t) * value),
  }));
  const { state } = march(shown, { ...plate, source }, { initial, times, observe });

  const size = amplitude(times[times.length - 1]);
  const [V, W] = A.axes.map((S) => S.gradient(new Float64Array(s.length), state));
  const [ux, uy] = [derivative(1, 0, size), derivative(0, 1, size)];
  return {
    max: maxNorm(error),
    l2: l2Norm(error, area),
    'grad-max': Math.max(maxDistance(V, ux), maxDistance(W, uy)),
    'grad-l2': Math.hypot(l2Distance(V, ux, area), l2Distance(W, uy, area)),
    'l2-over-time': overTime,
  };
}

function sumOfPowers(powers: PlateSolution['powers']): (t: number) => number {
  return (t) => powers.reduce((sum, [c, p]) => sum + c * t ** p, 0);
}
