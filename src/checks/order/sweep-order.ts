import { InputError } from '../../support/input-error.js';
import type { Evidence } from '../evidence.js';
import type { Outcome } from '../verdict.js';
import { checkOrderOptions, checkResolutions } from './arguments.js';
import { levelsOfDifferences } from './differences.js';
import { refine, type Ladder } from './refine.js';
import type { Level, OrderEstimate, OrderOptions } from './types.js';

interface SweepOptions extends OrderOptions {
  /** Names the plot and the accuracy baseline: unique within one result, and stable. */
  readonly label: string;
  /** Counts of steps or cells, coarse to fine. The whole budget: finer ones run only if needed. */
  readonly resolutions: readonly number[];
  /** No verdict is given before this count has run, for what shows only late. */
  readonly leastResolution?: number;
}

export interface OrderSweep extends SweepOptions {
  /** The error at count `n`, whose size is then 1/n; or the error with its own size. */
  readonly measure: (n: number) => number | Level | Promise<number | Level>;
}

export interface SelfConvergenceSweep<Solution> extends SweepOptions {
  /** The solution at count `n`. It is kept until the next one has been compared with it. */
  readonly solve: (n: number) => Solution | Promise<Solution>;
  /** A norm of the difference between the solutions at two successive counts. */
  readonly distance: (coarse: Solution, fine: Solution) => number;
  /** The size at count `n`. The default is 1/n. */
  readonly sizeOf?: (n: number) => number;
}

export type OrderOutcome = Outcome & { readonly estimate: OrderEstimate };

/** An estimate in the form that reports draw and baselines compare. */
export function convergenceEvidence(
  label: string,
  { levels, window, order, interval }: OrderEstimate,
  { sizeName = 'h', atLeast, atMost }: OrderOptions,
): Evidence {
  const figure = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    type: 'convergence',
    label,
    sizeName,
    levels: levels.map(({ size, error }) => ({ size, error: figure(error) })),
    window: window && [...window],
    order,
    interval: interval && [figure(interval[0]), figure(interval[1])],
    ...(atLeast !== undefined && { atLeast }),
    ...(atMost !== undefined && { atMost }),
  };
}

async function outcomeOf(
  options: SweepOptions,
  levelsUpTo: (n: number) => Promise<readonly Level[]>,
): Promise<OrderOutcome> {
  const { label, resolutions, leastResolution = 0 } = options;
  checkOrderOptions(options);
  checkResolutions(resolutions, leastResolution);
  const climb: Ladder['climb'] = async (n) => ({
    levels: await levelsUpTo(n),
    deepEnough: n >= leastResolution,
  });
  const estimate = await refine({ resolutions, climb }, options);
  if (!estimate) throw new InputError('Self-convergence needs two resolutions or more.');
  return {
    verdict: estimate.verdict,
    summary: `${label}: ${estimate.summary}`,
    notes: estimate.notes,
    evidence: [convergenceEvidence(label, estimate, options)],
    ...(estimate.levels.some(({ error }) => Number.isNaN(error)) && { undefinedValue: true }),
    estimate,
  };
}

/**
 * Measures errors at finer and finer resolutions until a claim about their order is decided or the
 * resolutions run out. Whether time, space or both are refined is up to `measure`.
 */
export function sweepOrder(sweep: OrderSweep): Promise<OrderOutcome> {
  const levels: Level[] = [];
  return outcomeOf(sweep, async (n) => {
    const measured = await sweep.measure(n);
    levels.push(typeof measured === 'number' ? { size: 1 / n, error: measured } : measured);
    return levels;
  });
}

/**
 * Like {@link sweepOrder} where no exact solution is known, from the distances between successive
 * solutions. It needs one resolution more, and cannot see convergence to a wrong limit.
 */
export function sweepSelfConvergence<Solution>(
  sweep: SelfConvergenceSweep<Solution>,
): Promise<OrderOutcome> {
  const sizes: number[] = [];
  const distances: number[] = [];
  let coarser: { solution: Solution } | undefined;
  return outcomeOf(sweep, async (n) => {
    const solution = await sweep.solve(n);
    sizes.push(sweep.sizeOf?.(n) ?? 1 / n);
    if (coarser) distances.push(Math.abs(sweep.distance(coarser.solution, solution)));
    coarser = { solution };
    return levelsOfDifferences(sizes, distances);
  });
}

/** Whole counts from `first` up to `last`, each about `ratio` times the one before. */
export function geometric(first: number, last: number, ratio = 2): number[] {
  if (!(first >= 1 && last >= first && last < Infinity && ratio >= 1.01)) {
    throw new InputError(
      `geometric needs 1 <= first <= last and a ratio of 1.01 or more, not ${first}, ${last} and ${ratio}.`,
    );
  }
  const counts = new Set<number>();
  for (let n = first; Math.round(n) <= last; n *= ratio) counts.add(Math.round(n));
  return [...counts];
}

/** The claim that an order is no more and no less than this. */
export function exactly(order: number): { atLeast: number; atMost: number } {
  return { atLeast: order, atMost: order };
}
