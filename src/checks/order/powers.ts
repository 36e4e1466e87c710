// What two competing powers of the size can and cannot do to the pairwise orders.
import { pairOrders } from './log-fit.js';
import type { Level } from './types.js';

/**
 * Whether the last orders are far above the claim and apart from each other, as at the end of an
 * unstable head or just before two powers cancel. The order that follows may be any.
 */
export function isSteep(levels: readonly Level[], claimed: number): boolean {
  const recent = pairOrders(levels.slice(-4));
  const [least, most] = [Math.min(...recent), Math.max(...recent)];
  // With no head, orders that differ by far less than they exceed the claim have settled enough.
  const isClear = Math.min(...pairOrders(levels)) > claimed + Math.max(1, 2 * (most - least));
  if (isClear && recent.length === 3) return false;
  const isFarAbove = Math.max(...recent.slice(-2)) > claimed + Math.max(0.5, claimed / 4);
  return (
    isFarAbove && (most - least > 0.15 * most || (recent.length < 3 && most > 2 * claimed + 2))
  );
}

/** Whether the orders zigzag widely about the claim, as no two powers make them, and the last three do not agree. */
export function isErratic(levels: readonly Level[], claimed: number): boolean {
  const orders = pairOrders(levels.slice(-8));
  if (Math.min(...orders) >= claimed) return false;
  const changes = orders.slice(1).map((order, k) => order - orders[k]);
  const turns = changes.filter(
    (change, k) =>
      change * changes[k + 1] < 0 && Math.min(Math.abs(change), Math.abs(changes[k + 1])) > 0.4,
  );
  const recent = orders.slice(-3);
  return (
    turns.length >= 2 && Math.max(...recent) - Math.min(...recent) > 0.05 * Math.max(...recent)
  );
}

/** Whether the error falls as exp(-c/h) from the first level on, with one c throughout. */
export function isExponential(levels: readonly Level[]): boolean {
  const rates = pairOrders(levels).map((order, k) => {
    const [coarse, fine] = [levels[k].size, levels[k + 1].size];
    return (order * Math.log(coarse / fine)) / (1 / fine - 1 / coarse);
  });
  return rates.length >= 3 && Math.max(...rates) < 1.5 * Math.min(...rates);
}

/**
 * How the orders make up a shortfall d from the claim. If both powers are at least the claimed one,
 * then whatever their signs, 1/d soon grows as fast as log(1/h), and d is at most 1/L once it has
 * lasted for a span L of log(1/h).
 */
export function recoveryOf(
  levels: readonly Level[],
  claimed: number,
): 'possible' | 'excluded' | undefined {
  const shortfalls = pairOrders(levels).map((order) => claimed - order);
  const [earlier, before, last] = shortfalls.slice(-3);
  if (!(last > 0)) return undefined;
  const [coarse, middle, fine] = levels.slice(-3).map(({ size }) => size);
  const pace = (1 / last - 1 / before) / (Math.log(coarse / fine) / 2);
  const isFarShort = levels.length >= 6 && Math.min(before, last) > 0.6;
  // If the power that has just been cancelled was the claimed one, what is left is lower.
  if (isFarShort && Math.abs(shortfalls[0]) <= 0.25 && Math.min(...shortfalls) < -0.5)
    return 'excluded';
  if (before > 0 && pace > 0.5) return 'possible';
  const onset = shortfalls.findLastIndex((shortfall) => shortfall <= 0) + 1;
  const span = Math.log(levels[onset].size / Math.sqrt(middle * fine));
  // Half as much again allows for a third power.
  const hasLasted = isFarShort && last * span > 1.5;
  // Errors that have never fallen as claimed may still be in their head, which orders leave ever faster.
  const quickens = before > 0 && before - last > Math.max(0.025, 0.7 * (earlier - before));
  if (hasLasted && (onset > 0 || !quickens)) return 'excluded';
  return quickens ? 'possible' : undefined;
}
