import { describe, expect, it } from 'vitest';
import { GRIDS, solveTransport } from '../../../src/papers/houwen-sommeijer-kok-1997/solve.js';
import { transportChemistry } from '../../../src/papers/houwen-sommeijer-kok-1997/transport-chemistry.js';
import { maxDistance } from '../../../src/numerics/norms.js';
import { iteratedBdf2 } from '../../../src/schemes/factorisation/iterated-bdf2.js';
import { iteratedRadau } from '../../../src/schemes/factorisation/iterated-radau.js';
import { modifiedNewton } from '../../../src/schemes/factorisation/preconditioners.js';
import { lineHopscotch } from '../../../src/schemes/splitting/line-hopscotch.js';

describe('iterated schemes', () => {
  // The digits are those of a separate implementation, to two decimals.
  it.each([
    ['gauss-seidel', [1.96, 1.8]],
    ['gauss-seidel-reversed', [2.05, 1.97]],
  ] as const)('the %s sweep has the known accuracy', (sweep, digits) => {
    const problem = transportChemistry(GRIDS.coarse);
    const { errors } = solveTransport(iteratedRadau({ sweep }), problem, { N: 10 });
    errors.forEach((error, m) => expect(-Math.log10(error)).toBeCloseTo(digits[m], 2));
  });

  it('one Newton iteration solves a problem with linear, coupled reactions', () => {
    const problem = {
      ...transportChemistry([7, 6, 5]),
      reaction: {
        add(out: Float64Array, s: number, _: number, c: Float64Array) {
          const n = c.length / 2;
          for (let p = 0; p < n; p++) {
            out[p] += s * (2e-3 * c[n + p] - 3e-3 * c[p]);
            out[n + p] -= s * 1e-3 * c[p];
          }
        },
      },
    };
    const [once, often] = [1, 4].map((iterations) => {
      const scheme = iteratedBdf2({ preconditioner: modifiedNewton, iterations });
      return solveTransport(scheme, problem, { N: 5 }).state;
    });
    expect(maxDistance(once, often)).toBeLessThan(1e-8);
  });

  it('refuses no iterations, and hopscotch refuses a wide stencil', () => {
    expect(() => iteratedBdf2({ iterations: 0 })).toThrow(/positive integer/);
    expect(() => solveTransport(lineHopscotch(), transportChemistry([4, 4, 4]), { N: 1 })).toThrow(
      /central/,
    );
  });
});
