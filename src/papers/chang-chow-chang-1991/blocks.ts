// Small blocks of unit cubes, on which a step is lambda and its matrix is cheap.
import fc from 'fast-check';
import type { Matrix } from 'ml-matrix';
import { stepMatrix } from '../../checks/index.js';
import { cellSystem, type CellSystem, type Wall } from '../../problems/diffusion/cell-system.js';
import { Grid } from '../../numerics/grid.js';
import type { SplitScheme } from './octant.js';

/** For each axis, its cells and the kinds of its low and its high wall. */
export type Block = readonly (readonly [cells: number, low: Wall['kind'], high: Wall['kind']])[];

export const anyWall = fc.constantFrom<Wall['kind']>('flux', 'temperature');
export const fluxWall = fc.constant<Wall['kind']>('flux');

export function blocks(maxCells: number, low = anyWall, high = anyWall): fc.Arbitrary<Block> {
  const axis = fc.tuple(fc.integer({ min: 1, max: maxCells }), low, high);
  return fc.tuple(axis, axis, axis);
}

/** The heat equation with h = 1. `valueOn` gives the datum of each wall. */
export function systemOn(
  block: Block,
  valueOn: (axis: number, side: number) => number = () => 0,
): CellSystem {
  const cells = block.map(([n]) => n);
  const bounds = cells.map((n) => [0, n]);
  return cellSystem({
    grid: Grid.uniform(cells, bounds),
    walls: block.map(([, low, high], axis) => [
      { kind: low, value: valueOn(axis, 0) },
      { kind: high, value: valueOn(axis, 1) },
    ]),
  });
}

export function matrixOn(block: Block, scheme: SplitScheme, lambda: number): Matrix {
  const system = systemOn(block);
  return stepMatrix(scheme, system, { size: system.size, times: [0, lambda] });
}

/** The norm of I plus lambda times the whole difference operator. */
export const conditionAt = (lambda: number): number => 1 + 12 * lambda;
