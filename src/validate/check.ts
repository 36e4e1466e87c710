import { worstVerdict, type Outcome } from '../checks/verdict.js';
import type { Cause, Premise, Symptom } from '../protocol/features/feature.js';
import type { Feature } from '../protocol/features/index.js';
import type { Hello } from '../protocol/hello.js';
import type { SolveRequest } from '../protocol/messages.js';
import type { Solver } from '../protocol/solver.js';
import type { FailedSolve } from './failed-solve.js';
import type { Case } from './families/case.js';
import type { Family } from './families/family.js';
import type { WrongTerm } from './result.js';
import type { Session } from './session.js';

/** What a check found on one problem. */
export interface Finding extends Outcome {
  /** The smallest request among those that it rests on. */
  readonly request?: SolveRequest;
  /** Of a sweep: the order seen. */
  readonly order?: number;
  /** Whether less than the claim was asked for, since no scheme could meet it on this problem. */
  readonly lenient?: boolean;
  /** Whether the check turned out to say nothing of this solver. A pass is then a note. */
  readonly waived?: boolean;
  /** The Butcher array that the solver was seen to run. */
  readonly tableau?: string;
  /** Of something that should be zero to round-off: how large it is, and the words that say so. */
  readonly gap?: { readonly size: number; readonly words: string };
  /** Of a failure: what the probe itself saw that tells its causes apart. */
  readonly clues?: readonly string[];
  /** How many times shorter than usual the steps were, for a solver that declines long ones. */
  readonly shortening?: number;
  /** Set if the solver gave no usable result. */
  readonly failedSolve?: FailedSolve;
}

/** What further solves showed to be the cause of a failure. It takes the place of the usual causes. */
export interface Attribution {
  readonly sentence: string;
  readonly terms?: WrongTerm[];
}

/** One check of the battery. The runner chooses its problems, and shrinks a failure. */
export interface Check {
  readonly id: string;
  /** A claim that it judges, other than that of its own id. */
  readonly covers?: string;
  /** Whether it is run at all. The default is always. */
  readonly appliesTo?: (hello: Hello, family: Family, reference?: Solver) => boolean;
  /** Whether it can fail. Otherwise it is measured on one problem, as a note. */
  readonly binds: (hello: Hello) => boolean;
  /** Whether the solver could make a claim of this id, and does not. The default is whether it is a note. */
  readonly isUnclaimed?: (hello: Hello, family: Family) => boolean;
  /** Its problems leave out the features that break these, unless the solver requires them. */
  readonly presumes?: (hello: Hello) => readonly Premise[];
  /** The only optional features that its problems may have. The default is all. */
  readonly allows?: readonly Feature[];
  /** Features that all its problems have. */
  readonly needs?: readonly Feature[];
  /** Whether it can judge this problem. The default is any. */
  readonly accepts?: (which: Case, session: Session) => boolean;
  /** Whether the problem is one to start from, and not just to shrink to. The default is any. */
  readonly prefers?: (which: Case) => boolean;
  /** Whether its steps are ones that the solver claims to take, so that declining one fails it. */
  readonly claimsSteps?: boolean;
  /** Checks whose failure on the same problem accounts for this one's, the most basic first. */
  readonly restsOn?: readonly Check[];
  /** What a failure shows to be spoilt, by which the features' usual causes are found. */
  readonly symptom?: Symptom;
  /** The usual causes where no feature points to one. The first that fits is taken. */
  readonly causes?: string | readonly Cause[];
  /** Looks for the cause of a failure on this smallest problem. */
  readonly attribute?: (which: Case, session: Session) => Promise<Attribution | undefined>;
  readonly probe: (which: Case, session: Session) => Promise<Finding>;
}

/** Harder problems for the check of this id, tried after its own if it binds. */
export interface Harder extends Omit<Check, 'binds'> {
  /** What makes them harder, as it ends the sentence "It fails ...". */
  readonly hardship: string;
}

/** The finding with the worst verdict and, among those, the one nearest to its bound. */
export function worstOf(findings: readonly Finding[]): Finding {
  const worst = worstVerdict(findings.map(({ verdict }) => verdict));
  return findings
    .filter(({ verdict }) => verdict === worst)
    .toSorted((a, b) => (b.tightness ?? 0) - (a.tightness ?? 0))[0];
}
