import { worstVerdict, type Outcome } from '../verdict.js';
import type { Check } from './claim.js';

const MOST_QUOTED = 3;

/** Passes when every outcome passes. The summary quotes those that decided it. */
export function allOf(outcomes: readonly Outcome[]): Outcome {
  if (outcomes.length === 0) return { verdict: 'fail', summary: 'nothing was checked' };
  const verdict = worstVerdict(outcomes.map((outcome) => outcome.verdict));
  const deciding = outcomes.filter((outcome) => outcome.verdict === verdict);
  const unquoted = deciding.length - MOST_QUOTED;
  const quoted = unquoted > 0 ? deciding.toSorted(tightestFirst).slice(0, MOST_QUOTED) : deciding;
  return {
    verdict,
    summary: [
      ...quoted.map(({ summary }) => summary),
      ...(unquoted > 0 ? [`and ${unquoted} more`] : []),
    ].join('; '),
    notes: [...new Set(outcomes.flatMap(({ notes }) => notes ?? []))],
    evidence: outcomes.flatMap(({ evidence }) => evidence ?? []),
    tightness: outcomes.reduce((most, { tightness }) => Math.max(most, tightness ?? 0), 0),
    undefinedValue: deciding.every(({ undefinedValue }) => undefinedValue),
  };
}

function tightestFirst(a: Outcome, b: Outcome): number {
  return (b.tightness ?? 0) - (a.tightness ?? 0);
}

/** One check for each item; passes when all do. Where a failure is the goal, it stops at the first. */
export function forEach<T>(items: readonly T[], checkOf: (item: T) => Check): Check {
  return async (context) => {
    const outcomes: Outcome[] = [];
    for (const item of items) {
      const outcome = await checkOf(item)(context);
      outcomes.push(outcome);
      if (context.seeksFailure && outcome.verdict === 'fail' && !outcome.undefinedValue) break;
    }
    return allOf(outcomes);
  };
}

/** Passes when each of the checks passes. */
export function every(...checks: Check[]): Check {
  return forEach(checks, (check) => check);
}

/** Passes when `check` finds a counterexample: the form of a negative result, such as instability. */
export function violated(check: Check): Check {
  return async (context) => {
    const outcome = await check({ ...context, seeksFailure: !context.seeksFailure });
    if (outcome.verdict === 'inconclusive' || outcome.undefinedValue) return outcome;
    return outcome.verdict === 'fail'
      ? { ...outcome, verdict: 'pass', summary: `counterexample: ${outcome.summary}` }
      : { ...outcome, verdict: 'fail', summary: `no counterexample: ${outcome.summary}` };
  };
}

/** The control of a claim in several parts: it fails only if every one of the checks does. */
export function eachFails(...checks: Check[]): Check {
  return async (context) => {
    const failures: Outcome[] = [];
    for (const check of checks) {
      const outcome = await check(context);
      if (outcome.verdict !== 'fail' || outcome.undefinedValue) return outcome;
      failures.push(outcome);
    }
    return allOf(failures);
  };
}
