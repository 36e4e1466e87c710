import {
  allOf,
  below,
  closeTo,
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  sweepSelfConvergence,
  type Check,
} from '../src/checks/index.js';
import { maxDistance } from '../src/numerics/norms.js';
import {
  SCHEMES,
  solve,
  WALL_FLUX,
  WALL_TEMPERATURE,
  type Heating,
} from '../src/papers/chang-chow-chang-1991/octant.js';
import { overTier } from '../src/papers/shared/tiers.js';
import { douglas } from '../src/schemes/adi/douglas.js';

/** Unequal sides, so that no term of the error cancels by symmetry. */
const lengths = [1, 0.8, 1.3];

const onFixedGrids = overTier({ quick: [4], full: [4, 8] });

const inTime = (id: string, order: number, f?: number, scheme = SCHEMES[id](f)): Check =>
  onFixedGrids(
    (n) => () =>
      sweepSelfConvergence({
        label: `${id}${f ? `, f = ${f}` : ''}, n = ${n}`,
        sizeName: 'dt',
        resolutions: geometric(4 * n ** 2, 1024 * n ** 2),
        ...exactly(order),
        solve: (steps) => solve(scheme, WALL_TEMPERATURE, { n, steps, T: 0.2, lengths }),
        distance: (coarse, fine) => maxDistance(coarse.state, fine.state),
      }),
  );

/** Against the exact solutions. With dt proportional to h^2, every scheme has order 2 in h. */
const withGrid = (id: string, stepsFor: (n: number) => number): Check =>
  forEach(
    [WALL_FLUX, WALL_TEMPERATURE],
    (wall) =>
      ({ full }) =>
        sweepOrder({
          label: `${id}, wall-${wall.kind}`,
          resolutions: [6, 8, 12, 16, 24, 32, 48],
          leastResolution: full ? 32 : 0,
          atLeast: 2,
          measure: (n) =>
            solve(SCHEMES[id](0.1), wall, { n, steps: stepsFor(n), T: 0.2, lengths }).rmsError,
        }),
  );

type Setting = readonly [wall: Heating, T: number, dt: number];

function errorOf(id: string, f: number | undefined, [wall, T, dt]: Setting): number {
  return solve(SCHEMES[id](f), wall, { n: 20, T, steps: Math.round(T / dt) }).rmsError;
}

/** "About" is read as give or take one in the last digit, `unit`. Without a unit, it is a bound. */
const QUOTED: { id: string; f?: number; at: Setting; error: number; unit?: number }[] = [
  { id: 'adi-f-factor', f: 0.1, at: [WALL_TEMPERATURE, 1, 1], error: 0.024, unit: 0.001 },
  { id: 'adi-f-factor', f: 0.01, at: [WALL_TEMPERATURE, 1, 1], error: 0.016, unit: 0.001 },
  { id: 'adi-brian', at: [WALL_TEMPERATURE, 1, 1], error: 0.5, unit: 0.1 },
  { id: 'adi-douglas', at: [WALL_TEMPERATURE, 1, 1], error: 0.5, unit: 0.1 },
  { id: 'adi-f-factor', f: 0.1, at: [WALL_TEMPERATURE, 0.2, 0.1], error: 0.03, unit: 0.01 },
  { id: 'adi-f-factor', f: 0.01, at: [WALL_TEMPERATURE, 0.2, 0.1], error: 0.03, unit: 0.01 },
  { id: 'adi-f-factor', f: 0.01, at: [WALL_FLUX, 2, 2], error: 0.007 },
  { id: 'adi-f-factor', f: 0.01, at: [WALL_FLUX, 10, 10], error: 0.02 },
  { id: 'adi-douglas', at: [WALL_FLUX, 10, 10], error: 0.15 },
];

const quotedErrors =
  (share: number): Check =>
  () =>
    allOf(
      QUOTED.map(({ id, f, at, error, unit }) => {
        const label = `${id}${f ? `, f = ${f}` : ''}, wall-${at[0].kind}, T = ${at[1]}:`;
        const computed = errorOf(id, f && share * f, at);
        return unit ? closeTo(label, computed, error, unit) : below(label, computed, error);
      }),
    );

const moreAccurate =
  (...settings: Setting[]): Check =>
  () =>
    allOf(
      settings.flatMap((at) =>
        [0.1, 0.01].map((f) => {
          const label = `f = ${f} against Douglas, wall-${at[0].kind}, dt = ${at[2]}:`;
          return below(
            label,
            errorOf('adi-f-factor', f, at),
            errorOf('adi-douglas', undefined, at),
          );
        }),
      ),
    );

export default [
  defineClaim({
    id: 'time-order',
    kind: 'order',
    statement: 'In time, the conventional and f-factor schemes have order 1; Brian and Douglas, 2.',
    citation: 'ours',
    schemes: Object.keys(SCHEMES),
    check: every(
      inTime('adi-conventional', 1),
      forEach([0.01, 0.1, 0.5], (f) => inTime('adi-f-factor', 1, f)),
      inTime('adi-brian', 2),
      inTime('adi-douglas', 2),
    ),
    control: {
      description: 'Douglas with theta = 0.6',
      check: inTime('adi-douglas', 2, undefined, douglas({ theta: 0.6 })),
    },
  }),
  defineClaim({
    id: 'space-order',
    kind: 'order',
    statement: 'At a fixed lambda, every scheme tends to (35) and (36) with order 2 in h.',
    citation: 'ours',
    schemes: Object.keys(SCHEMES),
    check: forEach(Object.keys(SCHEMES), (id) => withGrid(id, (n) => n ** 2 / 4)),
    control: {
      description: 'f = 0.1 with dt proportional to h',
      check: withGrid('adi-f-factor', (n) => n),
    },
  }),
  defineClaim({
    id: 'quoted-errors',
    kind: 'table',
    statement:
      'On 20 cells, the errors at large steps are as the text quotes them, but for one in the notes.',
    citation: 'Figures 3, 4, 6 and 7',
    schemes: ['adi-f-factor', 'adi-brian', 'adi-douglas'],
    check: quotedErrors(1),
    control: { description: 'half of each f', check: quotedErrors(0.5) },
  }),
  defineClaim({
    id: 'large-steps-more-accurate',
    kind: 'table',
    statement: 'At the largest steps, the f-factor scheme is more accurate than that of Douglas.',
    citation: 'Figures 3, 6 and 7',
    schemes: ['adi-f-factor', 'adi-douglas'],
    check: moreAccurate([WALL_FLUX, 2, 2], [WALL_TEMPERATURE, 0.2, 0.1], [WALL_TEMPERATURE, 1, 1]),
    control: { description: 'dt = 0.01', check: moreAccurate([WALL_TEMPERATURE, 0.2, 0.01]) },
  }),
];
