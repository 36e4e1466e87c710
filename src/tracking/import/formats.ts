// The JSON of other benchmark tools, as far as a history needs it.
import { z } from 'zod';
import { measuresIn, type Measures } from '../measures.js';

/** One benchmark of another tool. Times are in nanoseconds. */
export interface Imported extends Measures {
  readonly id: string;
  /** Each repetition; or, if the file has only a summary, its centre and the ends of its spread. */
  readonly times: readonly number[];
  readonly cpuTimes?: readonly number[];
  readonly memoryBytes?: number;
  readonly failure?: string;
}

export interface ImportedRun {
  readonly benchmarks: readonly Imported[];
  readonly versions?: Readonly<Record<string, string>>;
  /** What the file says of where it was made. */
  readonly cpu?: string;
  readonly commit?: { readonly id: string; readonly dirty: boolean };
}

const UNITS = { ns: 1, us: 1e3, ms: 1e6, s: 1e9 };
/** A statistic that is not finite arrives as text. */
const figure = z.union([z.number(), z.string().transform(Number)]);

const googleRow = z.object({
  name: z.string(),
  run_name: z.string().optional(),
  aggregate_name: z.string().optional(),
  real_time: figure.default(NaN),
  cpu_time: figure.default(NaN),
  time_unit: z.enum(['ns', 'us', 'ms', 's']).default('ns'),
  error_occurred: z.boolean().optional(),
  error_message: z.string().optional(),
  skipped: z.boolean().optional(),
  /** The user's counter of this name. Other counters may be rates, of which more is better. */
  error: z.unknown().optional(),
});

function googleBenchmark(id: string, rows: z.infer<typeof googleRow>[]): Imported[] {
  const broken = rows.find((row) => row.error_occurred);
  if (broken) return [{ id, times: [], failure: broken.error_message ?? 'It reported an error.' }];
  const repetitions = rows.filter((row) => row.aggregate_name === undefined && !row.skipped);
  // --benchmark_report_aggregates_only leaves the median. A fit of complexity has neither.
  const used =
    repetitions.length > 0 ? repetitions : rows.filter((row) => row.aggregate_name === 'median');
  if (used.length === 0) return [];
  const times = used.map((row) => row.real_time * UNITS[row.time_unit]);
  const cpuTimes = used.map((row) => row.cpu_time * UNITS[row.time_unit]);
  return [{ id, times, cpuTimes, ...measuresIn({ error: used[0].error }) }];
}

const google = z
  .object({
    context: z.object({ library_version: z.string().optional() }),
    benchmarks: z.array(googleRow),
  })
  .transform(({ context: { library_version: version }, benchmarks }): ImportedRun => {
    const groups = new Map<string, typeof benchmarks>();
    for (const row of benchmarks) {
      const id = row.run_name ?? row.name;
      groups.set(id, [...(groups.get(id) ?? []), row]);
    }
    return {
      benchmarks: [...groups].flatMap(([id, rows]) => googleBenchmark(id, rows)),
      versions: version === undefined ? {} : { 'google-benchmark': version },
    };
  });

const pytest = z
  .object({
    version: z.string(),
    machine_info: z.object({
      python_version: z.string(),
      cpu: z.object({ brand_raw: z.string().optional(), brand: z.string().optional() }).optional(),
    }),
    commit_info: z.object({ id: z.string(), dirty: z.boolean() }).partial().optional(),
    benchmarks: z.array(
      z.object({
        fullname: z.string(),
        extra_info: z.looseObject({}).default({}),
        stats: z.object({
          median: z.number(),
          q1: z.number(),
          q3: z.number(),
          data: z.array(z.number()).optional(),
        }),
      }),
    ),
  })
  .transform(({ version, machine_info: machine, commit_info, benchmarks }): ImportedRun => {
    const { id = '', dirty = false } = commit_info ?? {};
    return {
      benchmarks: benchmarks.map(({ fullname, extra_info, stats: { data, q1, median, q3 } }) => ({
        id: fullname,
        times: (data ?? [q1, median, q3]).map((seconds) => seconds * UNITS.s),
        ...measuresIn(extra_info),
      })),
      versions: { 'pytest-benchmark': version, python: machine.python_version },
      cpu: machine.cpu?.brand_raw ?? machine.cpu?.brand,
      commit: /^[0-9a-f]{40,}$/.test(id) ? { id, dirty } : undefined,
    };
  });

const hyperfine = z
  .object({
    results: z.array(
      z.object({
        command: z.string(),
        times: z.array(z.number()),
        user: z.number(),
        system: z.number(),
        exit_codes: z.array(z.number().nullable()).default([]),
        memory_usage_byte: z.array(z.number()).default([]),
      }),
    ),
  })
  .transform(({ results }): ImportedRun => ({
    benchmarks: results.map(({ command, times, user, system, exit_codes, memory_usage_byte }) => {
      const status = exit_codes.find((code) => code !== 0);
      const ending = status === null ? 'was killed' : `exited with status ${status}`;
      return {
        id: command,
        times: times.map((seconds) => seconds * UNITS.s),
        cpuTimes: [(user + system) * UNITS.s],
        memoryBytes: memory_usage_byte.reduce((a, b) => Math.max(a, b), 0) || undefined,
        failure: status === undefined ? undefined : `A run ${ending}.`,
      };
    }),
  }));

/** For each tool: the top-level key that tells its files from the others', and their reader. */
export const IMPORTERS = {
  'Google Benchmark': { key: 'context', schema: google },
  'pytest-benchmark': { key: 'machine_info', schema: pytest },
  hyperfine: { key: 'results', schema: hyperfine },
};
