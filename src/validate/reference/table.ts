import type { Solver } from '../../protocol/solver.js';
import { InputError } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import {
  defineSolver,
  type DeclaredDefinition,
  type SolverDefinition,
} from '../adapters/define-solver.js';

/** A reference scheme as a solver, with its true claims; or why the protocol cannot pose its problems. */
export type Reference = SolverDefinition | DeclaredDefinition | string;

/** Every reference scheme, by PAPER/SCHEME. */
export type ReferenceTable = Readonly<Record<string, Reference>>;

/** The solver of the scheme with this id. Throws an `InputError` if it has none. */
export function referenceSolver(table: ReferenceTable, id: string): Solver {
  if (!Object.hasOwn(table, id)) throw unknownName('scheme', id, Object.keys(table));
  const reference = table[id];
  if (typeof reference === 'string') throw new InputError(`${id} has no solver: ${reference}.`);
  return defineSolver({ ...reference, name: id });
}
