// Short series without noise, whose powers compete: many of them do not yet show their order.
import { randomStream } from '../../../src/checks/seeds.js';

/** Each gives the error over h^p, from h over the coarsest and over the finest size. */
const FAMILIES = {
  /** The lower power leads on the finest level, if barely. */
  'two powers': {
    excess: 0.25,
    draw(random, pick) {
      const [gap, across] = [pick([0.3, 0.5, 1, 1, 2]), pick([0, 0, 0.3, 1])];
      const weight = pick([1, -1, -1]) * 0.9 * 100 ** -random();
      return (_, fine) => Math.hypot(1 + weight * fine ** gap, across * weight * fine ** gap);
    },
  },
  /** The higher two start at up to 9 times the lowest, so that it may lead on no level. */
  'three powers': {
    excess: 0.5,
    draw(random, pick) {
      const [gap, more] = [0, 1].map(() => pick([0.5, 1, 1, 2]));
      const [a, b] = [0, 1].map(() => pick([1, -1]) * 0.03 * 300 ** random());
      const across = pick([0, 0, 0.3, 1]);
      return (h) => Math.hypot(1 + a * h ** gap + b * h ** (gap + more), across * a * h ** gap);
    },
  },
};

/** How often `estimateOrder` is wrong and right, on "at least p" and on a claim above p. */
export function countVerdicts(estimateOrder, family: keyof typeof FAMILIES, seed, count) {
  const { draw, excess } = FAMILIES[family];
  const random = randomStream(seed, family);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const counts = { falseFails: 0, falsePasses: 0, right: 0 };
  for (let trial = 0; trial < count; trial++) {
    const [p, length, ratio] = [1 + 3 * random(), pick([4, 4, 5, 6, 7]), pick([1.5, 2, 2])];
    const factorAt = draw(random, pick);
    const levels = Array.from({ length }, (_, k) => ({
      size: ratio ** -k,
      error: ratio ** (-k * p) * factorAt(ratio ** -k, ratio ** (length - 1 - k)),
    }));
    const [met, unmet] = [p, p + excess].map(
      (atLeast) => estimateOrder(levels, { atLeast }).verdict,
    );
    counts.falseFails += Number(met === 'fail');
    counts.falsePasses += Number(unmet === 'pass');
    counts.right += Number(met === 'pass') + Number(unmet === 'fail');
  }
  return counts;
}
