// Sound solvers of the kinds that a harder problem could wrongly fail.
import type { SolverDefinition } from '../../../src/validate/adapters/define-solver.js';
import { controlled, PAIRS } from './adaptive-methods.js';
import {
  declining,
  gaussSeidel,
  imexMidpoint,
  JACOBIANS,
  krylov,
  linearised,
} from './iterative-methods.js';
import * as ode from './ode-methods.js';
import * as pde from './pde-methods.js';
import * as rk from './runge-kutta.js';
import {
  hybrid,
  implicitFlow,
  laxFriedrichs,
  laxWendroff,
  semiLagrangian,
  SLOPES,
  upwind,
} from './transport-methods.js';

const LINE = { equation: 'pde', dimensions: [1] } as const;
const ODE = { equation: 'ode', supports: ['source', 'nonlinear', 'system'] } as const;
const TRANSPORT = { ...LINE, requires: ['pure-advection'] } as const;
const ADAPTIVE = { ...ODE, adaptive: true, claims: { tolerance: 20 } } as const;
const KRYLOV = { ...LINE, supports: ['source', 'time-dependent-boundary'] } as const;
const stability = 'unconditional';

export const SOUND_HARDER = {
  'central-euler': {
    ...LINE,
    supports: ['advection'],
    claims: { order: { time: 1, space: 2 }, stability: { diffusionNumber: 0.5 } },
    solve: pde.forwardEuler(),
  },
  hybrid: {
    ...LINE,
    supports: ['advection', 'reaction'],
    claims: {
      order: { time: 1, space: 2 },
      stability,
      bounded: true,
      exact: ['scaling', 'restart'],
    },
    solve: implicitFlow(hybrid),
  },
  'semi-lagrangian': {
    ...LINE,
    supports: ['advection'],
    claims: { order: { joint: 1 }, stability, bounded: true },
    solve: semiLagrangian(),
  },
  'third-order-upwind': {
    ...TRANSPORT,
    claims: {
      order: { time: 3, space: 3, joint: 3 },
      stability: { courant: 1.6 },
      exact: ['mass', 'reflection'],
    },
    solve: upwind(SLOPES.third),
  },
  'van-leer': {
    ...TRANSPORT,
    claims: {
      order: { space: 1.5 },
      stability: { courant: 0.5 },
      bounded: true,
      exact: ['mass', 'scaling'],
    },
    solve: upwind(SLOPES.vanLeer),
  },
  minmod: {
    ...LINE,
    supports: ['pure-advection'],
    claims: {
      order: { space: 1 },
      stability: { diffusionNumber: 0.2, courant: 0.4 },
      bounded: true,
    },
    solve: upwind(SLOPES.minmod),
  },
  'lax-friedrichs': {
    ...TRANSPORT,
    claims: { order: { joint: 1 }, stability: { courant: 1 }, bounded: true },
    solve: laxFriedrichs,
  },
  'lax-wendroff': {
    ...TRANSPORT,
    claims: { order: { joint: 2 }, stability: { courant: 1 } },
    solve: laxWendroff(),
  },
  'converged-sweeps': {
    ...LINE,
    claims: { stability, exact: ['linearity', 'reflection', 'restart'] },
    solve: gaussSeidel(),
  },
  'bogacki-shampine': { ...ADAPTIVE, solve: controlled(PAIRS.bogackiShampine) },
  'doubled-gauss': {
    ...ADAPTIVE,
    supports: ['source', 'start-time'],
    solve: controlled(PAIRS.doubledGauss),
  },
  'adaptive-autonomous': {
    ...ADAPTIVE,
    supports: ['nonlinear', 'system'],
    solve: controlled(PAIRS.fehlberg),
  },
  'loose-krylov': {
    ...KRYLOV,
    claims: { order: { time: 2, space: 2 }, stability },
    solve: krylov(1e-6),
  },
  'declared-noise': {
    ...KRYLOV,
    noise: 1e-5,
    claims: { order: { time: 2, space: 2 }, stability, exact: ['linearity', 'reflection'] },
    solve: krylov(1e-5),
  },
  'declining-gauss': {
    ...ODE,
    claims: { order: { time: 4 }, exact: ['steady-states'] },
    solve: declining(0.06, rk.implicit(rk.GAUSS4)),
  },
  'declining-line': {
    ...LINE,
    supports: ['source'],
    claims: { order: { time: 2, space: 2, joint: 2 } },
    solve: declining(0.03, pde.douglas()),
  },
  'any-steps-bdf2': {
    ...ODE,
    supports: [...ODE.supports, 'abrupt-steps', 'start-time'],
    claims: { order: { time: 2 } },
    solve: ode.bdf2(),
  },
  'any-steps-rk4': {
    ...ODE,
    supports: [...ODE.supports, 'abrupt-steps', 'start-time'],
    claims: { order: { time: 4 }, exact: ['scaling', 'restart'] },
    solve: rk.explicit(rk.RK4),
  },
  'any-steps-line': {
    ...LINE,
    supports: [
      'source',
      'reaction',
      'time-dependent-boundary',
      'robin',
      'abrupt-steps',
      'start-time',
    ],
    claims: {
      order: { time: 2, space: 2 },
      stability: { reaction: 1 },
      exact: ['scaling', 'restart'],
    },
    solve: pde.douglas(),
  },
  'linearised-midpoint': {
    ...ODE,
    claims: { order: { time: 2 } },
    solve: linearised(JACOBIANS.exact),
  },
  'imex-midpoint': {
    ...ODE,
    requires: ['split'],
    claims: { order: { time: 2 } },
    solve: imexMidpoint(),
  },
} satisfies Record<string, SolverDefinition>;
