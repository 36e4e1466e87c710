import {
  define,
  type Definition,
  type Definitions,
  type Past,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { Grid } from '../../numerics/grid.js';
import { robinSystem, type AssembledSystem } from '../../problems/diffusion/robin-system.js';
import type { AdgOptions } from '../../schemes/adi/corrected/adg.js';
import type { PcgOptions } from '../../schemes/adi/corrected/crank-nicolson.js';
import {
  jacobian,
  randomNodes,
  randomWave,
  root,
  sum,
  zeroLike,
} from '../shared/definitions/algebra.js';
import { rk4 } from '../shared/definitions/runge-kutta.js';
import {
  linearPart,
  posed,
  randomDiffusivity,
  randomReaction,
  sumOf,
  type SplitTerms,
} from '../shared/definitions/split-systems.js';
import { SCHEMES } from './solve.js';

/** (1.1), with moving data on every side. The paper's a and beta do not depend on time. */
const problem =
  (reacts: boolean, speed = 4): Poser<AssembledSystem, SplitTerms> =>
  (draw) => {
    const grid = new Grid([randomNodes(2, draw), randomNodes(2, draw)]);
    const g = randomWave(draw);
    const [a1, a2, beta] = [0, 1, 2].map(() => randomDiffusivity(draw));
    const system = robinSystem({
      grid,
      diffusivity: [a1, a2].map((a) => (x) => speed * a(x, 0)),
      beta,
      source: grid.sampler(randomWave(draw)),
      flux: (face) => face.sampler((x, t) => g(x, t) / 4),
      reaction: reacts ? randomReaction(draw) : undefined,
    });
    return posed(system, draw);
  };

type Options = AdgOptions & PcgOptions;
type Operator = (v: Vector) => Vector;

/** One step in the notation of Section 2. */
interface Notation {
  readonly B1: Operator;
  readonly B2: Operator;
  /** k times the source and the fluxes, with this weight on the new level, and the reaction. */
  kF(theta: number): Vector;
  readonly past: Past;
  readonly options: Options;
}

function notationOf({ F, F0 }: SplitTerms, past: Past, options: Options): Notation {
  const { n, t, dt: k, u, levels } = past;
  const [B1, B2] = F.map(
    (Fj): Operator =>
      (v) =>
        sum([-k / 2, linearPart(Fj)(t, v)]),
  );
  const f = (at: number): Vector => sumOf(F)(at, zeroLike(u));
  // Section 5.
  const kC =
    options.reactionRule === 'rk4' || n === 0
      ? sum(rk4(F0, t, k, u), [-1, u])
      : sum([k, F0(t + k / 2, sum([3 / 2, u], [-1 / 2, levels[n - 1]]))]);
  return {
    B1,
    B2,
    past,
    options,
    kF: (theta) => sum([k * (1 - theta), f(t)], [k * theta, f(t + k)], kC),
  };
}

const solve = (left: Operator, right: Vector): Vector =>
  root((v) => sum(left(v), [-1, right]), right);
const shifted =
  (s: number, B: Operator): Operator =>
  (v) =>
    sum(v, [s, B(v)]);
const M =
  ({ B1, B2 }: Notation): Operator =>
  (v) =>
    sum(v, B1(v), B2(v));
const P =
  ({ B1, B2 }: Notation): Operator =>
  (v) =>
    shifted(1, B1)(shifted(1, B2)(v));
const b = ({ B1, B2, kF, past: { u } }: Notation): Vector =>
  sum(u, [-1, B1(u)], [-1, B2(u)], kF(1 / 2));

/** (2.5). */
const crankNicolson = (step: Notation): Vector => solve(M(step), b(step));

/** (2.10). */
function dpr({ B1, B2, kF, past: { u } }: Notation): Vector {
  const v = solve(shifted(1, B1), sum(shifted(-1, B2)(u), [1 / 2, kF(1 / 2)]));
  return solve(shifted(1, B2), sum(shifted(-1, B1)(v), [1 / 2, kF(1 / 2)]));
}

/** (2.13). */
function douglasRachford({ B1, B2, kF, past: { u } }: Notation): Vector {
  const v = solve(shifted(2, B1), sum(shifted(-2, B2)(u), kF(1)));
  return solve(shifted(2, B2), sum(v, [2, B2(u)]));
}

/** m Gauss-Seidel iterations on (2.5). */
function smoothed(step: Notation, guess: Vector): Vector {
  const { smoothings = 4, smoother = 'symmetric' } = step.options;
  const [columns, right, v] = [jacobian(M(step), zeroLike(guess)), b(step), guess.slice()];
  const forward = [...v.keys()];
  const rows = smoother === 'symmetric' ? [...forward, ...forward.toReversed()] : forward;
  for (let k = 0; k < smoothings; k++) {
    for (const i of rows) {
      v[i] +=
        (right[i] - columns.reduce((row, column, j) => row + column[i] * v[j], 0)) / columns[i][i];
    }
  }
  return v;
}

/** (4.14), with the smoothing of the remark after it. */
function adg(step: Notation): Vector {
  const { eps = 1e-5, gamma = 0.1 } = step.options;
  const norm = (p: Vector): number => Math.hypot(...p) / Math.sqrt(p.length);
  let v = dpr(step);
  const enough = Math.max(eps, gamma * norm(sum(v, [-1, step.past.u])));
  for (;;) {
    const p = solve(P(step), sum(b(step), [-1, M(step)(v)]));
    v = smoothed(step, sum(v, p));
    if (!(norm(p) >= enough)) return v;
  }
}

/** (4.4), after a first step by (4.14). */
function adiII(step: Notation): Vector {
  const {
    B1,
    B2,
    past: { n, u, levels },
  } = step;
  if (n === 0) return adg(step);
  return solve(P(step), sum(b(step), B1(B2(sum([2, u], [-1, levels[n - 1]])))));
}

const adiIISmoothed = (step: Notation): Vector =>
  step.past.n === 0 ? adg(step) : smoothed(step, adiII(step));

const [linear, reacting] = [problem(false), problem(true)];
/** On this the corrections and the smoothings converge slowly, so that their number shows. */
const stiff = problem(false, 400);

function definition(
  id: string,
  next: (step: Notation) => Vector,
  options: Options,
  more: Partial<Definition<AssembledSystem, SplitTerms>>,
): Definition {
  const equations = (terms: SplitTerms, past: Past): Vector =>
    next(notationOf(terms, past, options));
  return define({ scheme: SCHEMES[id](options), on: [linear], equations, ...more });
}

/** The extrapolated reaction needs equal steps, and the RK4 rule has order 1. */
const withEachRule = (id: string, next: (step: Notation) => Vector, order = 2): Definition[] => [
  definition(id, next, {}, { on: [reacting], equalSteps: true, order }),
  definition(id, next, { reactionRule: 'rk4' }, { variant: 'RK4 rule', on: [reacting] }),
];

/** Few smoothings leave an error that shows how many were made, and in which order. */
const rough: Options = { smoothings: 1, smoother: 'forward' };

const converged = (id: string): Definition[] => [
  definition(id, crankNicolson, { tolerance: 1e-13 }, { order: 2 }),
];

export default {
  'cn-lu': withEachRule('cn-lu', crankNicolson),
  'cn-pcg-ilu': converged('cn-pcg-ilu'),
  'cn-pcg-adi': [
    ...converged('cn-pcg-adi'),
    // The ADI step already meets so wide a tolerance, and is returned as it is.
    definition('cn-pcg-adi', dpr, { tolerance: 0.5 }, { variant: 'the first guess' }),
  ],
  'adi-dpr': withEachRule('adi-dpr', dpr),
  'adi-dpr-economised': withEachRule('adi-dpr-economised', dpr),
  'douglas-rachford': withEachRule('douglas-rachford', douglasRachford, 1),
  adg: [
    ...withEachRule('adg', adg),
    definition('adg', adg, { smoothings: 0 }, { variant: 'm = 0', on: [stiff] }),
    definition('adg', adg, { gamma: 0 }, { variant: 'gamma = 0', on: [stiff] }),
  ],
  'adi-ii': withEachRule('adi-ii', adiII),
  'adi-ii-gs': [
    ...withEachRule('adi-ii-gs', adiIISmoothed),
    definition('adi-ii-gs', adiIISmoothed, rough, { variant: 'one forward sweep', on: [stiff] }),
  ],
} satisfies Definitions;
