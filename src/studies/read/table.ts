/** The most rows that one table may have. A longer one is a history or a profile, not a study. */
export const MOST_ROWS = 5000;

export interface Line {
  readonly number: number;
  readonly text: string;
}

export interface Row {
  /** The line in the file; in JSON, the position in the list. */
  readonly line: number;
  readonly cells: readonly string[];
  /** Set on a row that follows a gap: the text in that gap, or "" if there was none. */
  readonly after?: string;
  /** Why the cells cannot be matched with the columns. */
  readonly fault?: string;
}

/** Numbers that could be a result, and were not read as one. They rule out a pass. */
export interface Unread {
  readonly name: string;
  /** A sentence that says why. */
  readonly why: string;
}

/** Rows of text cells, whatever format they came in. Nothing is yet known of their meaning. */
export interface Table {
  readonly title: string;
  /** All the text just above its header. */
  readonly preamble?: string;
  /** One for each column; "" where the file gives none. */
  readonly names: readonly string[];
  readonly rows: readonly Row[];
  /** Pairs are gathered from a log's lines, so they are more often mere chatter than a grid is. */
  readonly layout: 'grid' | 'pairs' | 'scattered pairs';
  readonly separator?: string;
  /** What was left out in making it. */
  readonly notes?: readonly string[];
  readonly unread?: readonly Unread[];
  /** Whether rows past `MOST_ROWS` were dropped. */
  readonly overlong?: boolean;
}
