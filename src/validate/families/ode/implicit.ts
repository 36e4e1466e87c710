import { has, type Case } from '../case.js';

/** The number of parts that the case's problems have. */
export function partCount(which: Case): number {
  return has(which, 'many-parts') ? 3 : has(which, 'split') ? 2 : 1;
}

/** Those of them that the solver treats implicitly, and that alone may be stiff. */
export function implicitParts(which: Case): number[] {
  const all = Array.from({ length: partCount(which) }, (_, part) => part);
  return all.filter((part) => which.hello.implicit?.includes(part) ?? true);
}
