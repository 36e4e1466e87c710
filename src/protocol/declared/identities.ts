// Identities between formulas, tested at random values. The algebra does not expand, so it misses some.
import {
  multiply,
  substitute,
  subtract,
  variable,
  type Expression,
} from '../../expression/index.js';
import { evaluator, splitDerivative } from './formulas.js';
import { derivedFields, withFunctions, type Equation, type System } from './system.js';
import type { Axis } from './unknowns.js';

const TRIALS = 8;

/** A few hundred operations, at an ulp each, with room for cancellation inside a term. */
const ROUND_OFF = 1e-10;

/** Whether the formulas add up to 0, whatever the fields and their derivatives are. */
function cancel({ model, axes }: System, formulas: readonly Expression[]): boolean {
  const ranges = new Map([
    ...axes.map(({ name, low, length }) => [name, [low, low + length]] as const),
    ...[model.fields, model.parameters, model.coefficients].flatMap((group) =>
      Object.entries(group ?? {}).map(([name, { range }]) => [name, range] as const),
    ),
  ]);
  const names = [...new Set(formulas.flatMap(({ variables }) => [...variables]))];
  const evaluators = formulas.map(evaluator);
  const trials = Array.from({ length: TRIALS }, (_, trial) => {
    const values = names.map((name, k) => {
      const [low, high] = ranges.get(name) ?? [-1, 1];
      return [
        name,
        low + (high - low) * Math.abs((1e3 * Math.sin(1 + k + 7.3 * trial * k + trial)) % 1),
      ];
    });
    return evaluators.map((valueAt) => valueAt(Object.fromEntries(values)));
  }).filter((terms) => terms.every(Number.isFinite));
  const total = (terms: number[]): number => terms.reduce((a, b) => a + b, 0);
  return (
    trials.length > 0 &&
    trials.every((terms) => Math.abs(total(terms)) <= ROUND_OFF * total(terms.map(Math.abs)))
  );
}

/** Whether the fields that have `from` meet the equation, whatever the coefficients are. */
export function holdsIdentically(system: System, { terms }: Equation): boolean {
  const derived = derivedFields(system);
  if (derived.size === 0) return false;
  const summands = terms.flatMap(({ value }) => {
    const term = withFunctions(value, derived);
    const sum = term.operands.find(({ kind }) => kind === 'sum');
    // A lone term, as in rho*(u_x + v_y) = 0, has nothing else to be small against.
    if (terms.length > 1 || !sum) return [term];
    return term.kind === 'sum' ? term.operands : term.kind === 'product' ? sum.operands : [term];
  });
  return cancel(system, summands);
}

/** Whether the equation repeats along a periodic axis, or is its own mirror image in both walls. */
export function keepsSymmetry(system: System, { residual }: Equation, axis: Axis): boolean {
  const { name, low, length, ends } = axis;
  const x = variable(name);
  if (ends === 'periodic') {
    const shifted = substitute(residual, { [name]: subtract(x, length) });
    return cancel(system, [residual, multiply(-1, shifted)]);
  }
  const isFlipped = (each: string): boolean => {
    const [stem, by] = splitDerivative(each);
    const isOdd = system.fields.some((field) => field.name === stem && field.odd.includes(name));
    return (by.filter((letter) => letter === name).length % 2 === 1) !== isOdd;
  };
  const flips = [...residual.variables].filter(isFlipped);
  const flipped = Object.fromEntries(flips.map((each) => [each, multiply(-1, variable(each))]));
  return [low, low + length].every((wall) => {
    const image = substitute(residual, { ...flipped, [name]: subtract(2 * wall, x) });
    return [1, -1].some((sign) => cancel(system, [residual, multiply(sign, image)]));
  });
}
