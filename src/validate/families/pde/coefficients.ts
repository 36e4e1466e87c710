import type { Memory } from '../../../protocol/messages.js';
import { alphaOf, betaOf, has, type Case } from '../case.js';
import { AXES, call, literal, product, sum } from '../formula.js';
import { extentOf, perAxis, sideKinds } from './geometry.js';

/** The terms of one axis. */
export interface AxisCoefficients {
  readonly diffusion: string;
  readonly velocity: string;
  readonly maxDiffusion: number;
  readonly maxSpeed: number;
}

/** The sizes of the terms, before they are made to vary in space. */
export interface Strengths {
  readonly diffusion: readonly number[];
  readonly velocity: readonly number[];
  readonly hyperdiffusion: number;
  /** A rate of decay. */
  readonly reaction: number;
}

/** A ratio over 3 lets a step limit that uses the wrong diffusivity show. */
const ANISOTROPY = [1.5, 0.4, 0.9];

/** The fourth-order term acts on the slowest mode about half as strongly as diffusion. */
const HYPERDIFFUSION_RATIO = 0.05;

const VELOCITY_SWING = 0.35;

/** Along a periodic axis, the time to cross a cell is up to this share above or below its mean. */
const SLOWNESS_SWING = 0.25;

/** No problem's reaction is more than this many times as steep as its strength. */
export const REACTION_SWING = 2;

const short = (value: number): number => Number(value.toPrecision(3));

/** `spread` is the diffusivity times the length of the run: the square of how far heat gets. */
export function strengthsOf(which: Case, spread: number): Strengths {
  const { draw, dimension } = which;
  const duration = draw.horizon ** alphaOf(which);
  const base = (spread * draw.strength) / duration;
  const diffusion = perAxis(which, (axis) =>
    short(base * (has(which, 'anisotropy') ? ANISOTROPY[(axis + draw.turn) % dimension] : 1)),
  );
  const velocity = diffusion.map((value, axis) => {
    const speed = (draw.axes[axis].peclet * value) / extentOf(which, axis).length;
    return has(which, 'advection') ? short((-1) ** axis * draw.direction * speed) : 0;
  });
  return {
    diffusion: has(which, 'pure-advection') ? diffusion.map(() => 0) : diffusion,
    velocity,
    hyperdiffusion: has(which, 'fourth-order')
      ? short((HYPERDIFFUSION_RATIO * base) / dimension)
      : 0,
    reaction: has(which, 'reaction') ? short(draw.reaction / duration) : 0,
  };
}

/** The linear function that is zero in the middle of the box and rises by `rises` across it. */
export function ramp(which: Case, rises: readonly number[]): string {
  return sum(
    ...perAxis(which, (axis) => {
      const { low, length } = extentOf(which, axis);
      const slope = (rises[axis] ?? 0) / length;
      return [-slope * (low + length / 2), product(slope, AXES[axis])];
    }).flat(),
  );
}

const velocityVaries = (which: Case): boolean =>
  has(which, 'advection') && !which.simplifications.includes('constant-velocity');

/**
 * A flow round a periodic axis. `slowness` divides its velocity, and `clock`, the integral of that,
 * is the coordinate in which the flow is even, so that its characteristics are known exactly.
 */
export function periodicFlow(which: Case, axis: number): { slowness: string; clock: string } {
  if (!velocityVaries(which)) return { slowness: literal(1), clock: AXES[axis] };
  const { low, length } = extentOf(which, axis);
  const k = (2 * Math.PI) / length;
  const angle = sum(2 * which.draw.axes[axis].liftPhase - k * low, product(k, AXES[axis]));
  return {
    slowness: sum(1, product(SLOWNESS_SWING, call('cos', angle))),
    clock: sum(AXES[axis], product(SLOWNESS_SWING / k, call('sin', angle))),
  };
}

/**
 * Coefficients that depend on every coordinate, as far as the features let them. `logSlope` is the
 * derivative of the logarithm of the diffusivity along its own axis.
 */
export function generalCoefficients(
  which: Case,
  strengths: Strengths,
): (AxisCoefficients & { readonly logSlope: number })[] {
  const varies = has(which, 'variable-diffusion');
  // Coefficients must not jump where a periodic axis closes.
  const flat = sideKinds(which).map(([kind]) => kind === 'periodic');
  return perAxis(which, (axis) => {
    const { diffusionSlopes } = which.draw.axes[has(which, 'anisotropy') ? axis : 0];
    const rises = perAxis(which, (along) =>
      varies && !flat[along] ? diffusionSlopes[along] / Math.sqrt(which.dimension) : 0,
    );
    const turns = which.draw.axes[axis].velocitySlopes.map((slope, along) =>
      flat[along] ? 0 : slope,
    );
    const [diffusion, velocity] = [strengths.diffusion[axis], strengths.velocity[axis]];
    const swirls = velocityVaries(which) && flat.includes(false);
    const surges = velocityVaries(which) && flat[axis];
    const swirl = swirls ? sum(1, product(VELOCITY_SWING, call('sin', ramp(which, turns)))) : 1;
    const surge = surges ? `(1.0/${periodicFlow(which, axis).slowness})` : 1;
    return {
      diffusion: product(diffusion, call('exp', ramp(which, rises))),
      logSlope: rises[axis] / extentOf(which, axis).length,
      velocity: product(velocity, swirl, surge),
      maxDiffusion: diffusion * Math.exp(rises.reduce((all, rise) => all + Math.abs(rise), 0) / 2),
      maxSpeed:
        (Math.abs(velocity) * (swirls ? 1 + VELOCITY_SWING : 1)) /
        (surges ? 1 - SLOWNESS_SWING : 1),
    };
  });
}

/** A kernel whose integral over the run is about 1, so that memory matters as much as diffusion. */
export function memoryOf(which: Case): Memory | undefined {
  const { horizon, strength } = which.draw;
  if (has(which, 'singular-memory')) {
    const exponent = betaOf(which);
    return { kernel: 'power', weight: short(strength / horizon ** exponent), exponent };
  }
  if (!has(which, 'memory')) return undefined;
  return { kernel: 'exponential', weight: short(2 / horizon), rate: short(strength / horizon) };
}
