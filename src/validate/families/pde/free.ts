import type { PointFunction } from '../../../numerics/grid.js';
import { has, hasHistory, simplified, type Case } from '../case.js';
import { fieldOf } from '../evaluate.js';
import { AXES, call, product, substitute, sum, ZERO } from '../formula.js';
import {
  generalCoefficients,
  periodicFlow,
  ramp,
  REACTION_SWING,
  strengthsOf,
  type Strengths,
} from './coefficients.js';
import { decayOf } from './decay.js';
import { extentOf, isPeriodic, perAxis, sideKinds } from './geometry.js';
import { gradedMode } from './graded-mode.js';
import { problemOf, type Model } from './model.js';
import {
  along,
  combined,
  fittedWave,
  liftWave,
  UNIT,
  waveShape,
  type Shape,
  type Wave,
} from './shapes.js';

const isGraded = (which: Case): boolean =>
  has(which, 'variable-diffusion') && !has(which, 'pure-advection');

/** Whether a solution without a source is known for these features. */
export function hasFreeSolution(which: Case): boolean {
  const varies = isGraded(which);
  const spoilsMemory = varies || has(which, 'advection', 'time-dependent-boundary', 'fourth-order');
  if (has(which, 'memory', 'singular-memory') && spoilsMemory) return false;
  if (has(which, 'periodic', 'fourth-order') && varies) return false;
  const travels = has(which, 'advection') && has(which, 'periodic');
  if ((travels && has(which, 'caputo')) || (has(which, 'advection') && has(which, 'fourth-order')))
    return false;
  // The boundary data would need a function that expressions do not have.
  return !(has(which, 'time-dependent-boundary') && (varies || has(which, 'caputo')));
}

/** The growth across an axis that turns advection into a shift of the decay rate. */
function growthOf(which: Case, { diffusion, velocity }: Strengths, axis: number): number {
  if (isPeriodic(which, axis)) return 0;
  return (velocity[axis] * extentOf(which, axis).length) / (2 * diffusion[axis]);
}

function decayRate(which: Case, strengths: Strengths, waves: readonly Wave[]): number {
  let [rate, curvature] = [strengths.reaction, 0];
  waves.forEach(({ growth, wavenumber }, axis) => {
    const square = (growth ** 2 + wavenumber ** 2) / extentOf(which, axis).length ** 2;
    rate += strengths.diffusion[axis] * square;
    curvature += square;
  });
  return rate + strengths.hyperdiffusion * curvature ** 2;
}

/** A steady solution that is not constant: along each axis, a line or an exponential. */
function steadyLift(which: Case, strengths: Strengths): Shape {
  const slopes = sideKinds(which).map(([kind], axis): [number, Shape] => {
    const growth = 2 * growthOf(which, strengths, axis);
    const line: Shape = (orders) => {
      const total = orders.reduce((a, b) => a + b);
      return total === 0 ? AXES[axis] : product(total === 1 && orders[axis] === 1 ? 1 : 0);
    };
    const waves = perAxis(which, (other) => ({
      growth: other === axis ? growth : 0,
      wavenumber: 0,
      phase: Math.PI / 2,
    }));
    const size = kind === 'periodic' ? 0 : which.draw.axes[axis].tilt / 3;
    return [size, growth === 0 ? line : waveShape(which, 1, waves)];
  });
  return combined([which.draw.offset, UNIT], ...slopes);
}

/** Decaying modes on top of a steady state. Only without diffusion may a coefficient vary: the velocity. */
function modalModel(which: Case, strengths: Strengths): Model {
  const growths = perAxis(which, (axis) => growthOf(which, strengths, axis));
  const flow = has(which, 'pure-advection') ? which : simplified(which, 'constant-velocity');
  // Along a periodic axis the flow carries a mode with it.
  const carried = Object.fromEntries(
    strengths.velocity.flatMap((speed, axis) =>
      isPeriodic(which, axis)
        ? [[AXES[axis], sum(periodicFlow(flow, axis).clock, product(-speed, 't'))]]
        : [],
    ),
  );
  const modeOf = (amplitude: number, waves: Wave[]): { shape: Shape; rate: number } => ({
    shape: (orders) => substitute(waveShape(which, amplitude, waves)(orders), carried),
    rate: decayRate(which, strengths, waves),
  });
  const special = which.draw.turn % which.dimension;
  const modes = [0, 1].map((overtone) =>
    modeOf(
      overtone === 0 ? 1 : 0.15,
      growths.map((growth, axis) =>
        fittedWave(which, axis, growth, axis === special ? overtone : 0),
      ),
    ),
  );
  const edgeWaves = growths.map((growth, axis) => liftWave(which, axis, growth));
  const edges = has(which, 'time-dependent-boundary') ? [modeOf(0.7, edgeWaves)] : [];
  const decaying = (terms: typeof modes): Shape =>
    combined(...terms.map(({ shape, rate }) => [call('exp', product(-rate, 't')), shape] as const));
  const steady = combined([has(which, 'boundary-values') ? 1 : 0, steadyLift(which, strengths)]);
  const lift = combined([1, steady], [1, decaying(edges)]);

  // The nonlinear part vanishes on the solution, but not on the solver's iterates.
  const linear = hasHistory(which) || which.simplifications.includes('linear');
  const whole = sum(lift(along()), decaying(modes)(along()));
  const bend = linear ? ZERO : product(0.5, sum(call('sin', 'u'), product(-1, call('sin', whole))));
  const reaction = product(-strengths.reaction, sum('u', product(-1, steady(along())), bend));

  const coefficients = generalCoefficients(flow, strengths);
  const base = fieldOf(steady(along()));
  const terms = [...modes, ...edges].map(({ shape, rate }): PointFunction => {
    const [field, decay] = [
      fieldOf(shape(along())),
      decayOf(which, rate, rate - strengths.reaction),
    ];
    return (position, time) => field(position, time) * decay(time);
  });
  return {
    problem: problemOf(which, { strengths, coefficients, lift, reaction, source: ZERO }),
    coefficients,
    solution: (position, time) =>
      terms.reduce((value, term) => value + term(position, time), base(position, 0)),
  };
}

/** Every coefficient is one linear function of one coordinate, so that the variables separate. */
function gradedModel(which: Case, strengths: Strengths): Model {
  const axis = which.draw.turn % which.dimension;
  const { low, length } = extentOf(which, axis);
  const rise = 0.7 * which.draw.axes[0].diffusionSlopes[axis];
  const rises = perAxis(which, (other) => (other === axis ? rise : 0));
  const grading = sum(1, ramp(which, rises));
  const most = 1 + Math.abs(rise) / 2;
  const coefficients = perAxis(which, (other) => ({
    diffusion: product(strengths.diffusion[other], grading),
    velocity: product(strengths.velocity[other], grading),
    maxDiffusion: strengths.diffusion[other] * most,
    maxSpeed: Math.abs(strengths.velocity[other]) * most,
  }));
  const across = perAxis(which, (other) =>
    other === axis
      ? { growth: 0, wavenumber: 0, phase: Math.PI / 2 }
      : fittedWave(which, other, growthOf(which, strengths, other)),
  );
  const unit = strengths.diffusion[axis] / length ** 2;
  const mode = gradedMode(which, axis, {
    rise,
    growth: growthOf(which, strengths, axis),
    loss: (decayRate(which, strengths, across) - strengths.reaction) / unit,
  });
  const level = has(which, 'boundary-values') ? which.draw.offset : 0;
  const lift = combined([level, UNIT]);
  const reaction = product(-strengths.reaction, sum('u', -level));
  const transverse = fieldOf(waveShape(which, 1, across)(along()));
  const decay = decayOf(which, mode.eigenvalue * unit + strengths.reaction, 0);
  return {
    problem: problemOf(which, { strengths, coefficients, lift, reaction, source: ZERO }),
    coefficients,
    solution: (position, time) =>
      level + mode.at((position[axis] - low) / length) * transverse(position, 0) * decay(time),
  };
}

/** An exact solution that needs no source, for a case that {@link hasFreeSolution}. */
export function freeModel(which: Case, spread: number): Model {
  const strengths = strengthsOf(which, spread);
  const model = (isGraded(which) ? gradedModel : modalModel)(which, strengths);
  return { ...model, maxReaction: REACTION_SWING * strengths.reaction };
}
