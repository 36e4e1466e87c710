import type { Matrix } from 'ml-matrix';
import { matrixOf } from '../../checks/index.js';
import { createField, withFields } from '../../numerics/field.js';
import { BandedLu } from '../../numerics/sparse/banded-lu.js';
import { combine } from '../../numerics/vector.js';
import { assemble } from '../../problems/spectral/assemble.js';
import { spectralElement } from '../../problems/spectral/element.js';
import type { SpectralProblem } from '../../problems/spectral/problem.js';
import {
  substepForms,
  type Approach,
  type ConstrainedForm,
} from '../../schemes/spectral/approaches.js';
import { implicitMatrix } from '../../schemes/spectral/implicit-solver.js';
import { poseFor, type ProblemFor, type Settings } from './schemes.js';

/** A flow on the unit square with zero data. The defaults are those of Tables 4 and 6. */
export function homogeneous(
  flow: Pick<SpectralProblem, 'b' | 'b0' | 'dirichlet'>,
  N = 8,
  nu = 1e-3,
): ProblemFor {
  const element = spectralElement(N);
  return (flux) => ({ ...flow, element, flux, nu: () => nu });
}

/**
 * The matrix of one step of a scheme, with the problem's data set to zero. These schemes keep nothing
 * between steps, so one run, and one factorisation, serves all columns.
 */
export function stepOperator(
  id: string,
  problemFor: ProblemFor,
  dt: number,
  settings?: Settings,
): Matrix {
  const [scheme, problem] = poseFor(id, problemFor, settings);
  return withFields(() => {
    const u = createField(problem.element.size);
    const stepper = scheme.start(
      { ...problem, f: undefined, g: undefined, h: undefined },
      { initial: u, times: Float64Array.of(0, dt) },
    );
    return matrixOf(u.length, (unit) => {
      u.set(unit);
      stepper.step(u, { n: 0, t: 0, dt });
      return u;
    });
  });
}

/** The norm of dt M^-1 (A1 + A2) grows like this. It amplifies round-off in each explicit part. */
export const stiffness = ({ N, nu }: Record<'N' | 'nu', number>, dt: number): number =>
  1 + dt * (nu * N ** 4 + N ** 2);

/**
 * The operator whose radii reproduce Tables 4 to 8, which is no step of any scheme. It is (2.8),
 *
 *     (a + K2)^-1 (a - K1) (a + K1)^-1 (a - K2),   a = 2/dt,
 *
 * with L1 and L2 replaced by the matrices K that the substeps solve with, which hold a M already.
 */
export function tabulatedOperator(
  approach: Approach,
  problem: SpectralProblem,
  dt: number,
): Matrix {
  const { size, mass } = problem.element;
  const a = 2 / dt;
  const image = new Float64Array(size);
  const factorsOf = (
    form: ConstrainedForm,
  ): Record<'times' | 'solve', (v: Float64Array) => void> => {
    const K = assemble(size, implicitMatrix(mass, form, dt / 2));
    const lu = BandedLu.of(K.identityPlus(1 / a));
    return {
      times(v) {
        K.apply(v, image);
        combine(v, 1, v, -1 / a, image);
      },
      solve: (v) => lu.solve(v),
    };
  };
  const { elliptic, hyperbolic } = substepForms(problem, approach);
  const [K1, K2] = [elliptic, hyperbolic].map(factorsOf);
  return matrixOf(size, (v) => {
    for (const factor of [K2.times, K1.solve, K1.times, K2.solve]) factor(v);
    return v;
  });
}
