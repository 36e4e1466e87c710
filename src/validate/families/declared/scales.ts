// How large a problem's fields and terms are, how fast it changes, and how long a step may be.
import type { Expression } from '../../../expression/index.js';
import { numberIn } from '../../../expression/tree.js';
import { rms } from '../../../numerics/lists.js';
import {
  evaluator,
  refusal,
  splitDerivative,
  type Evaluator,
  type Values,
} from '../../../protocol/declared/formulas.js';
import {
  fieldsIn,
  timeOrderOf,
  type Equation,
  type Term,
} from '../../../protocol/declared/system.js';
import { formatNumber } from '../../../support/text.js';
import type { Problem } from './problem.js';
import { describeValues, lattice, scattered, valuesAt } from './samples.js';

/** Samples miss the least value of the step's formula by a few per cent. */
const STEP_SAFETY = 0.9;

/** A field that varies by less than this share of its size is measured by that share, for round-off. */
const LEAST_SWING = 0.03;

const compiled = new WeakMap<Expression, Evaluator>();

function evaluatorOf(formula: Expression): Evaluator {
  if (!compiled.has(formula)) compiled.set(formula, evaluator(formula));
  return compiled.get(formula) as Evaluator;
}

/** The longest step that the model allows up to the time `end`, on any grid. */
export function stepLimitOf(problem: Problem, end: number): (cells: readonly number[]) => number {
  const { step, axes } = problem.system;
  if (!step) return () => Infinity;
  const samples = valuesAt(problem, step.names, lattice(problem.system, end));
  const known = new Map<number, number>();
  const least = (dx: number): number => {
    const steps = samples.map((values) => step.valueAt({ ...values, dx }));
    // The mesh need not fill the box, so the formula need not have a value everywhere.
    const shortest = Math.min(...steps.filter((each) => !Number.isNaN(each)));
    if (shortest > 0 && !steps.every(Number.isNaN)) return shortest;
    const at = Math.max(0, steps.indexOf(shortest));
    const where = describeValues({ ...samples[at], dx });
    throw refusal(
      'model.step',
      `It must be positive, but is ${formatNumber(steps[at])} at ${where}.`,
    );
  };
  return (cells) => {
    const dx = Math.min(...axes.map(({ length }, axis) => length / cells[axis]));
    if (!known.has(dx)) known.set(dx, STEP_SAFETY * least(dx));
    return known.get(dx) as number;
  };
}

function divisorsIn(formula: Expression, found = new Map<string, Expression>()): Expression[] {
  const [base, exponent] = formula.operands;
  if (formula.kind === 'power' && numberIn(exponent) < 0) found.set(base.key, base);
  for (const operand of formula.operands) divisorsIn(operand, found);
  return [...found.values()];
}

/** The samples at which the equation has a value. Throws an `InputError` if the ranges allow none. */
function regular({ system }: Problem, { name, terms }: Equation, samples: Values[]): Values[] {
  const hasField = (formula: Expression): boolean => fieldsIn(system.model, formula).length > 0;
  const refuse = (text: string, fault: string): never => {
    throw refusal(`model.equations.${name}`, `${text} ${fault}. Narrow the ranges.`);
  };
  return terms.reduce((kept, { text, value }) => {
    for (const divisor of divisorsIn(value).filter(hasField)) {
      const values = kept.map(evaluatorOf(divisor));
      if (Math.min(...values) < 0 && Math.max(...values) > 0) {
        refuse(text, 'divides by something that passes through 0');
      }
    }
    const finite = kept.filter((values) => Number.isFinite(evaluatorOf(value)(values)));
    // Only a formula in the coordinates may be undefined in a part of the box, outside the mesh.
    const mayBeOutside = isPartial(value, hasField) && finite.length > 0;
    const bad = kept.find((values) => !finite.includes(values));
    if (bad && !mayBeOutside) refuse(text, `is not finite at ${describeValues(bad)}`);
    return finite;
  }, samples);
}

/** Whether it holds a root, a logarithm or a power of something that varies but is no field. */
function isPartial(formula: Expression, hasField: (formula: Expression) => boolean): boolean {
  const { kind, operands, variables } = formula;
  if ((kind === 'call' || kind === 'power') && !hasField(formula)) {
    return ['x', 'y', 'z'].some((name) => variables.has(name));
  }
  return operands.some((operand) => isPartial(operand, hasField));
}

export interface Scales {
  /** What the errors of each field are measured in: half of its range. */
  readonly units: ReadonlyMap<string, number>;
  /** For each equation with a time derivative, a bound on how fast waves of these wavenumbers change. */
  rates(wavenumbers: readonly number[]): number[];
  /** About how far the solution moves in the time `end` without this term, in units. */
  effect(term: Term, end: number): number;
}

/** The wavenumbers of the longest waves in the problems. */
export const smoothWavenumbers = ({ system }: Problem): number[] =>
  system.axes.map(({ length, ends }) => (ends === 'periodic' ? 2 * Math.PI : 4) / length);

/** The largest wavenumbers that differences on this grid see. */
export const gridWavenumbers = ({ system }: Problem, cells: readonly number[]): number[] =>
  system.axes.map(({ length }, axis) => (2 * cells[axis]) / length);

/** Linearises the equations about the problem's fields. Throws an `InputError` if they are singular there. */
export function scalesOf(problem: Problem, end: number): Scales {
  const { model, axes, fields, equations, takesSources } = problem.system;
  const used = equations.flatMap(({ terms }) => terms.flatMap(({ value }) => [...value.variables]));
  const names = [...fields.map(({ name }) => name), ...used];
  const samples = valuesAt(problem, names, scattered(problem.system, end));
  const units = new Map(
    fields.map(({ name, range }) => {
      const values = range ?? samples.map((each) => each[name]).filter(Number.isFinite);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return [name, Math.max((high - low) / 2, LEAST_SWING * Math.max(-low, high)) || 1];
    }),
  );
  const sizeOf = (name: string, wavenumbers: readonly number[]): number => {
    const [stem, by] = splitDerivative(name);
    const factors = by.map((letter) => wavenumbers[axes.findIndex((a) => a.name === letter)] ?? 1);
    return factors.reduce((a, b) => a * b, units.get(stem) as number);
  };
  const smooth = smoothWavenumbers(problem);
  const linearised = equations.map((equation) => {
    const [kept, valueAt] = [regular(problem, equation, samples), evaluatorOf(equation.residual)];
    const slopes = fieldsIn(model, equation.residual).map((name) => {
      const nudge = 1e-4 * sizeOf(name, smooth);
      const changes = kept.map((at) => valueAt({ ...at, [name]: at[name] + nudge }) - valueAt(at));
      return { name, slope: Math.max(0, ...changes.filter(Number.isFinite).map(Math.abs)) / nudge };
    });
    /** The size of the terms with no, one and two time derivatives. */
    const sizes = (wavenumbers: readonly number[]): number[] =>
      [0, 1, 2].map((order) =>
        slopes
          .filter(({ name }) => timeOrderOf(name) === order)
          .reduce((sum, { name, slope }) => sum + slope * sizeOf(name, wavenumbers), 0),
      );
    return { equation, kept, sizes };
  });
  return {
    units,
    rates: (wavenumbers) =>
      linearised.flatMap(({ sizes }) => {
        const all = sizes(wavenumbers);
        const top = all.findLastIndex((size) => size > 0);
        const rates = all
          .slice(0, Math.max(0, top))
          .map((size, k) => (size / all[top]) ** (1 / (top - k)));
        return rates.some((rate) => rate > 0) ? [Math.max(...rates)] : [];
      }),
    effect: (term, time) => {
      const { equation, kept, sizes } = linearised.find(({ equation }) =>
        equation.terms.includes(term),
      ) as (typeof linearised)[0];
      const resistance = sizes(smooth).reduce((sum, size, order) => sum + size / time ** order, 0);
      // Without sources the fields are an initial state, and their rate is what the other terms leave.
      const isRate = !takesSources && fieldsIn(model, term.value).some(timeOrderOf);
      return rms(kept.map(evaluatorOf(isRate ? equation.residual : term.value))) / resistance || 0;
    },
  };
}
