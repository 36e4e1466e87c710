import { newtonPart } from '../../src/problems/systems/newton-part.js';
import { uniformTimes } from '../../src/problems/grids/time-mesh.js';
import { march } from '../../src/schemes/march.js';

export const solution = (t) => [Math.cos(t) + 1, Math.sin(2 * t)];

/** Two nonlinear terms that depend on time and do not commute. Their sum is solved by `solution`. */
const first = {
  add(out, s, t, [x, y]) {
    out[0] += s * (y * y - Math.sin(2 * t) ** 2 - 2 * Math.sin(t));
    out[1] += s * (Math.cos(t) + 1 - x + 1);
  },
};
const second = {
  add(out, s, t, [x, y]) {
    const [exactX, exactY] = solution(t);
    out[0] += s * (exactX - x + Math.sin(t));
    out[1] += s * (exactX * exactY - x * y + 2 * Math.cos(2 * t) - 1);
  },
};

export const imexSystem = { size: 2, explicit: first, parts: [newtonPart(second, 2)] };
export const twoPartSystem = { size: 2, parts: [first, second].map((F) => newtonPart(F, 2)) };

/** The order between `steps` steps and twice as many. */
export function observedOrder(scheme, system, steps = 64) {
  const [coarse, fine] = [steps, 2 * steps].map((n) => {
    const { state } = march(scheme, system, { initial: solution(0), times: uniformTimes(1, n) });
    return Math.hypot(...solution(1).map((value, i) => value - state[i]));
  });
  return Math.log2(coarse / fine);
}
