import type { Model } from '../model.js';
import { COMPONENTS, each, over, within, type ReadyModel } from './ready-model.js';

const laplacian = (axes: readonly string[], factor: string, f: string): string =>
  over(axes, (x) => `${factor}*${f}_${x}${x}`);

/** The step of an explicit scheme, for the sum of the wave speeds along the axes and a diffusivity. */
const explicitStep = (axes: readonly string[], speeds: string, diffusivity?: string): string =>
  diffusivity ? `0.4/((${speeds})/dx + ${axes.length}*${diffusivity}/dx^2)` : `0.4*dx/(${speeds})`;

export const burgers: ReadyModel = {
  dimensions: [1, 2, 3],
  on: (axes) => ({
    fields: { u: within(-1, 1) },
    parameters: { nu: { ...within(0.01, 0.05), off: 0 } },
    equations: {
      u: `u_t + ${over(axes, (x) => `diff(u^2/2, ${x})`)} = ${laplacian(axes, 'nu', 'u')}`,
    },
    step: explicitStep(axes, `${axes.length}*abs(u)`, 'nu'),
  }),
};

/** The depth h and the discharges over a bed b. */
export const shallowWater: ReadyModel = {
  dimensions: [1, 2],
  on: (axes) => {
    const q = (x: string): string => (axes.length > 1 ? `q${x}` : 'q');
    const flux = (a: string, x: string): string =>
      a === x ? `diff(${q(a)}^2/h + g*h^2/2, ${x})` : `diff(qx*qy/h, ${x})`;
    return {
      fields: { h: within(1, 2), ...each(axes, (x) => [q(x), within(-0.5, 0.5)]) },
      parameters: { g: within(2, 10) },
      coefficients: { b: { ...within(0, 0.3), varies: [...axes], off: 0 } },
      equations: {
        h: `h_t + ${over(axes, (x) => `${q(x)}_${x}`)} = 0`,
        ...each(axes, (a) => [
          q(a),
          `${q(a)}_t + ${over(axes, (x) => flux(a, x))} + g*h*b_${a} = 0`,
        ]),
      },
      step: explicitStep(
        axes,
        over(axes, (x) => `abs(${q(x)}/h) + sqrt(g*h)`),
      ),
    };
  },
};

/** An ideal gas, in its density rho, momenta and total energy E. `viscous` gives the right-hand sides. */
function gas(
  axes: readonly string[],
  viscous: { momentum: (axis: string) => string; energy: string } = {
    momentum: () => '0',
    energy: '0',
  },
): Model {
  const m = (x: string): string => (axes.length > 1 ? `m${x}` : 'm');
  const flux = (a: string, x: string, k: number): string =>
    `diff(${m(a)}*${COMPONENTS[k]}${a === x ? ' + p' : ''}, ${x})`;
  return {
    fields: { rho: within(1, 2), ...each(axes, (x) => [m(x), within(-0.5, 0.5)]), E: within(3, 5) },
    parameters: { gamma: within(1.2, 1.7) },
    define: {
      ...each(axes, (x, k) => [COMPONENTS[k], `${m(x)}/rho`]),
      p: `(gamma - 1)*(E - (${over(axes, (x) => `${m(x)}^2`)})/(2*rho))`,
    },
    equations: {
      rho: `rho_t + ${over(axes, (x) => `${m(x)}_${x}`)} = 0`,
      ...each(axes, (a) => [
        m(a),
        `${m(a)}_t + ${over(axes, (x, k) => flux(a, x, k))} = ${viscous.momentum(a)}`,
      ]),
      E: `E_t + ${over(axes, (x, k) => `diff(${COMPONENTS[k]}*E + ${COMPONENTS[k]}*p, ${x})`)} = ${viscous.energy}`,
    },
  };
}

const soundSpeeds = (axes: readonly string[]): string =>
  over(axes, (_, k) => `abs(${COMPONENTS[k]}) + sqrt(gamma*p/rho)`);

export const euler: ReadyModel = {
  dimensions: [1, 2, 3],
  on: (axes) => ({ ...gas(axes), step: explicitStep(axes, soundSpeeds(axes)) }),
};

/** With Stokes's hypothesis, a conductivity kappa and the temperature T = p/rho. */
export const compressibleNavierStokes: ReadyModel = {
  dimensions: [1, 2],
  on: (axes) => {
    const velocity = (x: string): string => COMPONENTS[axes.indexOf(x)];
    const stress = (a: string, b: string): string => `tau${[a, b].sort().join('')}`;
    const dilatation = over(axes, (x) => `${velocity(x)}_${x}`);
    const stresses = axes.flatMap((a, k) =>
      axes
        .slice(k)
        .map((b) => [
          stress(a, b),
          a === b
            ? `mu*(2*${velocity(a)}_${a} - 2*(${dilatation})/3)`
            : `mu*(${velocity(a)}_${b} + ${velocity(b)}_${a})`,
        ]),
    );
    const work = (x: string): string => over(axes, (a) => `${velocity(a)}*${stress(a, x)}`);
    const model = gas(axes, {
      momentum: (a) => over(axes, (x) => `diff(${stress(a, x)}, ${x})`),
      energy: over(axes, (x) => `diff(${work(x)} + kappa*T_${x}, ${x})`),
    });
    return {
      ...model,
      parameters: {
        ...model.parameters,
        mu: { ...within(0.01, 0.05), off: 0 },
        kappa: { ...within(0.02, 0.1), off: 0 },
      },
      define: { ...model.define, T: 'p/rho', ...Object.fromEntries(stresses) },
      step: explicitStep(axes, soundSpeeds(axes), 'max(4*mu/3, (gamma - 1)*kappa)/rho'),
    };
  },
};

/** A velocity without divergence, from stream functions, and a pressure. `inertia` starts each equation. */
function incompressible(
  axes: readonly string[],
  inertia: (u: string) => string,
  varies: string[],
): Model {
  const from = axes.length > 2 ? ['psi_y', 'chi_z - psi_x', '-chi_y'] : ['psi_y', '-psi_x'];
  const stream = { ...within(-0.25, 0.25), varies };
  return {
    fields: {
      ...each(axes, (_, k) => [COMPONENTS[k], { from: from[k] }]),
      p: { ...within(-1, 1), upToConstant: true },
    },
    coefficients: { psi: stream, ...(axes.length > 2 && { chi: stream }) },
    equations: {
      ...each(axes, (x, k) => {
        const u = COMPONENTS[k];
        return [u, `${inertia(u)}p_${x} = ${laplacian(axes, 'nu', u)}`];
      }),
      p: `${over(axes, (x, k) => `${COMPONENTS[k]}_${x}`)} = 0`,
    },
  };
}

export const incompressibleNavierStokes: ReadyModel = {
  dimensions: [2, 3],
  on: (axes) => ({
    ...incompressible(
      axes,
      (u) => `${u}_t + ${over(axes, (x, k) => `${COMPONENTS[k]}*${u}_${x}`)} + `,
      [...axes, 't'],
    ),
    parameters: { nu: within(0.02, 0.1) },
    step: explicitStep(
      axes,
      over(axes, (_, k) => `abs(${COMPONENTS[k]})`),
      'nu',
    ),
  }),
};

export const stokes: ReadyModel = {
  dimensions: [2, 3],
  on: (axes) => ({
    ...incompressible(axes, () => '', [...axes]),
    parameters: { nu: within(0.1, 0.5) },
  }),
};
