import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { logUniform, matrixOf, mesh, noise, type Noise } from '../../checks/index.js';
import { tensorSum } from '../../problems/finite-volume/tensor-forms.js';
import { Grid } from '../../numerics/grid.js';

/** The nodes along x, y and z. */
export type Axes = readonly Float64Array[];

/** Cells that differ up to a hundredfold: no lemma needs a quasi-uniform mesh. */
export function meshes(maxCells = 4): fc.Arbitrary<Axes> {
  const axis = mesh({ minCells: 2, maxCells, ratio: 100 });
  return fc.tuple(axis, axis, axis);
}

/** A mesh, a step and rough data. */
export interface Trial {
  readonly axes: Axes;
  readonly dt: number;
  readonly data: Noise;
}

export const trials: fc.Arbitrary<Trial> = fc.record({
  axes: meshes(),
  dt: logUniform(1e-3, 10),
  data: noise(),
});

/** The widths of the cells along one axis. */
export function widths(x: Float64Array): number[] {
  return Array.from(x.subarray(1), (node, i) => node - x[i]);
}

/**
 * A bound on the condition number of C^-1 P along each axis. The eigenvalues of C^-1 A lie above 8,
 * and below 8 over the least product of two neighbouring cells.
 */
export function conditions({ axes, dt }: Pick<Trial, 'axes' | 'dt'>): number[] {
  return axes.map((x) => {
    const h = widths(x);
    const least = Math.min(...h.slice(1).map((right, i) => h[i] * right));
    return (1 + (4 * dt) / least) / (1 + 4 * dt);
  });
}

/** Values at all nodes, from those at the interior ones and zero boundary data. */
export function withZeroBoundary(grid: Grid, interior: ArrayLike<number>): Float64Array {
  const values = new Float64Array(grid.size);
  grid.interiorIndices().forEach((p, i) => (values[p] = interior[i]));
  return values;
}

/** The values at the interior nodes. */
export function interiorOf(grid: Grid, values: ArrayLike<number>): Float64Array {
  return Float64Array.from(grid.interiorIndices(), (p) => values[p]);
}

/** The matrices that the schemes apply, on the interior nodes. */
export function schemeForms(axes: Axes): Record<'CCC' | 'Q' | 'S' | 'AAA', Matrix> {
  const grid = new Grid(axes);
  const sum = tensorSum({ grid });
  const [CCC, Q, S, AAA] = ([0, 1, 2, 3] as const).map((factorsA) =>
    matrixOf(grid.interior().size, (unit) => {
      const v = withZeroBoundary(grid, unit);
      sum.term(factorsA, 1, v);
      sum.total(v);
      return interiorOf(grid, v);
    }),
  );
  return { CCC, Q, S, AAA };
}

/** Rows for a node between cells of widths l and r. L is the lumped mass, and E the exact one. */
const ROWS: Record<string, (l: number, r: number) => number[]> = {
  C: (l, r) => [l / 8, (3 * (l + r)) / 8, r / 8],
  A: (l, r) => [-1 / l, 1 / l + 1 / r, -1 / r],
  L: (l, r) => [0, (l + r) / 2, 0],
  E: (l, r) => [l / 6, (l + r) / 3, r / 6],
};

/** The matrix of one letter on one line, with interior rows and all columns, from its definition. */
export function lineMatrix(x: Float64Array, letter: string): Matrix {
  const h = widths(x);
  const matrix = new Matrix(x.length - 2, x.length);
  for (let i = 0; i < matrix.rows; i++) matrix.setSubMatrix([ROWS[letter](h[i], h[i + 1])], i, i);
  return matrix;
}

/** A sum of Kronecker products such as "ALL + LAL + LLA", with interior rows and all columns. */
export function kroneckerSum(axes: Axes, formula: string): Matrix {
  const product = (word: string): Matrix =>
    axes
      .map((x, axis) => lineMatrix(x, word[axis]))
      .reduce((inner, outer) => outer.kroneckerProduct(inner));
  return formula
    .split(' + ')
    .map(product)
    .reduce((sum, term) => sum.add(term));
}

/** CCC, Q, S and AAA from their definitions, with interior rows and all columns. */
export function definedForms(axes: Axes): Matrix[] {
  const formulas = ['CCC', 'ACC + CAC + CCA', 'AAC + CAA + ACA', 'AAA'];
  return formulas.map((formula) => kroneckerSum(axes, formula));
}

/** `kroneckerSum` for zero boundary values. */
export function interiorForm(axes: Axes, formula: string): Matrix {
  return kroneckerSum(axes, formula).subMatrixColumn(Array.from(new Grid(axes).interiorIndices()));
}

/** A v. */
export function times(A: Matrix, v: ArrayLike<number>): number[] {
  return A.mmul(Matrix.columnVector(Array.from(v))).to1DArray();
}

/** v . A v. */
export function formValue(A: Matrix, v: ArrayLike<number>): number {
  return times(A, v).reduce((sum, value, i) => sum + value * v[i], 0);
}
