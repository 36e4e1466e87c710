import { complex, exp, over, plus, polar, times, type Complex } from '../../../numerics/complex.js';
import { mittagLeffler } from '../../../numerics/special/mittag-leffler.js';
import type { Memory } from '../../../protocol/messages.js';
import { alphaOf, type Case } from '../case.js';
import { memoryOf } from './coefficients.js';

/** Points on Talbot's contour. In double precision this many give about twelve digits. */
const CONTOUR_POINTS = 22;

const raised = ({ re, im }: Complex, power: number): Complex =>
  polar(Math.hypot(re, im) ** power, Math.atan2(im, re) * power);

function kernelTransform(memory: Memory, s: Complex): Complex {
  const below = memory.kernel === 'power' ? raised(s, memory.exponent) : plus(s, memory.rate);
  return over(memory.weight, below);
}

/** The inverse Laplace transform, by the trapezoidal rule on the fixed Talbot contour. */
function inverted(transform: (s: Complex) => Complex, time: number): number {
  const radius = (2 * CONTOUR_POINTS) / (5 * time);
  let total = (transform(complex(radius)).re * Math.exp(radius * time)) / 2;
  for (let k = 1; k < CONTOUR_POINTS; k++) {
    const angle = (k * Math.PI) / CONTOUR_POINTS;
    const cot = 1 / Math.tan(angle);
    const s = complex(radius * angle * cot, radius * angle);
    total += times(
      exp(times(s, time)),
      transform(s),
      complex(1, angle + (angle * cot - 1) * cot),
    ).re;
  }
  return (total * radius) / CONTOUR_POINTS;
}

/** The amplitude of a mode that starts at 1 and decays at `rate`, of which `diffusive` has memory. */
export function decayOf(which: Case, rate: number, diffusive: number): (time: number) => number {
  const [alpha, memory] = [alphaOf(which), memoryOf(which)];
  const amplitudeAt = (time: number): number => {
    if (!memory || time === 0) return mittagLeffler(-rate * time ** alpha, alpha);
    return inverted((s) => {
      const remembered = times(diffusive, kernelTransform(memory, s));
      return over(raised(s, alpha - 1), plus(raised(s, alpha), rate, remembered));
    }, time);
  };
  // Every point of a grid asks for the same time.
  let [lastTime, lastValue] = [0, 1];
  return (time) => {
    if (time !== lastTime) [lastTime, lastValue] = [time, amplitudeAt(time)];
    return lastValue;
  };
}
