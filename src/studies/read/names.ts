import { plainText } from './markup.js';
import { isNumber, UNIT } from './numbers.js';

/**
 * What a name says of a refined quantity. `side` counts along one direction, `total` counts the
 * whole grid, and a plain `count` may do either. `steps` counts time steps, `size` may be a spacing
 * or a count, `level` numbers the runs, and `derived` is a function of another size, such as h^2.
 */
export type SizeWord =
  'spacing' | 'step' | 'steps' | 'side' | 'total' | 'count' | 'size' | 'level' | 'derived';

export const isTemporal = (word?: SizeWord): boolean => word === 'step' || word === 'steps';

const SIZE_WORDS: readonly [SizeWord, RegExp][] = [
  ['derived', /^(?:o?(?:h|d[xt]|n)\^.+|oh|1\/n.*|(?:log|ln|sqrt)\d*(?:h|n|d[xt])|h2|cfl|courant)$/],
  [
    'spacing',
    /^(?:h(?:max|min|avg|mean|[xyzi])?|(?:max|min)h|d[xyzrsh]|(?:grid|mesh)?spacing|(?:grid|mesh|cell)width|(?:cell|elem|element|base)size)$/,
  ],
  ['step', /^(?:dt(?:max)?|tau|timestep(?:size)?|step(?:size|length))$/],
  ['steps', /^(?:nt|1\/(?:dt|tau)|(?:n|num|no)?(?:time)?steps|nstep)$/],
  [
    'side',
    /^(?:n[xyz]|1\/(?:h|dx)|(?:n|num|no)?spacesteps|(?:cells|elements|points)per(?:side|direction|dim))$/,
  ],
  [
    'total',
    /^(?:(?:n|num|no|nb|total|active)?(?:cells|elements|elems|nodes|points|pts|dofs?|unknowns|vertices|triangles)|n(?:cell|el|elem|e|node)|(?:cell|element|node)count|offreedom)$/,
  ],
  ['count', /^(?:n|ni|ngrid)$/],
  ['size', /^(?:(?:grid|mesh)(?:size)?|size|resolution)$/],
  ['level', /^(?:(?:refinement|ref|grid|mesh)?(?:level|lev|lvl)|refinements?|n?refs?|cycle)$/],
];

const ROOT_OF_COUNT = /^(?:sqrt\(1\/N\)|1\/sqrt\(N\)|\(1\/N\)\^\(1\/[23]\)|N\^\(-1\/[23]\))$/i;
const CLOSING_UNIT = new RegExp(`(?:_|,? (?:in |/ )?)${UNIT}$`);
const PHYSICAL = /flow|heat|mass|strain|shear|aspect|growth|decay|friction|pressure|lift|drag/i;
const ERROR =
  /(?:^| )(?:\w*err(?:ors?|eur|ore|o)?(?:l?\d|l?inf)?|\w*fehler|r?mse|mae|drift|discrepancy|(?<!(?:standard|std) )deviation|[a-z]?l ?(?:[12]|inf(?:ty|inity)?)|h ?(?:[12]|div|curl)|diff|difference|residual|defect)(?: |$)|误差|誤差|ошибка|погрешность/;
const FROM_EXACT = /[-−] ?\w{0,9}(?:exact|ex\b|ref\b|true|analyt)/i;
const VALUE =
  /(?:^| )(?:c ?[dlfmpt][pv]?|nu|st|nusselt|strouhal|drag|lift|thrust|torque|force|moment|stress|deflection|frequency|eigenvalue|coefficient|length|drop|price|integral|value|peak|tip)(?: |$)/;
const RATE = /(?:^| )(?:orders?|ord|eoc|ooa|noc|ordre|ordnung|gci|extrapolated|richardson)(?: |$)/;
const MAYBE_RATE =
  /(?:^| )(?:rates?|ratio|slope|factor|reduction|conv|convergence)(?: |$)|^(?:[pr]|cr|r .{1,8}|o ?(?:\d|inf))$/;
const COST =
  /(?:^| )(?:time|times|runtime|walltime|cputime|cpu|wall|elapsed|seconds|secs?|its?|iters?|iterations?|niter|memory|mem|nnz|cond|cost|speedup|n?fev|evals|procs|ranks|threads|[kmg]?lups|[kmgt]?flops?|throughput|bandwidth|efficiency|effectivity|[kmg]b|rss|date|timestamp|seed|tol|tolerance|[ar]tol)(?: |$)|^t$|(?:dofs?|cells|updates|per) (?:s|sec|second)$/;

function wordsOf(name: string): string {
  return plainText(name.slice(0, 200))
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replaceAll('∞', 'inf')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** Whether a name is that of an error or a norm of one: "L2", "err_u", "e(u)", "||u - u_h||". */
export function isErrorName(name: string): boolean {
  const text = plainText(name.slice(0, 200));
  // H^2 is a norm, and h^2 a size.
  if (/^h(?:\^|2$)/.test(text)) return false;
  const normOfError = /(?:\||‖|\\norm)(?:[^|]*[-−]| ?e(?![a-z]))/.test(text);
  return (
    normOfError ||
    FROM_EXACT.test(text) ||
    /^e(?:$|[_(^\d∞]|l\d|h\d|inf|max)/i.test(text) ||
    ERROR.test(wordsOf(name))
  );
}

/** Whether a name is that of a quantity which no one gives to an error: a drag, a price. */
export const isValueName = (name: string): boolean => VALUE.test(wordsOf(name));

/** Whether a title says that errors stand under it. */
export const speaksOfErrors = (title: string): boolean =>
  /(?:^| )(?:err(?:ors?|eurs?)?|\w*fehler|l ?(?:[12]|inf\w*)|norms? of the differences?)(?: |$)/.test(
    wordsOf(title),
  );

/** Whether a name is that of a printed order, or of another figure worked out from the results. */
export const isRateName = (name: string): boolean => RATE.test(wordsOf(name));

/** Whether a name may be that of a printed order, though "rate" and "p" may be results too. */
export const mayBeRateName = (name: string): boolean =>
  isRateName(name) || (MAYBE_RATE.test(wordsOf(name)) && !PHYSICAL.test(name));

/** Whether a number has no name of its own, as the second in `err = 0.1 2.0` has not. */
export const isUnnamed = (name: string): boolean => /^$| \[[2-9]\]$/.test(name);

export const isCostName = (name: string): boolean => COST.test(wordsOf(name));

/** The size that a name such as "dt=0.01" holds fixed. */
export function fixedSizeIn(name: string): [name: string, size: string] | undefined {
  const [, word, size] = /^([^=]{1,30}?) ?=\s*(\S.{0,30})$/.exec(name) ?? [];
  return word && isNumber(size) && sizeWordOf(word) ? [word, size] : undefined;
}

/** What kind of size a name gives, by the whole of it or by its last words. */
export function sizeWordOf(name: string): SizeWord | undefined {
  if (ROOT_OF_COUNT.test(name)) return 'spacing';
  if (fixedSizeIn(name) || /[ _([][kKMG]i?B\W?$/.test(name)) return undefined;
  const words = plainText(name.slice(0, 200))
    .split('=')[0]
    .replace(/(?<=[^\s^]) ?[([][^()[\]]{0,12}[)\]]$/, '')
    .replace(/[Δ∆δ]|delta/gi, 'd')
    .replaceAll('τ', 'tau')
    .replace(CLOSING_UNIT, '')
    .toLowerCase()
    .replace(/_(?=\p{L}{4})/gu, ' ')
    .replace(/[^\p{L}\d/^\s]/gu, '')
    .split(/\s+/)
    .filter((word) => word !== '');
  if (/^H[\^2]/.test(plainText(name))) return undefined;
  const keys = [words.length, 2, 1].map((count) => words.slice(-count).join(''));
  for (const key of keys) {
    const found = SIZE_WORDS.find(([, pattern]) => pattern.test(key));
    if (!found) continue;
    const other =
      key !== keys[0] && (isErrorName(name) || /\b(?:per|cpu|wall)\b/.test(wordsOf(name)));
    return other ? undefined : found[0];
  }
  return undefined;
}

export const isSizeName = (name: string): boolean => !!(sizeWordOf(name) ?? fixedSizeIn(name));

/** A name without the marks that set its letters high or low, so that L^2, L_{2} and L2 are one. */
export const flatName = (name: string): string =>
  plainText(name.normalize('NFKC'))
    .replace(/[\\^_{}]/g, '')
    .replace(/∞|infty/g, 'inf');
