import type { Model } from '../model.js';
import { COMPONENTS, each, over, within, type ReadyModel } from './ready-model.js';

/** Of a leapfrog scheme, with room to spare. */
const courantStep = (axes: readonly string[], speed: string): string =>
  `${[0.8, 0.55, 0.45][axes.length - 1]}*dx/${speed}`;

export const wave: ReadyModel = {
  dimensions: [1, 2, 3],
  on: (axes) => ({
    fields: { u: within(-1, 1) },
    parameters: { damping: { ...within(0.2, 1), off: 0 } },
    coefficients: { c: { ...within(0.8, 1.6), varies: [...axes], off: 1 } },
    equations: { u: `u_tt + damping*u_t = ${over(axes, (x) => `diff(c^2*u_${x}, ${x})`)}` },
    step: courantStep(axes, 'c'),
  }),
};

/** With fewer than three axes, the fields that go with an electric field along z. */
const MAXWELL_FIELDS = [
  ['Ez', 'Hy'],
  ['Ez', 'Hx', 'Hy'],
  ['Ex', 'Ey', 'Ez', 'Hx', 'Hy', 'Hz'],
];

export const maxwell: ReadyModel = {
  dimensions: [1, 2, 3],
  on: (axes) => {
    const names = MAXWELL_FIELDS[axes.length - 1];
    const equation = ([kind, along]: string): string => {
      const [next, last] = [1, 2].map((k) => 'xyz'[('xyz'.indexOf(along) + k) % 3]);
      // The curl of H drives E, and minus that of E drives H.
      const [plus, minus] =
        kind === 'E'
          ? [`H${last}_${next}`, `H${next}_${last}`]
          : [`E${next}_${last}`, `E${last}_${next}`];
      const [first, second] = [plus, minus].map((term) => (axes.includes(term[3]) ? term : ''));
      const curl = first && second ? `${first} - ${second}` : first || `-${second}`;
      const name = kind + along;
      return kind === 'E' ? `eps*${name}_t + sigma*${name} = ${curl}` : `mu*${name}_t = ${curl}`;
    };
    return {
      fields: each(names, (name) => [name, within(-1, 1)]),
      parameters: { mu: { ...within(1, 2), off: 1 }, sigma: { ...within(0.2, 1), off: 0 } },
      coefficients: { eps: { ...within(1, 3), varies: [...axes], off: 1 } },
      equations: each(names, (name) => [name, equation(name)]),
      step: courantStep(axes, '(eps*mu)^(-1/2)'),
    };
  },
};

/** Navier's equations for the displacement, with Lamé's constants. Two axes mean plane strain. */
function elastic(axes: readonly string[], inertia: (u: string) => string): Model {
  const dilatation = axes.length > 1 ? `(${over(axes, (x, k) => `${COMPONENTS[k]}_${x}`)})` : 'u_x';
  const stress = (u: string, a: string, x: string, k: number): string =>
    a === x ? `lambda*${dilatation} + 2*mu*${u}_${x}` : `mu*${u}_${x} + mu*${COMPONENTS[k]}_${a}`;
  return {
    fields: each(axes, (_, k) => [COMPONENTS[k], within(-1, 1)]),
    parameters: { lambda: { ...within(1, 3), off: 0 }, mu: within(0.5, 1.5) },
    equations: each(axes, (a, i) => {
      const u = COMPONENTS[i];
      return [u, `${inertia(u)} = ${over(axes, (x, k) => `diff(${stress(u, a, x, k)}, ${x})`)}`];
    }),
  };
}

export const elasticity: ReadyModel = {
  dimensions: [2, 1, 3],
  on: (axes) => elastic(axes, () => '0'),
};

export const elastodynamics: ReadyModel = {
  dimensions: [2, 1, 3],
  on: (axes) => {
    const model = elastic(axes, (u) => `rho*${u}_tt`);
    return {
      ...model,
      parameters: { ...model.parameters, rho: within(1, 2) },
      step: courantStep(axes, 'sqrt((lambda + 2*mu)/rho)'),
    };
  },
};
