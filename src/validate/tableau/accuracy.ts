// What the coefficients of a method, or of the parts of an additive one, say of its accuracy.
import { inner, total, type Tableau } from './tableau.js';
import { HIGHEST_ORDER, shapesOf, symmetryOf, treesOf, type Tree } from './trees.js';

/** Labellings of one order. It takes in all those of a pair up to order 6. */
const MOST_TREES = 20_000;

/** The elementary weight of any tree. Each colour stands for one of the parts. */
export function elementaryWeights(parts: readonly Tableau[]): (root: Tree) => number {
  const integrals = new Map<string, number[]>();
  const integralOf = (node: Tree): number[] => {
    if (!integrals.has(node.key)) {
      const slopes = slopesOf(node);
      integrals.set(
        node.key,
        parts[node.colour].a.map((row) => inner(row, slopes)),
      );
    }
    return integrals.get(node.key) as number[];
  };
  const slopesOf = ({ children, clocks, colour }: Tree): number[] =>
    children.map(integralOf).reduce(
      (product, values) => product.map((value, i) => value * values[i]),
      parts[colour].c.map((time) => time ** clocks),
    );
  return (root) => inner(parts[root.colour].b, slopesOf(root));
}

export interface Accuracy {
  readonly order: number;
  /** The largest miss among the conditions up to that order. */
  readonly residual: number;
  /** The first condition that fails, unless the order is the highest that is tried. */
  readonly failure?: { readonly tree: Tree; readonly miss: number };
}

export function accuracyOf(parts: readonly Tableau[], tolerance: number): Accuracy {
  const weightOf = elementaryWeights(parts);
  // Where the nodes are the sums of the rows, a clock is just another leaf.
  const clocks = parts.some((part) => strayRows(part, tolerance / 100).length > 0);
  const labels = { colours: parts.length, clocks };
  let residual = 0;
  for (let order = 1; order <= HIGHEST_ORDER + 1; order++) {
    const { trees } = treesOf(shapesOf(order), labels, MOST_TREES);
    const misses = trees.map((tree) => ({ tree, miss: weightOf(tree) - 1 / tree.density }));
    const failure = misses.find(({ miss }) => !(Math.abs(miss) <= tolerance));
    if (failure) return { order: order - 1, residual, failure };
    residual = misses.reduce((most, { miss }) => Math.max(most, Math.abs(miss)), residual);
  }
  return { order: HIGHEST_ORDER + 1, residual };
}

/** The 2-norm of the coefficients of the local error of a method of this order. */
export function errorConstant(method: Tableau, order: number): number {
  const weightOf = elementaryWeights([method]);
  const errors = shapesOf(order + 1).map(
    (tree) => (weightOf(tree) - 1 / tree.density) / symmetryOf(tree),
  );
  return Math.sqrt(inner(errors, errors));
}

/** The largest q for which every stage, and the result, integrates polynomials of degree q - 1. */
export function stageOrder({ a, b, c }: Tableau, tolerance: number): number {
  const ends = [...c, 1];
  const holds = (q: number): boolean => {
    const powers = c.map((time) => time ** (q - 1));
    return [...a, b].every(
      (row, i) => Math.abs(inner(row, powers) - ends[i] ** q / q) <= tolerance,
    );
  };
  let order = 0;
  while (order <= c.length && holds(order + 1)) order++;
  return order;
}

/** The rows, from 0, whose sums are not their nodes. */
export function strayRows({ a, c }: Tableau, tolerance: number): number[] {
  return a.flatMap((row, i) => (Math.abs(total(row) - c[i]) > tolerance ? [i] : []));
}
