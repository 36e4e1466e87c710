// Smooth random functions in [-1, 1] that have the period or the symmetry of each axis.
import fc from 'fast-check';
import { uniform } from '../../../checks/claims/arbitraries.js';
import { add, call, multiply, variable, type Expression } from '../../../expression/index.js';
import type { Axis } from '../../../protocol/declared/unknowns.js';

/** They add up to less than 1. The short waves are weak, so that coarse grids resolve the sum. */
const AMPLITUDES = [
  [0.55, 0.22, 0.08],
  [0.58, 0.2, 0.06],
  [0.44, 0.3, 0.1],
  [0.44, 0.3, 0.1],
];

/** Of each wave's phase. They differ, so that a time derivative looks like none in space. */
const SPEEDS = [1, -0.7, 1.3];

/** Two decimals keep the expressions short. */
const between = (min: number, max: number): fc.Arbitrary<number> =>
  uniform(min, max).map((value) => Number(value.toFixed(2)));

const sign = fc.constantFrom(1, -1);

const three = <T>(item: fc.Arbitrary<T>): fc.Arbitrary<T[]> =>
  fc.array(item, { minLength: 3, maxLength: 3 });

const wavesArbitrary = fc.record({
  waves: three(
    fc.record({
      strength: between(0.85, 1.05),
      sign,
      phase: between(0, 3.14),
      axes: three(fc.record({ sign, stretch: between(0.85, 1.15) })),
    }),
  ),
  pace: between(0.8, 1.2),
  sign,
});

export type Waves = typeof wavesArbitrary extends fc.Arbitrary<infer T> ? T : never;

export const drawWaves = (seed: number): Waves =>
  fc.sample(wavesArbitrary, { seed, numRuns: 1, unbiased: true })[0];

/** How a function moves. */
export interface Motion {
  /** What is added to the phases, given the function's own pace, which is near 1. */
  readonly drift?: (pace: number) => Expression;
  /** A factor in [0, 1] on all waves. It leaves zeros and extrema, and so a limiter's kinks, in place. */
  readonly swell?: (pace: number) => Expression;
}

export interface Form {
  /** The axes along which it varies. */
  readonly axes: readonly Axis[];
  readonly odd: readonly string[];
  /** Which axis has the shortest wave. */
  readonly turn: number;
  readonly count: number;
}

/** In two dimensions (1, 1), (0, 1) and (2, 0), on which u, u_xx, u_yy and u_xy all differ. */
function harmonic(wave: number, axis: number, { axes, odd, turn }: Form): number {
  if (axes.length === 1) return wave + 1;
  const place = (axis + turn) % axes.length;
  const number = [
    [1, 1, 1],
    [0, 1, 1],
    [2, 0, 1],
  ][wave][place];
  return odd.includes(axes[axis].name) ? [2, 1, 3][number] : number;
}

export function wavy(drawn: Waves, form: Form, { drift, swell }: Motion): Expression {
  const waves = drawn.waves.slice(0, form.count).map((wave, k) => {
    const [standing, running]: Expression[][] = [[], []];
    let phase = wave.phase;
    form.axes.forEach(({ name, low, length, ends }, axis) => {
      const [number, { sign, stretch }] = [harmonic(k, axis, form), wave.axes[axis]];
      const x = variable(name);
      if (ends === 'walls') {
        const angle = multiply((number * Math.PI) / length, add(x, -low));
        standing.push(call(form.odd.includes(name) ? 'sin' : 'cos', angle));
        return;
      }
      const free = Number((((0.7 + 2.3 * number) * stretch) / length).toPrecision(3));
      const wavenumber = sign * (ends === 'periodic' ? (2 * Math.PI * number) / length : free);
      running.push(multiply(wavenumber, x));
      if (ends === 'open') phase -= wavenumber * low;
    });
    // A phase that is the same everywhere must not start near a zero of the sine.
    const start = running.length > 0 ? Number(phase.toFixed(2)) : 0.5 + wave.phase / 4;
    const moved = drift ? [multiply(drawn.sign * SPEEDS[k], drift(drawn.pace))] : [];
    const angle = [...running, ...moved];
    const amplitude = Number((AMPLITUDES[form.axes.length][k] * wave.strength).toFixed(3));
    const carrier = angle.length > 0 ? call('sin', add(...angle, start)) : 1;
    return multiply(wave.sign * amplitude, carrier, ...standing);
  });
  return multiply(swell?.(drawn.pace) ?? 1, add(...waves));
}
