import type { OdeProblem, OdeRequest } from '../../../protocol/messages.js';
import { has, timesOf, type Case } from '../case.js';
import { call, product, sum, ZERO } from '../formula.js';
import { implicitParts, partCount } from './implicit.js';

/** An initial value problem. */
export interface OdeModel {
  readonly problem: OdeProblem;
  readonly state: number[];
  readonly end: number;
  /** How many times more steps than usual resolve its fastest scale. */
  readonly haste: number;
}

/** Rates are about 1, so the solution changes wholly in this time, and its start is not forgotten. */
const DURATION = 1.5;

/** Stiff, yet mild enough that a sweep reaches steps that resolve it. */
const FAST_RATE = 30;

export const unknown = (component: number): string => `w${component}`;

/** Three groups of terms, added up into as many parts as the features allow, or into those given. */
export function asParts(
  which: Case,
  groups: readonly (readonly string[])[],
  into?: readonly number[],
): OdeProblem {
  const count = partCount(which);
  const parts = Array.from({ length: count }, (_, part) => {
    const own = groups.filter(
      (_, group) => (into?.[group % into.length] ?? group % count) === part,
    );
    return groups[0].map((_, i) => sum(...own.map((terms) => terms[i])));
  });
  return { parts };
}

/** The term of component `i` by which group `group` turns two neighbouring components. */
export function turning(which: Case, group: number, i: number): string {
  if (!has(which, 'system')) return ZERO;
  const [first, second] = [group, (group + 1) % 3];
  const { coupling } = which.draw.components[group];
  const speed = group === 2 ? coupling / 3 : coupling;
  if (i === first) return product(speed, unknown(second));
  return i === second
    ? product(which.simplifications.includes('symmetric') ? speed : -speed, unknown(first))
    : ZERO;
}

/**
 * A weakly damped rotation, with bounded nonlinear terms and forcing as the features allow. The
 * first two groups of terms each have a share of all three, so that every part must be treated right.
 */
export function odeModel(which: Case): OdeModel {
  const { draw, simplifications } = which;
  const components = draw.components.slice(0, has(which, 'system') ? 3 : 1);
  const size = components.length;
  const time = simplifications.includes('steady-source') ? ZERO : 't';
  const bends = has(which, 'nonlinear') && !simplifications.includes('linear');
  // A lone unforced component would decay to nothing at the fast rate.
  const fast = size > 1 || has(which, 'source') ? FAST_RATE : FAST_RATE / 6;
  const groups = [0, 1, 2].map((group) =>
    components.map(({ damping, bend, force, frequency, phase }, i) => {
      const [own, next] = [unknown(i), unknown((i + 1) % size)];
      const stiffness =
        has(which, 'stiff') && i === 0 && group === implicitParts(which)[0] ? fast : 0;
      const decay = product(-damping / ((size > 1 ? 2 : 1) + group) - stiffness, own);
      if (group === 2) return sum(decay, turning(which, group, i));
      const beat = call('sin', sum(phase + group, product(frequency / (1 + 0.4 * group), time)));
      const forcing = has(which, 'source') ? product(force / (1 + group), beat) : ZERO;
      const response =
        group === 0
          ? call('cos', sum(product(1.3, next), phase))
          : product(call('sin', own), call('cos', next));
      const nonlinear = bends ? product(-bend, sum(1, product(0.4, forcing)), response) : 0;
      return sum(decay, turning(which, group, i), nonlinear, forcing);
    }),
  );
  return {
    problem: asParts(which, groups),
    state: components.map(({ start }, i) => (i === 1 ? -start : start)),
    end: Number((DURATION * draw.strength).toFixed(3)),
    haste: has(which, 'stiff') ? 4 : 1,
  };
}

export function odeRequest(which: Case, model: OdeModel, steps: number): OdeRequest {
  const { problem, state, end, haste } = model;
  return {
    type: 'solve',
    problem,
    times: timesOf(which, steps * haste * (which.shortening ?? 1), end),
    state,
  };
}
