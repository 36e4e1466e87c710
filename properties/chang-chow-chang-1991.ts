import fc from 'fast-check';
import {
  atLeast,
  conserved,
  defineClaim,
  every,
  forAll,
  forEach,
  logUniform,
  noise,
  roundOff,
  sameValues,
  trace,
  uniform,
  violated,
  type Check,
  type Outcome,
} from '../src/checks/index.js';
import { maxNorm } from '../src/numerics/norms.js';
import { diffusionSystem } from '../src/problems/diffusion/diffusion-system.js';
import { Grid, type PointFunction } from '../src/numerics/grid.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { douglas } from '../src/schemes/adi/douglas.js';
import { fFactorAdi } from '../src/schemes/adi/f-factor.js';
import { march } from '../src/schemes/march.js';
import {
  anyWall,
  blocks,
  conditionAt,
  fluxWall,
  matrixOn,
  systemOn,
  type Block,
} from '../src/papers/chang-chow-chang-1991/blocks.js';
import { SCHEMES, type SplitScheme } from '../src/papers/chang-chow-chang-1991/octant.js';

const { PI, sin, cos } = Math;

const factors = fc.oneof(logUniform(0.01, 1), uniform(0.5, 1));

/** The f-factor scheme with 1.01 times its g: that of another f, on a longer step. */
function withLargerG(f: number): SplitScheme {
  const stretch = (1.01 * (3 - 2 * f) + 2 * f) / 3;
  const scheme = fFactorAdi({ f: f / stretch });
  return {
    ...scheme,
    start(system, levels) {
      const stepper = scheme.start(system, levels);
      return { step: (u, step) => stepper.step(u, { ...step, dt: stretch * step.dt }) };
    },
  };
}

/** A mode is a cosine from a flux wall and a sine from a fixed one, with beta to suit the far wall. */
const amplifies = (schemeFor: (f: number) => SplitScheme): Check =>
  forAll(
    fc.record({
      block: blocks(8),
      f: factors,
      lambda: logUniform(0.01, 1e3),
      modes: fc.tuple(fc.nat(7), fc.nat(7), fc.nat(7)),
    }),
    ({ block, f, lambda, modes }) => {
      const beta = block.map(([n, ...walls], j) => {
        const fixed = walls.filter((kind) => kind === 'temperature').length;
        return (PI * ((modes[j] % n) + fixed / 2)) / n;
      });
      const system = systemOn(block);
      const initial = system.centres.sample((point) =>
        point.reduce((u, x, j) => u * (block[j][1] === 'flux' ? cos : sin)(beta[j] * x), 1),
      );
      const s = beta.map((b) => sin(b / 2) ** 2);
      const xi = s
        .map((own, j) => {
          const others = s[(j + 1) % 3] + s[(j + 2) % 3];
          return (3 / lambda - 4 * f * others) / (3 / lambda + 4 * (3 - 2 * f) * own);
        })
        .reduce((a, b) => a * b);
      const { state } = march(schemeFor(f), system, { initial, times: [0, lambda] });
      const expected = initial.map((value) => xi * value);
      const amplification = conditionAt(lambda) * (1 + 3 * f * lambda) ** 2;
      return sameValues('one step', state, expected, roundOff(8, amplification));
    },
  );

function keepsSigns(block: Block, scheme: SplitScheme, lambda: number): Outcome {
  const least = matrixOn(block, scheme, lambda).min();
  return atLeast(`${scheme.name}: the least weight`, least, 0, roundOff(1, conditionAt(lambda)));
}

/** On an octant whose outer walls are `outer`, for f lambda up to `limit`. */
const positiveUpTo = (limit: number, outer: typeof anyWall): Check =>
  forAll(
    fc.record({ block: blocks(4, fluxWall, outer), f: factors, share: uniform(0.01, 1) }),
    ({ block, f, share }) => keepsSigns(block, fFactorAdi({ f }), (share * limit) / f),
    { cases: 30 },
  );

const hasNegativeWeight = (id: string): Check =>
  violated(
    forAll(blocks(4, fluxWall, fluxWall), (block) => keepsSigns(block, SCHEMES[id](0.1), 2), {
      cases: 5,
    }),
  );

const equalsBrian = (scheme: SplitScheme): Check =>
  forAll(fc.tuple(blocks(6), logUniform(0.01, 1e3), noise()), ([block, lambda, rough]) => {
    const data = rough(6, 1);
    const system = systemOn(block, (axis, side) => data[2 * axis + side]);
    const run = { initial: rough(system.size), times: [0, lambda] };
    const [u, v] = [scheme, SCHEMES['adi-brian']()].map((each) => march(each, system, run).state);
    return sameValues('one step', u, v, roundOff(1 + maxNorm(v), 3 * conditionAt(lambda)));
  });

/** The mean rises by the inflow over the volume: by 3 q dt a step in the paper's octant. */
const balancesHeat = (schemeFor: (f: number) => SplitScheme): Check =>
  forAll(
    fc.tuple(blocks(6, fluxWall, fluxWall), factors, uniform(0.01, 1.5), noise()),
    ([block, f, lambda, rough]) => {
      const q = rough(6, 1);
      const system = systemOn(block, (axis, side) => q[2 * axis + side]);
      const rate = block.reduce((sum, [n], axis) => sum + (q[2 * axis] + q[2 * axis + 1]) / n, 0);
      const run = { initial: rough(system.size), times: uniformTimes(4 * lambda, 4) };
      const balance = trace(
        schemeFor(f),
        system,
        run,
        ({ state, t }) => state.reduce((sum, u) => sum + u) / system.size - rate * t,
      );
      const scale = 1 + 24 * lambda;
      return conserved('mean less inflow', balance, { scale, amplification: conditionAt(lambda) });
    },
    { cases: 15 },
  );

/** Harmonic quadratics are steady states of the differences too. */
const keepsSteadyStates = (scheme: SplitScheme): Check =>
  forAll(
    fc.tuple(fc.integer({ min: 2, max: 8 }), logUniform(0.01, 10), noise()),
    ([n, lambda, rough]) => {
      const [a, b, c] = rough(3);
      const u: PointFunction = ([x, y, z]) =>
        a * (x * x - y * y) + b * (y * y - z * z) + c * x * y * z;
      const system = diffusionSystem({
        grid: Grid.uniform([n, n, n]),
        boundary: (face) => face.sampler(u),
      });
      const initial = system.interior.sample(u);
      const { state } = march(scheme, system, { initial, times: [0, lambda / n ** 2] });
      return sameValues(scheme.name, state, initial, roundOff(3, conditionAt(lambda) ** 3));
    },
    { cases: 15 },
  );

const keepers = ['adi-conventional', 'adi-brian', 'adi-douglas'];

export default [
  defineClaim({
    id: 'amplification-factor',
    kind: 'identity',
    statement:
      'A step multiplies a mode by the product of (3/lambda - 4f (s_j + s_k))/(3/lambda + 4g s_i).',
    citation: '(28) to (30)',
    schemes: ['adi-f-factor', 'adi-conventional'],
    check: amplifies(SCHEMES['adi-f-factor']),
    control: { description: 'g larger by 1%', check: amplifies(withLargerG) },
  }),
  defineClaim({
    id: 'f-factor-positive',
    kind: 'positivity',
    statement: 'A step keeps signs if lambda <= 0.75/f with flux walls, or 0.5/f with fixed ones.',
    citation: '(7), (26)',
    schemes: ['adi-f-factor', 'adi-conventional'],
    check: every(positiveUpTo(0.75, fluxWall), positiveUpTo(0.5, anyWall)),
    control: { description: 'fixed walls up to 0.75/f', check: positiveUpTo(0.75, anyWall) },
  }),
  defineClaim({
    id: 'brian-douglas-not-positive',
    kind: 'positivity',
    statement: 'At lambda = 2, the steps of Brian and of Douglas have negative weights.',
    citation: '(13) to (15), (19) to (21)',
    schemes: ['adi-brian', 'adi-douglas'],
    check: forEach(['adi-brian', 'adi-douglas'], hasNegativeWeight),
    control: { description: 'the scheme with f = 0.1', check: hasNegativeWeight('adi-f-factor') },
  }),
  defineClaim({
    id: 'brian-equals-douglas',
    kind: 'identity',
    statement: 'With constant wall data, the schemes of Brian and of Douglas take the same step.',
    citation: 'ours',
    schemes: ['adi-brian', 'adi-douglas'],
    check: equalsBrian(SCHEMES['adi-douglas']()),
    control: {
      description: 'Douglas with theta = 0.501',
      check: equalsBrian(douglas({ theta: 0.501 })),
    },
  }),
  defineClaim({
    id: 'heat-balance',
    kind: 'conservation',
    statement:
      'With flux walls, the heat in the box rises by exactly what flows in, since g + 2f = 3.',
    citation: 'Above (22)',
    schemes: Object.keys(SCHEMES),
    check: forEach(Object.values(SCHEMES), balancesHeat),
    control: { description: 'g larger by 1%', check: balancesHeat(withLargerG) },
  }),
  defineClaim({
    id: 'steady-state-drift',
    kind: 'identity',
    statement:
      'The conventional, Brian and Douglas schemes keep a steady state; with f < 1 it drifts.',
    citation: 'ours',
    schemes: Object.keys(SCHEMES),
    check: every(
      forEach(keepers, (id) => keepsSteadyStates(SCHEMES[id]())),
      forEach([0.1, 0.99], (f) => violated(keepsSteadyStates(fFactorAdi({ f })))),
    ),
    control: {
      description: 'f = 0.01 asked to keep it',
      check: keepsSteadyStates(fFactorAdi({ f: 0.01 })),
    },
  }),
];
