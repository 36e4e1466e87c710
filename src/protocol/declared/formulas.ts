// The formulas of a model, read with its fields and coefficients as unknown functions.
import { compile, parse, variable, type Expression } from '../../expression/index.js';
import type { Scope } from '../../expression/names.js';
import { checkEquation } from '../../expression/parse.js';
import { unknownFunction } from '../../expression/tree.js';
import { InputError } from '../../support/input-error.js';
import type { Model } from './model.js';

/** The value of each name at one place and time. A derivative has a name such as `h_xt`. */
export type Values = Readonly<Record<string, number>>;

export type Evaluator = (values: Values) => number;

export function evaluator(expression: Expression): Evaluator {
  const names = [...expression.variables];
  const compiled = compile(expression, names);
  return (values) => compiled(...names.map((name) => values[name]));
}

/** The function that a name such as `h_xt` is a derivative of, and the variables that it is by. */
export function splitDerivative(name: string): [stem: string, by: string[]] {
  const [stem, by = ''] = name.split('_');
  return [stem, [...by]];
}

/** The error for a part of the hello. `reason` is one or more sentences. */
export function refusal(place: string, reason: string): InputError {
  return new InputError(`In "${place}" of the solver's hello. ${reason}`);
}

/** What `read` gives. An `InputError` of it gains the place. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? refusal(place, error.message) : error;
  }
}

/** Starts the name of a min or a max, which has no derivative and so stays out of the tree. */
const CHOICE = '#';

export class Formulas {
  private readonly definitions: Record<string, Expression> = {};
  private readonly choices: { name: string; pick: typeof Math.min; of: Expression[] }[] = [];
  private readonly variables: readonly string[];

  constructor(model: Model, axes: readonly string[]) {
    const { fields, parameters, coefficients, define } = model;
    const names = [fields, parameters, coefficients, define].flatMap((of) => Object.keys(of ?? {}));
    // A steady model may have a temperature t.
    this.variables = names.includes('t') ? axes : [...axes, 't'];
    for (const name of Object.keys(fields)) {
      this.definitions[name] = unknownFunction(name, this.variables);
    }
    for (const name of [...Object.keys(parameters ?? {}), 'dx']) {
      this.definitions[name] = variable(name);
    }
    for (const [name, { varies }] of Object.entries(coefficients ?? {})) {
      this.definitions[name] = unknownFunction(name, varies ?? []);
    }
    for (const [name, text] of Object.entries(define ?? {})) {
      this.definitions[name] = within(`model.define.${name}`, () => this.parsed(text));
    }
  }

  /** A formula without `min`, `max` and `dx`. Throws an `InputError`. */
  read(text: string | number): Expression {
    const expression = this.parsed(text);
    if ([...expression.variables].some((name) => name === 'dx' || name.startsWith(CHOICE))) {
      throw new InputError('Only "step" may use min, max and dx.');
    }
    return expression;
  }

  /** The formula of the longest step, and the names that it needs. */
  readStep(text: string | number): { names: string[]; valueAt: Evaluator } {
    const whole = this.parsed(text);
    const used = [whole, ...this.choices.flatMap(({ of }) => of)].flatMap(({ variables }) => [
      ...variables,
    ]);
    if (used.some((name) => name.startsWith(CHOICE) && name.includes('_'))) {
      throw new InputError('min and max have no derivative.');
    }
    const choices = this.choices.map((choice) => ({ ...choice, of: choice.of.map(evaluator) }));
    const last = evaluator(whole);
    return {
      names: [...new Set(used)].filter((name) => name !== 'dx' && !name.startsWith(CHOICE)),
      valueAt: (given) => {
        const values = { ...given };
        for (const { name, pick, of } of choices) values[name] = pick(...of.map((f) => f(values)));
        return last(values);
      },
    };
  }

  /** Throws an `InputError` that points at the fault in an equation. */
  checkEquation(text: string): void {
    checkEquation(text, this.scope);
  }

  private parsed(text: string | number): Expression {
    const { definitions, variables, functions } = this.scope;
    return parse(String(text), definitions, variables, functions);
  }

  private get scope(): Scope {
    const { definitions, variables } = this;
    const choosing =
      (pick: typeof Math.min) =>
      (of: Expression[]): Expression => {
        const name = `${CHOICE}${this.choices.length}`;
        this.choices.push({ name, pick, of });
        return unknownFunction(name, variables);
      };
    return {
      definitions,
      variables,
      functions: { min: choosing(Math.min), max: choosing(Math.max) },
    };
  }
}
