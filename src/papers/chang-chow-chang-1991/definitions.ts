import { define, type Definitions, type Equations } from '../../checks/catalogue/definition.js';
import { sum, type Summand } from '../shared/definitions/algebra.js';
import { splitSystems, type SplitTerms } from '../shared/definitions/split-systems.js';
import { backward, douglasEquations } from '../shared/definitions/splitting.js';
import { SCHEMES } from './octant.js';

// The paper's data are constant. Here each term is read at the time of the level that it acts on.
const on = splitSystems({ parts: 3 });

/** (22) to (24). */
const fFactor =
  (f: number): Equations<SplitTerms> =>
  ({ F }, { t, dt, u }) =>
    F.reduce((w, own, j) => {
      const [from, to] = [t + (j * dt) / 3, t + ((j + 1) * dt) / 3];
      const others = F.filter((Fi) => Fi !== own).map((Fi): Summand => [(f * dt) / 3, Fi(from, w)]);
      return backward(own, to, ((3 - 2 * f) * dt) / 3, sum(w, ...others));
    }, u);

/** (10) to (12), before they are subtracted from each other. */
const brian: Equations<SplitTerms> = ({ F: [Fx, Fy, Fz] }, { t, dt, u }) => {
  const [s, half] = [dt / 2, t + dt / 2];
  const U = backward(Fx, half, s, sum(u, [s, Fy(t, u)], [s, Fz(t, u)]));
  const V = backward(Fy, half, s, sum(u, [s, Fx(half, U)], [s, Fz(t, u)]));
  return backward(Fz, t + dt, s, sum(V, [s, Fx(half, U)], [s, Fy(half, V)]));
};

export default {
  'adi-conventional': [
    define({ scheme: SCHEMES['adi-conventional'](), on, equations: fFactor(1), order: 1 }),
  ],
  'adi-f-factor': [
    define({ scheme: SCHEMES['adi-f-factor'](0.1), on, equations: fFactor(0.1), order: 1 }),
  ],
  'adi-brian': [define({ scheme: SCHEMES['adi-brian'](), on, equations: brian, order: 2 })],
  'adi-douglas': [
    define({ scheme: SCHEMES['adi-douglas'](), on, equations: douglasEquations(), order: 2 }),
  ],
} satisfies Definitions;
