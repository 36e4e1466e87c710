import {
  define,
  type Definitions,
  type Equations,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { axpy } from '../../numerics/vector.js';
import { affinePart, type SplitSystem } from '../../problems/systems/split-system.js';
import { SDIRK4 } from '../../schemes/runge-kutta/tableaux.js';
import { iteratedDirk } from '../../schemes/splitting/iterated/iterated-dirk.js';
import { iteratedExact } from '../../schemes/splitting/iterated/iterated-exact.js';
import { randomVector, sum } from '../shared/definitions/algebra.js';
import {
  advanced,
  exactFlow,
  HAIRER_WANNER,
  slopes,
  type Butcher,
  type Rate,
} from '../shared/definitions/runge-kutta.js';
import {
  constantMatrix,
  odes,
  posed,
  SIZE,
  type SplitTerms,
} from '../shared/definitions/split-systems.js';
import { backward, douglasEquations } from '../shared/definitions/splitting.js';
import { methods } from './methods.js';

const on = odes({ parts: 2 });

const autonomous: Poser<SplitSystem, SplitTerms> = (draw) => {
  const parts = [0, 1].map(() => {
    const g = randomVector(SIZE, draw);
    return affinePart(constantMatrix(draw), (out, s) => axpy(out, s, g));
  });
  return posed({ size: SIZE, parts }, draw);
};

/** (1.3), as one system in y_1, v_1, ..., y_m, v_m. */
const exact =
  (m: number): Equations<SplitTerms> =>
  ({ F: [F1, F2] }, { t, dt, u }) => {
    const together: Rate = (s, all) => {
      const rates = new Float64Array(all.length);
      for (let i = 0, before = u; i < m; i++) {
        const [y, v] = [2 * i, 2 * i + 1].map((k) => all.slice(k * SIZE, (k + 1) * SIZE));
        rates.set([...sum(F1(s, y), F2(s, before)), ...sum(F1(s, y), F2(s, v))], 2 * i * SIZE);
        before = v;
      }
      return rates;
    };
    const start = Float64Array.from({ length: 2 * m * SIZE }, (_, k) => u[k % SIZE]);
    return exactFlow(together, t, dt, start).slice(-SIZE);
  };

/** (3.1), with the terms in u_n at t_n. */
const thetas =
  (th1: number, th2: number): Equations<SplitTerms> =>
  ({ F: [F1, F2], whole }, { t, dt, u }) => {
    const y = backward(
      F1,
      t + dt,
      th1 * dt,
      sum(u, [(1 - th1) * dt, whole(t, u)], [th1 * dt, F2(t, u)]),
    );
    return backward(
      F2,
      t + dt,
      th2 * dt,
      sum(u, [(1 - th2) * dt, whole(t, u)], [th2 * dt, F1(t + dt, y)]),
    );
  };

/** (3.4). */
const twoStages = (g: number): Butcher => ({
  a: [[g], [1 - 2 * g, g]],
  b: [1 / 2, 1 / 2],
  c: [g, 1 - g],
});
const g = 1 + Math.SQRT2 / 2;
const DIRK = twoStages(g);

/** Section 3.2. Row j of W gives a sweep's solution at stage time j. */
const sweeps =
  (m: number, tableau: Butcher, W: Butcher['a']): Equations<SplitTerms> =>
  ({ F }, { t, dt, u }) => {
    let K: Vector[] = [];
    for (let k = 0; k < 2 * m; k++) {
      const [own, other] = k % 2 ? F.toReversed() : F;
      const at = tableau.c.map((c) => t + c * dt);
      const given = W.map((row, j) => other(at[j], advanced(u, dt, row, K)));
      K = slopes(tableau, (j, w) => sum(own(at[j], w), given[j]), dt, u);
    }
    return advanced(u, dt, tableau.b, K);
  };

/** (3.5). */
const dense = DIRK.c.map((s) => [
  (s * (2 - 2 * g - s)) / (2 - 4 * g),
  (s * (s - 2 * g)) / (2 - 4 * g),
]);
const linear = DIRK.c.map((s) => [s / 2, s / 2]);
const smallerGamma = twoStages(1 - Math.SQRT2 / 2);
const tolerance = {
  relative: 1e-11,
  reason: 'the substeps of iterated-exact stop when 12 digits agree',
};

export default {
  'iterated-exact': [
    define({
      variant: 'by substeps',
      scheme: iteratedExact(),
      on: [on[0]],
      equations: exact(1),
      order: 2,
      tolerance,
    }),
    ...[1, 2].map((m) =>
      define({
        variant: `m = ${m}`,
        scheme: methods['iterated-exact']({ m }),
        on: [autonomous],
        autonomous: true,
        equations: exact(m),
        order: 2 * m,
      }),
    ),
  ],
  'iterated-theta': [
    define({ scheme: methods['iterated-theta'](), on, equations: thetas(1 / 2, 1 / 2), order: 2 }),
    define({
      variant: 'unequal thetas',
      scheme: methods['iterated-theta']({ th1: 0.9, th2: 0.6 }),
      on,
      equations: thetas(0.9, 0.6),
      order: 1,
    }),
  ],
  douglas: [define({ scheme: methods.douglas(), on, equations: douglasEquations(), order: 2 })],
  'dirk-dense': [
    define({ scheme: methods['dirk-dense'](), on, equations: sweeps(1, DIRK, dense), order: 2 }),
  ],
  'dirk-linear': [
    define({ scheme: methods['dirk-linear'](), on, equations: sweeps(1, DIRK, linear), order: 2 }),
  ],
  'dirk-direct': [
    define({ scheme: methods['dirk-direct'](), on, equations: sweeps(1, DIRK, DIRK.a), order: 2 }),
    define({
      variant: 'the smaller gamma',
      scheme: iteratedDirk(),
      on: [on[0]],
      equations: sweeps(1, smallerGamma, smallerGamma.a),
    }),
    define({
      variant: 'm = 2, five stages',
      scheme: iteratedDirk({ iterations: 2, tableau: SDIRK4 }),
      on: [on[0]],
      equations: sweeps(2, HAIRER_WANNER, HAIRER_WANNER.a),
      order: 4,
    }),
  ],
} satisfies Definitions;
