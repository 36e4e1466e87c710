// Order conditions, as people write them.
import { formatNumber } from '../../support/text.js';
import type { Tree } from './trees.js';

/** A condition that is missed by less is met to the digits given: tables often have twelve. */
export const DIGITS_GIVEN = 1e-10;

const INDICES = 'ijklmnpqrsuv';

/**
 * The elementary weight, such as "sum b_i a_ij c_j". With several parts each factor has its part's
 * number, as in "b[0]_i c[1]_i". A clock is a c too, and takes the part of the node that reads it.
 */
export function weightText(root: Tree, isSplit: boolean, weights = 'b'): string {
  const named = (letter: string, colour: number): string =>
    isSplit ? `${letter}[${colour}]` : letter;
  let used = 1;
  const factorsOf = ({ children, clocks, colour }: Tree, index: string): string[] => {
    const leaves = [
      ...children.filter(({ order }) => order === 1).map((leaf) => named('c', leaf.colour)),
      ...Array<string>(clocks).fill(named('c', colour)),
    ];
    const powers = [...new Set(leaves)].map((name) => {
      const count = leaves.filter((leaf) => leaf === name).length;
      return `${name}_${index}${count > 1 ? `^${count}` : ''}`;
    });
    const branches = children
      .filter(({ order }) => order > 1)
      .flatMap((child) => {
        const inner = INDICES[used++];
        return [`${named('a', child.colour)}_${index}${inner}`, ...factorsOf(child, inner)];
      });
    return [...powers, ...branches];
  };
  return ['sum', `${named(weights, root.colour)}_i`, ...factorsOf(root, 'i')].join(' ');
}

/** The value with enough digits to show three of its difference from `other`. */
export function beside(value: number, other: number): string {
  const shared = Math.floor(Math.log10(Math.abs(value))) - Math.log10(Math.abs(value - other));
  return formatNumber(value, Math.min(15, Math.max(4, Math.ceil(shared) + 3)) || 4);
}

/** "sum b_i c_i = 0.5000144, not 1/2". */
export function missText(root: Tree, miss: number, isSplit: boolean, weights?: string): string {
  const wanted = 1 / root.density;
  const fraction = root.density === 1 ? '1' : `1/${root.density}`;
  return `${weightText(root, isSplit, weights)} = ${beside(wanted + miss, wanted)}, not ${fraction}`;
}
