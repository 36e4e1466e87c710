// One program may serve many methods, each with a hello of its own.
import { InputError, messageOf } from '../support/input-error.js';
import type { Hello } from './hello.js';

const MOST_VARIANTS = 1000;

/** The fields of a hello, with those of one variant in their place. */
export function withVariant<Fields extends object>(fields: Fields, variant: object): Fields {
  const given = Object.entries(variant).filter(([, value]) => value !== undefined);
  return { ...fields, ...Object.fromEntries(given), variants: undefined };
}

/** The hello of a program that lists variants, or undefined. Its other fields are the first variant's. */
export function helloOfVariants(
  message: unknown,
  parse: (message: unknown) => Hello,
): Hello | undefined {
  const { variants, name: program } = Object(message) as Record<string, unknown>;
  if (variants === undefined || variants === null) return undefined;
  if (!Array.isArray(variants) || variants.length < 1 || variants.length > MOST_VARIANTS) {
    throw new InputError(
      `"variants" in the solver's hello must be a list of 1 to ${MOST_VARIANTS} objects.`,
    );
  }
  const names = new Set<string>();
  const hellos = variants.map((variant: Record<string, unknown> | null, k): Hello => {
    const [name, place] = [variant?.name, `"variants.${k}" in the solver's hello`];
    if (typeof name !== 'string' || !name.trim()) throw new InputError(`${place} needs a "name".`);
    if (names.has(name)) throw new InputError(`${place} repeats the name "${name}".`);
    if (variant?.variants) throw new InputError(`${place} has variants of its own.`);
    names.add(name);
    try {
      return { ...parse(withVariant(message as object, variant as object)), variant: name };
    } catch (error) {
      throw new InputError(`Variant "${name}": ${messageOf(error)}`);
    }
  });
  const name = typeof program === 'string' ? program : 'solver';
  return { ...hellos[0], name, variant: undefined, warnings: [], variants: hellos };
}

/** The hello that governs a request for this variant. */
export function helloFor(hello: Hello, variant: string | undefined): Hello {
  return hello.variants?.find(({ name }) => name === variant) ?? hello;
}
