import type { Case } from '../case.js';
import { sideKinds } from './geometry.js';
import { fittedWave, sideStiffness } from './shapes.js';

/** The series is summed within 0.28 of its radius of convergence, where this gives round-off. */
const TERMS = 48;

interface Equation {
  /** g(s) = 1 + rise (s - 1/2). */
  readonly rise: number;
  readonly growth: number;
  readonly loss: number;
}

/** The solution with the given value and slope at s = 1/2, as its Taylor coefficients there. */
function series({ rise, growth, loss }: Equation, eigenvalue: number, start: number[]): number[] {
  const c = [...start];
  for (let n = 0; n < TERMS; n++) {
    const first = (n + 1) * c[n + 1];
    const drift = 2 * growth * (first + rise * n * c[n]);
    const sink = loss * (c[n] + rise * (c[n - 1] ?? 0)) - eigenvalue * c[n];
    c.push((drift + sink - rise * (n + 1) * first) / ((n + 1) * (n + 2)));
  }
  return c;
}

const valueOf = (c: readonly number[], s: number): number =>
  c.reduceRight((value, coefficient) => value * (s - 0.5) + coefficient, 0);

/**
 * A slow eigenfunction of (g X')' - 2 growth g X' - loss g X = -eigenvalue X on [0, 1], with the
 * sides of this axis. The secant method starts from the eigenvalue for constant g.
 */
export function gradedMode(
  which: Case,
  axis: number,
  equation: Equation,
): { eigenvalue: number; at: (s: number) => number } {
  const mismatch = (c: readonly number[], end: 0 | 1): number => {
    const stiffness = sideStiffness(which, axis, sideKinds(which)[axis][end]);
    const slope = c.slice(1).map((coefficient, n) => (n + 1) * coefficient);
    if (stiffness === Infinity) return valueOf(c, end);
    return (2 * end - 1) * valueOf(slope, end) + stiffness * valueOf(c, end);
  };
  const meetingLowSide = (eigenvalue: number): number[] => {
    const [even, odd] = [0, 1].map((slope) => series(equation, eigenvalue, [1 - slope, slope]));
    return even.map((value, n) => value * mismatch(odd, 0) - odd[n] * mismatch(even, 0));
  };
  const miss = (eigenvalue: number): number => mismatch(meetingLowSide(eigenvalue), 1);

  const { growth, wavenumber } = fittedWave(which, axis, equation.growth);
  let previous = growth ** 2 + wavenumber ** 2 + equation.loss;
  let eigenvalue = 0.98 * previous;
  for (let step = 0; step < 30 && Math.abs(eigenvalue - previous) > 1e-13 * eigenvalue; step++) {
    const slope = (miss(eigenvalue) - miss(previous)) / (eigenvalue - previous);
    [previous, eigenvalue] = [eigenvalue, eigenvalue - miss(eigenvalue) / slope];
  }
  const mode = meetingLowSide(eigenvalue);
  const size = Math.max(...[0.2, 0.4, 0.6, 0.8].map((s) => Math.abs(valueOf(mode, s))));
  return { eigenvalue, at: (s) => valueOf(mode, s) / size };
}
