import { createField, type Field } from '../../numerics/field.js';
import { gmres } from '../../numerics/krylov/gmres.js';
import { InputError } from '../../support/input-error.js';
import { newtonPart } from './newton-part.js';
import {
  isAffine,
  type AffinePart,
  type Part,
  type SplitSystem,
  type Term,
} from './split-system.js';

/** Up to this many unknowns, a full Jacobian is cheap and never fails to converge on a linear sum. */
const SMALL = 32;

/** A full Jacobian of this size takes about a second to factor. */
const LARGEST_DENSE = 1000;

/** The whole right-hand side as one term. */
export function sumOfTerms({ parts, explicit }: SplitSystem): Term {
  const terms = explicit ? [...parts, explicit] : parts;
  return {
    add(out, s, t, w) {
      for (const term of terms) term.add(out, s, t, w);
    },
  };
}

/**
 * The whole right-hand side as one part, for a method that does not split. A sum of affine parts
 * is solved by GMRES, and any other by Newton's method. Call it in a scheme's `start`.
 */
export function wholePart(system: SplitSystem): Part {
  const { size, parts, explicit } = system;
  const sum = sumOfTerms(system);
  if (!explicit && parts.length <= 1) return parts[0] ?? { ...sum, solve: () => undefined };
  if (!explicit && parts.every(isAffine) && size > SMALL) {
    return { ...sum, solve: affineSolver(parts, size) };
  }
  if (size > LARGEST_DENSE) {
    throw new InputError(
      `A sum of nonlinear terms is solved for at most ${LARGEST_DENSE} unknowns, not ${size}. ` +
        'Give the sum as one part, with its own solve.',
    );
  }
  return newtonPart(sum, size);
}

/** (I - s sum A_j) w = r + s sum g_j, preconditioned by the product of the factors I - s A_j. */
function affineSolver(parts: readonly AffinePart[], size: number): Part['solve'] {
  const solve = gmres(size, { tolerance: 1e-14, restart: 40 });
  const b = createField(size);
  let [shift, time] = [0, 0];
  const matrix = {
    apply(x: Field, out: Field): void {
      out.set(x);
      for (const part of parts) part.operatorAt(time).addTo(out, -shift, x);
    },
    precondition(x: Field, out: Field): void {
      out.set(x);
      for (const part of parts) part.operatorAt(time).solveShifted(shift, out);
    },
  };
  return (w, s, t) => {
    shift = s;
    time = t;
    b.set(w);
    for (const part of parts) part.addForcing(b, s, t);
    solve(matrix, b, w);
  };
}
