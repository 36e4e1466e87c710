import { createField, type Field } from '../../numerics/field.js';
import { axpy, clear, combine, multiply } from '../../numerics/vector.js';
import { tally } from '../../numerics/work.js';
import { speciesOf } from '../../problems/systems/species.js';
import { evaluate } from '../../problems/systems/split-system.js';
import type { TransportSystem } from '../../problems/transport/transport-system.js';
import { InputError } from '../../support/input-error.js';
import { checkIterations } from '../check-iterations.js';
import type { Scheme } from '../scheme.js';

export interface LineHopscotchOptions {
  /** Iterations on the reactions in each implicit half step. Default: 2, which keeps order 2. */
  readonly iterations?: number;
}

/**
 * Odd-even line hopscotch. The vertical lines are coloured like a chessboard, and F_O and F_E are
 * the rows of F on the odd and the even ones:
 *
 *     V       = C_n + dt/2 (F_E(t, C_n) + F_O(t + dt/2, V))
 *     C_{n+1} = V   + dt/2 (F_O(t + dt/2, V) + F_E(t + dt, C_{n+1}))
 *
 * A three-point stencil joins a line only to lines of the other colour, so each implicit half is a
 * set of line solves. The order is 2 on a fixed grid, but the error has a term in (dt / h)^2.
 */
export function lineHopscotch({
  iterations = 2,
}: LineHopscotchOptions = {}): Scheme<TransportSystem> {
  checkIterations(iterations);
  return {
    name: 'line-hopscotch',
    order: Math.min(2, iterations),
    start(system) {
      if (system.reach > 1) {
        throw new InputError(
          "Odd-even line hopscotch needs advection: 'central'. A wider stencil joins lines of one colour.",
        );
      }
      const [even, odd] = [linesOfColour(system, 0), linesOfColour(system, 1)];
      const [d, change] = [createField(system.size), createField(system.size)];

      function rate(colour: Field, s: number, t: number, C: Field): void {
        evaluate(system, d, s, t, C);
        multiply(d, d, colour);
      }

      /** Adds to C the solution of change = s F_colour(t, C + change). */
      function implicitHalf(colour: Field, s: number, t: number, C: Field): void {
        clear(change);
        for (let nu = 0; nu < (system.explicit ? iterations : 1); nu++) {
          tally.iterations++;
          rate(colour, s, t, C);
          combine(d, 1, d, -1, change);
          system.withinLines(t).solveShifted(s, d);
          axpy(change, 1, d);
          axpy(C, 1, d);
        }
      }

      return {
        step(C, { t, dt }) {
          rate(even, dt / 2, t, C);
          axpy(C, 1, d);
          implicitHalf(odd, dt / 2, t + dt / 2, C);
          axpy(C, 1, change);
          implicitHalf(even, dt / 2, t + dt, C);
        },
      };
    },
  };
}

/** 1 on the lines whose horizontal indices add up to this parity, and 0 elsewhere. */
function linesOfColour({ size, nodes, species }: TransportSystem, parity: number): Field {
  const mask = createField(size);
  nodes.forEach((p, _, index) => {
    const sum = index.reduce((a, b) => a + b) - index[index.length - 1];
    for (const own of speciesOf(mask, species)) own[p] = Number(sum % 2 === parity);
  });
  return mask;
}
