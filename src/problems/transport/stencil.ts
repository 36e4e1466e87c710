import type { Field } from '../../numerics/field.js';
import type { Grid, Sampler } from '../../numerics/grid.js';
import type { TransportCoefficient, TransportProblem } from './problem.js';

/** A row near one end of each line, which reads the node `beyond` places past that end. */
export interface Link {
  readonly side: number;
  readonly beyond: number;
  /** The rows, in the order of the nodes of a face. */
  readonly rows: Int32Array;
  /** The band that holds the weights. */
  readonly weights: Field;
}

/** (eps c_x)_x - u c_x along one axis, as five bands with an entry for every unknown. */
export class TransportStencil {
  /** The entries that point outside a line weigh its boundary data. */
  readonly bands: readonly Field[];
  readonly links: Link[] = [];
  readonly h: number;
  private readonly velocity: Field;
  private readonly sampleVelocity: Sampler;
  private readonly midpoints?: { values: Field; sample: Sampler };
  /** For each side, the first and the second row of every line. */
  private readonly rims: Int32Array[][];

  constructor(
    private readonly problem: TransportProblem,
    private readonly nodes: Grid,
    private readonly axis: number,
    private readonly diffusivity: TransportCoefficient,
  ) {
    const all = problem.grid.axes[axis];
    const h = (this.h = (all[all.length - 1] - all[0]) / (all.length - 1));
    const u = problem.velocity[axis];
    this.bands = [0, 1, 2, 3, 4].map(() => new Float64Array(nodes.size));
    this.velocity = new Float64Array(nodes.size);
    this.sampleVelocity = typeof u === 'number' ? (_, out) => void out.fill(u) : u(nodes);
    const line = nodes.axes[axis];
    if (typeof diffusivity !== 'number') {
      const between = nodes.withAxis(axis, [line[0] - h / 2, ...line.map((x) => x + h / 2)]);
      this.midpoints = { values: new Float64Array(between.size), sample: diffusivity(between) };
    }
    const depths = line.length > 1 ? [0, 1] : [0];
    this.rims = [0, 1].map((side) =>
      depths.map((depth) => rowsAt(nodes, axis, side ? line.length - 1 - depth : depth)),
    );
    const wide = problem.advection !== 'central';
    for (const side of [0, 1]) {
      const link = (depth: number, beyond: number): void => {
        const weights = this.bands[2 + (2 * side - 1) * (depth + beyond)];
        this.links.push({ side, beyond, rows: this.rims[side][depth], weights });
      };
      link(0, 1);
      if (wide && line.length > 1) link(1, 1);
      if (wide && problem.closure === 'exact') link(0, 2);
    }
  }

  refresh(t: number): void {
    const { problem, diffusivity, h } = this;
    const D = typeof diffusivity === 'number' ? diffusivity / h ** 2 : 0;
    this.sampleVelocity(t, this.velocity);
    if (problem.advection === 'central') {
      for (let p = 0; p < this.nodes.size; p++) this.setThreePoint(p, D, 0);
    } else {
      this.setUpwindBiased(D);
      if (problem.closure !== 'exact') this.close(D);
    }
    this.addVariableDiffusion(t);
    this.foldMirrors();
  }

  /** (2.6) of van der Houwen, Sommeijer and Kok (1997), mirrored where u < 0. */
  private setUpwindBiased(D: number): void {
    const { velocity } = this;
    const [farLower, lower, main, upper, farUpper] = this.bands;
    const half = 1 / (12 * this.h);
    for (let p = 0; p < velocity.length; p++) {
      const speed = Math.abs(velocity[p]);
      const forward = (speed + velocity[p]) * half;
      const backward = (speed - velocity[p]) * half;
      farLower[p] = -forward;
      lower[p] = D + 6 * forward - 2 * backward;
      main[p] = -2 * D - 3 * (forward + backward);
      upper[p] = D + 6 * backward - 2 * forward;
      farUpper[p] = -backward;
    }
  }

  private close(D: number): void {
    const upwinding = Number(this.problem.closure === 'upwind');
    for (let side = 0; side < 2; side++) {
      for (const p of this.rims[side][0]) {
        if (this.velocity[p] * (1 - 2 * side) > 0) this.setThreePoint(p, D, upwinding);
      }
    }
  }

  /** The central difference, or with `upwinding` 1 the one-sided one. */
  private setThreePoint(p: number, D: number, upwinding: number): void {
    const { bands } = this;
    const drift = this.velocity[p] / (2 * this.h);
    const spread = D + upwinding * Math.abs(drift);
    bands[0][p] = bands[4][p] = 0;
    bands[1][p] = spread + drift;
    bands[2][p] = -2 * spread;
    bands[3][p] = spread - drift;
  }

  private addVariableDiffusion(t: number): void {
    if (!this.midpoints) return;
    const { values, sample } = this.midpoints;
    const { bands, nodes, axis, h } = this;
    const inner = nodes.strides[axis];
    const slab = inner * nodes.shape[axis];
    sample(t, values);
    for (let p = 0; p < nodes.size; p++) {
      // Each line has one midpoint more than it has nodes.
      const left = p + inner * Math.floor(p / slab);
      bands[1][p] += values[left] / h ** 2;
      bands[2][p] -= (values[left] + values[left + inner]) / h ** 2;
      bands[3][p] += values[left + inner] / h ** 2;
    }
  }

  /** On a Neumann side c_{-k} = c_k + 2 k h g, so the weight of c_{-k} falls on c_k as well. */
  private foldMirrors(): void {
    for (const { side, beyond, rows, weights } of this.links) {
      if (!this.problem.neumann?.(this.axis, side)) continue;
      const inward = 1 - 2 * side;
      const image = this.bands[this.bands.indexOf(weights) + 2 * beyond * inward];
      for (const p of rows) image[p] += weights[p];
    }
  }
}

/** The places of the nodes whose index along `axis` is `i`. */
function rowsAt({ shape, strides, size }: Grid, axis: number, i: number): Int32Array {
  const inner = strides[axis];
  return Int32Array.from(
    { length: size / shape[axis] },
    (_, f) => (Math.floor(f / inner) * shape[axis] + i) * inner + (f % inner),
  );
}
