// Finds the first order condition that a solver's coefficients miss, and tells that from noise.
import type { OdeRequest } from '../../../../protocol/messages.js';
import { DIGITS_GIVEN } from '../../../tableau/condition.js';
import type { Tree } from '../../../tableau/trees.js';
import { posableTrees } from './posable.js';
import {
  missesOf,
  packed,
  treeSystem,
  UNIT_READING,
  type Reading,
  type Subject,
} from './tree-system.js';

/** The readings of one step of a run. */
interface Readings {
  /** The first of these that is answered finds the suspects. */
  readonly screens: readonly Reading[];
  /** A suspect must be missed alike in all of these that are answered. */
  readonly trials: readonly Reading[];
  /** One more for the highest order, at which a miss in a single step does no harm. */
  readonly atHighest?: Reading;
}

const reading = (changes: Partial<Reading>): Reading => ({ ...UNIT_READING, ...changes });

/**
 * A large state defeats an absolute tolerance, a fast pace a relative one, and a negative state the
 * one-sided increments of a Jacobian by differences. A lead moves the
 * step off the origin, where a method that divides by slopes is singular. Short steps pass below a
 * solver's limit and its substeps.
 */
export const FIRST_STEP: Readings = {
  screens: [UNIT_READING, reading({ step: 1 / 256 }), reading({ step: 1 / 256, pace: 1 / 8 })],
  trials: [
    reading({ step: 0.003, pace: 3, size: 1e3 }),
    reading({ step: 0.001, size: -1e5 }),
    reading({ step: 0.002, pace: 1.5, size: 30, lead: 0.4 }),
    reading({ step: 0.004, size: 3, lead: 0.3 }),
  ],
  atHighest: reading({ step: 0.004, size: 30, before: 1 }),
};

/** Past the start of any multistep method. What the start leaves behind differs from step to step. */
export const LATER_STEP: Readings = {
  screens: [reading({ step: 1 / 256, before: 16 })],
  trials: [
    reading({ step: 0.003, pace: 3, size: 1e3, before: 17 }),
    reading({ step: 0.001, size: -1e5, before: 19 }),
    reading({ step: 0.002, pace: 1.5, size: 30, lead: 0.4, before: 22 }),
    reading({ step: 0.004, size: 3, lead: 0.3, before: 27 }),
  ],
};

/** Readings of one miss differ by round-off, and by what coefficients of twelve digits add. */
const AGREEMENT = 0.02;

export interface Miss {
  readonly tree: Tree;
  readonly miss: number;
}

export interface Search {
  /** The number of conditions that were read, and whether that is all that can be posed. */
  readonly count: number;
  readonly isWhole: boolean;
  /** The first that the coefficients miss. */
  readonly failure?: Miss & { readonly request: OdeRequest };
  /** Of the others, the one that is furthest off in its best reading. */
  readonly worst?: Miss;
  /** The order at which the solver gave no result. */
  readonly unanswered?: number;
}

const isMet = (miss: number): boolean => !(Math.abs(miss) > DIGITS_GIVEN);

/** For each tree, its least miss in these readings, and whether all of them agree on it. */
async function tried(
  subject: Subject,
  suspects: readonly Miss[],
  trials: readonly Reading[],
): Promise<(Miss & { agrees: boolean })[]> {
  const trees = suspects.map(({ tree }) => tree);
  const answered: { lead: number; misses: number[] }[] = [];
  for (const trial of trials) {
    const misses = await missesOf(subject, trees, trial);
    if (misses) answered.push({ lead: trial.lead, misses });
    if (misses?.every(isMet)) break;
  }
  const isEnough = answered.length > 1 && answered.some(({ lead }) => lead > 0);
  return suspects.map(({ tree, miss: screened }, k) => {
    const seen = answered.map(({ misses }) => misses[k]);
    const least = seen.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a), screened);
    const isAlike = (miss: number): boolean => Math.abs(miss / seen[0] - 1) <= AGREEMENT;
    const agrees =
      isEnough &&
      Math.abs(least) > Math.max(DIGITS_GIVEN, subject.which.hello.noise ?? 0) &&
      seen.every(isAlike);
    return { tree, miss: agrees ? (isAlike(screened) ? screened : seen[0]) : least, agrees };
  });
}

/** The misses of a pack. A solver may take only a few unknowns, and then gets the trees one by one. */
async function screened(
  subject: Subject,
  pack: readonly Tree[],
  screens: Reading[],
): Promise<Miss[] | undefined> {
  for (const [k, screen] of screens.entries()) {
    const misses = await missesOf(subject, pack, screen);
    if (!misses) continue;
    screens.splice(0, k);
    return pack.map((tree, i) => ({ tree, miss: misses[i] }));
  }
  if (pack.length === 1) return undefined;
  const all: Miss[] = [];
  for (const tree of pack) {
    const single = await screened(subject, [tree], screens);
    if (!single) return undefined;
    all.push(...single);
  }
  return all;
}

/** Reads the conditions up to this order. It stops after an order at which noise is above `ceiling`. */
export async function firstMiss(
  subject: Subject,
  highest: number,
  readings: Readings,
  ceiling: number,
): Promise<Search> {
  const screens = [...readings.screens];
  let search: Search = { count: 0, isWhole: true };
  const note = (miss: Miss): void => {
    if (Math.abs(miss.miss) > Math.abs(search.worst?.miss ?? 0))
      search = { ...search, worst: miss };
  };
  for (let order = 1; order <= highest && Math.abs(search.worst?.miss ?? 0) <= ceiling; order++) {
    const { trials: usual, atHighest } = readings;
    const trials = atHighest && order === highest ? [...usual, atHighest] : usual;
    const { trees, isWhole } = posableTrees(subject, order);
    for (const pack of packed(subject, trees)) {
      const misses = await screened(subject, pack, screens);
      if (!misses) return { ...search, unanswered: order };
      search = { ...search, count: search.count + pack.length, isWhole: search.isWhole && isWhole };
      misses.filter(({ miss }) => isMet(miss)).forEach(note);
      const suspects = misses.filter(({ miss }) => !isMet(miss));
      for (const each of suspects.length > 0 ? await tried(subject, suspects, trials) : []) {
        // Among other trees, a small root may hide below an iteration's tolerance in every reading.
        const [alone] = each.agrees ? await tried(subject, [each], trials) : [each];
        if (!alone.agrees) note(alone);
        else {
          const { request } = treeSystem(subject, [alone.tree], screens[0]);
          return { ...search, failure: { ...alone, request } };
        }
      }
    }
  }
  return search;
}
