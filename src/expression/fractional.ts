import { gamma } from '../numerics/special/gamma.js';
import { InputError } from '../support/input-error.js';
import { add, multiply, power } from './algebra.js';
import { constant, numberIn, variable, type Expression } from './tree.js';

const MOST_POWERS = 100;

/** A sum of powers of t, as each exponent with its coefficient. */
type Powers = [exponent: number, coefficient: Expression][];

/**
 * The Caputo derivative in t of a sum of powers of t, from t = 0. For a negative order it is the
 * Riemann-Liouville integral. Either takes t^p to Γ(p + 1) / Γ(p + 1 - order) t^(p - order).
 */
export function fractionalDerivative(f: Expression, order: number): Expression {
  const terms = powersOf(f).map(([p, coefficient]) => {
    if (Number.isInteger(p) && p >= 0 && p < order) return 0;
    if (p <= Math.max(-1, Math.ceil(order) - 1)) {
      throw new InputError(`t^${p} is too singular at t = 0 for this order.`);
    }
    // Rounding keeps 2 - 0.7 from printing as 1.2999999999999998.
    const exponent = Number((p - order).toFixed(14));
    return multiply(
      gamma(p + 1) / gamma(p + 1 - order),
      coefficient,
      power(variable('t'), exponent),
    );
  });
  return add(...terms);
}

function powersOf(f: Expression): Powers {
  if (!f.variables.has('t')) return [[0, f]];
  if (f.kind === 'variable' && !f.of) return [[1, constant(1)]];
  if (f.kind === 'sum') return collected(f.operands.flatMap(powersOf));
  if (f.kind === 'product') return f.operands.map(powersOf).reduce(product);
  const isRoot = f.kind === 'call' && f.name === 'sqrt';
  const n = isRoot ? 0.5 : f.kind === 'power' ? numberIn(f.operands[1]) : NaN;
  const base = Number.isNaN(n) ? [] : powersOf(f.operands[0]);
  if (base.length === 1) return [[base[0][0] * n, power(base[0][1], n)]];
  if (Number.isInteger(n) && n > 0 && n <= MOST_POWERS) {
    return Array<Powers>(n).fill(base).reduce(product);
  }
  throw new InputError('It needs a sum of powers of t with fixed exponents, such as 1 + t^2.5.');
}

function product(a: Powers, b: Powers): Powers {
  return collected(a.flatMap(([p, c]): Powers => b.map(([q, d]) => [p + q, multiply(c, d)])));
}

function collected(powers: Powers): Powers {
  const like = new Map<number, Expression>();
  for (const [p, coefficient] of powers) like.set(p, add(like.get(p) ?? 0, coefficient));
  if (like.size > MOST_POWERS) throw new InputError(`It has over ${MOST_POWERS} powers of t.`);
  return [...like];
}
