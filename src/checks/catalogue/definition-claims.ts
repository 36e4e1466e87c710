// The two claims in which every time-stepping scheme is enrolled.
import fc from 'fast-check';
import { maxDistance, maxNorm } from '../../numerics/norms.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import { counted } from '../../support/text.js';
import { atMost, roundOff } from '../claims/bounds.js';
import type { Check, Claim } from '../claims/claim.js';
import { allOf, eachFails, forEach } from '../claims/combine.js';
import { forAll } from '../claims/for-all.js';
import { geometric, sweepOrder, sweepSelfConvergence } from '../order/sweep-order.js';
import { randomStream } from '../seeds.js';
import type { Outcome } from '../verdict.js';
import type { Definition, Definitions, Draw, Poser, Vector } from './definition.js';
import type { Paper } from './paper.js';

export const EQUATIONS_CLAIM = 'defining-equations';

/** A definition under its scheme's id. */
type Named = Definition & { readonly label: string };

/** The problems have rates near 1, so a step of this size shows every term and is not stiff. */
const STEP = 1 / 10;
const SPAN = 1 / 2;
/** Tens of stages with tens of terms each, in solves whose condition number is below 10. */
const OPERATIONS = 2000;
/** The controls' clock is off by this share of a step. */
const CLOCK_ERROR = 1e-3;

function drawOf(seed: number, smooth: boolean): Draw {
  const stream = randomStream(seed, 'definition');
  const start = 0.5 + stream();
  return { random: () => 2 * stream() - 1, start, end: start + SPAN, smooth };
}

const equalLevels = (start: number, dt: number, steps: number): Vector =>
  Float64Array.from({ length: steps + 1 }, (_, n) => start + n * dt);

interface Run {
  readonly pose: Poser<unknown, unknown>;
  readonly equal: boolean;
  readonly steps: number;
}

/** Unequal steps are the equal ones, each level moved by up to a third of a step. */
function levelsOf({ random, start }: Draw, { equal, steps }: Run): Vector {
  const times = equalLevels(start, STEP, steps);
  return equal ? times : times.map((t, n) => t + (n && (STEP * random()) / 3));
}

/** What any scheme makes of a fixed problem of this definition: NaN, if it is for another kind. */
export function fingerprints(definition: Definition): (scheme: Scheme<never>) => Vector {
  const draw = drawOf(0, false);
  const { problem, initial } = definition.on[0](draw);
  const times = equalLevels(draw.start, STEP, 1 + (definition.scheme.depth ?? 1));
  return (scheme) => {
    try {
      return march(scheme, problem as never, { initial, times }).state;
    } catch {
      return initial.map(() => NaN);
    }
  };
}

function stepsMatch(definition: Named, run: Run, seed: number): Outcome {
  const { scheme, equations, label, tolerance } = definition;
  const draw = drawOf(seed, false);
  const { problem, terms, initial } = run.pose(draw);
  const times = levelsOf(draw, run);
  const states: Vector[] = [];
  march(scheme, problem, {
    initial,
    times,
    observe: ({ n, state }) => (states[n] = state.slice()),
  });
  states[0] = initial;
  const gaps = states.slice(1).map((state, n) => {
    const [t, dt, levels] = [times[n], times[n + 1] - times[n], states.slice(0, n + 1)];
    const past = { n, t, dt, u: levels[n], levels, times: times.subarray(0, n + 2) };
    const expected = equations(terms, past);
    return maxDistance(state, expected) / maxNorm(expected);
  });
  const worst = Math.max(...gaps);
  const subject = `${label}: the relative gap in step ${gaps.findIndex((gap) => Object.is(gap, worst)) + 1}`;
  const outcome = atMost(subject, worst, tolerance?.relative ?? roundOff(1, OPERATIONS));
  return tolerance ? { ...outcome, notes: [`Wider tolerance: ${tolerance.reason}`] } : outcome;
}

const seeds = fc.noShrink(fc.noBias(fc.nat()));

/**
 * Each of its problems on unequal steps, if it takes them, and the first also on equal ones and
 * for a single step. A run outlasts any start, so that a formula meets levels of its own making.
 */
function solvesEquations(definition: Named): Check {
  const { scheme, on, equalSteps = (scheme.depth ?? 1) > 1 } = definition;
  const steps = (scheme.depth ?? 1) + 3;
  const runs: Run[] = on.map((pose) => ({ pose, equal: equalSteps, steps }));
  if (!equalSteps) runs.push({ pose: on[0], equal: true, steps });
  runs.push({ pose: on[0], equal: true, steps: 1 });
  return forEach(runs, (run) =>
    forAll(seeds, (seed) => stepsMatch(definition, run, seed), { cases: 1 }),
  );
}

/** The scheme on a clock that reads `wrong(t)` at time t. */
function onClock(definition: Named, wrong: (t: number) => number): Named {
  const { scheme } = definition;
  const start: Scheme<unknown>['start'] = (problem, { initial, times }) => {
    const stepper = scheme.start(problem, { initial, times: times.map(wrong) });
    return {
      step: (u, { n, t, dt }) => stepper.step(u, { n, t: wrong(t), dt: wrong(t + dt) - wrong(t) }),
    };
  };
  return { ...definition, scheme: { ...scheme, start } };
}

/** Only a problem that depends on time can tell a late clock; the others are given a fast one. */
const mistimed = (definition: Named): Named =>
  onClock(definition, (t) => t + CLOCK_ERROR * (definition.autonomous ? t : STEP));

/** Schemes that share a problem share its limit, which costs more than their sweeps. */
function keepOrders(definitions: readonly Named[]): Check {
  return (context) => {
    const draw = drawOf(context.seed, true);
    const limits = new Map<unknown, Vector>();
    return forEach(definitions, ({ scheme, on: [pose], order = 0, label }) => async () => {
      const { problem, initial, limit } = pose(drawOf(context.seed, true));
      const solve = (steps: number): Vector =>
        march(scheme, problem, { initial, times: equalLevels(draw.start, SPAN / steps, steps) })
          .state;
      if (context.glance) return atMost(label, maxNorm(solve(2)), Number.MAX_VALUE);
      if (scheme.order !== order) {
        return {
          verdict: 'fail',
          summary: `${label} declares order ${scheme.order}, not ${order}`,
        };
      }
      const bound = order > 0 ? { atLeast: order } : { atMost: 0 };
      const sweep = { label, sizeName: 'dt', resolutions: geometric(4, 8192), ...bound };
      const exact = limits.get(pose) ?? limit?.();
      if (exact) limits.set(pose, exact);
      const outcome = await (exact
        ? sweepOrder({ ...sweep, measure: (steps) => maxDistance(solve(steps), exact) })
        : sweepSelfConvergence({ ...sweep, solve, distance: maxDistance }));
      // The problems change with the seed, so their errors are no matter for a baseline.
      return outcome.verdict === 'pass' ? { verdict: 'pass', summary: outcome.summary } : outcome;
    })(context);
  };
}

/** Its clock is late by the root of the step, which leaves order 1/2. */
function lagging(definition: Named): Named {
  const start: Scheme<unknown>['start'] = (problem, levels) => {
    const lag = Math.sqrt(levels.times[1] - levels.times[0]);
    return onClock(definition, (t) => t + lag).scheme.start(problem, levels);
  };
  return { ...definition, scheme: { ...definition.scheme, start } };
}

/** Holds each time-stepping scheme of a paper to its definitions, and fails if one has none. */
export function definitionClaims(paper: Paper, definitions: Definitions): Claim[] {
  const schemes = Object.keys(paper.schemes).filter((id) => paper.schemes[id].timeStepping ?? true);
  const missing = schemes.filter((id) => definitions[id]?.[0]?.order === undefined);
  const all = schemes.flatMap((id) =>
    (definitions[id] ?? []).map((each): Named => ({
      ...each,
      label: each.variant ? `${id} (${each.variant})` : id,
    })),
  );
  const ordered = all.filter(({ order }) => order !== undefined);
  const enrolled =
    (check: Check): Check =>
    async (context) => {
      if (missing.length === 0) {
        const outcome = await check(context);
        return { ...outcome, summary: `${counted(schemes.length, 'scheme')}; ${outcome.summary}` };
      }
      return allOf(
        missing.map((id) => ({
          verdict: 'fail',
          summary: `${id} lacks a definition with an order`,
        })),
      );
    };
  return [
    {
      id: EQUATIONS_CLAIM,
      kind: 'identity',
      statement:
        'On random problems whose data all depend on time, each step of each scheme solves its defining equations.',
      citation: 'the equations of each scheme',
      schemes,
      check: enrolled(forEach(all, solvesEquations)),
      control: {
        description: 'each scheme in turn on a clock that is off by a thousandth of a step',
        check: eachFails(...all.map(mistimed).map(solvesEquations)),
      },
    },
    {
      id: 'time-dependent-order',
      kind: 'order',
      statement:
        'On a random problem whose data all depend on time, each scheme keeps its classical order.',
      citation: 'ours',
      schemes,
      check: enrolled(keepOrders(ordered)),
      control: {
        description: `${schemes[0]} on a clock that is late by the root of the step`,
        check: keepOrders(ordered.slice(0, 1).map(lagging)),
      },
    },
  ];
}
