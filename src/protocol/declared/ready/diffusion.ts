import { each, over, within, type ReadyModel } from './ready-model.js';

/** Two species that are carried and diffuse, of which one turns into the other. */
export const advectionDiffusionReaction: ReadyModel = {
  dimensions: [1, 2, 3],
  on: (axes) => {
    const transport = (c: string): string =>
      `${c}_t + ${over(axes, (x) => `diff(a${x}*${c}, ${x})`)} = ${over(axes, (x) => `diff(D${c}*${c}_${x}, ${x})`)}`;
    const speed = over(axes, (x) => `abs(a${x})`);
    return {
      fields: { u: within(0.2, 1), v: within(0.2, 1) },
      parameters: {
        ...each(axes, (x) => [`a${x}`, { ...within(-1, 1), off: 0 }]),
        Du: within(0.02, 0.1),
        Dv: within(0.02, 0.1),
        k: { ...within(0.5, 2), off: 0 },
      },
      equations: { u: `${transport('u')} - k*u*v`, v: `${transport('v')} + k*u*v` },
      step: `0.8/(${2 * axes.length}*max(Du, Dv)/dx^2 + (${speed})/dx + k)`,
    };
  },
};

export const poisson: ReadyModel = {
  dimensions: [2, 1, 3],
  on: (axes) => ({
    fields: { u: within(-1, 1) },
    coefficients: { k: { ...within(0.5, 2), varies: [...axes], off: 1 } },
    equations: { u: `-${axes.map((x) => `diff(k*u_${x}, ${x})`).join(' - ')} = 0` },
  }),
};

/** In the price x of the asset and the time t that is left to maturity. */
export const blackScholes: ReadyModel = {
  dimensions: [1],
  on: () => ({
    domain: [[50, 150]],
    fields: { V: within(0, 50) },
    parameters: {
      sigma: within(0.15, 0.4),
      r: { ...within(0.02, 0.1), off: 0 },
      q: { ...within(0.01, 0.05), off: 0 },
    },
    equations: { V: 'V_t = sigma^2*x^2*V_xx/2 + (r - q)*x*V_x - r*V' },
  }),
};

/** In the logarithm x of the price, the variance y and the time t that is left to maturity. */
export const heston: ReadyModel = {
  dimensions: [2],
  on: () => ({
    domain: [
      [4, 5],
      [0.05, 0.5],
    ],
    fields: { V: within(0, 50) },
    parameters: {
      kappa: within(1, 3),
      theta: within(0.1, 0.3),
      sigma: within(0.3, 0.6),
      rho: { ...within(-0.8, 0.8), off: 0 },
      r: { ...within(0.02, 0.1), off: 0 },
      q: { ...within(0.01, 0.05), off: 0 },
    },
    equations: {
      V: 'V_t = y*V_xx/2 + rho*sigma*y*V_xy + sigma^2*y*V_yy/2 + (r - q - y/2)*V_x + kappa*(theta - y)*V_y - r*V',
    },
  }),
};
