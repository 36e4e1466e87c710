import type { PdeProblem, Side } from '../../protocol/messages.js';

type MappedSide<T, S = Side> = S extends { value: string }
  ? { [Key in keyof S]: Key extends 'value' | 'laplacian' ? T : S[Key] }
  : S;

/** A PDE problem whose expressions are of type `T`. */
export interface PdeProblemOf<T> extends Pick<
  PdeProblem,
  'domain' | 'caputo' | 'memory' | 'hyperdiffusion'
> {
  diffusion: T[];
  boundary: [low: MappedSide<T>, high: MappedSide<T>][];
  source?: T;
  velocity?: T[];
  reaction?: T;
}

const EXPRESSION_FIELDS = new Set(
  'diffusion source velocity reaction value laplacian parts'.split(' '),
);

/** In a declared problem every text is an expression, under names that the solver chose. */
const isDeclared = (problem: unknown): boolean => Object.hasOwn(Object(problem), 'initial');

/** A deep copy of a problem, with each of its expressions converted. */
export function mapExpressions(problem: unknown, convert: (text: string) => unknown): unknown {
  const visit = (value: unknown, field: string): unknown => {
    if (typeof value === 'string') {
      return isDeclared(problem) || EXPRESSION_FIELDS.has(field) ? convert(value) : value;
    }
    if (Array.isArray(value)) return value.map((item) => visit(item, field));
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, visit(item, key)]));
  };
  return visit(problem, '');
}
