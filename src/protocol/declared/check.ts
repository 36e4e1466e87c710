// Refuses a declared hello that cannot be judged, and reads its claims.
import { derivative, type Expression } from '../../expression/index.js';
import { InputError } from '../../support/input-error.js';
import type { TermFeature } from '../features/index.js';
import { checkOrderClaim } from '../order-claim.js';
import { refusal, within } from './formulas.js';
import { keepsSymmetry } from './identities.js';
import { declaredOrdersSchema, ordersByField, type Declared, type Model } from './model.js';
import { fieldsIn, readState, systemOf, timeOrderOf, type System } from './system.js';
import { checkName } from './unknowns.js';

const REFINEMENTS = declaredOrdersSchema.keyof().options;

/** Without sources the solution must follow from the initial state alone. */
function checkSourceless(system: System): void {
  const { model, axes, equations, fields } = system;
  const open = axes.find(({ ends }) => ends === 'open');
  if (open) {
    const reason = `Without sources every axis must be periodic or have walls, and ${open.name} does not.`;
    throw refusal('model.sources', reason);
  }
  const evolved = equations.map((equation) => {
    const place = `model.equations.${equation.name}`;
    const rates = fieldsIn(model, equation.residual).filter((name) => timeOrderOf(name) > 0);
    const isLinear = (rate: string): boolean =>
      /^[^_]+_t$/.test(rate) && !derivative(equation.residual, rate).variables.has(rate);
    if (rates.length !== 1 || !isLinear(rates[0])) {
      const found = rates.length > 0 ? rates.join(' and ') : 'none';
      const reason = `Without sources it must hold the first time derivative of one field, linearly. It has ${found}.`;
      throw refusal(place, reason);
    }
    const broken = axes.find((axis) => !keepsSymmetry(system, equation, axis));
    if (!broken) return rates[0];
    const symmetry = broken.ends === 'walls' ? 'its symmetry about the walls' : 'its period';
    throw refusal(place, `Without sources a solution must keep ${symmetry} in ${broken.name}.`);
  });
  for (const { name } of fields) {
    if (evolved.filter((rate) => rate === `${name}_t`).length === 1) continue;
    throw refusal('model.equations', `Without sources, exactly one of them must hold ${name}_t.`);
  }
}

/** The formulas of `conserves`, each with its text. */
export function conservedIn({ model, claims }: Declared): [text: string, value: Expression][] {
  return (claims.conserves ?? []).map((text, k) =>
    within(`claims.conserves.${k}`, () => {
      const value = systemOf(model).formulas.read(text);
      const used = fieldsIn(model, value);
      const slope = used.find((name) => name.includes('_'));
      if (slope) throw new InputError(`A result has values only, so it cannot use ${slope}.`);
      if (used.length === 0) throw new InputError('It holds no field.');
      return [text, value];
    }),
  );
}

/** The states of `equilibria`, each as a formula for every field. */
export function equilibriaIn({ model, claims }: Declared): Map<string, Expression>[] {
  const names = Object.keys(model.fields);
  return (claims.equilibria ?? []).map((state, k) => {
    const place = `claims.equilibria.${k}`;
    for (const name of Object.keys(state)) checkName(place, 'field', name, names);
    return new Map(
      names.map((name) => {
        if (!Object.hasOwn(state, name)) throw refusal(place, `It needs a formula for ${name}.`);
        const read = (): Expression => readState(model, systemOf(model).formulas, state[name]);
        return [name, within(`${place}.${name}`, read)];
      }),
    );
  });
}

/** Throws an `InputError` that names the formula and the place of the first fault. */
export function checkDeclared(declared: Declared): Declared {
  const { model, claims } = declared;
  const system = systemOf(model);
  if (!system.takesSources) checkSourceless(system);
  for (const kind of REFINEMENTS) {
    const [place, claim] = [`claims.order.${kind}`, claims.order?.[kind] ?? {}];
    if (typeof claim === 'string') checkOrderClaim(claim, place);
    for (const [name, order] of typeof claim === 'object' ? Object.entries(claim) : []) {
      checkName(place, 'field', name, Object.keys(model.fields));
      if (typeof order === 'string') checkOrderClaim(order, `${place}.${name}`);
    }
  }
  conservedIn(declared);
  equilibriaIn(declared);
  return declared;
}

/** The parameters and coefficients that have an `off` value. */
export function termFeatures({ parameters, coefficients }: Model): TermFeature[] {
  return Object.entries({ ...parameters, ...coefficients })
    .filter(([, { off }]) => typeof off === 'number')
    .map(([name]) => name as TermFeature);
}

/** For each way of refining, the highest order that is claimed for any field. */
export function highestOrders(declared: Declared): Record<string, number> {
  return Object.fromEntries(
    REFINEMENTS.flatMap((kind) => {
      const orders = Object.values(ordersByField(declared, kind));
      return orders.length > 0 ? [[kind, Math.max(...orders)]] : [];
    }),
  );
}
