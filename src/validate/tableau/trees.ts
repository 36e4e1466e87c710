// Rooted trees, each of which stands for one order condition.
import { randomStream } from '../../checks/seeds.js';

export interface Tree {
  /** The part of the right-hand side that the root stands for. */
  readonly colour: number;
  /** The largest first. */
  readonly children: readonly Tree[];
  /** The root's further children that are t itself, and so test the stage times. */
  readonly clocks: number;
  /** The number of nodes. */
  readonly order: number;
  /** Gamma. The condition is that the elementary weight is its inverse. */
  readonly density: number;
  /** Equal for equal trees. */
  readonly key: string;
}

/** There are 1,205 conditions up to here, and each further order has nearly three times as many. */
export const HIGHEST_ORDER = 10;

export function tree(branches: readonly Tree[], colour = 0, clocks = 0): Tree {
  const children = branches.toSorted((a, b) => b.order - a.order || (a.key < b.key ? -1 : 1));
  const order = children.reduce((count, child) => count + child.order, 1 + clocks);
  const density = children.reduce((product, child) => product * child.density, order);
  const key = `${colour}[${children.map((child) => child.key).join('')}${'t'.repeat(clocks)}]`;
  return { colour, children, clocks, order, density, key };
}

export const LEAF = tree([]);

/** Sigma: the number of ways to map the tree onto itself. */
export function symmetryOf({ children }: Tree): number {
  return children.reduce((product, child, k) => {
    const alike = children.slice(0, k + 1).filter(({ key }) => key === child.key).length;
    return product * alike * symmetryOf(child);
  }, 1);
}

/** The tree and all within it, each after its children. */
export function nodesOf(root: Tree): Tree[] {
  return [...root.children.flatMap(nodesOf), root];
}

const distinct = (trees: readonly Tree[]): Tree[] => [
  ...new Map(trees.map((each) => [each.key, each])).values(),
];

function withOneMoreLeaf({ children }: Tree): Tree[] {
  const deeper = children.flatMap((child, k) =>
    withOneMoreLeaf(child).map((grown) => tree(children.with(k, grown))),
  );
  return [tree([...children, LEAF]), ...deeper];
}

const SHAPES = [[], [LEAF]];

/** The trees of this order with one colour and no clock, from the bushy one to the tall one. */
export function shapesOf(order: number): readonly Tree[] {
  return (SHAPES[order] ??= distinct(shapesOf(order - 1).flatMap(withOneMoreLeaf)));
}

/** What the nodes of a shape may be. */
export interface Labels {
  readonly colours: number;
  readonly clocks: boolean;
}

/** The shape with, at each node in turn, the label of the number that `choose` gives. */
function labelled(shape: Tree, labels: Labels, choose: (count: number) => number): Tree {
  const colour = choose(labels.colours);
  const children = shape.children.flatMap((child) => {
    if (child.order > 1) return [labelled(child, labels, choose)];
    const label = choose(labels.colours + Number(labels.clocks));
    return label < labels.colours ? [tree([], label)] : [];
  });
  return tree(children, colour, shape.children.length - children.length);
}

/** Every labelling if there are at most `most`; else the uniform ones, and random ones up to that. */
function labellings(shape: Tree, labels: Labels, most: number): [Tree[], isWhole: boolean] {
  let count = 1;
  labelled(shape, labels, (choices) => ((count *= choices), 0));
  if (count <= most) {
    const numbered = (_: unknown, rest: number): Tree =>
      labelled(shape, labels, (choices) => {
        const digit = rest % choices;
        rest = (rest - digit) / choices;
        return digit;
      });
    return [Array.from({ length: count }, numbered), true];
  }
  const uniform = Array.from({ length: labels.colours }, (_, colour) => [
    labelled(shape, labels, () => colour),
    labelled(shape, labels, (choices) => (choices > labels.colours ? labels.colours : colour)),
  ]).flat();
  const random = randomStream(0, shape.key);
  const drawn = Array.from({ length: Math.max(labels.colours - 1, most - uniform.length) }, () =>
    labelled(shape, labels, (choices) => Math.floor(random() * choices)),
  );
  return [[...uniform, ...drawn], false];
}

/**
 * The labelled trees of these shapes, those without clocks first. Two colours and clocks give
 * millions at order 10, so past about `most` they are a fixed sample, which has every shape.
 */
export function treesOf(
  shapes: readonly Tree[],
  labels: Labels,
  most: number,
): { trees: Tree[]; isWhole: boolean } {
  const all = shapes.map((shape) => labellings(shape, labels, Math.floor(most / shapes.length)));
  const trees = distinct(all.flatMap(([each]) => each));
  return {
    trees: trees.toSorted((a, b) => Number(hasClocks(a)) - Number(hasClocks(b))),
    isWhole: all.every(([, isWhole]) => isWhole),
  };
}

export const hasClocks = ({ key }: Tree): boolean => key.includes('t');
