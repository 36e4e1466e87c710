import type { Field } from '../../numerics/field.js';
import {
  gaussLegendre,
  gaussLobatto,
  type QuadratureRule,
} from '../../numerics/quadrature/gauss.js';
import { BandedLu } from '../../numerics/sparse/banded-lu.js';
import { SparseMatrix, type Entries } from '../../numerics/sparse/sparse-matrix.js';
import { InputError } from '../../support/input-error.js';
import { Grid } from '../../numerics/grid.js';

const HIGHEST_DEGREE = 12;

export type Profile = (x: number) => number;

/**
 * Continuous Lagrange elements of any degree on any mesh of an interval. A function is held by its
 * values at `nodes`, the Lobatto points of the cells without the two ends, where it vanishes.
 *
 * @example
 * const space = new LineElements([0, 0.3, 0.5, 1], 2);
 * const u = space.load((x) => 1);
 * BandedLu.of(space.stiffness).solve(u); // -u'' = 1
 */
export class LineElements {
  readonly nodes: Float64Array;
  /** The quadrature points of all cells, and their weights. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
  /** From nodal values to the values, and to the slopes, at `points`. */
  readonly values: SparseMatrix;
  readonly slopes: SparseMatrix;
  /** From values at `points` to the integrals against each basis function, and against its slope. */
  readonly testValues: SparseMatrix;
  readonly testSlopes: SparseMatrix;
  /** (phi_j, phi_i) and (phi_j', phi_i'), with `degree` diagonals on each side. */
  readonly mass: SparseMatrix;
  readonly stiffness: SparseMatrix;

  /**
   * `rule` serves every integral. The default has degree + 4 Gauss points. `diffusivity` weighs
   * every integral against a slope, and so the stiffness matrix.
   */
  constructor(
    edges: ArrayLike<number>,
    readonly degree = 1,
    rule?: QuadratureRule,
    diffusivity: Profile = () => 1,
  ) {
    if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE) {
      throw new InputError(
        `degree must be a whole number from 1 to ${HIGHEST_DEGREE}, not ${degree}.`,
      );
    }
    const [x] = new Grid([edges]).axes;
    if ((x.length - 1) * degree < 2) {
      throw new InputError('Elements need a node inside: 2 cells, or 1 of degree 2 or more.');
    }
    const { nodes: abscissas, weights } = rule ?? gaussLegendre(degree + 4);
    const local = gaussLobatto(degree + 1).nodes;
    const halves = Array.from(x.subarray(1), (right, cell) => (right - x[cell]) / 2);
    const inCells = (items: Float64Array, f: (item: number, cell: number) => number): Field =>
      Float64Array.from(halves.flatMap((_, cell) => Array.from(items, (item) => f(item, cell))));
    const place = (s: number, cell: number): number => x[cell] + (1 + s) * halves[cell];
    this.nodes = inCells(local.subarray(0, degree), place).slice(1);
    this.points = inCells(abscissas, place);
    this.weights = inCells(weights, (weight, cell) => weight * halves[cell]);

    const table = Array.from(abscissas, (s) => Array.from(local, (_, i) => lagrange(local, i, s)));
    const sampling = (derivative: number): SparseMatrix =>
      new SparseMatrix(this.points.length, this.nodes.length, (add) => {
        this.points.forEach((_, q) => {
          const cell = Math.floor(q / table.length);
          table[q % table.length].forEach((shape, i) => {
            const node = cell * degree + i - 1;
            if (node in this.nodes) add(q, node, shape[derivative] / halves[cell] ** derivative);
          });
        });
      });
    const testing = (
      { rows, columns, entries }: SparseMatrix,
      factor: Profile = () => 1,
    ): SparseMatrix =>
      new SparseMatrix(columns, rows, (add) => {
        entries((q, node, value) => add(node, q, this.weights[q] * factor(this.points[q]) * value));
      });
    [this.values, this.slopes] = [sampling(0), sampling(1)];
    [this.testValues, this.testSlopes] = [testing(this.values), testing(this.slopes, diffusivity)];
    this.mass = this.testValues.times(this.values);
    this.stiffness = this.testSlopes.times(this.slopes);
  }

  /** The entries of a mass + b stiffness. */
  pencil(a: number, b: number): Entries {
    return (add) => {
      this.mass.entries((row, column, value) => add(row, column, a * value));
      this.stiffness.entries((row, column, value) => add(row, column, b * value));
    };
  }

  /** out_i = (f, phi_i). */
  load(f: Profile, out: Field = new Float64Array(this.nodes.length)): Field {
    this.testValues.apply(this.points.map(f), out);
    return out;
  }

  /** The Ritz projection of u, given with its slope, in the inner product a (u, v) + b (u', v'). */
  project(u: Profile, slope: Profile, a: number, b: number): Field {
    const projection = this.load((x) => a * u(x));
    this.testSlopes.addTo(projection, b, this.points.map(slope));
    const { length } = projection;
    new BandedLu(length, this.degree, this.degree).factor(this.pencil(a, b)).solve(projection);
    return projection;
  }

  /** The L2 distance of U from f or, with `of` = 'slopes', that of U' from f. */
  distance(U: Field, f: Profile, of: 'values' | 'slopes' = 'values'): number {
    const gap = this.points.map(f);
    this[of].addTo(gap, -1, U);
    return Math.sqrt(gap.reduce((sum, value, q) => sum + this.weights[q] * value * value, 0));
  }
}

/** The value and slope at s of the polynomial that is 1 at node i and 0 at the others. */
function lagrange(nodes: Float64Array, i: number, s: number): [value: number, slope: number] {
  let [value, slope] = [1, 0];
  nodes.forEach((node, j) => {
    if (j === i) return;
    slope = (slope * (s - node) + value) / (nodes[i] - node);
    value *= (s - node) / (nodes[i] - node);
  });
  return [value, slope];
}
