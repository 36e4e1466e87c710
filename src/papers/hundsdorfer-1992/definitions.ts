import {
  define,
  type Definition,
  type Definitions,
  type Equations,
  type Past,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { thetaMethod } from '../../schemes/theta-method.js';
import { implicit, sum } from '../shared/definitions/algebra.js';
import type { Rate } from '../shared/definitions/runge-kutta.js';
import { splitSystems, type SplitTerms } from '../shared/definitions/split-systems.js';
import {
  backward,
  peacemanRachfordEquations,
  thetaRule,
  unsplitBy,
} from '../shared/definitions/splitting.js';
import { schemes } from './schemes.js';

const [one, two, three] = [1, 2, 3].map((parts) => splitSystems({ parts }));

const midpoint = (F: Rate, at: number, dt: number, u: Vector): Vector =>
  implicit((w) => sum(u, [dt, F(at, sum([1 / 2, u], [1 / 2, w]))]), u);

/** Each part in turn over the whole step. The times go with the place in the sweep. */
type Sweep = (F: readonly Rate[], past: Past) => Vector;

/** (1.4) and (6.1). Three parts are read at t + c dt, t + dt/2 and t + (1 - c) dt, and one at t + dt/2. */
const midpointSweep =
  (given?: number): Sweep =>
  (F, { t, dt, u }) => {
    const c = given ?? 1 / (2 * F.length);
    const at = [[1 / 2], [c, 1 - c], [c, 1 / 2, 1 - c]][F.length - 1];
    return F.reduce((w, Fj, j) => midpoint(Fj, t + at[j] * dt, dt, w), u);
  };

/** (6.3). */
const trapezoidalSweep: Sweep = (F, { t, dt, u }) =>
  F.reduce((w, Fj, j) => {
    const [from, to] = [j, j + 1].map((k) => t + (k * dt) / F.length);
    return backward(Fj, to, dt / 2, sum(w, [dt / 2, Fj(from, w)]));
  }, u);

/** (1.5) to (1.7). */
const VARIANTS: Record<string, (sweep: Sweep) => Equations<SplitTerms>> = {
  basic:
    (sweep) =>
    ({ F }, past) =>
      sweep(F, past),
  sequential:
    (sweep) =>
    ({ F }, past) =>
      sweep(past.n % 2 ? F.toReversed() : F, past),
  parallel:
    (sweep) =>
    ({ F }, past) =>
      sum([1 / 2, sweep(F, past)], [1 / 2, sweep(F.toReversed(), past)]),
};

const lod = Object.entries(VARIANTS).flatMap(([variant, equationsOf]) => {
  const order = variant === 'basic' ? 1 : 2;
  const [cn, trap] = [`lod-cn-${variant}`, `lod-trap-${variant}`];
  const asPrinted = (id: string, sweep: Sweep): Definition =>
    define({
      scheme: schemes[id].create(),
      on: [three[0], two[3]],
      equations: equationsOf(sweep),
      order,
    });
  const atOtherTimes = define({
    variant: 'c = 0.1',
    scheme: schemes[cn].create(0.1),
    on: [three[0], two[0], one[0]],
    equations: equationsOf(midpointSweep(0.1)),
  });
  return [
    [cn, [asPrinted(cn, midpointSweep()), atOtherTimes]],
    [trap, [asPrinted(trap, trapezoidalSweep)]],
  ];
});

const unsplit = [three[0], three[3]];

export default {
  ...Object.fromEntries(lod),
  'implicit-midpoint': [
    define({
      scheme: schemes['implicit-midpoint'].create(),
      on: unsplit,
      equations: ({ whole }, { t, dt, u }) => midpoint(whole, t + dt / 2, dt, u),
      order: 2,
    }),
  ],
  trapezoidal: [
    define({
      scheme: schemes.trapezoidal.create(),
      on: unsplit,
      equations: unsplitBy(thetaRule(1 / 2)),
      order: 2,
    }),
    ...[0, 0.7, 1].map((theta) =>
      define({
        variant: `theta = ${theta}`,
        scheme: thetaMethod({ theta }),
        on: [three[0]],
        equations: unsplitBy(thetaRule(theta)),
        order: 1,
      }),
    ),
  ],
  'lod-backward-euler': [
    define({
      scheme: schemes['lod-backward-euler'].create(),
      on: three,
      equations: ({ F }, { t, dt, u }) => F.reduce((w, Fj) => backward(Fj, t + dt, dt, w), u),
      order: 1,
    }),
  ],
  'peaceman-rachford': [
    define({
      scheme: schemes['peaceman-rachford'].create(),
      on: two,
      equations: peacemanRachfordEquations,
      order: 2,
    }),
  ],
} satisfies Definitions;
