import type { PdeTask } from '../../../src/validate/adapters/compiled-request.js';
import type { SolverDefinition } from '../../../src/validate/adapters/define-solver.js';
import { march } from './algebra.js';
import { discretise } from './differences.js';
import { like, oneStepShort, SPACE, TIME, type Fault } from './fault.js';
import { FAULTY_HARDER } from './faulty-harder.js';
import { FAULTY_ODE } from './faulty-ode.js';
import { beam, compact, finiteVolumes, movingVolumes } from './line-methods.js';
import { convolutionQuadrature, l1, trapezoidalMemory } from './memory-methods.js';
import * as pde from './pde-methods.js';
import { SOUND } from './sound.js';

const line = (slips: pde.Slips, fails: Fault['fails'], says?: RegExp) =>
  like('theta-line', pde.douglas(slips), fails, says);

/** Keeps the operator of the first problem that it meets on each size of grid. */
function keepsOperator(): SolverDefinition {
  const known = new Map<number, PdeTask['problem']['diffusion']>();
  const solve = (task: PdeTask) => {
    if (!known.has(task.state.length)) known.set(task.state.length, task.problem.diffusion);
    return pde.douglas()({
      ...task,
      problem: { ...task.problem, diffusion: known.get(task.state.length) ?? [] },
    });
  };
  return { ...SOUND['bdf2-line'], solve };
}

const clipped = (task: PdeTask) => {
  const { rate, bounded } = discretise(task);
  return march(task.times, task.state, (u, t, dt) =>
    bounded(
      t + dt,
      rate(t, u).map((slope, p) => Math.max(-3, u[p] + dt * slope)),
    ),
  );
};

/** Builds its operator anew only when the size or the step has changed, even between solves. */
function keepsLastFactors(): SolverDefinition {
  let kept: { key: string; diffusion: PdeTask['problem']['diffusion'] } | undefined;
  const solve = (task: PdeTask) =>
    march(task.times, task.state, (state, t, dt) => {
      const key = `${state.length} ${dt}`;
      if (kept?.key !== key) kept = { key, diffusion: task.problem.diffusion };
      const problem = { ...task.problem, diffusion: kept.diffusion };
      return pde.douglas()({ ...task, problem, state, times: [t, t + dt] });
    });
  return { ...SOUND['bdf2-line'], supports: [], solve };
}

const rounded = (round: (value: number) => number) => (task: PdeTask) =>
  Array.from(pde.douglas()(task), round);

export const FAULTY: Record<string, Fault> = {
  ...FAULTY_ODE,
  ...FAULTY_HARDER,
  'old-source': line(
    { oldSource: true },
    { [TIME]: 'source' },
    /with a steady one, and fails once the source depends on time.*wrong time level/,
  ),
  'old-source-adi': like('peaceman-rachford', pde.peacemanRachford({ oldSource: true }), {
    [TIME]: 'source',
  }),
  'old-boundary': like(
    'douglas',
    pde.douglas({ oldBoundary: true }),
    { [TIME]: 'time-dependent-boundary' },
    /boundary data are read at the wrong time/,
  ),
  'uniform-weights-line': like('bdf2-line', pde.bdf2Line(true), { [TIME]: 'nonuniform-steps' }),
  'strang-whole-steps': like(
    'strang-line',
    pde.strang({ wholeSteps: true }),
    { convergence: 'source' },
    /even with a steady one/,
  ),
  'half-source': line({ halfSource: true }, { convergence: 'source' }),
  'half-reaction': line({ halfReaction: true }, { convergence: 'reaction' }),
  'lagged-reaction': line({ laggedReaction: true }, { [TIME]: 'reaction' }),
  'subtracted-boundary': like(
    'conjugate-gradients',
    pde.crankNicolson({ subtractsBoundary: true }),
    { convergence: 'boundary-values' },
    /subtracted/,
  ),
  'one-step-short': like(
    'peaceman-rachford',
    oneStepShort(pde.peacemanRachford()),
    { [TIME]: '' },
    /one step short/,
  ),
  'one-step-short-euler': like(
    'ftcs',
    oneStepShort(pde.forwardEuler()),
    { 'single-step': '' },
    /one step short/,
  ),
  'face-from-node': line(
    { faceFromNode: true },
    { [SPACE]: 'variable-diffusion', reflection: 'variable-diffusion' },
    /from one node/,
  ),
  'face-from-node-adi': like('douglas', pde.douglas({ faceFromNode: true }), {
    [SPACE]: 'variable-diffusion',
    reflection: 'variable-diffusion',
  }),
  'unset-buffer': {
    make: () => ({
      ...SOUND.ftcs,
      dimensions: [1],
      supports: ['box', 'boundary-values'],
      solve: pde.swappedBuffers,
    }),
    fails: { constants: 'boundary-values', convergence: 'boundary-values' },
  },
  'unset-wall': like(
    'finite-volumes',
    finiteVolumes({ leaks: true }),
    { constants: 'neumann', mass: 'neumann' },
    /never set/,
  ),
  'history-off-by-one': like('l1', l1({ skipsFirst: true }), { [TIME]: '' }, /history sum/),
  'memory-off-by-one': like('memory', trapezoidalMemory(true), { [TIME]: 'memory' }),
  'stale-history': {
    make: () => ({ ...SOUND.l1, solve: l1({ history: [] }) }),
    fails: { repeatability: '' },
    says: /survive/,
  },
  'stale-operator': { make: keepsOperator, fails: { repeatability: '' } },
  'no-mesh-velocity': like(
    'moving-volumes',
    movingVolumes('none'),
    { 'moving-mesh': 'moving-mesh', convergence: 'moving-mesh' },
    /mesh velocity/,
  ),
  'broken-dgcl': like(
    'moving-volumes',
    movingVolumes('lagged'),
    { constants: 'moving-mesh' },
    /geometric conservation/,
  ),
  'smaller-diffusivity': like(
    'subcycled',
    pde.subcycled(Math.min),
    { stability: 'anisotropy' },
    /smaller diffusivity/,
  ),
  'thomas-last-entry': line({ dropsLastEntry: true }, { reflection: '' }, /Thomas/),
  'cancelling-weights': like(
    'l1',
    l1({ cancels: true }),
    { 'order.singular': 'singular-start' },
    /cancellation/,
  ),
  'uncorrected-quadrature': like(
    'alikhanov',
    convolutionQuadrature(2),
    { [TIME]: 'source' },
    /starts flat/,
  ),
  'l1-for-order-2': like('alikhanov', l1(), { [TIME]: 'source' }),
  'wrong-gamma': like('l1', l1({ wrongGamma: true }), { convergence: '' }),
  'theta-0.55': line({ theta: 0.55 }, { [TIME]: '' }, /theta method, theta = 0.55/),
  'theta-0.51-adi': like(
    'douglas',
    pde.douglas({ theta: 0.51 }),
    { [TIME]: '' },
    /Douglas scheme, theta = 0.51/,
  ),
  'theta-0.48': line({ theta: 0.48 }, { stability: '' }, /theta = 0.48/),
  'source-0.2%': like('douglas', pde.douglas({ sourceScale: 1.002 }), { convergence: 'source' }),
  'source-0.2%-upwind': like(
    'upwind-adi',
    pde.douglas({ upwind: true, theta: 1, sourceScale: 1.002 }),
    { convergence: 'source' },
  ),
  'source-0.2%-ftcs': like('ftcs', pde.forwardEuler({ sourceScale: 1.002 }), {
    convergence: 'source',
  }),
  'diffusion-0.2%': like('lod', pde.locallyOneDimensional({ diffusionScale: 1.002 }), {
    convergence: '',
  }),
  'velocity-0.2%': line({ velocityScale: 1.002 }, { convergence: 'advection' }),
  nonconservative: line(
    { nonconservative: true },
    { convergence: 'variable-diffusion', mass: 'variable-diffusion' },
  ),
  'first-diffusivity': like('peaceman-rachford', pde.peacemanRachford({ firstDiffusivity: true }), {
    convergence: 'anisotropy',
  }),
  'first-spacing': line({ firstSpacing: true }, { convergence: 'nonuniform-grid' }),
  'upwind-for-central': line({ upwind: true }, { [SPACE]: 'advection' }),
  'upwind-always-left': like('upwind', pde.forwardEuler({ upwind: 'always-left' }), {
    reflection: 'advection',
  }),
  'inward-normal': line({ inwardNormal: true }, { convergence: 'boundary-values neumann' }),
  'short-wrap': like('finite-volumes', finiteVolumes({ shortWrap: true }), {
    [SPACE]: 'periodic',
  }),
  'unaveraged-source': like('compact', compact(false), { [SPACE]: 'source' }),
  'ignored-laplacian': like('beam', beam(true), {
    convergence: 'time-dependent-boundary fourth-order',
  }),
  clipping: {
    make: () => ({ ...SOUND.upwind, claims: { exact: ['linearity'] }, solve: clipped }),
    fails: { linearity: '' },
  },
  'stale-last-factors': { make: keepsLastFactors, fails: { repeatability: '' } },
  'six-digits': like(
    'theta-line',
    rounded((value) => Number(value.toPrecision(6))),
    { linearity: '' },
    /6 significant digits/,
  ),
  'single-precision': like(
    'theta-line',
    rounded(Math.fround),
    { linearity: '' },
    /single precision/,
  ),
  'source-0.2%-in-space': line(
    { sourceScale: 1.002 },
    { [SPACE]: 'source' },
    /follows from a failure of convergence.*source has the wrong weight/,
  ),
  'old-source-jointly': {
    make: () => ({
      ...SOUND['bdf2-line'],
      claims: { order: { joint: 2 } },
      solve: pde.douglas({ oldSource: true }),
    }),
    fails: { 'order.joint': 'source' },
    says: /follows from a failure of order.time.*wrong time level/,
  },
  'limit-too-large': like('ftcs', { stability: { diffusionNumber: 0.53 } }, { stability: '' }),
  'adi-axis-exchange': like(
    'peaceman-rachford',
    { exact: ['axis-exchange'] },
    { 'axis-exchange': 'variable-diffusion or time-dependent-boundary' },
  ),
  'lod-steady-states': like(
    'lod',
    { exact: ['steady-states'] },
    { 'steady-states': 'source or boundary-values' },
  ),

  'strang-joint': like(
    'strang-directions',
    { order: { joint: 2 } },
    {
      'order.joint':
        'source or boundary-values or time-dependent-boundary or source boundary-values',
    },
    /order reduction/,
  ),
  'du-fort-frankel-joint': like(
    'du-fort-frankel',
    { order: { time: 2, space: 2, joint: 2 } },
    { 'order.joint': '' },
    /order reduction/,
  ),
};
