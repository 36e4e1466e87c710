import type { Field } from '../../numerics/field.js';
import type { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { SparseOperator } from '../../numerics/sparse/sparse-operator.js';
import { tally } from '../../numerics/work.js';
import { InputError } from '../../support/input-error.js';
import type { LinearOperator } from '../systems/split-system.js';

/**
 * A matrix A = [[0, B], [C, 0]], whose solves eliminate the second block (Verwer 2009, (5.6)):
 *
 *     (I - s^2 M) u = r_u + s B r_v,   M = B C,   and then v = r_v + s C u.
 */
export class SchurOperator implements LinearOperator {
  /** B, C and M keep their places in matrices of the size of A. */
  readonly M: SparseOperator;
  private readonly B: SparseMatrix;
  private readonly C: SparseMatrix;

  constructor(
    private readonly A: SparseMatrix,
    leadingBlock: number,
  ) {
    A.entries((row, column) => {
      if (row < leadingBlock !== column < leadingBlock) return;
      throw new InputError(
        `With leadingBlock = ${leadingBlock}, entry (${row}, ${column}) of the matrix must be zero.`,
      );
    });
    this.B = A.filter((row) => row < leadingBlock);
    this.C = A.filter((row) => row >= leadingBlock);
    this.M = new SparseOperator(this.B.times(this.C));
  }

  addTo(out: Field, s: number, x: Field): void {
    tally.evaluations++;
    this.A.addTo(out, s, x);
  }

  solveShifted(s: number, x: Field): void {
    // B and C each read one block and write the other, so they can work in place.
    this.B.addTo(x, s, x);
    this.M.solveShifted(s * s, x);
    this.C.addTo(x, s, x);
  }
}
