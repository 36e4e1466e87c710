// What a template may name: a path into the solve request, with "problem." left off.
import type { System } from '../../../protocol/declared/system.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import type { Options } from '../../../protocol/options.js';
import type { Value, Values } from '../../../studies/templates/fill.js';

function* leavesOf(value: unknown, path: string): Generator<[string, unknown]> {
  if (typeof value !== 'object' || value === null) return yield [path, value];
  for (const [key, item] of Object.entries(value))
    yield* leavesOf(item, path ? `${path}.${key}` : key);
}

export function valuesOf(
  { problem, cells, times, options }: DeclaredRequest,
  root: string,
): Values {
  const values = new Map<string, Value>([['root', root]]);
  for (const [name, leaf] of leavesOf(problem, '')) {
    if (typeof leaf === 'number') values.set(name, { reals: [leaf] });
    if (typeof leaf === 'string') values.set(name, { expression: leaf });
  }
  for (const [name, leaf] of leavesOf({ cells, options: options ?? {} }, ''))
    values.set(name, leaf as Value);
  if (times.length === 0) return values;
  const [steps, end] = [times.length - 1, times[times.length - 1]];
  return values
    .set('steps', steps)
    .set('end', { reals: [end] })
    .set('dt', { reals: [end / steps] })
    .set('times', { reals: times });
}

/** The names that every request has. Where all axes are closed, some have no boundary data. */
export function namesFor(system: System, options: Options = {}): string[] {
  const { model, axes, fields, equations, isSteady, isClosed } = system;
  const under = (stem: string, names: readonly string[]): string[] =>
    names.map((name) => `${stem}.${name}`);
  const namesOf = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
  const indices = axes.map((_, k) => String(k));
  const sides = namesOf(isClosed ? [] : fields);
  return [
    ...(isSteady ? [] : ['dt', 'steps', 'end', 'times']),
    'root',
    ...under('cells', indices),
    ...under('parameters', Object.keys(model.parameters ?? {})),
    ...under('coefficients', Object.keys(model.coefficients ?? {})),
    ...under('options', Object.keys(options)),
    ...under('initial', namesOf(fields)),
    ...under('rate', namesOf(fields.filter(({ timeOrder }) => timeOrder === 2))),
    ...under('source', namesOf(equations)),
    ...sides.flatMap((name) => under(`boundary.${name}`, ['value', ...under('gradient', indices)])),
  ];
}
