import type { Outcome } from '../verdict.js';

export const CLAIM_KINDS = [
  'positivity',
  'symmetry',
  'identity',
  'conservation',
  'spectral-radius',
  'energy-bound',
  'instability',
  'order',
  'table',
  'coverage',
] as const;

export type ClaimKind = (typeof CLAIM_KINDS)[number];

/** All that a check may depend on. */
export interface CheckContext {
  /** Derived from the run's seed and the claim's id, so independent of workers and shards. */
  readonly seed: number;
  /** The full tier: costly cells, finer grids, many more random cases. */
  readonly full: boolean;
  /** True where a failure is the goal: in a control, and in the search that refutes a claim. */
  readonly seeksFailure: boolean;
  /** The check is run only to see which schemes it runs, so one random case is enough. */
  readonly glance?: boolean;
}

export type Check = (context: CheckContext) => Outcome | Promise<Outcome>;

/** What it takes to be fair to the authors of a refuted statement. */
export interface Erratum {
  /** The paper's own, all of which the counterexample meets. */
  readonly hypotheses: string;
  /** What the paper does for the statement. It `quotes` one that it takes from another work. */
  readonly basis: 'proves' | 'argues' | 'observes' | 'quotes';
  /** Its words or its reasoning, and where that goes wrong. */
  readonly detail: string;
  readonly unaffected: string;
}

/** A statement about some schemes, the check that tests it, and the proof that the check can fail. */
export interface Claim {
  /** Lower-case words joined by hyphens. */
  readonly id: string;
  readonly kind: ClaimKind;
  /** One line. For a refuted claim, the false statement as printed. */
  readonly statement: string;
  /** Where the paper says it, such as "Lemma 3.2", or "ours" for what it does not say. */
  readonly citation: string;
  /** The ids of the schemes that it covers. */
  readonly schemes: readonly string[];
  /** Passes when the statement holds. */
  readonly check: Check;
  /**
   * The same check on a broken variant or outside the hypotheses, where it must fail. For a
   * refuted claim: the corrected statement and its check, which must find no counterexample.
   */
  readonly control: { readonly description: string; readonly check: Check };
  /** The statement is false: the claim passes by `check` failing, which exhibits the counterexample. */
  readonly refuted?: boolean;
  /** What the errata say of a refuted claim beside its counterexample. */
  readonly erratum?: Erratum;
}
