import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { createField, perScope, type Field } from '../../numerics/field.js';
import { planeTransform } from '../../numerics/operators/modes.js';
import type { QuadratureRule } from '../../numerics/quadrature/gauss.js';
import type { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { tally } from '../../numerics/work.js';
import { InputError } from '../../support/input-error.js';
import { Grid, type PointFunction } from '../../numerics/grid.js';
import { addAlong, axisElements, type AxisElements } from './axis-elements.js';
import { LineElements, type Profile } from './line-elements.js';

/** The bilinear form k0 (u, v) + k1 (u_x, v_x) + k2 (u_y, v_y), as [k0, k1, k2]. */
export type PlaneForm = readonly [number, number, number];

/** Tensor-product Lagrange elements on a rectangle, for functions that vanish on its boundary. */
export class PlaneElements {
  /** Where the unknowns lie. */
  readonly nodes: Grid;
  /** The quadrature points. */
  readonly points: Grid;
  readonly axes: readonly AxisElements[];
  private readonly lines: readonly LineElements[];
  /** Quadrature points along x, and nodes along y. */
  private readonly half = perScope(() => createField(this.points.shape[0] * this.nodes.shape[1]));
  private readonly modes = perScope(() => planeModes(this.lines));

  /** `edges` holds the corners of the cells, which need not be equal. `profiles` weigh k1 and k2. */
  constructor(edges: Grid, degree = 1, rule?: QuadratureRule, profiles?: readonly Profile[]) {
    if (edges.dimension !== 2) {
      throw new InputError(`The grid must have 2 axes, not ${edges.dimension}.`);
    }
    this.lines = edges.axes.map(
      (nodes, axis) => new LineElements(nodes, degree, rule, profiles?.[axis]),
    );
    this.nodes = new Grid(this.lines.map(({ nodes }) => nodes));
    this.points = new Grid(this.lines.map(({ points }) => points));
    this.axes = this.lines.map((line, axis) => axisElements(line, this.nodes.shape, axis));
  }

  /** out = the function with the nodal values U, at `points`. */
  evaluate(out: Field, U: Field): Field {
    const half = this.half().fill(0);
    addAlong(half, 1, this.lines[0].values, U, 1);
    addAlong(out.fill(0), 1, this.lines[1].values, half, this.points.shape[0]);
    return out;
  }

  /** out_i += s (f, phi_i), for f given at `points`; or (f, the slope of phi_i along an axis). */
  addLoad(out: Field, s: number, f: Field, slopeAxis?: number): void {
    const test = (axis: number): SparseMatrix =>
      this.lines[axis][axis === slopeAxis ? 'testSlopes' : 'testValues'];
    const half = this.half().fill(0);
    addAlong(half, 1, test(1), f, this.points.shape[0]);
    addAlong(out, s, test(0), half, 1);
  }

  /** Turns a load into the function whose form with each phi_i equals it. */
  solve([k0, k1, k2]: PlaneForm, load: Field): void {
    const { toModes, fromModes, X, Y } = this.modes();
    tally.solves++;
    toModes(load);
    for (let l = 0, p = 0; l < Y.length; l++) {
      for (let k = 0; k < X.length; k++) load[p++] /= k0 + k1 * X[k] + k2 * Y[l];
    }
    fromModes(load);
  }

  /** The Ritz projection of u in this form. `functions` holds u, u_x and u_y. */
  project(form: PlaneForm, functions: readonly PointFunction[]): Field {
    const U = new Float64Array(this.nodes.size);
    functions.forEach((f, i) => this.addLoad(U, form[i], this.points.sample(f), i - 1));
    this.solve(form, U);
    return U;
  }

  /** The L2 distance of U from u at time t. */
  distance(U: Field, u: PointFunction, t = 0): number {
    const values = this.evaluate(new Float64Array(this.points.size), U);
    const [wx, wy] = this.lines.map(({ weights }) => weights);
    let sum = 0;
    this.points.forEach((p, point, index) => {
      sum += wx[index[0]] * wy[index[1]] * (values[p] - u(point, t)) ** 2;
    });
    return Math.sqrt(sum);
  }
}

interface PlaneModes {
  readonly toModes: (x: Field) => void;
  readonly fromModes: (x: Field) => void;
  /** The eigenvalues along each axis. */
  readonly X: readonly number[];
  readonly Y: readonly number[];
}

/** Fast diagonalisation: along each axis, W' C W = I and W' B W is diagonal. */
function planeModes(lines: readonly LineElements[]): PlaneModes {
  const [x, y] = lines.map(({ mass, stiffness }) => {
    const root = inverse(new CholeskyDecomposition(symmetricPart(mass)).lowerTriangularMatrix);
    const reduced = root.mmul(symmetricPart(stiffness)).mmul(root.transpose());
    const eigen = new EigenvalueDecomposition(reduced, { assumeSymmetric: true });
    const W = root.transpose().mmul(eigen.eigenvectorMatrix);
    return { values: eigen.realEigenvalues, W: asField(W), transposed: asField(W.transpose()) };
  });
  return {
    toModes: planeTransform(x.W, y.transposed),
    fromModes: planeTransform(x.transposed, y.W),
    X: x.values,
    Y: y.values,
  };
}

/** Cholesky's method asks for symmetry to the last bit. */
function symmetricPart({ rows, entries }: SparseMatrix): Matrix {
  const matrix = Matrix.zeros(rows, rows);
  entries((row, column, value) => matrix.set(row, column, value / 2));
  return matrix.add(matrix.transpose());
}

function asField(matrix: Matrix): Field {
  const field = createField(matrix.size);
  field.set(matrix.to1DArray());
  return field;
}
