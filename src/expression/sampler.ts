import type { Field } from '../numerics/field.js';
import { InputError } from '../support/input-error.js';
import type { Grid, PointFunction, Sampler } from '../numerics/grid.js';
import { add, call, joined, multiply, partsOf, rebuilt, subtract } from './algebra.js';
import { checkVariables } from './code.js';
import { createLoops } from './loops.js';
import { AXES, memoized, type Expression } from './tree.js';

/** Writes the values of a function of place, time and the state `u`. `out` may be `u`. */
export type StateSampler = (t: number, u: Field, out: Field) => void;

/**
 * Samples an expression in x, y, z, w and t on a grid. Whatever depends on one axis, on space or
 * on time alone is computed outside the loop over the points. A plain function is the slow path.
 */
export function sampler(f: Expression | PointFunction, grid: Grid): Sampler {
  if (typeof f === 'function') return grid.sampler(f);
  const sample = samplerIn(f, grid, ['t']);
  return (t, out) => sample(t, out, out);
}

/** As `sampler`, for an expression that may also depend on u, such as a reaction. */
export function stateSampler(f: Expression, grid: Grid): StateSampler {
  return samplerIn(f, grid, ['t', 'u']);
}

function samplerIn(f: Expression, grid: Grid, others: readonly string[]): StateSampler {
  if (grid.dimension > AXES.length) {
    throw new InputError(`An expression has at most ${AXES.length} axes, not ${grid.dimension}.`);
  }
  const axes = AXES.slice(0, grid.dimension);
  checkVariables(f, [...axes, ...others]);
  const run = createLoops([withWavesSplit(f, axes)], grid, new Set([...axes, ...others]));
  return (t, u, out) => run(t, u, [out]);
}

/** Rewrites sin(x + y - t) and its like by the addition theorems, leaving no sine for each point. */
function withWavesSplit(f: Expression, axes: readonly string[]): Expression {
  const visit = memoized((each): Expression => {
    const plain = rebuilt(each, each.operands.map(visit));
    if (plain.kind !== 'call' || (plain.name !== 'sin' && plain.name !== 'cos')) return plain;
    const terms = termsOf(plain.operands[0]);
    const [a, b] = [true, false].map((inX) => {
      return add(...terms.filter(({ variables }) => variables.has('x') === inX));
    });
    // Beside one axis, the time is hoisted with it.
    const across = b.variables.size - (axes.length > 1 && b.variables.has('t') ? 1 : 0);
    if (a.variables.size !== 1 || across === 0 || b.variables.has('u')) return plain;
    const [sinA, cosA, sinB, cosB] = [a, b].flatMap((c) => [call('sin', c), call('cos', c)]);
    return plain.name === 'sin'
      ? add(multiply(sinA, cosB), multiply(cosA, sinB))
      : subtract(multiply(cosA, cosB), multiply(sinA, sinB));
  });
  return visit(f);
}

/** The terms of a sum, with constant factors multiplied in. */
function termsOf(sum: Expression): Expression[] {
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
