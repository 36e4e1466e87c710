import {
  define,
  type Definitions,
  type Equations,
  type Poser,
} from '../../checks/catalogue/definition.js';
import type { PointFunction } from '../../numerics/grid.js';
import {
  diffusionSystem,
  type DiffusionSystem,
} from '../../problems/diffusion/diffusion-system.js';
import { withRates, type SystemWithRates } from '../../schemes/adi/amf-w1.js';
import { douglas } from '../../schemes/adi/douglas.js';
import { hundsdorferVerwer } from '../../schemes/adi/hundsdorfer-verwer.js';
import { randomWave, sum, zeroLike } from '../shared/definitions/algebra.js';
import type { Rate } from '../shared/definitions/runge-kutta.js';
import {
  linearPart,
  posed,
  randomBox,
  rateOf,
  splitSystems,
  type SplitTerms,
} from '../shared/definitions/split-systems.js';
import { backward, douglasEquations, stabilised } from '../shared/definitions/splitting.js';
import { SCHEMES } from './problem.js';

interface Terms extends SplitTerms {
  /** At w = 0, the derivatives g_j'. */
  readonly rates: readonly Rate[];
}

/** The system (1) in three dimensions, with data p(x) cos(2t) + q(x) sin(2t). */
const withMovingData: Poser<SystemWithRates, Terms> = (draw) => {
  const box = randomBox(3, draw);
  const [p, q, r, s] = [0, 1, 2, 3].map(() => randomWave(draw));
  const derivative = (k: number): DiffusionSystem => {
    const data =
      (a: typeof p, b: typeof p): PointFunction =>
      (x, t) => {
        const angle = 2 * t + (k * Math.PI) / 2;
        return 2 ** k * (a(x, 0) * Math.cos(angle) + b(x, 0) * Math.sin(angle));
      };
    const source = box.grid.interior().sampler(data(p, q));
    return diffusionSystem({ ...box, source, boundary: (face) => face.sampler(data(r, s)) });
  };
  const rates = derivative(1);
  const { terms, ...rest } = posed(withRates(derivative(0), rates), draw);
  return { ...rest, terms: { ...terms, rates: rates.parts.map(rateOf) } };
};

/** (25), or (47) with g_j' half a step `later`. */
const amf =
  (theta: number, later: number): Equations<Terms> =>
  ({ F, whole, rates }, { t, dt, u }) => {
    const last = F.reduce(
      (K, Fj, j) => {
        const known = sum(K, [theta * dt ** 2, rates[j](t + later * dt, zeroLike(u))]);
        return backward(linearPart(Fj), t, theta * dt, known);
      },
      sum([dt, whole(t, u)]),
    );
    return sum(u, last);
  };

/** The usual form of the scheme, whose stability function Section 1 gives. */
const twoStages =
  (theta: number): Equations<SplitTerms> =>
  (terms, past) => {
    const { t, dt, u } = past;
    const v = douglasEquations(theta)(terms, past);
    const w0 = sum(u, [dt / 2, terms.whole(t, u)], [dt / 2, terms.whole(t + dt, v)]);
    return stabilised(terms.F, w0, theta * dt, { about: v, from: t + dt, to: t + dt });
  };

const douglasWithRates = douglas<SystemWithRates>({
  forcingIncrement: ({ forcingRates }, j, out, s, { t, dt }) => forcingRates[j](out, s * dt, t),
});

const on = [withMovingData];
const general = splitSystems({ parts: 3, explicit: true });

export default {
  'amf-w1': [
    define({ scheme: SCHEMES['amf-w1'](), on, equations: amf(1 / 2, 0), order: 2 }),
    define({ variant: 'theta = 0.8', scheme: SCHEMES['amf-w1'](0.8), on, equations: amf(0.8, 0) }),
    define({
      variant: 'as a Douglas scheme',
      scheme: douglasWithRates,
      on,
      equations: amf(1 / 2, 0),
    }),
  ],
  'amf-w1-modified': [
    define({ scheme: SCHEMES['amf-w1-modified'](), on, equations: amf(1 / 2, 1 / 2), order: 2 }),
  ],
  douglas: [
    define({ scheme: SCHEMES.douglas(), on, equations: douglasEquations(), order: 2 }),
    define({
      variant: 'theta = 0.8',
      scheme: douglas({ theta: 0.8 }),
      on: general,
      equations: douglasEquations(0.8),
      order: 1,
    }),
  ],
  'hundsdorfer-verwer': [
    define({ scheme: SCHEMES['hundsdorfer-verwer'](), on, equations: twoStages(1 / 2), order: 2 }),
    define({
      variant: 'theta = 0.8',
      scheme: hundsdorferVerwer({ theta: 0.8 }),
      on: general,
      equations: twoStages(0.8),
      order: 2,
    }),
  ],
} satisfies Definitions;
