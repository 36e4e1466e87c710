import type { OdeProblem } from '../../../protocol/messages.js';
import { has, type Case } from '../case.js';
import { rightHandSide } from '../evaluate.js';
import { call, product, sum, ZERO } from '../formula.js';
import { implicitParts } from './implicit.js';
import { asParts, odeModel, turning, unknown, type OdeModel } from './model.js';

/**
 * Linear parts that are each dissipative in the Euclidean inner product. `damping` runs from 0,
 * where a system only turns, to 1, where it only decays. The eigenvalues are of size about 1. If the
 * solver treats some parts implicitly, the others are 0.
 */
export function dissipativeProblem(which: Case, damping: number): OdeProblem {
  const indices = has(which, 'system') ? [0, 1, 2] : [0];
  const groups = [0, 1, 2].map((group) =>
    indices.map((i) => {
      // A part that damped all components alike would commute with the others.
      const share = indices.length === 1 ? 1 / 3 : i === group ? 0.8 : 0.1;
      const spin = product(0.6 * (1 - damping), turning(which, group, i));
      return sum(product(-damping * share, unknown(i)), spin);
    }),
  );
  const implicit = implicitParts(which);
  return asParts(which, groups, implicit.length > 0 ? implicit : undefined);
}

/** Components that trade with their neighbours: each part keeps equal values equal, and their sum. */
export function exchangeModel(which: Case): OdeModel {
  const model = odeModel(which);
  const size = model.state.length;
  const groups = which.draw.components.map(({ coupling, frequency }, from) => {
    const to = (from + 1) % 3;
    const gap = size > 1 ? sum(unknown(from), product(-1, unknown(to))) : product(0, unknown(0));
    const pulse = has(which, 'source')
      ? sum(1, product(0.4, call('sin', product(frequency, 't'))))
      : 1;
    const flow = product(coupling / 2, pulse, has(which, 'nonlinear') ? call('tanh', gap) : gap);
    return model.state.map((_, i) => (i === from ? product(-1, flow) : i === to ? flow : ZERO));
  });
  return { ...model, problem: asParts(which, groups) };
}

/** A problem whose start is steady, though no part vanishes there by itself. */
export function balancedModel(which: Case): OdeModel {
  // Without these features there is no constant term to balance with.
  if (!has(which, 'source', 'nonlinear')) {
    const model = exchangeModel(which);
    return { ...model, state: model.state.map(() => model.state[0]) };
  }
  const model = odeModel({ ...which, simplifications: ['steady-source'] });
  const [first, ...others] = model.problem.parts;
  const slopes = rightHandSide(model.problem)(0, model.state);
  return {
    ...model,
    problem: { parts: [first.map((text, i) => sum(text, -slopes[i])), ...others] },
  };
}
