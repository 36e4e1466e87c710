import { createField } from '../../numerics/field.js';
import { conjugateGradients } from '../../numerics/krylov/conjugate-gradients.js';
import type { LinearSystem } from '../../numerics/krylov/krylov.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { Biharmonic } from '../../numerics/operators/biharmonic.js';
import type { PlateGrid } from '../../numerics/operators/biharmonic-solver.js';
import { combine } from '../../numerics/vector.js';

/** Solves with Sx + Sy + 2 Dx Dy: (2.3) without its correction terms, so of second order. */
export function withoutCorrection(grid: PlateGrid): Pick<Biharmonic, 'solve'> {
  const { shape, spacing, periodic } = grid;
  const A = new Biharmonic(grid);
  const [Tx, Ty] = [0, 1].map(
    (axis) => new AxisOperator({ shape, axis, periodic, bands: [1, -2, 1] }),
  );
  const [b, term] = [createField(A.size), createField(A.size)];
  const iterate = conjugateGradients(A.size);
  return {
    solve(shift, x) {
      const system: LinearSystem = {
        apply(v, out) {
          combine(out, shift, v, 1, A.axes[0].apply(out, v), 1, A.axes[1].apply(term, v));
          Tx.apply(term, v);
          Ty.addTo(out, 2 / (spacing[0] * spacing[1]) ** 2, term);
        },
        precondition(v, out) {
          out.set(v);
          A.solve(shift, out);
        },
      };
      b.set(x);
      iterate(system, b, x.fill(0));
    },
  };
}
