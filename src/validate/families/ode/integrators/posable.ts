// A solver is sent only the features that it supports, which limits the conditions that it is asked.
import { nodesOf, shapesOf, treesOf, type Tree } from '../../../tableau/trees.js';
import { has } from '../../case.js';
import type { Subject } from './tree-system.js';

/** Labellings of one order. It takes in all up to order 6, or order 5 with two parts. */
const MOST_TREES = 1500;

/** The conditions of this order that the subject's problems can pose. */
export function posableTrees(
  { which, parts }: Subject,
  order: number,
): { trees: Tree[]; isWhole: boolean } {
  const bends = has(which, 'nonlinear') && !which.simplifications.includes('linear');
  const clocks = has(which, 'source') && !which.simplifications.includes('steady-source');
  // A linear problem is w' = A w + g(t), so a node has one child or none but clocks.
  const isPosable = (tree: Tree): boolean =>
    has(which, 'system')
      ? bends || nodesOf(tree).every((node) => node.children.length + Math.sign(node.clocks) <= 1)
      : tree.children.length === 0;
  const isBroom = (shape: Tree): boolean =>
    nodesOf(shape).every(({ children }) => children.length < 2 || children[0].order === 1);
  const shapes = shapesOf(order).filter(
    (shape) => (bends && has(which, 'system')) || isBroom(shape),
  );
  const { trees, isWhole } = treesOf(shapes, { colours: parts, clocks }, MOST_TREES);
  return { trees: trees.filter(isPosable), isWhole };
}

/** What the features that the solver lacks leave unasked, as a sentence. */
export function leftUnasked({ which }: Subject): string | undefined {
  if (!has(which, 'system')) {
    return 'Without `system`, only the conditions of quadrature, sum b_i c_i^k, can be asked.';
  }
  if (!has(which, 'nonlinear')) {
    return 'Without `nonlinear`, only the conditions of linear problems can be asked.';
  }
  return has(which, 'source') ? undefined : 'Without `source`, the stage times are not tested.';
}
