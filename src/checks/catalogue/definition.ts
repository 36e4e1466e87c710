// A scheme's defining equations, written from its paper and sharing no code with the scheme.
import type { Scheme } from '../../schemes/scheme.js';

export type Vector = Float64Array;

/** What a random problem is made from. */
export interface Draw {
  /** The next number of a repeatable stream, in [-1, 1]. */
  readonly random: () => number;
  /** The problem is run between these times. `start` is not 0, which would hide a lost `t`. */
  readonly start: number;
  readonly end: number;
  /** An order is to be measured, so the data must leave the solution smooth from the start. */
  readonly smooth: boolean;
}

/** A small problem, as the scheme takes it and as the equations read it. */
export interface Posed<Problem, Terms> {
  readonly problem: Problem;
  readonly terms: Terms;
  readonly initial: Vector;
  /** The state at `end` with no error in time. Without it, runs are compared with each other. */
  readonly limit?: () => Vector;
}

/** Makes a random problem in which all that may depend on time does. */
export type Poser<Problem, Terms> = (draw: Draw) => Posed<Problem, Terms>;

/** What the equations of the step from level `n` may read. */
export interface Past {
  readonly n: number;
  readonly t: number;
  readonly dt: number;
  /** Level n, the last of `levels`. */
  readonly u: Vector;
  readonly levels: readonly Vector[];
  /** Those of levels 0 to n + 1. */
  readonly times: Vector;
}

/** Gives level n + 1. */
export type Equations<Terms> = (terms: Terms, past: Past) => Vector;

export interface Definition<Problem = unknown, Terms = unknown> {
  /** Tells this from the scheme's other definitions. */
  readonly variant?: string;
  readonly scheme: Scheme<Problem> & { readonly depth?: number };
  /** The equations are checked on each, and the order on the first. */
  readonly on: readonly Poser<Problem, Terms>[];
  readonly equations: Equations<Terms>;
  /** The classical order, or 0 if it does not converge. A scheme's first definition needs one. */
  readonly order?: number;
  /** It takes only equal steps. Default: whether it is a multistep scheme. */
  readonly equalSteps?: boolean;
  /** Nothing in its problems can depend on time. */
  readonly autonomous?: boolean;
  /** Only where the scheme itself stops short of round-off: how short, relative, and why. */
  readonly tolerance?: { readonly relative: number; readonly reason: string };
}

/** For each time-stepping scheme of a paper: the scheme itself, then any variants. */
export type Definitions = Readonly<Record<string, readonly Definition[]>>;

/** Declares a definition, checking that its scheme, problems and equations fit each other. */
export function define<Problem, Terms>(definition: Definition<Problem, Terms>): Definition {
  return definition as Definition;
}
