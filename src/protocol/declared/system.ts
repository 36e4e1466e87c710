// A model, checked and with its formulas read.
import { add, derivative, multiply, substitute, type Expression } from '../../expression/index.js';
import { inProtocolFunctions } from '../../expression/protocol-form.js';
import { summandsOf } from '../../expression/summands.js';
import { InputError } from '../../support/input-error.js';
import { Formulas, refusal, splitDerivative, within } from './formulas.js';
import type { Model } from './model.js';
import { axesOf, checkNames, checkRanges, type Axis, type Range } from './unknowns.js';

export interface Field {
  readonly name: string;
  /** Absent with `from`. */
  readonly range?: Range;
  readonly from?: Expression;
  /** The axes about whose walls it is odd. */
  readonly odd: readonly string[];
  readonly upToConstant: boolean;
  /** The order of its highest time derivative. */
  readonly timeOrder: number;
}

export interface Term {
  /** As the user wrote it, less its sign. */
  readonly text: string;
  /** With the sign that it has in LEFT - RIGHT. */
  readonly value: Expression;
}

export interface Equation {
  readonly name: string;
  readonly terms: readonly Term[];
  /** LEFT - RIGHT, which is the source. */
  readonly residual: Expression;
}

export interface System {
  readonly model: Model;
  readonly formulas: Formulas;
  readonly axes: readonly Axis[];
  readonly duration: number;
  readonly fields: readonly Field[];
  readonly equations: readonly Equation[];
  readonly step?: ReturnType<Formulas['readStep']>;
  readonly isSteady: boolean;
  readonly takesSources: boolean;
  /** Every axis is periodic or has walls. */
  readonly isClosed: boolean;
}

/** The fields and their derivatives that a formula holds. */
export function fieldsIn({ fields }: Model, { variables }: Expression): string[] {
  return [...variables].filter((name) => Object.hasOwn(fields, splitDerivative(name)[0]));
}

export const timeOrderOf = (name: string): number =>
  splitDerivative(name)[1].filter((by) => by === 't').length;

/** A formula for a state: one that the protocol can write, and that holds no field. */
export function readState(model: Model, formulas: Formulas, text: string | number): Expression {
  const state = formulas.read(text);
  const [field] = fieldsIn(model, state);
  if (field === undefined) return inProtocolFunctions(state);
  throw new InputError(`It may use coordinates, parameters and coefficients, but not ${field}.`);
}

/** The formula with each of these functions replaced, in its derivatives too. */
export function withFunctions(
  formula: Expression,
  functions: ReadonlyMap<string, Expression>,
): Expression {
  const values = [...formula.variables].flatMap((name) => {
    const [stem, by] = splitDerivative(name);
    const given = functions.get(stem);
    return given ? [[name, derivative(given, ...by)]] : [];
  });
  return substitute(formula, Object.fromEntries(values));
}

/** The formulas of the fields that have `from`. */
export const derivedFields = ({ fields }: System): Map<string, Expression> =>
  new Map(fields.flatMap(({ name, from }) => (from ? [[name, from]] : [])));

function equationOf(name: string, text: string, formulas: Formulas): Equation {
  formulas.checkEquation(text);
  const terms = text.split('=').flatMap((side, k) =>
    summandsOf(side).flatMap(({ text, sign }): Term[] => {
      const value = multiply(k === 0 ? sign : -sign, formulas.read(text));
      try {
        return value.key === '0' ? [] : [{ text, value: inProtocolFunctions(value) }];
      } catch (error) {
        throw error instanceof InputError ? new InputError(`At ${text}: ${error.message}`) : error;
      }
    }),
  );
  return { name, terms, residual: add(...terms.map(({ value }) => value)) };
}

function build(model: Model): System {
  const axes = axesOf(model);
  checkNames(model, axes);
  checkRanges(model);
  const formulas = new Formulas(
    model,
    axes.map(({ name }) => name),
  );
  const equations = Object.entries(model.equations).map(([name, text]) => {
    const place = `model.equations.${name}`;
    const equation = within(place, () => equationOf(name, text, formulas));
    if (fieldsIn(model, equation.residual).length === 0) throw refusal(place, 'It holds no field.');
    return equation;
  });
  const used = equations.flatMap(({ residual }) => [...residual.variables]);
  const fields = Object.entries(model.fields).map(([name, field]): Field => {
    const place = `model.fields.${name}`;
    const orders = used.filter((each) => splitDerivative(each)[0] === name).map(timeOrderOf);
    if (orders.length === 0) throw refusal(place, 'No equation holds this field.');
    if (Math.max(...orders) > 2) {
      throw refusal(place, 'It has a third time derivative, for which requests have no start.');
    }
    const from = field.from ?? undefined;
    return {
      name,
      ...(from === undefined
        ? { range: field.range as Range }
        : { from: within(`${place}.from`, () => readState(model, formulas, from)) }),
      odd: Object.keys(field.walls ?? {}).filter((axis) => field.walls?.[axis] === 'odd'),
      upToConstant: field.upToConstant ?? false,
      timeOrder: Math.max(...orders),
    };
  });
  const step = model.step ?? undefined;
  return {
    model,
    formulas,
    axes,
    duration: model.duration ?? 1,
    fields,
    equations,
    step: step === undefined ? undefined : within('model.step', () => formulas.readStep(step)),
    isSteady: used.every((name) => timeOrderOf(name) === 0),
    takesSources: model.sources ?? true,
    isClosed: axes.every(({ ends }) => ends !== 'open'),
  };
}

const known = new WeakMap<Model, System>();

/** Throws an `InputError` that names the place of a fault. */
export function systemOf(model: Model): System {
  if (!known.has(model)) known.set(model, build(model));
  return known.get(model) as System;
}
