// Fits the model to the finest levels, for every curve, length of head and size of noise.
import { RunningFit } from '../../numerics/running-fit.js';
import { bendAt, CURVES, LINE, type Bend, type Curve } from './model.js';
import type { Level } from './types.js';

/** Coarser levels say nothing that these do not. */
const MOST_LEVELS = 6;

/** An explanation counts while it is no less likely than the best by this, in -2 log: 1 to 25. */
const PLAUSIBLE = 6.4;

/** Standard deviations in half an interval: exceeded about once in 100,000 times on each side. */
const DEVIATIONS = 4.3;

/** The penalties for each level that is left to the head, and for more noise than was stated. */
const [IN_HEAD, LOUD] = [4, 4];

/** Computed errors are often this many times smoother than their stated noise. */
const SMOOTHER = 80;

/** How far a curve may be off: in its gap, by its linear form, and by a third power. */
const [GAP_PLAY, LINEAR_PLAY, THIRD_POWER] = [0.055, 0.015, 0.0016];

/** The precision of a prior that says nothing. */
const FLAT = 1e-12;

/** What the plausible explanations of a series agree on. */
export interface Fit {
  readonly order: number;
  readonly low: number;
  readonly high: number;
  /** Of the likeliest: how many of the finest levels it rests on, and their relative noise. */
  readonly count: number;
  readonly noise: number;
}

interface Explanation extends Omit<Fit, 'low' | 'high'> {
  readonly deviation: number;
  readonly surprise: number;
}

/** A level as logarithms relative to the finest, with the share of it that may be the floor. */
interface Point {
  readonly x: number;
  readonly y: number;
  readonly taint: number;
}

type Points = readonly Point[];

/** Whether the curve differs from a line, and bends about as the finest three points do. This spares most fits. */
function mayFit(points: Points, curve: Curve, noise: number): boolean {
  const { gap, ratio, width } = curve;
  if (ratio * Math.exp(gap * points[points.length - 1].x) < 2 * noise) return false;
  const [fine, middle, coarse] = points;
  const share = middle.x / coarse.x;
  const at = ({ x }: Point): Bend => bendAt(ratio * Math.exp(gap * x), curve);
  const [a, b, c] = [at(fine), at(middle), at(coarse)];
  const bend = b.bend - (1 - share) * a.bend - share * c.bend;
  const play = 3 * width * Math.abs(b.slope - (1 - share) * a.slope - share * c.slope);
  const miss = Math.abs(middle.y - share * coarse.y - bend);
  return miss < play + Math.abs(bend) / 2 + 5 * (noise + fine.taint);
}

/** The curve through the finest three points, then four, and so on, while that may beat `bar`. */
function explain(points: Points, curve: Curve, noise: number, bar: number): Explanation[] {
  const { gap, ratio, width, lead, penalty } = curve;
  // The unknowns are c, the changes of log w and of the gap, and the order.
  const fit = new RunningFit([FLAT, 1 / width ** 2, 1 / (GAP_PLAY * gap || 1) ** 2, FLAT]);
  const found: Explanation[] = [];
  for (let k = 0; k < points.length; k++) {
    const { x, y, taint } = points[k];
    const w = ratio * Math.exp(gap * x);
    const { bend, slope, curvature } = bendAt(w, curve);
    const third = THIRD_POWER * Math.min(w, 1 / w) * Math.exp(1.5 * Math.min(x, 100));
    const variance = noise ** 2 + taint ** 2 + (LINEAR_PLAY * curvature) ** 2 + third ** 2;
    const byRatio = slope - gap * lead * (1 - Math.abs(lead)) * x;
    fit.add([1, byRatio, (slope - lead) * x, x, y - bend + lead * gap * x], variance);
    if (k < 2) continue;
    const own = penalty + fit.surprise;
    const left = points.length - 1 - k;
    if (!(own + 2 * left * Math.log(noise) <= bar)) break;
    const { value: order, deviation } = fit.last;
    found.push({ order, deviation, noise, count: k + 1, surprise: own + IN_HEAD * left });
  }
  return found;
}

/**
 * The order of three or more levels. Every error may carry the relative `noise`, and the finest the
 * share `taint` of a floor.
 */
export function fitOrder(levels: readonly Level[], noise: number, taint: number): Fit {
  const finest = levels[levels.length - 1];
  const points = levels
    .slice(-MOST_LEVELS)
    .reverse()
    .map(({ size, error }) => ({
      x: Math.log(size / finest.size),
      y: Math.log(error) - Math.log(finest.error),
      taint: Math.min(1, (taint * finest.error) / (2 * error)),
    }));
  const found: Explanation[] = [];
  let best = Infinity;
  const consider = (curve: Curve, size: number): void => {
    for (const one of explain(points, curve, size, best + PLAUSIBLE)) {
      found.push(one);
      best = Math.min(best, one.surprise);
    }
  };
  for (let loud = 4 * noise; loud < 2; loud *= 4) consider({ ...LINE, penalty: LOUD }, loud);
  const straight = points.map((point) => ({ ...point, y: 0 }));
  for (const size of [noise, noise / SMOOTHER]) {
    consider(LINE, size);
    // No curve fits better than a line fits points that lie on it.
    const least = explain(straight, LINE, size, Infinity).at(-1)?.surprise ?? -Infinity;
    for (const curve of CURVES) {
      if (least + curve.penalty > best + PLAUSIBLE) break;
      if (mayFit(points, curve, size)) consider(curve, size);
    }
  }

  let [sum, mass, low, high] = [0, 0, Infinity, -Infinity];
  for (const { order, deviation, surprise } of found) {
    const room = PLAUSIBLE - (surprise - best);
    if (room <= 0) continue;
    const weight = Math.exp(room / 2);
    const half = DEVIATIONS * deviation * Math.sqrt(room / PLAUSIBLE);
    [sum, mass] = [sum + weight * order, mass + weight];
    [low, high] = [Math.min(low, order - half), Math.max(high, order + half)];
  }
  const { count, noise: seen } = found.find(({ surprise }) => surprise === best) as Explanation;
  return { order: sum / mass, low, high, count, noise: seen };
}
