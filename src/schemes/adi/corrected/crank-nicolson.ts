import { createField, type Field } from '../../../numerics/field.js';
import { conjugateGradients } from '../../../numerics/krylov/conjugate-gradients.js';
import type { LinearSystem } from '../../../numerics/krylov/krylov.js';
import { BandedLu } from '../../../numerics/sparse/banded-lu.js';
import { incompleteLu } from '../../../numerics/sparse/incomplete-lu.js';
import { SparseMatrix } from '../../../numerics/sparse/sparse-matrix.js';
import { axpy, combine, multiply } from '../../../numerics/vector.js';
import type { AssembledSystem } from '../../../problems/diffusion/robin-system.js';
import type { Part } from '../../../problems/systems/split-system.js';
import { sumOfTerms } from '../../../problems/systems/unsplit.js';
import type { Scheme } from '../../scheme.js';
import { thetaMethod } from '../../theta-method.js';
import { withStepSource, type ReactionOptions } from './step-source.js';

/** What `prepare` makes of the matrix M = I - s A, kept while s stays the same. */
export function perShift<T>(
  system: AssembledSystem,
  prepare: (M: SparseMatrix) => T,
): (s: number) => T {
  let kept: { s: number; value: T } | undefined;
  let A: SparseMatrix | undefined;
  return (s) => {
    if (kept?.s !== s) kept = { s, value: prepare((A ??= system.assemble()).identityPlus(-s)) };
    return kept.value;
  };
}

/** (I + B_1 + B_2) u_new = (I - B_1 - B_2) u + dt F, by banded elimination (Douglas and Kim, (2.5)). */
export function crankNicolsonLu(options: ReactionOptions = {}): Scheme<AssembledSystem> {
  return crankNicolson('cn-lu', options, (system) => {
    const factors = perShift(system, BandedLu.of);
    return (s, x) => factors(s).solve(x);
  });
}

export interface PcgOptions extends ReactionOptions {
  /** The residual at which a step's iteration stops, relative to the right-hand side. Default: 1e-5. */
  readonly tolerance?: number;
  /** Where a step's iteration starts: at 2 u^n - u^{n-1}, the default, or at the ADI step. */
  readonly guess?: 'extrapolation' | 'adi';
}

/** The same equation, with its rows weighted, by conjugate gradients preconditioned with ILU(0). */
export function crankNicolsonPcg(options: PcgOptions = {}): Scheme<AssembledSystem> {
  const fromAdi = options.guess === 'adi';
  return crankNicolson(fromAdi ? 'cn-pcg-adi' : 'cn-pcg-ilu', options, (system, initial) => {
    const { size, weights } = system;
    const solve = conjugateGradients(size, { tolerance: options.tolerance ?? 1e-5 });
    const equation = perShift(system, (M): LinearSystem => {
      const weighted = new SparseMatrix(size, size, (add) => {
        M.entries((row, column, value) => add(row, column, weights[row] * value));
      });
      return { apply: (x, out) => weighted.apply(x, out), precondition: incompleteLu(weighted) };
    });
    const [b, latest, guess] = [createField(size), createField(size), createField(size)];
    latest.set(initial);
    guess.set(initial);
    const operators = system.parts.map((part) => part.operatorAt(0));
    return (s, x) => {
      if (fromAdi) {
        // The ADI step is one correction of u^n: u^n + P^-1 (b - M u^n).
        combine(guess, 1, x, -1, latest);
        for (const A of operators) A.addTo(guess, s, latest);
        for (const A of operators) A.solveShifted(s, guess);
        axpy(guess, 1, latest);
      }
      multiply(b, weights, x);
      x.set(guess);
      solve(equation(s), b, x);
      combine(guess, 2, x, -1, latest);
      latest.set(x);
    };
  });
}

/** The trapezoidal rule, given the solve x = (I - s A)^-1 x. */
function crankNicolson(
  name: string,
  options: ReactionOptions,
  solverFor: (system: AssembledSystem, initial: Field) => (s: number, x: Field) => void,
): Scheme<AssembledSystem> {
  const scheme: Scheme<AssembledSystem> = {
    name,
    order: 2,
    start(system, levels) {
      const solveShifted = solverFor(system, levels.initial);
      const whole: Part = {
        ...sumOfTerms(system),
        solve(w, s, t) {
          for (const part of system.parts) part.addForcing(w, s, t);
          solveShifted(s, w);
        },
      };
      return thetaMethod().start({ size: system.size, parts: [whole] }, levels);
    },
  };
  return withStepSource(scheme, options);
}
