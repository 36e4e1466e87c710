// What the cases of the core solvers and the comparison with peers both run.
import seedrandom from 'seedrandom';
import { parse, sampler } from '../src/expression/index.js';
import { createField, type Field } from '../src/numerics/field.js';
import { diffusionSystem } from '../src/problems/diffusion/diffusion-system.js';
import { Grid } from '../src/numerics/grid.js';
import type { SplitSystem } from '../src/problems/systems/split-system.js';
import { douglas } from '../src/schemes/adi/douglas.js';

/** The number of points in an array of this shape. */
export const sizeOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b);

/** The same values in [1, 2) at every call. Far from zero, they never decay into slow subnormals. */
export function roughField(size: number): Field {
  const random = seedrandom.alea('bench');
  const field = createField(size);
  for (let p = 0; p < size; p++) field[p] = 1 + random();
  return field;
}

/** The heat equation on `shape` interior nodes, with h = 1 and zero boundary data. */
export function unitHeat(shape: readonly number[]): SplitSystem {
  const nodes = shape.map((n) => Array.from({ length: n + 2 }, (_, i) => i));
  return diffusionSystem({ grid: new Grid(nodes) });
}

/**
 * The same difference equations, forced as in the example of Gonzalez-Pinto and Hernandez-Abreu: the
 * source, which is in the first part, and the boundary data are cos(t) times their solution's shape.
 */
export function forcedHeat(shape: readonly number[]): SplitSystem {
  const grid = Grid.uniform(shape.map((n) => n + 1));
  const axes = [...'xyz'].slice(0, shape.length);
  const bump = axes.map((x) => `4*${x}*(1 - ${x})`).join(' * ');
  const squares = axes.map((x, j) => `(${x} + 1/${j + 3})^2`).join(' + ');
  const data = parse(`cos(t) * (${bump} + ${squares})`);
  return diffusionSystem({
    grid,
    diffusivity: shape.map((n) => (n + 1) ** -2),
    source: sampler(data, grid.interior()),
    sourceShares: shape.map((_, j) => Number(j === 0)),
    boundary: (face) => sampler(data, face),
  });
}

/** A function that advances `u` by one step of the Douglas scheme with theta = 1/2. */
export function douglasStep(system: SplitSystem, u: Field, dt: number): () => void {
  const stepper = douglas().start(system, { initial: u, times: Float64Array.of(0, dt) });
  let n = 0;
  return () => stepper.step(u, { n, t: n++ * dt, dt });
}
