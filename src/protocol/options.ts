// A solver's own switches.
import { z } from 'zod';

const valueSchema = z.union([z.string(), z.number(), z.boolean(), z.null()], {
  error: 'expected a string, a number, true or false',
});

/** Every pair of values is tried, and each try is a whole check. */
const MOST = { switches: 20, values: 30 };

/** In a hello: the values of each switch, the plainest first. */
export const optionsSchema = z
  .record(z.string(), z.array(valueSchema).min(1).max(MOST.values))
  .refine((options) => Object.keys(options).length <= MOST.switches, {
    error: `expected at most ${MOST.switches} switches`,
  });

export type Options = z.infer<typeof optionsSchema>;

/** In a request: one value for each switch. */
export const settingsSchema = z.record(z.string(), valueSchema);

export type Settings = z.infer<typeof settingsSchema>;

/** As much of a hello as has switches. */
interface Switched {
  readonly options?: Options;
}

/** A switch at a value other than its plainest, as a feature: `flux=hll`. */
export type Switch = `${string}=${string}`;

/** For each switch, the features of its values after the first. */
export function switchesOf({ options = {} }: Switched): Switch[][] {
  return Object.entries(options).map(([name, values]) =>
    values.slice(1).map((value): Switch => `${name}=${value}`),
  );
}

/** The request with the values that these features name, and the plainest of the other switches. */
export function withSettings<Request extends { readonly options?: Settings }>(
  request: Request,
  { options }: Switched,
  features: readonly string[] = [],
): Request {
  if (!options) return request;
  const settings = Object.entries(options).map(([name, values]) => {
    const chosen = values.findIndex((value) => features.includes(`${name}=${value}`));
    return [name, values[Math.max(0, chosen)]];
  });
  return { ...request, options: { ...Object.fromEntries(settings), ...request.options } };
}
