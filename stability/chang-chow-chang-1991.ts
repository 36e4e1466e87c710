import fc from 'fast-check';
import {
  above,
  atMost,
  defineClaim,
  every,
  forAll,
  forEach,
  logUniform,
  radiusAtMost,
  roundOff,
  spectralRadius,
  uniform,
  violated,
  type Check,
} from '../src/checks/index.js';
import { withStabilityRegion } from '../src/checks/probes/stability-region.js';
import { douglas } from '../src/schemes/adi/douglas.js';
import { fFactorAdi } from '../src/schemes/adi/f-factor.js';
import {
  blocks,
  conditionAt,
  matrixOn,
  type Block,
} from '../src/papers/chang-chow-chang-1991/blocks.js';
import {
  SCHEMES,
  solve,
  WALL_TEMPERATURE,
  type SplitScheme,
} from '../src/papers/chang-chow-chang-1991/octant.js';

const factors = fc.oneof(logUniform(0.01, 1), uniform(0.7, 1));

/** One cell has s = 1 between fixed walls and s = 0 between flux walls: the extreme modes. */
const modeBlock = (...s: number[]): Block =>
  s.map((value) => (value === 1 ? [1, 'temperature', 'temperature'] : [1, 'flux', 'flux']));

const WORST_MODES = [modeBlock(1, 0, 0), modeBlock(1, 1, 1)];

const worstGrowth = (f: number, lambda: number): number =>
  Math.max(
    ...WORST_MODES.map((block) => spectralRadius(matrixOn(block, fFactorAdi({ f }), lambda))),
  );

/** Where the factors of the modes s = (1, 0, 0) and s = (1, 1, 1) reach 1 and -1. */
const trueLimit = (f: number): number =>
  Math.min(2.25 / f ** 2, f > 3 / 4 ? 1.5 / (4 * f - 3) : Infinity);

/** At the limit itself and below it, on any block and for the extreme modes. */
const stableUpTo = (limit: (f: number) => number, factor = factors): Check =>
  forAll(
    fc.record({
      block: fc.oneof(blocks(3), fc.constantFrom(...WORST_MODES)),
      f: factor,
      share: fc.oneof(uniform(0.01, 1), fc.constant(1)),
    }),
    ({ block, f, share }) => {
      const lambda = share * limit(f);
      const R = matrixOn(block, fFactorAdi({ f }), lambda);
      return radiusAtMost('the step', R, { condition: conditionAt(lambda) * (1 + 3 * f * lambda) });
    },
    { cases: 40 },
  );

const growsBeyond = (limit: (f: number) => number, factor = factors): Check =>
  forAll(fc.tuple(factor, logUniform(1e-4, 1)), ([f, excess]) => {
    const lambda = (1 + excess) * limit(f);
    return above('the growth', worstGrowth(f, lambda), 1, roundOff(1, conditionAt(lambda)));
  });

const conventional = fc.constant(1);

/** The solution stays between 1 and 2, so an error above 1 is growth. */
const staysBounded =
  (dt: number): Check =>
  () => {
    const run = { n: 20, T: 0.2, steps: Math.round(0.2 / dt) };
    const { rmsError } = solve(fFactorAdi(), WALL_TEMPERATURE, run);
    return atMost(`the error with dt = ${dt}`, rmsError, 1);
  };

const alwaysStable = (scheme: SplitScheme): Check =>
  forAll(
    fc.tuple(blocks(3), logUniform(0.01, 1e4)),
    ([block, lambda]) =>
      radiusAtMost(scheme.name, matrixOn(block, scheme, lambda), {
        condition: conditionAt(lambda),
      }),
    { cases: 25 },
  );

export default [
  defineClaim({
    id: 'conventional-limit',
    kind: 'spectral-radius',
    statement: 'The conventional scheme is stable for lambda <= 1.5, and for no larger lambda.',
    citation: '(9)',
    schemes: ['adi-conventional'],
    check: every(
      stableUpTo(() => 1.5, conventional),
      growsBeyond(() => 1.5, conventional),
    ),
    control: { description: 'lambda up to 1.501', check: stableUpTo(() => 1.501, conventional) },
  }),
  defineClaim({
    id: 'conventional-blow-up',
    kind: 'instability',
    statement: 'On 20 cells with fixed walls, the conventional scheme blows up at dt = 0.005.',
    citation: 'Figure 6',
    schemes: ['adi-conventional'],
    check: violated(staysBounded(0.005)),
    control: { description: 'dt = 0.0025', check: violated(staysBounded(0.0025)) },
  }),
  defineClaim({
    id: 'f-factor-limit',
    kind: 'spectral-radius',
    statement: 'The f-factor scheme is stable for lambda <= 1.5/f.',
    citation: '(31)',
    schemes: ['adi-f-factor'],
    check: stableUpTo((f) => 1.5 / f),
    control: { description: 'lambda up to 1.6/f', check: stableUpTo((f) => 1.6 / f) },
  }),
  defineClaim({
    id: 'f-factor-true-limit',
    kind: 'instability',
    statement:
      'Growth starts at lambda = 2.25/f^2, or at 1.5/(4f - 3) if f > 3/4 and that is smaller.',
    citation: 'ours',
    schemes: ['adi-f-factor'],
    check: withStabilityRegion(every(stableUpTo(trueLimit), growsBeyond(trueLimit)), {
      label: 'adi-f-factor',
      x: { name: 'f', range: [0, 1] },
      y: { name: 'lambda', range: [0, 20] },
      growth: worstGrowth,
    }),
    control: { description: 'growth sought just beyond 1.5/f', check: growsBeyond((f) => 1.5 / f) },
  }),
  defineClaim({
    id: 'brian-douglas-stable',
    kind: 'spectral-radius',
    statement: 'The schemes of Brian and of Douglas are stable at any step.',
    citation: 'After (15) and (21)',
    schemes: ['adi-brian', 'adi-douglas'],
    check: forEach(['adi-brian', 'adi-douglas'], (id) => alwaysStable(SCHEMES[id]())),
    control: {
      description: 'Douglas with theta = 0.49',
      check: alwaysStable(douglas({ theta: 0.49 })),
    },
  }),
];
