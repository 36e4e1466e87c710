import { burgers, euler, shallowWater } from './conservation-laws.js';
import { circuit, navierStokes } from './constrained.js';
import {
  blackScholes,
  heatInSpace,
  poisson,
  reactionDiffusion,
  spectralHelmholtz,
} from './diffusions.js';
import { maxwell, wave } from './waves.js';

/** Each makes a definition, whose claims are true. */
export const SOUND = {
  'shallow-water': () => shallowWater(),
  'shallow-water-first-order': () =>
    shallowWater({ limiter: 'flat', order: { time: 2, space: 1 } }),
  'shallow-water-minmod': () => shallowWater({ limiter: 'minmod', order: { time: 2, space: 1.5 } }),
  'shallow-water-van-leer': () =>
    shallowWater({ limiter: 'van-leer', order: { time: 2, space: 1.5 } }),
  'shallow-water-three-stages': () =>
    shallowWater({ limiter: 'minmod', order: { time: 3, space: 1.5 } }),
  'shallow-water-without-sources': () =>
    shallowWater({ limiter: 'minmod', order: { time: 2, space: 1.5 }, sources: false }),
  'burgers-weno': () => burgers(),
  'euler-richtmyer': () => euler(),
  'euler-lax-friedrichs': () => euler({ scheme: 'lax-friedrichs' }),
  'reaction-diffusion': () => reactionDiffusion(),
  'reaction-diffusion-without-sources': () => reactionDiffusion({ sources: false }),
  'black-scholes-crank-nicolson': () => blackScholes(),
  'black-scholes-backward-euler': () => blackScholes({ theta: 1, time: 1 }),
  'poisson-box': () => poisson(),
  'poisson-disc': () => poisson({ shape: 'disc', noise: 1e-6 }),
  'poisson-jittered': () => poisson({ shape: 'jittered' }),
  'heat-in-space': () => heatInSpace(),
  'helmholtz-spectral': spectralHelmholtz,
  wave: () => wave(),
  maxwell: () => maxwell(),
  'navier-stokes': () => navierStokes(),
  circuit: () => circuit(),
};

/** A fault that fails this check, on problems with these features. It has no wrong term. */
const spoils = (check, make, settings, features = []) => ({
  make: () => make(settings),
  check,
  features,
});

/** A fault in the weights of terms, each as [equation, term, weight]. */
const weighs = (make, settings, features, ...terms) => ({
  ...spoils('convergence', make, settings, features),
  terms,
});

export const FAULTY = {
  'half-bed-slope': weighs(shallowWater, { w: { bed: 0.5 } }, ['b'], ['q', 'g*h*b_x', 0.5]),
  'bed-slope-2%': weighs(shallowWater, { w: { bed: 1.02 } }, ['b'], ['q', 'g*h*b_x', 1.02]),
  'viscosity-2%': weighs(shallowWater, { w: { viscosity: 0.98 } }, ['nu'], ['q', 'nu*q_xx', 0.98]),
  'first-order-without-inertia': weighs(
    shallowWater,
    { w: { inertia: 0 }, limiter: 'flat' },
    [],
    ['q', 'diff(q*v, x)', 0],
  ),
  'minmod-inertia-2%': weighs(
    shallowWater,
    { w: { inertia: 1.02 }, limiter: 'minmod' },
    [],
    ['q', 'diff(q*v, x)', 1.02],
  ),
  'two-terms': weighs(
    shallowWater,
    { w: { bed: -1, viscosity: 0 } },
    null,
    ['q', 'g*h*b_x', -1],
    ['q', 'nu*q_xx', 0],
  ),
  'half-source': weighs(shallowWater, { w: { source: 0.5 } }, [], ['q', 'source', 0.5]),
  'hll-pressure': weighs(
    shallowWater,
    { fault: 'hll-pressure' },
    ['flux=hll'],
    ['q', 'diff(g*h^2/2, x)', 0.9],
  ),
  'hll-first-order': spoils('order.space', shallowWater, { fault: 'hll-flat' }, ['flux=hll']),
  'stale-source': spoils('order.time', shallowWater, { fault: 'stale-source' }),
  'minmod-two-stages': spoils('order.time', shallowWater, {
    fault: 'two-stages',
    limiter: 'minmod',
    order: { time: 3, space: 1.5 },
  }),
  unbalanced: spoils('equilibria', shallowWater, { fault: 'unbalanced' }, ['b']),
  'leak-at-fronts': spoils('conserves', shallowWater, { fault: 'leak-at-fronts' }),
  'burgers-without-half': weighs(burgers, { w: { flux: 2 } }, [], ['u', 'diff(u^2/2, x)', 2]),
  'midpoint-source': spoils('order.space', burgers, { fault: 'midpoint-source' }),
  'two-stages': spoils('order.time', burgers, { fault: 'two-stages' }),
  clipped: spoils('conserves', burgers, { fault: 'clipped' }),
  'no-pressure-work': weighs(euler, { w: { work: 0 } }, [], ['E', 'diff(u*p, x)', 0]),
  'lax-friedrichs-pressure-2%': weighs(
    euler,
    { w: { pressure: 1.02 }, scheme: 'lax-friedrichs' },
    [],
    ['m', 'diff(p, x)', 1.02],
  ),
  'predictor-without-source': spoils('order.joint', euler, { fault: 'predictor-without-source' }),
  'backward-diffusion': weighs(
    reactionDiffusion,
    { w: { diffusion: -1 } },
    [],
    ['b', 'Db*b_xx', -1],
  ),
  'gain-2%-without-sources': weighs(
    reactionDiffusion,
    { w: { gain: 0.98 }, sources: false },
    ['k'],
    ['b', 'k*a*b^2', 0.98],
  ),
  'outside-derivative': spoils('convergence', reactionDiffusion, { fault: 'outside-derivative' }, [
    'D',
  ]),
  'one-sided-face': spoils('order.space', reactionDiffusion, { fault: 'one-sided-face' }, ['D']),
  'variance-without-half': weighs(
    blackScholes,
    { w: { diffusion: 2 } },
    [],
    ['V', 'sigma^2*x^2*V_xx/2', 2],
  ),
  'dividend-sign': weighs(blackScholes, { w: { dividend: -1 } }, ['q'], ['V', 'q*x*V_x', -1]),
  'source-ignored': weighs(blackScholes, { w: { source: 0 } }, [], ['V', 'source', 0]),
  'slope-sign': spoils('convergence', blackScholes, { fault: 'slope-sign' }),
  'old-boundary': spoils('order.time', blackScholes, { fault: 'old-boundary' }),
  'off-centre': spoils('order.time', blackScholes, { theta: 0.52 }),
  'first-step-for-all': spoils('convergence', blackScholes, { fault: 'first-step-for-all' }, [
    'nonuniform-steps',
  ]),
  'step-short': spoils('single-step', blackScholes, { fault: 'step-short', theta: 1, time: 1 }),
  'kept-volatility': spoils('repeatability', blackScholes, { fault: 'kept-volatility' }),
  copy: spoils('convergence', blackScholes, { fault: 'copy' }),
  'poisson-yy-2%': weighs(poisson, { w: { yy: 1.02 } }, [], ['u', 'diff(k*u_y, y)', 1.02]),
  'poisson-source-sign': weighs(
    poisson,
    { w: { source: -1 }, shape: 'disc' },
    [],
    ['u', 'source', -1],
  ),
  'corner-coefficient': spoils('order.space', poisson, { fault: 'corner-coefficient' }, ['k']),
  'heat-zz-2%': weighs(heatInSpace, { w: { zz: 1.02 } }, [], ['u', 'u_zz', 1.02]),
  'double-damping': weighs(wave, { w: { damping: 2 } }, ['damping'], ['u', 'damping*u_t', 2]),
  'first-step': spoils('order.time', wave, { fault: 'first-step' }),
  'one-sided-damping': spoils('order.time', wave, { fault: 'one-sided-damping' }, ['damping']),
  'curl-2%': weighs(maxwell, { w: { curl: 1.02 } }, [], ['Hx', 'Ez_y', 1.02]),
  'curl-sign': weighs(maxwell, { w: { curl: -1 } }, [], ['Hx', 'Ez_y', -1]),
  'half-loss': weighs(maxwell, { w: { loss: 0.5 } }, ['sigma'], ['Ez', 'sigma*Ez', 0.5]),
  'unstaggered-start': spoils('order.time', maxwell, { fault: 'unstaggered-start' }),
  'shifted-permittivity': spoils('order.space', maxwell, { fault: 'shifted-permittivity' }, [
    'eps',
  ]),
  'double-viscosity': weighs(
    navierStokes,
    { w: { viscosity: 2 } },
    [],
    ...['u', 'v'].flatMap((f) => ['xx', 'yy'].map((by) => [f, `nu*${f}_${by}`, 2])),
  ),
  chequerboard: spoils('convergence', navierStokes, { fault: 'chequerboard' }),
  'friction-sign': weighs(circuit, { w: { friction: -1 } }, ['gamma'], ['velocity', 'gamma*y', -1]),
  'loose-iteration': spoils('convergence', circuit, { fault: 'loose-iteration' }),
};
