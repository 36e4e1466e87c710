import type { PdeTask } from '../../../src/validate/adapters/compiled-request.js';
import type { SolverDefinition } from '../../../src/validate/adapters/define-solver.js';
import { discretise } from './differences.js';
import {
  beam,
  compact,
  finiteElements,
  finiteVolumes,
  gaussSeidel,
  movingVolumes,
  sineSeries,
  wideStencil,
} from './line-methods.js';
import { alikhanov, convolutionQuadrature, l1, trapezoidalMemory } from './memory-methods.js';
import * as pde from './pde-methods.js';
import * as rk from './runge-kutta.js';
import { SOUND_HARDER } from './sound-harder.js';
import { SOUND_ODE } from './sound-ode.js';

const LINE = { equation: 'pde', dimensions: [1] } as const;
const PLANE = { equation: 'pde', dimensions: [2] } as const;
const DATA = ['source', 'box', 'time-dependent-boundary'] as const;
const GENERAL = [
  ...DATA,
  'anisotropy',
  'variable-diffusion',
  'nonuniform-grid',
  'nonuniform-steps',
] as const;
const stability = 'unconditional';

/** Solvers whose every claim is true. */
export const SOUND = {
  ...SOUND_ODE,
  ...SOUND_HARDER,
  'adaptive-lines': {
    ...LINE,
    supports: DATA,
    adaptive: true,
    claims: { order: { space: 2 }, tolerance: 20 },
    solve(task: PdeTask) {
      const { rate, bounded } = discretise(task);
      return bounded(
        task.times[task.times.length - 1],
        rk.adaptive(rate, task.times, task.state, task.tolerance as number),
      );
    },
  },
  'theta-line': {
    ...LINE,
    supports: [...GENERAL, 'advection', 'reaction', 'neumann', 'robin'],
    claims: {
      order: { time: 2, space: 2, joint: 2 },
      stability,
      exact: ['linearity', 'reflection', 'constants', 'steady-states', 'mass'],
    },
    solve: pde.douglas(),
  },
  douglas: {
    ...PLANE,
    supports: [...GENERAL, 'advection', 'reaction'],
    claims: {
      order: { time: 2, space: 2 },
      stability,
      exact: ['linearity', 'reflection', 'constants', 'steady-states'],
    },
    solve: pde.douglas(),
  },
  'douglas-3d': {
    equation: 'pde',
    dimensions: [3],
    supports: [...DATA, 'anisotropy'],
    claims: { order: { time: 2, space: 2 }, stability, exact: ['reflection'] },
    solve: pde.douglas(),
  },
  'peaceman-rachford': {
    ...PLANE,
    supports: GENERAL,
    claims: {
      order: { time: 2, space: 2, joint: 2 },
      stability,
      exact: ['linearity', 'reflection', 'steady-states'],
    },
    solve: pde.peacemanRachford(),
  },
  lod: {
    ...PLANE,
    supports: GENERAL,
    claims: { order: { time: 1, space: 2, joint: 1 }, stability, exact: ['constants', 'mass'] },
    solve: pde.locallyOneDimensional(),
  },
  'strang-line': {
    ...LINE,
    supports: DATA,
    claims: { order: { time: 2, space: 2 }, stability },
    solve: pde.strang(),
  },
  'conjugate-gradients': {
    ...PLANE,
    supports: [...DATA, 'anisotropy'],
    claims: {
      order: { time: 2, space: 2, joint: 2 },
      stability,
      exact: ['linearity', 'axis-exchange'],
    },
    solve: pde.crankNicolson(),
  },

  'gauss-seidel': {
    ...LINE,
    supports: DATA,
    claims: { order: { time: 2, space: 2 } },
    solve: gaussSeidel,
  },
  'strang-directions': {
    ...PLANE,
    supports: [...DATA, 'variable-diffusion'],
    claims: { order: { time: 2, space: 2, joint: 0.25 }, stability },
    solve: pde.strangDirections(),
  },
  'wide-stencil': {
    ...LINE,
    supports: DATA,
    claims: { order: { time: 2, space: 4 }, stability, exact: ['reflection'] },
    solve: wideStencil,
  },
  'bdf2-line': {
    ...LINE,
    supports: GENERAL,
    claims: { order: { time: 2, space: 2, joint: 2 }, stability },
    solve: pde.bdf2Line(),
  },
  ftcs: {
    ...PLANE,
    supports: [...DATA, 'anisotropy'],
    claims: {
      order: { time: 1, space: 2 },
      stability: { diffusionNumber: 0.5 },
      exact: ['axis-exchange', 'constants', 'steady-states', 'mass'],
    },
    solve: pde.forwardEuler(),
  },
  upwind: {
    ...LINE,
    supports: [...GENERAL, 'advection', 'reaction'],
    claims: {
      order: { time: 1, space: 1 },
      stability: { diffusionNumber: 0.25, courant: 0.5 },
      exact: ['reflection'],
    },
    solve: pde.forwardEuler({ upwind: true }),
  },
  'upwind-adi': {
    ...PLANE,
    supports: [...DATA, 'advection'],
    claims: { order: { time: 1, space: 1 }, stability },
    solve: pde.douglas({ upwind: true, theta: 1 }),
  },
  'rk4-lines': {
    ...LINE,
    supports: [...GENERAL, 'reaction'],
    claims: { order: { time: 4, space: 2 } },
    solve: pde.rungeKutta(),
  },
  subcycled: {
    ...PLANE,
    supports: ['anisotropy', 'box'],
    claims: { order: { time: 1, space: 2 }, stability: { diffusionNumber: 4 } },
    solve: pde.subcycled(Math.max),
  },
  'du-fort-frankel': {
    ...LINE,
    supports: DATA,
    claims: { order: { time: 2, space: 2 }, stability },
    solve: pde.duFortFrankel(),
  },
  compact: {
    ...LINE,
    supports: DATA,
    claims: { order: { time: 2, space: 4, joint: 2 }, stability },
    solve: compact(),
  },
  spectral: {
    ...LINE,
    supports: ['box'],
    claims: { order: { time: 4, space: 8 }, stability, exact: ['reflection'] },
    solve: sineSeries,
  },
  'finite-elements': {
    ...LINE,
    supports: GENERAL,
    claims: { order: { time: 1, space: 2, joint: 1 }, stability, exact: ['reflection'] },
    solve: finiteElements,
  },
  'finite-volumes': {
    ...LINE,
    points: [0.5],
    supports: [...DATA, 'variable-diffusion', 'neumann', 'robin', 'periodic'],
    claims: { order: { time: 2, space: 2 }, stability, exact: ['reflection', 'constants', 'mass'] },
    solve: finiteVolumes(),
  },
  beam: {
    ...LINE,
    supports: [...DATA, 'fourth-order'],
    claims: { order: { time: 2, space: 2 }, stability },
    solve: beam(),
  },
  'moving-volumes': {
    ...LINE,
    supports: [...DATA, 'nonuniform-grid', 'nonuniform-steps', 'moving-mesh'],
    claims: { order: { time: 1, space: 2 }, stability, exact: ['constants', 'reflection'] },
    solve: movingVolumes(),
  },
  l1: {
    ...LINE,
    requires: ['caputo'],
    supports: [...DATA, 'variable-diffusion', 'nonuniform-steps', 'singular-start'],
    claims: {
      order: { time: '2.0-alpha', space: 2, singular: '2.0-alpha' },
      stability,
      exact: ['linearity', 'constants'],
    },
    solve: l1(),
  },
  'l1-adi': {
    ...PLANE,
    requires: ['caputo'],
    supports: DATA,
    claims: { order: { time: 'min(2.0-alpha, 1.0+alpha)', space: 2 }, stability },
    solve: l1(),
  },
  'grunwald-letnikov': {
    ...LINE,
    requires: ['caputo'],
    claims: { order: { time: 1, space: 2 }, stability },
    solve: convolutionQuadrature(1),
  },
  alikhanov: {
    ...LINE,
    requires: ['caputo'],
    supports: DATA,
    claims: { order: { time: 2, space: 2 }, stability },
    solve: alikhanov,
  },
  memory: {
    ...LINE,
    supports: [...DATA, 'memory', 'singular-memory'],
    claims: { order: { time: 2, space: 2 } },
    solve: trapezoidalMemory(),
  },
} satisfies Record<string, SolverDefinition>;
