import type { Example } from './example.js';
import type { Table } from './table.js';

/** A scheme under the name that its paper's tables and claims use. */
export interface PaperScheme {
  /** One line, with the paper's equation numbers. */
  readonly description: string;
  /** False for what takes no time steps, such as a linear solver: it needs no order sweep. */
  readonly timeStepping?: boolean;
}

/** A paper's schemes, examples and printed tables. Its claims are declared apart, by kind. */
export interface Paper {
  readonly id: string;
  readonly title: string;
  readonly authors: string;
  readonly schemes: Readonly<Record<string, PaperScheme>>;
  /** The first that a scheme can run is its default. */
  readonly examples: readonly Example[];
  readonly tables?: {
    /** The JSON file of printed and independently computed figures. */
    readonly figures: URL;
    readonly list: readonly Table[];
  };
  /** Misprints and unstated details that a reader should know, each with its evidence. */
  readonly notes?: readonly string[];
}
