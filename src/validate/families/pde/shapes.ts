import type { Side } from '../../../protocol/messages.js';
import type { Case } from '../case.js';
import { AXES, call, product, sum } from '../formula.js';
import { extentOf, sideKinds } from './geometry.js';

/** exp(growth s) sin(wavenumber s + phase), where s runs from 0 to 1 along an axis. */
export interface Wave {
  readonly growth: number;
  readonly wavenumber: number;
  readonly phase: number;
}

/** A function of position, as the text of its derivative of the given order along each axis. */
export type Shape = (orders: readonly number[]) => string;

/** The orders of a derivative taken once along each of `axes`, which may repeat. */
export function along(...axes: number[]): number[] {
  return AXES.map((_, axis) => axes.filter((taken) => taken === axis).length);
}

/** A product of one wave for each axis, whose envelope is `amplitude` in the middle of the box. */
export function waveShape(which: Case, amplitude: number, waves: readonly Wave[]): Shape {
  return (orders) => {
    const parts = waves.map(({ growth, wavenumber, phase }, axis) => {
      const { low, length } = extentOf(which, axis);
      const [m, k] = [growth / length, wavenumber / length];
      // A derivative multiplies exp((m + ik) x) by m + ik.
      const shift = phase - k * low + orders[axis] * Math.atan2(k, m);
      return {
        scale: Math.hypot(m, k) ** orders[axis] * Math.exp(-m * (low + length / 2)),
        exponent: product(m, AXES[axis]),
        sine: k === 0 ? Math.sin(shift) : call('sin', sum(shift, product(k, AXES[axis]))),
      };
    });
    const envelope = call('exp', sum(...parts.map(({ exponent }) => exponent)));
    return product(amplitude, envelope, ...parts.flatMap(({ scale, sine }) => [scale, sine]));
  };
}

/** The coefficient k of a side du/dn + k u = g, in units of the axis. Dirichlet is its limit. */
export function sideStiffness(which: Case, axis: number, kind: Side['kind']): number {
  if (kind === 'dirichlet') return Infinity;
  return kind === 'robin' ? which.draw.axes[axis].robin * extentOf(which, axis).length : 0;
}

/** The wave of this growth that meets the axis's sides with zero data: the slowest, or overtone 1. */
export function fittedWave(which: Case, axis: number, growth: number, overtone = 0): Wave {
  const [low, high] = sideKinds(which)[axis];
  if (low === 'periodic') {
    return {
      growth: 0,
      wavenumber: 2 * Math.PI,
      phase: which.draw.axes[axis].liftPhase + overtone,
    };
  }
  const phaseAt = (kind: Side['kind'], inward: number, wavenumber: number): number =>
    Math.atan2(wavenumber, sideStiffness(which, axis, kind) - inward * growth);
  // The wave turns through a whole number of half turns, counting the phases at both sides.
  const halfTurns = overtone + (low === 'dirichlet' && high === 'dirichlet' ? 1 : 2);
  let wavenumber = halfTurns * Math.PI;
  for (let sweep = 0; sweep < 100; sweep++) {
    wavenumber = halfTurns * Math.PI - phaseAt(low, 1, wavenumber) - phaseAt(high, -1, wavenumber);
  }
  return { growth, wavenumber, phase: phaseAt(low, 1, wavenumber) };
}

/** A slow wave that meets no side with zero data, and so carries the boundary values. */
export function liftWave(which: Case, axis: number, growth: number): Wave {
  if (sideKinds(which)[axis][0] === 'periodic') return fittedWave(which, axis, 0, 2);
  const { liftWavenumber: wavenumber, liftPhase: phase } = which.draw.axes[axis];
  return { growth, wavenumber, phase };
}

export function laplacian({ dimension }: Case, shape: Shape): string {
  return sum(...AXES.slice(0, dimension).map((_, axis) => shape(along(axis, axis))));
}

/** The sum of shapes, each times a factor that does not depend on position. */
export function combined(...terms: (readonly [factor: string | number, shape: Shape])[]): Shape {
  return (orders) => sum(...terms.map(([factor, shape]) => product(factor, shape(orders))));
}

export const UNIT: Shape = (orders) => product(orders.some((order) => order > 0) ? 0 : 1);
