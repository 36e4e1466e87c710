import type { Hello } from '../../protocol/hello.js';
import { alignColumns } from '../../support/text.js';
import { referenceSolver } from '../../validate/reference/table.js';
import { deliver, type OutputOptions } from '../deliver.js';
import type { Invocation } from '../host.js';

/** Prints each reference scheme with the problems that it takes, or the reason why it takes none. */
export async function listSchemes({ json }: OutputOptions, invocation: Invocation): Promise<void> {
  const table = await invocation.references();
  const schemes = Object.entries(table).map(([id, reference]) => {
    if (typeof reference === 'string') return { id, solver: null, reason: reference };
    const { equation, dimensions, points, supports, requires, claims } = referenceSolver(
      table,
      id,
    ).hello;
    return {
      id,
      solver: { equation, dimensions, points, supports, requires, claims },
      reason: null,
    };
  });
  const rows = schemes.map(({ id, solver, reason }) => [
    id,
    solver ? described(solver) : `no solver: ${reason}`,
  ]);
  const document = { format: 1 as const, command: 'validate --list-schemes', schemes };
  await deliver(invocation, { json }, { document, lines: alignColumns(rows) });
}

function described(
  hello: Pick<Hello, 'equation' | 'dimensions' | 'supports' | 'requires'>,
): string {
  const { equation, dimensions, supports, requires } = hello;
  const kind =
    dimensions.length > 0
      ? `${equation} in ${dimensions.map((d) => `${d}-D`).join(', ')}`
      : equation;
  const features = supports.map((name) => (requires.includes(name) ? `${name} (required)` : name));
  return features.length > 0 ? `${kind}: ${features.join(', ')}` : kind;
}
