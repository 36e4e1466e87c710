import type { SolveRequest } from '../../protocol/messages.js';
import { withSettings } from '../../protocol/options.js';
import type { Check } from '../check.js';
import { breaks, noiseOf, switchesIn, timesOf, type Case } from '../families/case.js';
import type { Draw } from '../families/draw.js';
import { gapBetween, judgeGap } from '../measure/exact.js';
import type { Session } from '../session.js';

/**
 * A Jacobian by differences turns an ulp into its square root, 1.5e-8. A change of path moves the
 * result by a truncation error, which in eight steps is far more than this.
 */
const LARGEST_JUMP = 1e-7;

/** Loose, so that an adaptive solver's choice of steps shows in its result. */
const LOOSE_TOLERANCE = 1e-3;

/** Steps that are a power of 2 are exactly equal, so a test for equality takes its other branch. */
function withBinarySteps(which: Case, request: SolveRequest): SolveRequest {
  const steps = request.times.length - 1;
  if (steps < 1) return request;
  const end = 2 ** Math.floor(Math.log2(request.times[steps]));
  return { ...request, times: timesOf(which, steps, end) };
}

/**
 * A short run that shows what a solver keeps: factors for the last step also fit the first, and an
 * adaptive solver chooses all of its steps.
 */
async function tellingRun(which: Case, session: Session): Promise<SolveRequest> {
  const run = await which.family.shortRun(which, session);
  if (!which.hello.adaptive || run.times.length === 0) return withBinarySteps(which, run);
  const times = breaks(which, 'bare-times') ? run.times : [0, ...run.times.slice(-1)];
  return { ...run, times, tolerance: LOOSE_TOLERANCE };
}

/** The request with its steps scaled. */
function rescaled(request: SolveRequest, factor: number): SolveRequest {
  return { ...request, times: request.times.map((time) => time * factor) };
}

/**
 * A request, and others of the same size that differ from it in every set of four respects, most first.
 * Whatever a cache is keyed by, the earliest of them to share the key then differs in all the rest.
 */
async function lookalikes(which: Case, session: Session): Promise<SolveRequest[]> {
  const { draw } = which;
  const changes: Partial<Draw>[] = [
    { strength: 0.8 * draw.strength, components: draw.components.toReversed() },
    {
      axes: draw.axes.map((axis) => ({
        ...axis,
        length: 1.1 * axis.length,
        stretch: axis.stretch / 2,
      })),
    },
    {
      alpha: draw.alpha + 0.1,
      offset: draw.offset / 2,
      profile: draw.profile.toReversed(),
      noiseSeed: draw.noiseSeed + 1,
    },
  ];
  const runs: SolveRequest[] = [];
  for (let set = 0; set < 2 ** changes.length; set++) {
    const changed = Object.assign({ ...draw }, ...changes.filter((_, k) => set & (1 << k)));
    runs.push(await tellingRun({ ...which, draw: changed }, session));
  }
  // The shortest steps are safe for all.
  const { times } = runs.reduce((a, b) => (b.times[1] < a.times[1] ? b : a));
  const [first, ...others] = [1, 0.7].flatMap((factor) =>
    runs.map((run) => rescaled({ ...run, times }, factor)),
  );
  // Counting down puts each set before all of its subsets.
  const distinct = new Map(
    [first, ...others.toReversed()].map((run) => [JSON.stringify(run), run]),
  );
  // What is kept may also have been made under other switches.
  const { options } = withSettings<Partial<SolveRequest>>({}, which.hello);
  const isSwitched = switchesIn(which).length > 0;
  return [
    first,
    ...(isSwitched ? [{ ...first, options }] : []),
    ...[...distinct.values()].slice(1),
  ];
}

export const repeatability: Check = {
  id: 'repeatability',
  causes: 'history, factors or weights survive from an earlier solve',
  binds: () => true,
  // A cache does not care which way the flow runs.
  prefers: ({ draw }) => draw.index === 0,
  probe: async (which, session) => {
    const [first, ...others] = await lookalikes(which, session);
    // This instance meets the first request after all the others, and a new one before each.
    const late = await session.solveInTurn([...others, first]);
    const [fresh, ...mixed] = await session.solveAfresh([
      first,
      ...others.flatMap((other) => [first, other]),
      first,
    ]);
    const gaps = mixed.map((result, k) =>
      gapBetween(result, k % 2 === 0 ? fresh : late[(k - 1) / 2]),
    );
    const gap = Math.max(...gaps, gapBetween(late[others.length], fresh));
    return judgeGap("a later solve differs from a fresh process's", gap, first);
  },
};

/** The values, each moved by about an ulp up or down, or left. Zeros stay. */
function nudged(values: readonly number[], noise: () => number): number[] {
  return values.map((value) => value * (1 + Number.EPSILON * Math.round(1.4 * noise())));
}

/** Requests within an ulp or two of this one, each with the name of what was moved. */
function neighbours(which: Case, request: SolveRequest): [string, SolveRequest][] {
  const noise = noiseOf(which, 'ulps');
  const { times } = request;
  if (times.length === 0) return which.family.neighbours(which, request);
  return [
    ['the times', { ...request, times: times.with(3, times[3] * (1 + Number.EPSILON)) }],
    [
      'the times',
      { ...request, times: times.with(-1, times[times.length - 1] * (1 + Number.EPSILON)) },
    ],
    ['the times', { ...request, times: nudged(times, noise) }],
    ['the times', rescaled(request, 1 + Number.EPSILON)],
    ['the times', rescaled(request, 1 - Number.EPSILON)],
    ...which.family.neighbours(which, request),
  ];
}

export const continuity: Check = {
  id: 'continuity',
  causes:
    'steps or spacings are compared for exact equality, or the time is summed up to end the loop',
  binds: () => true,
  probe: async (which, session) => {
    const usual = await which.family.shortRun(which, session);
    let worst = { gap: -1, moved: '', request: usual };
    for (const base of [withBinarySteps(which, usual), usual]) {
      const result = await session.solve(base);
      for (const [moved, request] of neighbours(which, base)) {
        const gap = gapBetween(await session.solve(request), result);
        if (gap > worst.gap) worst = { gap, moved, request };
      }
    }
    return judgeGap(
      `a change of one ulp in ${worst.moved} moves the result`,
      worst.gap,
      worst.request,
      LARGEST_JUMP,
    );
  },
};
