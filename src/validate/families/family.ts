import type { Symptom } from '../../protocol/features/feature.js';
import type { Hello } from '../../protocol/hello.js';
import type { SolveRequest } from '../../protocol/messages.js';
import type { Solution } from '../../protocol/solver.js';
import type { Attribution, Check, Harder } from '../check.js';
import type { Ranges } from '../coverage.js';
import type { Sweep } from '../measure/sweep.js';
import type { Approach } from '../measure/vanishing.js';
import type { Session } from '../session.js';
import type { Case } from './case.js';

/** Something made for one problem, perhaps after asking the solver about its limits. */
export type Posed<T> = (which: Case, session: Session) => T | Promise<T>;

/** Runs from rough data with no source, whose growth tells whether a step is stable. */
export interface RoughSetting {
  readonly requestOf: (steps: number) => SolveRequest;
  /** The step, as the family's `numberName` measures it. */
  readonly stiffness: number;
  readonly words: string;
}

/** One decaying mode. */
export interface Mode {
  readonly requestOf: (step: number, steps: number) => SolveRequest;
  /** A step at which |lambda dt| is about 1, or the longest safe one if that is less. */
  readonly step: number;
}

export interface Stability {
  /** What measures a step, such as "diffusion number". */
  readonly numberName: string;
  /** The fewest steps that show growth, and the most in the search for the largest step. */
  readonly steps: { readonly least: number; readonly search: number };
  /** Whether the hello has a claim of stability that means something for this family. */
  isClaimed(hello: Hello): boolean;
  /** Whether the problem itself does not grow, and the claim is about it. The default is any. */
  isDissipative?(which: Case): boolean;
  /** Where the claim is tried. */
  settings(which: Case): RoughSetting[];
  /** The plain run at a step of this number. */
  runAt(which: Case, number: number): RoughSetting['requestOf'];
  readonly mode: Posed<Mode>;
}

/** How many times larger the numbers of the state and of the time become. */
export interface Units {
  readonly state: number;
  readonly time: number;
}

/** The fewest steps of a run whose error is traced. */
export const TRACED_STEPS = 64;

/** One problem whose error a diagnosis follows through space and time. */
export interface Traced<Request = SolveRequest> {
  /** A safe count of steps, which is a power of 2, and the time that they reach. */
  readonly steps: number;
  readonly end: number;
  runOf(steps: number, end: number): Request;
  /** The result lies on their product, the first fastest. */
  readonly axes: readonly { readonly name: string; readonly positions: readonly number[] }[];
  /** The exact result of a run, or of its first part. Without it, only the error in time is traced. */
  exactAt?(request: Request): number[];
}

/** A property that holds to round-off. */
export type Invariant = Pick<Check, 'appliesTo' | 'accepts' | 'prefers' | 'probe'>;

/**
 * A kind of equation, as the battery sees it: it poses problems and reads their results. A check
 * whose part a family leaves out is not run.
 */
export interface Family<Request = SolveRequest> {
  /** The numbers of axes to try, ascending. */
  dimensions(hello: Hello): readonly number[];
  /** The values of a result, as one list. Throws a `FailedSolve` if they do not fit the request. */
  valuesOf(solution: Solution, request: Request): number[];
  /** The request with whatever else this solver needs in order to take it. */
  completed?(request: Request, hello: Hello): Request;
  /** The values at the first time, if a request has them in the layout of its result. */
  startOf?(request: Request): readonly number[];

  /** A few safe steps from data with no symmetry. */
  readonly shortRun: Posed<Request>;
  /** The request with only these of its time levels. */
  atLevels(request: Request, levels: readonly number[]): Request;
  /** Requests with something other than the times moved by an ulp, each with its name. */
  neighbours(which: Case, request: Request): [moved: string, request: Request][];
  /** Two requests that are linear in their data, and their sum with weights that add up to 1. */
  superposed?(which: Case, first: Request, weights: readonly number[]): [Request, Request];

  /** The same problem in other units. */
  inUnits?(request: Request, units: Units): Request;

  /** Whether the problem's exact solution is known. The default is always. */
  hasExactSolution?(which: Case): boolean;
  /** Whether it is smooth enough for a scheme to show its order. The default is always. */
  isSmooth?(which: Case): boolean;
  /** Errors against the exact solution, which should tend to zero. */
  readonly approach: Posed<Approach>;
  /** What equations a solver solves instead, if it does not converge to these. */
  readonly blame?: Posed<Attribution | undefined>;
  /** The usual causes, where those of a check do not suit this kind of equation. */
  readonly causes?: Partial<Record<Symptom, string>>;
  /** For each way of refining, the sweeps that must all show their order. */
  readonly sweeps: Partial<Record<'time' | 'space' | 'joint', Posed<Sweep[]>>>;
  /** The error of an adaptive solver, over one interval, at any tolerance. */
  errorAtTolerance?(
    which: Case,
    session: Session,
  ): (tolerance: number) => Promise<{ request: Request; error: readonly number[] }>;
  /** A further claim that this error takes in. */
  readonly toleranceCovers?: string;

  readonly stability?: Stability;
  readonly invariants?: Partial<Record<'constants' | 'steady-states' | 'mass', Invariant>>;
  /** Undefined if it costs too much. */
  traced?(
    which: Case,
    session: Session,
    againstExact: boolean,
  ): Traced<Request> | Promise<Traced<Request> | undefined>;
  /** How hard a request is, beyond its steps: its Peclet number, say. */
  rangesOf?(request: Request): Ranges;
  readonly harder?: readonly Harder[];
  /** Checks that mean nothing for other families. */
  readonly checks?: readonly Check[];
}
