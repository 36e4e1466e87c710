/** What a check may presume of its problems. */
export type Premise =
  | 'constants'
  | 'steady-states'
  | 'mass'
  | 'linearity'
  /** Every step is one linear map, and there are no data. */
  | 'one-step-matrix'
  /** Diffusion and Courant numbers say all that limits the step. */
  | 'usual-limits'
  | 'smooth-start'
  | 'scaling'
  | 'restart'
  /** A sine wave decays by the same factor in each step. */
  | 'amplification'
  /** There is diffusion, by which a step can be measured. */
  | 'diffusion'
  /** Nothing but the times says where the levels are, so some can be left out. */
  | 'bare-times'
  /** The check itself may space the steps. */
  | 'free-steps';

/** A simpler form of a problem. With `closed-walls`, no side is Dirichlet if another kind is at hand. */
export type Simplification =
  'steady-source' | 'linear' | 'constant-velocity' | 'symmetric' | 'closed-walls' | 'square-cells';

/** What a fault spoils: the limit, an order, or the check of that name. */
export type Symptom =
  | 'limit'
  | 'time'
  | 'space'
  | 'stability'
  | 'reflection'
  | 'constants'
  | 'mass'
  | 'tolerance'
  | 'restart';

/** A cause, after the further clues that must all be present for it. */
export type Cause = readonly [...clues: string[], cause: string];

/** How the steps of a run are spaced. */
export interface Spacing {
  /** The share of the run that lies before level `n` of `steps`. */
  readonly share: (n: number, steps: number) => number;
  /** A bound on the longest step, as a multiple of the mean one. */
  readonly longest: number;
  /** Errors follow a smooth law only over counts of steps that are multiples of this. */
  readonly period?: number;
}

/** All that the battery knows of a feature, but for the exact solutions, which its family knows. */
export interface FeatureDeclaration {
  /** Its name in a sentence. */
  readonly phrase: string;
  /**
   * A `regime` changes the kind of problem and could mask another's fault, so it has problems of
   * its own. Solvers often have a separate path without a `generality`, so the rest are tried alone.
   * An `option` is a value of one of the solver's own switches; these are covered pairwise.
   */
  readonly role?: 'regime' | 'generality' | 'option';
  readonly implies?: readonly string[];
  /** The protocol has no problem with this feature and one of those. */
  readonly excludes?: readonly string[];
  readonly breaks?: readonly Premise[];
  /** The field that it adds to a problem. A problem without the feature never has it. */
  readonly adds?: 'source' | 'velocity' | 'reaction' | 'caputo' | 'memory' | 'hyperdiffusion';
  /** It is a fractional operator, whose order claims know by this name. */
  readonly exponent?: 'alpha' | 'beta';
  /** A step reads all earlier ones. */
  readonly remembers?: boolean;
  /** Its requests are moved to start at one of these times, by the number of the problem. */
  readonly startTimes?: readonly number[];
  /** From a problem's random stretch and its grading. Of several features, that of the last listed holds. */
  readonly spacing?: (stretch: number, grading: number) => Spacing;
  /** Its problems are tried with both directions of flow in two dimensions too. */
  readonly directed?: boolean;
  /** It shapes the whole method, so it points to a cause even where the solver requires it. */
  readonly shapesMethod?: boolean;
  /** It only shifts a problem, so a failure that needs it is about it, whatever else it needs. */
  readonly decisive?: boolean;
  /** Other faults need it in order to show, so it points to a cause only if nothing else does. */
  readonly carrier?: boolean;
  /** If a failure needs more than this form, that is the clue `full`. */
  readonly plainer?: {
    readonly form: Simplification;
    readonly phrase: string;
    /** What holds of the full form, as a clause. */
    readonly full: string;
    /** Features that the plainer form would change too, and so make it say nothing. */
    readonly unless?: readonly string[];
  };
  /** The usual causes of a failure that needs it. The first that fits is taken. */
  readonly causes?: Partial<Record<Symptom, string | readonly Cause[]>>;
}
