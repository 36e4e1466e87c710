import type { Outcome } from '../checks/verdict.js';
import type { Feature } from '../protocol/features.js';
import type { Hello } from '../protocol/hello.js';
import type { SolveRequest } from '../protocol/messages.js';
import type { Case } from './families/case.js';
import type { FailedSolve, Session, SessionOptions } from './session.js';

/** What a check found on one problem. */
export interface Finding extends Outcome {
  /** The smallest request among those that it rests on. */
  readonly request?: SolveRequest;
  /** Of a sweep: the order seen. */
  readonly order?: number;
  /** Whether less than the claim was asked for, since no scheme could meet it on this problem. */
  readonly lenient?: boolean;
  /** Set if the solver gave no usable result. */
  readonly failedSolve?: FailedSolve;
}

/** One check of the battery. The runner chooses its problems, and shrinks a failure. */
export interface Check {
  readonly id: string;
  /** Whether it is run at all. The default is always. */
  readonly appliesTo?: (hello: Hello, options: Pick<SessionOptions, 'reference'>) => boolean;
  /** Whether it can fail. Otherwise it is measured on one problem, as a note. */
  readonly binds: (hello: Hello) => boolean;
  /** Features that its problems leave out, unless the solver requires them. */
  readonly without?: (hello: Hello) => readonly Feature[];
  /** Features that all its problems have. */
  readonly needs?: readonly Feature[];
  /** Whether it can judge this problem. The default is any. */
  readonly accepts?: (which: Case, session: Session) => boolean;
  /** Whether the problem is one to start from, and not just to shrink to. The default is any. */
  readonly prefers?: (which: Case) => boolean;
  /** Checks whose failure on the same problem accounts for this one's, the most basic first. */
  readonly restsOn?: readonly Check[];
  readonly probe: (which: Case, session: Session) => Promise<Finding>;
}
