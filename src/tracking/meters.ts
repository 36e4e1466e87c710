import { z } from 'zod';
import { formatNumber } from '../support/text.js';
import { formatDuration } from './wording.js';

/** What the cost of a run is measured in. */
export const meterSchema = z.enum(['wall', 'cpu', 'instructions']);

export type Meter = z.infer<typeof meterSchema>;

/** For each meter: its field in a timing, its name, and its default threshold in percent. */
export const METERS = {
  wall: { field: 'nanoseconds', noun: 'time', threshold: 5, format: formatDuration },
  cpu: { field: 'cpuNanoseconds', noun: 'CPU time', threshold: 5, format: formatDuration },
  instructions: {
    field: 'instructions',
    noun: 'instructions',
    threshold: 1,
    format: (count: number): string => `${formatNumber(count, 4)} instructions`,
  },
} as const;
