// The normal mode analysis of Section 3. The claim iteration-symbol ties it to the schemes.
import { complex, minus, modulus, over, plus, times } from '../../numerics/complex.js';
import type { Complex } from '../../numerics/complex.js';
import { RADAU_MATRIX } from '../../schemes/factorisation/iterated-radau.js';
import type { Variant } from './variants.js';

/** The eigenvalues z_j of dt X, dt Y and dt Z on one mode. */
export type Mode = readonly Complex[];

/** A z_3 for which the symbols are their limits (3.5a), to round-off. */
export const INFINITELY_STIFF = complex(-1e20);

export const BDF_WEIGHT = 2 / 3;

/** gamma of (3.4). */
export function upwindSymbol(theta: number): Complex {
  const cos = Math.cos(theta);
  return complex(2 * (cos - 1) ** 2, 2 * (4 - cos) * Math.sin(theta));
}

/** dt lambda of (3.4), given dt B and dt D. */
export function eigenvalue(theta: number, B: number, D = 0): Complex {
  const { re, im } = upwindSymbol(theta);
  return complex(-B * re + 2 * D * (Math.cos(theta) - 1), -B * im);
}

function symbolOfP({ P }: Variant, z: Mode, S: Complex, a: number): Complex {
  const factor = ({ re, im }: Complex): Complex => complex(1 - a * re, -a * im);
  if (P === 'factorised') return times(factor(z[0]), factor(z[1]), factor(z[2]));
  return P === 'none' ? complex(1) : factor(P === 'vertical' ? z[2] : S);
}

/** What one iteration does to the error: mu of (3.3), as a 1 x 1 matrix, or M* of (3.9). */
export function iterationMatrix(variant: Variant, z: Mode, a = BDF_WEIGHT): Complex[][] {
  const S = plus(z[0], z[1], z[2]);
  const { radau } = variant;
  if (!radau) return [[minus(1, over(minus(1, times(a, S)), symbolOfP(variant, z, S, a)))]];
  const M = RADAU_MATRIX.map((row, j) => {
    const inverse = over(1, symbolOfP(variant, z, S, radau.diagonal[j]));
    const coupling = times(S, inverse);
    return row.map((R, l) =>
      j === l ? plus(minus(1, inverse), times(R, coupling)) : times(R, coupling),
    );
  });
  if (radau.sweep === 'jacobi') return M;
  // The second stage sees the first one's new error.
  const [first, second] = radau.sweep === 'gauss-seidel' ? [0, 1] : [1, 0];
  const seen = M[second][first];
  M[second][first] = times(seen, M[first][first]);
  M[second][second] = plus(M[second][second], times(seen, M[first][second]));
  return M;
}

/** The spectral radius of `iterationMatrix`. */
export function iterationRadius(variant: Variant, z: Mode): number {
  const M = iterationMatrix(variant, z);
  if (M.length === 1) return modulus(M[0][0]);
  const mean = times(0.5, plus(M[0][0], M[1][1]));
  const gap = minus(M[0][0], mean);
  const square = plus(times(gap, gap), times(M[0][1], M[1][0]));
  const size = modulus(square);
  const [re, im] = [size + square.re, size - square.re].map((twice) => Math.sqrt(twice / 2));
  const root = complex(re, square.im < 0 ? -im : im);
  return Math.max(modulus(plus(mean, root)), modulus(minus(mean, root)));
}
