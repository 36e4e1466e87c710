import {
  define,
  type Definition,
  type Definitions,
  type Equations,
  type Past,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { advectionTerm } from '../../problems/advection-reaction/advection.js';
import {
  pointsOf,
  unknownsOf,
  type AdvectionAxis,
  type AdvectionReaction,
} from '../../problems/advection-reaction/problem.js';
import { advectionReactionSystem } from '../../problems/advection-reaction/system.js';
import { imexBdf } from '../../schemes/imex/imex-bdf.js';
import { advectionReactionSplitting } from '../../schemes/splitting/advection-reaction.js';
import { fractionalStep } from '../../schemes/splitting/fractional-step.js';
import { randomWave, series, sum } from '../shared/definitions/algebra.js';
import { rk4, sdirk4, type Method, type Rate } from '../shared/definitions/runge-kutta.js';
import {
  odes,
  posedAs,
  rateOf,
  sumOf,
  type SplitTerms,
} from '../shared/definitions/split-systems.js';
import { backward, imexEuler, unsplitBy } from '../shared/definitions/splitting.js';
import { methods, type MethodId } from './methods.js';

/** The advection is F0, and the reaction the one part. */
interface Terms extends SplitTerms {
  readonly problem: AdvectionReaction;
}

const SPECIES = 2;

/** Two species in a slow flow with inflow along each axis. */
const flow =
  (dimension: number): Poser<AdvectionReaction, Terms> =>
  (draw) => {
    const [f, g, speeds] = [0, 1, 2].map(() => [randomWave(draw), randomWave(draw)]);
    const axes = speeds.slice(0, dimension).map((speed): AdvectionAxis => ({
      cells: 4,
      velocity: (x, t) => (2 + speed(x, t)) / 10,
      inflow: (x, t, out) => out.set(g.map((wave) => wave(x, t))),
    }));
    const problem: AdvectionReaction = {
      axes,
      species: SPECIES,
      reaction(x, t, [a, b], out) {
        for (let k = 0; k < SPECIES; k++) out[k] = f[k]([a / 3, -b / 2, ...x], t);
      },
    };
    const { terms, ...rest } = posedAs(problem, advectionReactionSystem(problem), draw);
    return { ...rest, terms: { ...terms, problem } };
  };

/** (1.3) to (1.5): the advection and then each part, or the reverse. */
const lie =
  (reversed: (n: number) => boolean, reaction: Method = rk4): Equations<SplitTerms> =>
  ({ F, F0 }, { n, t, dt, u }) => {
    const fractions = [
      (w: Vector) => rk4(F0, t, dt, w),
      ...F.map((Fj) => (w: Vector) => reaction(Fj, t, dt, w)),
    ];
    return (reversed(n) ? fractions.toReversed() : fractions).reduce(
      (w, fraction) => fraction(w),
      u,
    );
  };

interface Remedies {
  readonly first: 'advection' | 'reaction';
  readonly follows?: boolean;
  readonly corrects?: boolean;
  readonly method?: Method;
}

/** Lie splitting that follows the characteristics, (2.4) and (2.5), or corrects the inflow, Section 4. */
const remedied =
  ({ first, follows, corrects, method = rk4 }: Remedies): Equations<Terms> =>
  ({ problem }, { t, dt, u }) => {
    const velocity: Rate = (s, x) =>
      Float64Array.from(problem.axes, ({ velocity: v }) =>
        typeof v === 'number' ? v : v([...x], s),
      );
    /** The reaction in the parcel that is at x at the time `there`. */
    const inParcel =
      (x: readonly number[], there: number): Rate =>
      (s, c) => {
        const f = new Float64Array(SPECIES);
        problem.reaction(
          follows ? [...rk4(velocity, there, s - there, Float64Array.from(x))] : x,
          s,
          c,
          f,
        );
        return f;
      };
    const [between, other] = first === 'reaction' ? [t, t + dt] : [t + dt, t];
    const react = (w: Vector): Vector =>
      Float64Array.from(
        pointsOf(unknownsOf(problem)).flatMap((x, p) => [
          ...method(inParcel(x, between), t, dt, w.slice(SPECIES * p, SPECIES * (p + 1))),
        ]),
      );
    const axes = problem.axes.map((axis): AdvectionAxis => ({
      ...axis,
      inflow(x, s, g) {
        axis.inflow?.(x, s, g);
        if (corrects) g.set(method(inParcel(x, s), s, other - s, g));
      },
    }));
    const advect = (w: Vector): Vector =>
      rk4(rateOf(advectionTerm({ ...problem, axes })), t, dt, w);
    return first === 'reaction' ? advect(react(u)) : react(advect(u));
  };

/** G at the level j steps back. */
const earlier = (G: Rate, { n, times, levels }: Past, j: number): Vector =>
  G(times[n - j], levels[n - j]);

/** Three-step Adams in PECE mode, after two steps of RK4. */
function adams(G: Rate, past: Past): Vector {
  const { n, t, dt, u } = past;
  if (n < 2) return rk4(G, t, dt, u);
  const [G0, G1, G2] = [0, 1, 2].map((j) => sum([dt, earlier(G, past, j)]));
  const p = sum(u, [23 / 12, G0], [-16 / 12, G1], [5 / 12, G2]);
  return sum(u, [(9 * dt) / 24, G(t + dt, p)], [19 / 24, G0], [-5 / 24, G1], [1 / 24, G2]);
}

/** (2.6): a multistep method for the advection, then the reaction. */
const thenReaction =
  (advect: (A: Rate, past: Past) => Vector): Equations<SplitTerms> =>
  ({ F: [F], F0 }, past) =>
    rk4(F, past.t, past.dt, advect(F0, past));

const leapfrog = (A: Rate, { n, t, dt, u, levels }: Past): Vector =>
  n === 0 ? rk4(A, t, dt, u) : sum(levels[n - 1], [2 * dt, A(t, u)]);

const bdf2Reaction: Equations<SplitTerms> = (terms, past) => {
  const { n, t, dt, u, levels } = past;
  if (n === 0) return lie(() => false, sdirk4)(terms, past);
  const known = sum([4 / 3, rk4(terms.F0, t, dt, u)], [-1 / 3, levels[n - 1]]);
  return backward(sumOf(terms.F), t + dt, (2 * dt) / 3, known);
};

/** Our start of order 2: twice the result of two half steps, less that of a whole one. */
const extrapolatedEuler: Equations<SplitTerms> = (terms, past) => {
  const { t, dt, u } = past;
  const half = imexEuler(terms, { t, dt: dt / 2, u });
  const halves = imexEuler(terms, { t: t + dt / 2, dt: dt / 2, u: half });
  return sum([2, halves], [-1, imexEuler(terms, past)]);
};

/** (3.3), solved for w_{n+1}: the weights of the past w, A and F, and that of F_{n+1}. */
const imex =
  (w: number[], A: number[], F: number[], implicitF: number): Equations<SplitTerms> =>
  (terms, past) => {
    const { n, t, dt, levels } = past;
    if (n + 1 < w.length) return (w.length > 2 ? extrapolatedEuler : imexEuler)(terms, past);
    const known = series(0, w.length - 1, (j) =>
      sum(
        [w[j], levels[n - j]],
        [dt * A[j], earlier(terms.F0, past, j)],
        [dt * (F[j] ?? 0), earlier(sumOf(terms.F), past, j)],
      ),
    );
    return backward(sumOf(terms.F), t + dt, implicitF * dt, sum(...known));
  };

const bdf3 = imex([18 / 11, -9 / 11, 2 / 11], [18 / 11, -18 / 11, 6 / 11], [], 6 / 11);
const alternating = (n: number): boolean => n % 2 === 0;

const TABLE: Record<MethodId, [order: number, equations: Equations<Terms>]> = {
  'rk4-unsplit': [4, unsplitBy(rk4)],
  'lie-ar': [1, lie(() => false)],
  'lie-ra': [1, lie(() => true)],
  'strang-alternating': [2, lie(alternating)],
  'lie-ar-characteristic': [1, remedied({ first: 'advection', follows: true })],
  'lie-ra-characteristic': [1, remedied({ first: 'reaction', follows: true })],
  'lie-ar-corrected-boundary': [1, remedied({ first: 'advection', corrects: true })],
  'lie-ra-corrected-boundary': [1, remedied({ first: 'reaction', corrects: true })],
  'adams-pece-unsplit': [4, ({ whole }, past) => adams(whole, past)],
  'adams-pece-split': [1, thenReaction(adams)],
  'leapfrog-split': [0, thenReaction(leapfrog)],
  'bdf2-reaction-split': [0, bdf2Reaction],
  'imex-multistep': [2, imex([1, 0], [3 / 2, -1 / 2], [1 / 2], 1 / 2)],
  'imex-euler': [1, imex([1], [1], [], 1)],
  'imex-bdf2': [2, imex([4 / 3, -1 / 3], [4 / 3, -2 / 3], [], 2 / 3)],
  'imex-bdf3': [3, bdf3],
};

const [on, threeParts] = [[flow(1)], odes({ parts: 3, explicit: true }).slice(0, 1)];

const VARIANTS: Partial<Record<string, Definition>> = {
  'strang-alternating': define({
    variant: 'three implicit parts',
    scheme: fractionalStep({ sequence: 'alternating' }),
    on: threeParts,
    equations: lie(alternating, sdirk4),
    order: 2,
  }),
  'lie-ra-corrected-boundary': define({
    variant: 'along characteristics, in 2-D',
    scheme: advectionReactionSplitting(),
    on: [flow(2)],
    equations: remedied({ first: 'reaction', follows: true, corrects: true, method: sdirk4 }),
  }),
  'imex-bdf3': define({
    variant: 'three implicit parts',
    scheme: imexBdf({ order: 3 }),
    on: threeParts,
    equations: bdf3,
    order: 3,
  }),
};

export default Object.fromEntries(
  Object.entries(TABLE).map(([id, [order, equations]]) => [
    id,
    [define({ scheme: methods[id as MethodId], on, equations, order }), VARIANTS[id] ?? []].flat(),
  ]),
) satisfies Definitions;
