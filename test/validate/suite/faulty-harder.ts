// Faults that mild problems hide, and faults whose cause takes a probe to find.
import type { OdeTask, PdeTask } from '../../../src/validate/adapters/compiled-request.js';
import { controlled, ownSteps, PAIRS } from './adaptive-methods.js';
import { discretise } from './differences.js';
import { like, SPACE, TIME, type Fault } from './fault.js';
import {
  declining,
  gaussSeidel,
  imexMidpoint,
  JACOBIANS,
  krylov,
  linearised,
} from './iterative-methods.js';
import { l1 } from './memory-methods.js';
import * as ode from './ode-methods.js';
import * as pde from './pde-methods.js';
import * as rk from './runge-kutta.js';
import { SOUND } from './sound.js';
import {
  hybrid,
  implicitFlow,
  laxFriedrichs,
  laxWendroff,
  semiLagrangian,
  SLOPES,
  upwind,
} from './transport-methods.js';

const rk4 = rk.explicit(rk.RK4);

const rk4In =
  (count: number) =>
  ({ problem, times, state }: OdeTask) =>
    ownSteps(count, rk.explicitStep(rk.RK4, problem.rhs), times, state);

const control = (slips: Parameters<typeof controlled>[1], features: string, says: RegExp) =>
  like('bogacki-shampine', controlled(PAIRS.fehlberg, slips), { tolerance: features }, says);

const fromZero =
  <Task extends { times: number[] }>(solve: (task: Task) => number[]) =>
  (task: Task) =>
    solve({ ...task, times: task.times.map((t) => t - task.times[0]) });

/** Takes a step that is within 1e-10 of the one before to be the same. */
function nearlyEqualSteps(task: OdeTask) {
  const [times, given] = [task.times.slice(0, 2), task.times];
  for (let n = 2; n < given.length; n++) {
    const [dt, before] = [given[n] - given[n - 1], times[n - 1] - times[n - 2]];
    times.push(times[n - 1] + (Math.abs(dt - before) < 1e-10 ? before : dt));
  }
  return rk4({ ...task, times });
}

const downwind = { stability: 'advection', convergence: 'advection' };

export const FAULTY_HARDER: Record<string, Fault> = {
  'downwind-above-2': like(
    'hybrid',
    implicitFlow((peclet) => -hybrid(peclet)),
    downwind,
    /downwind/,
  ),
  'downwind-leftwards': like(
    'hybrid',
    implicitFlow((peclet) => Math.sign(peclet) * hybrid(peclet)),
    downwind,
    /downwind/,
  ),
  'one-upwind-side': like(
    'minmod',
    upwind(SLOPES.none, { oneSide: true }),
    { stability: 'advection' },
    /one velocity picks/,
  ),
  'one-upwind-side-pure': like(
    'van-leer',
    upwind(SLOPES.vanLeer, { oneSide: true }),
    { convergence: '' },
    /one velocity picks/,
  ),
  'central-euler-courant': like(
    'central-euler',
    { stability: { diffusionNumber: 0.5, courant: 1 } },
    { stability: 'advection' },
    /only diffusion kept it stable/,
  ),
  'second-order-leftwards': like(
    'third-order-upwind',
    upwind((behind, ahead, direction) =>
      direction > 0 ? SLOPES.third(behind, ahead) : (2 * behind + ahead) / 3,
    ),
    { [SPACE]: '' },
    /one direction/,
  ),
  'frozen-velocity': like(
    'lax-wendroff',
    laxWendroff({ frozen: true }),
    { 'order.joint': '' },
    /holds with a constant velocity.*v dv\/dx/,
  ),
  'one-ghost-cell': like(
    'third-order-upwind',
    upwind(SLOPES.third, { oneGhost: true }),
    { [SPACE]: '' },
    /cause: a ghost cell/,
  ),
  'lopsided-limiter': like(
    'third-order-upwind',
    upwind((a, b, direction) => SLOPES.minmod(2 * (direction > 0 ? a : b), (a + b) / 2)),
    { reflection: '' },
    /cause: the stencil or the limiter differs/,
  ),
  'clipped-at-0': like(
    'lax-friedrichs',
    (task: PdeTask) => laxFriedrichs(task).map((value) => Math.max(0, value)),
    { convergence: '' },
    /below 0 .*cause: values are clipped/,
  ),
  'capped-sweeps': like(
    'converged-sweeps',
    gaussSeidel(40),
    { reflection: '' },
    /at long steps.*fixed count/,
  ),
  'steep-limiter': like(
    'van-leer',
    upwind((a, b) => SLOPES.minmod(3 * a, SLOPES.minmod(3 * b, (a + b) / 2))),
    { bounded: '' },
    /limiter/,
  ),
  'stalling-limiter': like(
    'van-leer',
    upwind(SLOPES.vanLeer, { stalls: true }),
    { convergence: '' },
    /stalls/,
  ),
  'limiter-divides-by-0': like(
    'van-leer',
    upwind((a, b) => (a * Math.abs(b) + b * Math.abs(a)) / (Math.abs(a) + Math.abs(b))),
    { bounded: '', convergence: '' },
  ),
  'unbounded-trapezoid': like('strang-line', { bounded: true }, { bounded: '' }, /Crank-Nicolson/),
  'lost-cells': like(
    'semi-lagrangian',
    semiLagrangian(() => 0),
    { convergence: 'advection' },
    /whole cells/,
  ),
  'explicit-reaction': like(
    'any-steps-line',
    { stability: { reaction: 1000 } },
    { stability: 'reaction' },
    /reaction is explicit/,
  ),
  'reaction-limit-too-large': like(
    'any-steps-line',
    { stability: { reaction: 3 } },
    { stability: 'reaction' },
  ),
  'history-cut-short': {
    make: () => ({ ...SOUND.alikhanov, supports: [], claims: {}, solve: l1({ keeps: 2048 }) }),
    fails: { convergence: '' },
    says: /cut short/,
  },
  'no-step-control': like('bogacki-shampine', rk4In(2000), { tolerance: 'source' }, /never set/),
  'no-step-control-line': like(
    'adaptive-lines',
    (task: PdeTask) => {
      const { rate, bounded } = discretise(task);
      const end = ownSteps(1000, rk.explicitStep(rk.RK4, rate), task.times, task.state);
      return bounded(task.times[task.times.length - 1], end);
    },
    { tolerance: 'source' },
  ),
  'never-rejects': control({ neverRejects: true }, 'source', /no step is rejected/),
  'norm-lacks-last': control(
    { norm: (ratios) => Math.max(...ratios.slice(0, 2).map(Math.abs)) },
    'source system',
    /leaves a component out/,
  ),
  'norm-lacks-abs': control(
    { norm: (ratios) => Math.max(...ratios) },
    ' or source or nonlinear',
    /absolute value/,
  ),
  'scale-lacks-abs': control(
    { scale: (value) => value, norm: (ratios) => ratios.reduce((a, b) => Math.max(a, b), 0) },
    ' or source or nonlinear',
    /absolute value/,
  ),
  'clipped-ratio': like(
    'any-steps-bdf2',
    ode.bdf2((dt, before) => Math.min(2, dt / before)),
    { convergence: 'abrupt-steps' },
    /ratio of steps is clipped/,
  ),
  'clock-from-0': like(
    'any-steps-rk4',
    fromZero(rk4),
    { convergence: 'source start-time', restart: 'source start-time' },
    /clock starts at 0/,
  ),
  'clock-from-0-line': like(
    'any-steps-line',
    fromZero(pde.douglas()),
    {
      convergence: 'source start-time or reaction start-time or time-dependent-boundary start-time',
    },
    /clock starts at 0/,
  ),
  'absolute-residual': {
    make: () => ({
      ...SOUND['loose-krylov'],
      claims: { exact: ['scaling'] },
      solve: krylov(1e-12, 0.5, true),
    }),
    fails: { scaling: '' },
    says: /absolute threshold on a residual/,
  },
  'absolute-step-change': like(
    'any-steps-rk4',
    nearlyEqualSteps,
    { scaling: 'nonuniform-steps' },
    /change of step/,
  ),
  'multistep-restart': like(
    'any-steps-bdf2',
    { exact: ['restart'] },
    { restart: '' },
    /earlier levels/,
  ),
  'declines-a-claimed-step': like(
    'declining-line',
    { stability: 'unconditional' },
    { stability: '' },
  ),
  'declines-and-lacks-order': like('declining-gauss', declining(0.06, rk.explicit(rk.HEUN)), {
    [TIME]: '',
  }),
  'noise-is-no-excuse': like('declared-noise', krylov(1e-5, 1), { [TIME]: '' }),
  'restarts-at-each-change': like(
    'adams-bashforth',
    ode.bdf2((dt, before) => (dt === before ? 1 : 0)),
    { [TIME]: '' },
    /only after a change of step.*starts again/,
  ),
  'transposed-jacobian': like(
    'linearised-midpoint',
    linearised(JACOBIANS.transposed),
    { [TIME]: 'system' },
    /cause: the Jacobian is transposed/,
  ),
  'stale-jacobian': like(
    'linearised-midpoint',
    linearised(JACOBIANS.stale),
    { [TIME]: 'nonlinear' },
    /cause: a Jacobian.*kept/,
  ),
  'mistyped-imex': like(
    'imex-midpoint',
    imexMidpoint({ reach: 0.4 }),
    { [TIME]: '' },
    /cause: an entry of one of the tableaux/,
  ),
  'stale-tendency': like(
    'imex-midpoint',
    imexMidpoint({ isStale: true }),
    { [TIME]: '' },
    /before the Newton step/,
  ),
  'ignores-steps': like('adams-bashforth', rk4In(6), { convergence: '' }, /ignores the steps/),
  'fixed-step': like(
    'adams-bashforth',
    (task: OdeTask) => rk4({ ...task, times: task.times.map((_, n) => n / 100) }),
    { convergence: '' },
    /ignores the times/,
  ),
};
