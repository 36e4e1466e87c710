import fc from 'fast-check';
import { withFields } from '../../numerics/field.js';
import { messageOf } from '../../support/input-error.js';
import { isOutOfMemory } from '../../support/memory.js';
import { counted, formatNumber } from '../../support/text.js';
import type { Outcome } from '../verdict.js';
import type { Check, CheckContext } from './claim.js';

export interface ForAllOptions<T> {
  /** Random cases in the quick tier; the full tier runs ten times as many. Default 50. */
  readonly cases?: number;
  /** Inputs to try before the random ones, such as a known worst case. */
  readonly examples?: readonly T[];
}

const FULL_FACTOR = 10;

/** A search for a failure ends at the first, so a long one is cheap, and no seed misses. */
const SEARCH_FACTOR = 40;

const LONGEST_INPUT = 400;

/** The check that `property` passes on random inputs. A failing input is shrunk and quoted. */
export function forAll<T>(
  inputs: fc.Arbitrary<T>,
  property: (input: T) => Outcome,
  { cases = 50, examples = [] }: ForAllOptions<T> = {},
): Check {
  return (context) => {
    let tightest: Outcome | undefined;
    let undecided: Outcome | undefined;
    const holds = (input: T): boolean => {
      const outcome = withFields(() => property(input));
      // A NaN is no counterexample, so a search for one goes on.
      const open =
        outcome.verdict === 'inconclusive' ||
        (context.seeksFailure && outcome.undefinedValue === true);
      if (open) undecided ??= at(outcome, input);
      if (!tightest || (outcome.tightness ?? 0) >= (tightest.tightness ?? 0)) tightest = outcome;
      return outcome.verdict === 'pass' || open;
    };
    const run = fc.check(fc.property(inputs, holds), {
      seed: context.seed,
      numRuns: examples.length + casesFor(context, cases),
      examples: examples.map((example): [T] => [example]),
      // Shrinking is for a reader with a fault to find; an expected failure needs none.
      endOnFailure: context.seeksFailure,
    });
    // The input may pass when it is tried again, and would then be quoted as a counterexample.
    if (isOutOfMemory(run.errorInstance)) throw run.errorInstance;
    if (run.counterexample) return failureAt(run.counterexample[0], property);
    if (run.failed || !tightest) throw new Error('too few inputs met the preconditions');
    const summary = `${counted(run.numRuns, 'case')}; tightest: ${tightest.summary}`;
    return undecided ?? { ...tightest, summary };
  };
}

function casesFor({ full, seeksFailure, glance }: CheckContext, cases: number): number {
  if (glance) return 1;
  if (seeksFailure) return SEARCH_FACTOR * cases;
  return full ? FULL_FACTOR * cases : cases;
}

/** Evaluates the shrunk input again. An exception stays one: it is no counterexample. */
function failureAt<T>(input: T, property: (input: T) => Outcome): Outcome {
  try {
    return {
      ...at(
        withFields(() => property(input)),
        input,
      ),
      verdict: 'fail',
    };
  } catch (error) {
    throw new Error(`${messageOf(error)} at ${describe(input)}`, { cause: error });
  }
}

function at(outcome: Outcome, input: unknown): Outcome {
  return { ...outcome, summary: `${outcome.summary} at ${describe(input)}` };
}

function describe(input: unknown): string {
  const text = fc
    .stringify(input)
    .replace(/__proto__:null,?/g, '')
    .replace(/Float64Array\.from\((\[[^\]]*\])\)/g, '$1')
    .replace(/"(\w+)":/g, '$1: ')
    .replace(/,(?! )/g, ', ')
    .replace(/\d+\.\d{7,}(e[+-]\d+)?/g, (digits) => formatNumber(Number(digits), 6));
  return text.length > LONGEST_INPUT ? `${text.slice(0, LONGEST_INPUT)}...` : text;
}
