import {
  define,
  type Definition,
  type Definitions,
  type Past,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import type { OperatorSum } from '../../problems/systems/operator-sum.js';
import { affinePart } from '../../problems/systems/split-system.js';
import { fractionalStepTheta } from '../../schemes/splitting/fractional-step-theta.js';
import { sum, zeroLike } from '../shared/definitions/algebra.js';
import {
  constantMatrix,
  odes,
  posedAs,
  randomForcing,
  SIZE,
  type SplitTerms,
} from '../shared/definitions/split-systems.js';
import { backward, thetaRule, unsplitBy } from '../shared/definitions/splitting.js';
import { elementDefinitions } from './element-definitions.js';
import { matrixSchemes } from './schemes.js';

/** u' + (L_1 + L_2 + ...) u = f(t). The parts are -L_j u, and the explicit term is f. */
const matrices =
  (count: number): Poser<OperatorSum, SplitTerms> =>
  (draw) => {
    const operators = Array.from({ length: count }, () => constantMatrix(draw));
    const forcing = randomForcing(draw);
    const system = {
      size: SIZE,
      parts: operators.map((L) => affinePart(L)),
      explicit: { add: forcing },
    };
    return posedAs({ size: SIZE, operators, forcing }, system, draw);
  };

/** From t to t + s, implicit in part j and explicit in the other, with f at the time `at`. */
const substep = (
  { F, F0 }: SplitTerms,
  j: number,
  u: Vector,
  [t, s, at]: readonly number[],
): Vector => backward(F[j], t + s, s, sum(u, [s, F[1 - j](t, u)], [s, F0(at, zeroLike(u))]));

/** (2.7). */
function pr(terms: SplitTerms, { t, dt, u }: Past): Vector {
  const half = t + dt / 2;
  return substep(terms, 1, substep(terms, 0, u, [t, dt / 2, half]), [half, dt / 2, half]);
}

/** (2.12). */
function dr(terms: SplitTerms, { t, dt, u }: Past): Vector {
  const v = substep(terms, 0, u, [t, dt, t + dt / 2]);
  return backward(terms.F[1], t + dt, dt, sum(v, [-dt, terms.F[1](t, u)]));
}

/** (2.17). */
const fractional =
  (theta: number) =>
  (terms: SplitTerms, { t, dt, u }: Past): Vector => {
    const [first, second] = [t + theta * dt, t + (1 - theta) * dt];
    const v = substep(terms, 0, u, [t, theta * dt, first]);
    const w = substep(terms, 1, v, [first, (1 - 2 * theta) * dt, first]);
    return substep(terms, 0, w, [second, theta * dt, t + dt]);
  };

/** (2.2), repaired: the last substep carries f(t). */
const lie = ({ F, F0 }: SplitTerms, { t, dt, u }: Past): Vector =>
  F.reduce((v, Fj, j) => backward(Fj, t, dt, j === F.length - 1 ? sum(v, [dt, F0(t, u)]) : v), u);

const [two, three] = [[matrices(2)], [matrices(3)]];
const THETA = 1 - Math.SQRT2 / 2;

const anyParts: Definition = define({
  variant: 'theta = 0.2, any two parts',
  scheme: fractionalStepTheta({ theta: 0.2 }),
  on: odes({ parts: 2 }),
  equations: fractional(0.2),
  order: 1,
});

export default {
  pr: [define({ scheme: matrixSchemes.pr(), on: two, equations: pr, order: 2 })],
  dr: [define({ scheme: matrixSchemes.dr(), on: two, equations: dr, order: 1 })],
  theta: [
    define({ scheme: matrixSchemes.theta(), on: two, equations: fractional(THETA), order: 2 }),
    anyParts,
  ],
  lie: [define({ scheme: matrixSchemes.lie(), on: three, equations: lie, order: 1 })],
  unsplit: [
    define({
      scheme: matrixSchemes.unsplit(),
      on: three,
      equations: unsplitBy(thetaRule(1 / 2)),
      order: 2,
    }),
  ],
  ...elementDefinitions,
} satisfies Definitions;
