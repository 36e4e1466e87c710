import { InputError, messageOf } from '../../support/input-error.js';
import type { Side } from '../statistics/sequential.js';
import { idFilter, type Entry, type Suite } from '../suite.js';
import { SameCodeError } from './foreign-code.js';

export type Suites = Readonly<Record<Side, Suite>>;

/** One benchmark on both sides. */
export interface Pair extends Record<Side, Entry> {
  readonly suites: Suites;
}

export interface Pairing {
  readonly pairs: Pair[];
  readonly notes: string[];
}

export interface PairingOptions {
  readonly filters?: readonly string[];
  /** Opens both sides with today's benchmarks, for those that the base lacks. */
  readonly openTodays?: () => Promise<Suites>;
}

/** Matches the benchmarks of both sides, and says which cannot be compared. */
export async function pairUp(suites: Suites, options: PairingOptions): Promise<Pairing> {
  const { filters = [], openTodays } = options;
  const ids = [...suites.base.benchmarks, ...suites.head.benchmarks].map(({ id }) => id);
  const wanted = idFilter(filters, ids);
  const pairs: Pair[] = [];
  const notes: string[] = [];
  let todays: Promise<Suites> | undefined;
  for (const { id } of suites.head.benchmarks.filter(wanted)) {
    const own = pairOf(suites, id);
    if (own) {
      pairs.push(own);
      continue;
    }
    const change = find(suites.base, id) ? 'changed its unknowns or steps' : 'was added';
    const found = openTodays && (await todaysPair((todays ??= openTodays()), id));
    if (typeof found === 'object') {
      pairs.push(found);
      notes.push(`${id} ${change}, so both sides ran today's version of it.`);
    } else notes.push(`${id} ${change}, so it is not compared.${found ?? ''}`);
  }
  for (const { id } of suites.base.benchmarks.filter(wanted)) {
    if (!find(suites.head, id)) notes.push(`${id} was removed, so it is not compared.`);
  }
  return { pairs, notes };
}

function find({ benchmarks }: Suite, id: string): Entry | undefined {
  return benchmarks.find((entry) => entry.id === id);
}

function pairOf(suites: Suites, id: string): Pair | undefined {
  const [base, head] = [find(suites.base, id), find(suites.head, id)];
  if (!base || !head || base.unknowns !== head.unknowns || base.steps !== head.steps) return;
  return { suites, base, head };
}

/** The pair if it runs at the base, which may well lack what a new benchmark needs; or why not. */
async function todaysPair(
  opening: Promise<Suites>,
  id: string,
): Promise<Pair | string | undefined> {
  try {
    const pair = pairOf(await opening, id);
    await pair?.suites.base.sample(pair.base, 'inspect');
    return pair;
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof SameCodeError) throw error;
    return ` Today's version does not run either. ${messageOf(error)}`;
  }
}
