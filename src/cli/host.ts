import type { Catalogue } from '../checks/catalogue/catalogue.js';
import type { ReferenceTable } from '../validate/reference/table.js';

/** An output stream, as far as the commands need one. */
export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
  /** Why some of the text was lost, if it was. */
  readonly failure?: Error;
}

/** The world that a command runs in. Tests pass their own. */
export interface Host {
  readonly catalogue: Catalogue;
  /** Loads the catalogue's schemes as solvers. */
  readonly references: () => Promise<ReferenceTable>;
  readonly stdin: AsyncIterable<Uint8Array | string> & { readonly isTTY?: boolean };
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** A host for one command, which leaves its exit status here. A CI runner obeys nothing on its streams. */
export interface Invocation extends Host {
  status: number;
  /** The status if the command cannot do its work. */
  faultStatus: number;
  /** The streams as they are, for our own commands to the runner. */
  readonly unguarded: Pick<Host, 'stdout' | 'stderr'>;
}
