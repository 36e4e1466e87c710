// A solver's own switches.
import { z } from 'zod';

const valueSchema = z.union([z.string(), z.number(), z.boolean(), z.null()], {
  error: 'expected a string, a number, true or false',
});

/** In a hello: the values of each switch, the plainest first. */
export const optionsSchema = z.record(z.string(), z.array(valueSchema).min(1));

export type Options = z.infer<typeof optionsSchema>;

/** In a request: one value for each switch. */
export const settingsSchema = z.record(z.string(), valueSchema);

export type Settings = z.infer<typeof settingsSchema>;
