/** What one probe of a failure found. */
export interface Observation {
  /** The name by which causes ask for it. */
  readonly clue: string;
  /** A sentence for the diagnosis, unless it is not worth one. */
  readonly words?: string;
}
