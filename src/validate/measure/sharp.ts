// Events in time that only a solver which controls its steps can follow.
import { rms } from '../../numerics/lists.js';
import type { SolveRequest } from '../../protocol/messages.js';
import { formatNumber } from '../../support/text.js';
import type { Finding, Harder } from '../check.js';
import { FailedSolve } from '../failed-solve.js';
import type { Case } from '../families/case.js';
import { call, product, sum } from '../families/formula.js';

/** A function of `t` of size 1, and its derivative. */
export interface Signal {
  readonly value: string;
  readonly slope: string;
}

/** `middle` is a time within the run, and `end` its last. */
type Shape = (middle: number, end: number) => Signal;

const squared = (text: string): string => product(text, text);

/** Its tails are felt from afar. */
const spike =
  (width: number): Shape =>
  (middle, end) => {
    const s = product(1 / (width * end), sum(-middle, 't'));
    const base = sum(1, squared(s));
    return {
      value: `pow(${base},(-0.5))`,
      slope: product(-1 / (width * end), s, `pow(${base},(-1.5))`),
    };
  };

/** Pulses leave nothing behind, so a sound solver that steps over one unseen is not blamed. */
const SHAPES: Record<string, Shape> = {
  'a short pulse': spike(1e-3),
  'a very short pulse': spike(1e-4),
  // It gives no warning, so the step that meets it must be rejected.
  'a sudden pulse': (middle, end) => {
    const s = product(100 / end, sum(-middle, 't'));
    const value = call('exp', product(-1, squared(s)));
    return { value, slope: product(-200 / end, s, value) };
  },
  'a chirp': (middle, end) => {
    const rate = (60 * middle) / end ** 3;
    const phase = product(rate, 't', 't');
    return { value: call('sin', phase), slope: product(2 * rate, 't', call('cos', phase)) };
  },
  'a fast transient': (middle) => {
    const base = sum(1, product(500 / middle, 't'));
    return { value: `pow(${base},(-1.0))`, slope: product(-500 / middle, `pow(${base},(-2.0))`) };
  },
};

/** Tight enough for the tails of a pulse to be felt, and still affordable at order 1. */
export const SHARP_TOLERANCE = 1e-6;

/** These problems take some ten times the steps of a mild one, and each step may add its error. */
const MORE_STEPS = 10;

/**
 * Shares of the run at which an event is placed. A miss at the first must recur at another. None is
 * round, since equal steps that lie evenly about a pulse would cancel their errors.
 */
const MIDDLES = [0.6180339, 0.4142135, 0.7320508];

/** One way for a family to put a signal into a problem. */
export interface Placing {
  /** Such as " in w1"; empty if there is no choice. */
  readonly where: string;
  readonly errorOf: (
    signal: Signal,
  ) => Promise<{ request: SolveRequest; error: readonly number[] }>;
}

interface Miss {
  readonly ratio: number;
  readonly request: SolveRequest;
}

/** Any estimate can vanish by accident, so one miss is not enough. */
async function repeatedMiss(
  errorAt: (share: number) => ReturnType<Placing['errorOf']>,
  allowed: number,
): Promise<Miss | undefined> {
  let first: Miss | undefined;
  for (const share of MIDDLES) {
    const { request, error } = await errorAt(share);
    const ratio = rms(error) / SHARP_TOLERANCE;
    if (ratio <= allowed && !first) return undefined;
    if (ratio > allowed && first) return first;
    first ??= { ratio, request };
  }
  return undefined;
}

/** Whether the solver keeps its tolerance through each event, in each placing. */
export async function judgeSharpEvents(
  which: Case,
  end: number,
  placings: readonly Placing[],
): Promise<Finding> {
  const claimed = which.hello.claims.tolerance as number;
  const notes = new Set<string>();
  const misses: (Miss & { name: string; where: string })[] = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    for (const [k, { where, errorOf }] of placings.entries()) {
      const moved = (share: number): number => (share + 0.0131415 * k) * end;
      try {
        const miss = await repeatedMiss(
          (share) => errorOf(shape(moved(share), end)),
          MORE_STEPS * claimed,
        );
        if (miss) misses.push({ ...miss, name, where });
      } catch (error) {
        // To give up and say so is no wrong result.
        if (!(error instanceof FailedSolve) || !['refusal', 'declined'].includes(error.kind))
          throw error;
        notes.add(`The solver gives up on ${name}, which is therefore not tested.`);
      }
    }
  }
  if (misses.length === 0)
    return { verdict: 'pass', summary: 'sharp events are followed', notes: [...notes] };
  const [{ ratio, name, where, request }] = misses;
  const [places, names] = [misses.map((miss) => miss.where), misses.map((miss) => miss.name)].map(
    (all) => new Set(all),
  );
  const isLocal = names.size > 2 && places.size < new Set(placings.map((each) => each.where)).size;
  return {
    verdict: 'fail',
    summary:
      `the error reaches ${formatNumber(ratio, 2)} times the tolerance of ${formatNumber(SHARP_TOLERANCE)}, on ${name}${where}; ` +
      `claimed at most ${formatNumber(claimed)}, and ${MORE_STEPS} times that is allowed here`,
    request,
    clues: isLocal ? ['some-components'] : [],
  };
}

/** What the harder problems of `tolerance` have in common. */
export const SHARP_EVENTS = {
  id: 'tolerance',
  hardship: 'once the solution has a sharp event',
  causes: [
    ['some-components', 'the norm of the error estimate leaves a component out'],
    [
      'the estimate is never set or never acted on, no step is rejected, or the norm lacks an absolute value',
    ],
  ],
} as const satisfies Partial<Harder>;
