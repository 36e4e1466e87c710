// Writes a function as a sum of products a(t) b(x) c(y, z, w), where that sum is short.
import type { Grid, SeparatedTerm } from '../numerics/grid.js';
import { maxNorm } from '../numerics/norms.js';
import { add, call, joined, multiply, partsOf, subtract } from './algebra.js';
import { pointFunction } from './compile.js';
import { constant, memoized, type Expression } from './tree.js';

/** Past these counts of terms, sampling the whole function is as fast. */
const MOST = { expanded: 64, products: 12, fields: 2 };

/** exp(a + b) is split only where |a| is below this, so that neither factor overflows alone. */
const LARGEST_EXPONENT = 30;

/** The factors in t alone, in x alone, and in space but not in x alone. */
type Factors = readonly [time: Expression, along: Expression, rest: Expression];

/** A sum, or undefined if there is no short one. */
type Expansion = readonly Factors[] | undefined;

type ValuesOn = (f: Expression, grid: Grid) => Float64Array;

const ONE = constant(1);

/** The place of an expression among `Factors`, or -1 if it has both time and space in it. */
function placeOf({ variables }: Expression): number {
  if (variables.has('t')) return variables.size === 1 ? 0 : -1;
  return variables.has('x') && variables.size === 1 ? 1 : 2;
}

/** Whether it depends on x and on another axis, so that its values fill the grid. */
const isField = ({ variables }: Expression): boolean => variables.has('x') && variables.size > 1;

/** The terms of `f` on a grid. `valuesOn` samples a function of space. */
export function separate(
  f: Expression,
  grid: Grid,
  valuesOn: ValuesOn,
): SeparatedTerm[] | undefined {
  const lines = grid.withAxis(0, [0]);
  const nodesOf = (g: Expression): Grid => {
    if (placeOf(g) === 1) return grid.lineAlong(0);
    return isField(g) ? grid : lines;
  };
  const sum = expand(f, (a) => maxNorm(valuesOn(a, nodesOf(a))) < LARGEST_EXPONENT);
  if (!sum) return undefined;
  // What a point costs goes with the count of distinct factors in x.
  const byAlong = collected(
    sum.filter(([, , c]) => !isField(c)),
    2,
  );
  const byRest = collected(byAlong, 1);
  const cost = (terms: readonly Factors[]): number => new Set(terms.map(([, b]) => b.key)).size;
  const products = cost(byRest) <= cost(byAlong) ? byRest : byAlong;
  const whole = sum.filter(([, , c]) => isField(c));
  const fields = collected(
    whole.map(([a, b, c]) => [a, ONE, multiply(b, c)]),
    2,
  );
  if (products.length > MOST.products || fields.length > MOST.fields) return undefined;

  const amplitudeOf = memoized((a) => {
    const at = pointFunction(a);
    return (t: number) => at([], t);
  });
  const alongOf = memoized((b) => valuesOn(b, grid.lineAlong(0)));
  return [
    ...products.map(([a, b, c]) => ({
      amplitude: amplitudeOf(a),
      along: alongOf(b),
      values: valuesOn(c, lines),
    })),
    ...fields.map(([a, , c]) => ({ amplitude: amplitudeOf(a), values: valuesOn(c, grid) })),
  ];
}

/** Adds up the terms that differ only in one factor. */
function collected(terms: readonly Factors[], place: number): Factors[] {
  const like = new Map<string, Factors>();
  for (const term of terms) {
    const key = term.map((factor, k) => (k === place ? '' : factor.key)).join(';');
    const sum = add(like.get(key)?.[place] ?? 0, term[place]);
    like.set(key, [term[0], place === 1 ? sum : term[1], place === 2 ? sum : term[2]]);
  }
  return [...like.values()];
}

function sumOf(a: Expansion, b: Expansion): Expansion {
  return a && b && a.length + b.length <= MOST.expanded ? [...a, ...b] : undefined;
}

function productOf(a: Expansion, b: Expansion): Expansion {
  if (!a || !b || a.length * b.length > MOST.expanded) return undefined;
  return a.flatMap(([p, q, r]) =>
    b.map(([x, y, z]): Factors => [multiply(p, x), multiply(q, y), multiply(r, z)]),
  );
}

function expand(f: Expression, isModest: (exponent: Expression) => boolean): Expansion {
  const visit = memoized((each): Expansion => {
    const place = placeOf(each);
    const factor = (k: number): Expression => (k === place ? each : ONE);
    const whole: Expansion = place < 0 ? undefined : [[factor(0), factor(1), factor(2)]];
    return place >= 0 && !isField(each) ? whole : (split(each) ?? whole);
  });

  function split(each: Expression): Expansion {
    if (each.kind === 'sum') return each.operands.map(visit).reduce(sumOf);
    if (each.kind === 'product') return each.operands.map(visit).reduce(productOf);
    if (each.kind !== 'call' || !['sin', 'cos', 'exp'].includes(each.name)) return undefined;
    // The argument is a + b, where b has the time or, if there is none, all that is in x alone.
    const terms = termsOf(each.operands[0]);
    const place = each.variables.has('t') ? 0 : 1;
    const [a, b] = [false, true].map((isIn) => {
      return add(...terms.filter((term) => (placeOf(term) === place) === isIn));
    });
    if (a.variables.has(place === 0 ? 't' : 'x')) return undefined;
    if (each.name === 'exp') {
      const isSafe = isModest(a) && (place === 0 || isModest(b));
      return isSafe ? visit(joined('product', [call('exp', a), call('exp', b)])) : undefined;
    }
    return visit(byAdditionTheorem(each.name, a, b));
  }

  return visit(f);
}

/** sin(a + b) or cos(a + b), in the sines and cosines of a and of b. */
export function byAdditionTheorem(name: string, a: Expression, b: Expression): Expression {
  const [sinA, cosA, sinB, cosB] = [a, b].flatMap((c) => [call('sin', c), call('cos', c)]);
  return name === 'sin'
    ? add(multiply(sinA, cosB), multiply(cosA, sinB))
    : subtract(multiply(cosA, cosB), multiply(sinA, sinB));
}

/** The terms of a sum, with constant factors multiplied in. */
export function termsOf(sum: Expression): Expression[] {
  return partsOf('sum', sum).flatMap((term) => {
    const factors = partsOf('product', term);
    const [varying, ...more] = factors.filter(({ variables }) => variables.size > 0);
    if (varying?.kind !== 'sum' || more.length > 0) return [term];
    const scale = joined(
      'product',
      factors.filter((factor) => factor !== varying),
    );
    return termsOf(varying).map((inner) => multiply(scale, inner));
  });
}
