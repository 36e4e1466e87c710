import type { Field } from '../numerics/field.js';
import { InputError } from '../support/input-error.js';
import type { Grid, PointFunction, Sampler } from '../numerics/grid.js';
import { add, rebuilt } from './algebra.js';
import { checkVariables } from './code.js';
import { createLoops } from './loops.js';
import { byAdditionTheorem, separate, termsOf } from './separate.js';
import { AXES, memoized, type Expression } from './tree.js';

/** Writes the values of a function of place, time and the state `u`. `out` may be `u`. */
export type StateSampler = (t: number, u: Field, out: Field) => void;

/**
 * Samples an expression in x, y, z, w and t on a grid. Whatever depends on one axis, on space or
 * on time alone is computed outside the loop over the points. A plain function is the slow path.
 */
export function sampler(f: Expression | PointFunction, grid: Grid): Sampler {
  if (typeof f === 'function') return grid.sampler(f);
  checkGrid(f, grid, ['t']);
  // The loops may keep tables as large as the grid, so they are made only if they are used.
  let sample: StateSampler | undefined;
  const sampleAt: Sampler = (t, out) => (sample ??= samplerIn(f, grid, ['t']))(t, out, out);
  return Object.assign(sampleAt, { separated: () => separate(f, grid, valuesOn) });
}

function valuesOn(f: Expression, grid: Grid): Float64Array {
  const values = new Float64Array(grid.size);
  samplerIn(f, grid, [])(0, values, values);
  return values;
}

/** As `sampler`, for an expression that may also depend on u, such as a reaction. */
export function stateSampler(f: Expression, grid: Grid): StateSampler {
  checkGrid(f, grid, ['t', 'u']);
  return samplerIn(f, grid, ['t', 'u']);
}

function checkGrid(f: Expression, grid: Grid, others: readonly string[]): void {
  if (grid.dimension > AXES.length) {
    throw new InputError(`An expression has at most ${AXES.length} axes, not ${grid.dimension}.`);
  }
  checkVariables(f, [...AXES.slice(0, grid.dimension), ...others]);
}

function samplerIn(f: Expression, grid: Grid, others: readonly string[]): StateSampler {
  const axes = AXES.slice(0, grid.dimension);
  const run = createLoops([withWavesSplit(f, axes)], grid, new Set([...axes, ...others]));
  return (t, u, out) => run(t, u, [out]);
}

/** Rewrites sin(x + y - t) and its like by the addition theorems, leaving no sine for each point. */
function withWavesSplit(f: Expression, axes: readonly string[]): Expression {
  const visit = memoized((each): Expression => {
    const operands = each.operands.map(visit);
    const isSame = operands.every(({ key }, k) => key === each.operands[k].key);
    const plain = isSame ? each : rebuilt(each, operands);
    if (plain.kind !== 'call' || (plain.name !== 'sin' && plain.name !== 'cos')) return plain;
    const terms = termsOf(plain.operands[0]);
    const [a, b] = [true, false].map((inX) => {
      return add(...terms.filter(({ variables }) => variables.has('x') === inX));
    });
    // Beside one axis, the time is hoisted with it.
    const across = b.variables.size - (axes.length > 1 && b.variables.has('t') ? 1 : 0);
    if (a.variables.size !== 1 || across === 0 || b.variables.has('u')) return plain;
    return byAdditionTheorem(plain.name, a, b);
  });
  return visit(f);
}
