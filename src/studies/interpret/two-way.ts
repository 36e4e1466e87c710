import { formatOrder } from '../../checks/order/describe.js';
import { formatNumber } from '../../support/text.js';
import { twoWayFit, type TwoWayFit } from '../analyse/two-way-fit.js';
import type { TwoWayResult } from '../document.js';
import { fixedSizeIn } from '../read/names.js';
import { errorsOrValues, MAY_STALL } from './errors-or-values.js';
import type { Found, ReadingOptions } from './study.js';

const MOST_SAMPLES = 400;
/** A term under this share of an error moves its orders by a few hundredths at most. */
const NEGLIGIBLE = 0.02;
/** A fit within the judge's allowance for noise is certain; one beyond ten times that is none. */
const [CLOSE_FIT, LOOSE_FIT] = [0.01, 0.1];
/** A term of lower order than this may be a constant, which is a stall. */
const LEAST_ORDER = 0.2;

type Member = Found & Required<Pick<Found, 'held'>>;

const quantityOf = ({ name }: Found): string => (fixedSizeIn(name) ? 'result' : name);

/** The same runs as series in the size that each member holds fixed. */
function turned(members: readonly Member[], { as }: ReadingOptions): Member[] {
  const [first] = members;
  const name = quantityOf(first);
  const levels = new Map(
    members.flatMap(({ points }) => points.map(({ given, size }) => [given, size])),
  );
  return [...levels].map(([given, size]) => {
    const points = members
      .flatMap(({ held, points: own }) =>
        own.flatMap((point) =>
          point.given === given ? { ...point, given: held.given, size: held.size } : [],
        ),
      )
      .sort((a, b) => b.size - a.size);
    const reading = members.every(({ readAs }) => readAs === 'errors')
      ? { ...first, doubts: [] }
      : errorsOrValues(name, points, as);
    const doubts = members.flatMap((one) =>
      one.doubts.filter((doubt) => !doubt.startsWith(MAY_STALL)),
    );
    const { family, refined } = first.held;
    return {
      ...first,
      ...reading,
      name,
      group: [family, `${first.refined.name}=${given}`].filter(Boolean).join(', '),
      refined,
      points,
      notes: [],
      doubts: [...new Set([...reading.doubts, ...doubts])],
      held: { refined: first.refined, given, size, family },
    };
  });
}

function fitOf(members: readonly Member[]): TwoWayFit | undefined {
  const samples = members.flatMap(({ held, points }) =>
    points.map(({ size, value }) => ({
      sizes: [size, held.size] as const,
      error: Math.abs(value),
    })),
  );
  const isSound = samples.every(({ error }) => error > 0 && error < Infinity);
  const isGrid = members.filter(({ points }) => points.length > 2).length > 2;
  return isGrid && isSound && samples.length <= MOST_SAMPLES ? twoWayFit(samples) : undefined;
}

/** The order of each term; null for one that is negligible throughout. */
const ordersOf = ({ orders, shares }: TwoWayFit): (number | null)[] =>
  orders.map((order, j) =>
    shares[j].some((share) => Math.abs(share) > NEGLIGIBLE) ? order : null,
  );

const explains = (fit: TwoWayFit): boolean =>
  fit.misfit <= LOOSE_FIT && ordersOf(fit).every((order) => order === null || order > LEAST_ORDER);

/** Errors with a fixed part from the other size tend to that part, so their differences show the order. */
function judgedAlong(
  members: readonly Member[],
  fit: TwoWayFit | undefined,
  { as }: ReadingOptions,
): Member[] {
  let from = 0;
  return members.map((one) => {
    const { name } = one.held.refined;
    const shares = fit?.shares[1].slice(from, (from += one.points.length)) ?? [];
    if (as || !fit || !shares.some((share) => Math.abs(share) > NEGLIGIBLE)) return one;
    if (!explains(fit)) {
      const note = `The error from ${name} may dominate here; --as values judges the differences, which are free of it.`;
      return one.readAs === 'errors' ? { ...one, notes: [...one.notes, note] } : one;
    }
    const loose = `The two-way fit misses by ${formatNumber(100 * fit.misfit, 2)}%, so the errors may not tend to 0. Give --as values or --as errors.`;
    const doubts = [
      ...one.doubts.filter((doubt) => !doubt.startsWith(MAY_STALL)),
      ...(fit.misfit > CLOSE_FIT ? [loose] : []),
    ];
    return {
      ...one,
      readAs: 'values',
      readAsBecause: `they tend to the error from ${name}`,
      doubts,
    };
  });
}

function resultOf([first]: readonly Member[], fit: TwoWayFit): TwoWayResult {
  const names = [first.refined.name, first.held.refined.name];
  const orders = ordersOf(fit);
  const terms = names.map((name, j) => ({ size: name, order: orders[j] }));
  const words = terms.map(({ size, order }) =>
    order === null ? `no effect of ${size}` : `order ${formatOrder(order)} in ${size}`,
  );
  return {
    name: [first.title, first.held.family, quantityOf(first)].filter(Boolean).join(', '),
    terms,
    misfit: fit.misfit,
    summary: `${words.join(' and ')}; the sum of two powers misses by at most ${(100 * fit.misfit).toFixed(2)}%`,
  };
}

/**
 * Fits each family of series that differ only in a second size. A family whose second size is in
 * `across` is also given along that one, or only so if it is the `--size`.
 */
export function withTwoWayFits(
  found: readonly Found[],
  options: ReadingOptions,
  across: readonly string[],
): { found: Found[]; fits: TwoWayResult[] } {
  const families = new Map<string, Member[]>();
  for (const one of found) {
    if (!one.held) continue;
    const key = JSON.stringify([
      one.title,
      quantityOf(one),
      one.refined.name,
      one.held.refined.name,
      one.held.family,
    ]);
    if (!families.has(key)) families.set(key, []);
    families.get(key)?.push(one as Member);
  }
  const fits: TwoWayResult[] = [];
  const judged = new Map<Found, Found[]>();
  for (const members of families.values()) {
    if (members.length < 2 || new Set(members.map(({ held }) => held.size)).size < members.length)
      continue;
    const fit = fitOf(members);
    if (fit && explains(fit)) fits.push(resultOf(members, fit));
    const { name } = members[0].held.refined;
    judgedAlong(members, fit, options).forEach((one, k) =>
      judged.set(members[k], name === options.size ? [] : [one]),
    );
    if (name !== options.size && !across.includes(name)) continue;
    const others = turned(members, options);
    judged.get(members[members.length - 1])?.push(...judgedAlong(others, fitOf(others), options));
  }
  return { found: found.flatMap((one) => judged.get(one) ?? one), fits };
}
