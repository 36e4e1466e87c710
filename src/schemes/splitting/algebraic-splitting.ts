import type { OperatorSum } from '../../problems/systems/operator-sum.js';
import { affinePart, type Forcing, type SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme } from '../scheme.js';

export interface SourcePlacement {
  /** Which part carries the source. Default `first`. */
  readonly part?: 'first' | 'last';
  /** The source is read this many steps before the time at which its part is. Default 0. */
  readonly delay?: number;
}

/** A splitting scheme, applied to a sum of matrices with one source that belongs to none of them. */
export function algebraicSplitting(
  scheme: Scheme<SplitSystem>,
  { part = 'first', delay = 0 }: SourcePlacement = {},
): Scheme<OperatorSum> {
  return {
    name: scheme.name,
    order: delay === 0 ? scheme.order : 1,
    start({ size, operators, forcing }, start) {
      let shift = 0;
      const source: Forcing = (out, s, t) => forcing?.(out, s, t - shift);
      const carrier = part === 'first' ? 0 : operators.length - 1;
      const parts = operators.map((A, j) => affinePart(A, j === carrier ? source : undefined));
      const stepper = scheme.start({ size, parts }, start);
      return {
        step(u, step) {
          shift = delay * step.dt;
          stepper.step(u, step);
        },
      };
    },
  };
}
