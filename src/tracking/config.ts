import { z } from 'zod';
import type { Benchmark } from './cases/benchmark.js';
import type { WorkPrecisionStudy } from './cases/work-precision.js';
import { meterSchema } from './meters.js';

/** A shell command to time from its start to its exit. */
export interface CommandBenchmark {
  readonly id: string;
  readonly command: string;
  /** A shell command that runs, untimed, before each run. */
  readonly prepare?: string;
  /** Where the output has the error: the first group of the last match. */
  readonly error?: string | RegExp;
  /** The same for counts of work, by name. */
  readonly counts?: Readonly<Record<string, string | RegExp>>;
  readonly unknowns?: number;
  readonly steps?: number;
}

/** Anything that `bench.benchmarks` can list. */
export type BenchCase = Benchmark | CommandBenchmark | WorkPrecisionStudy;

/** The `bench` section of the configuration. */
export const benchConfigSchema = z.strictObject({
  /** Cases, or paths of modules that export a list of cases by default, loaded after the build. */
  benchmarks: z
    .array(
      z.custom<BenchCase | string>(
        (entry) => typeof entry === 'string' || (typeof entry === 'object' && entry !== null),
        'expected a benchmark, a work-precision study or the path of a module',
      ),
    )
    .optional(),
  /** The shell command that makes a fresh checkout ready to run. */
  build: z.string().min(1).optional(),
  /** What is judged: wall time, CPU time or instructions. */
  measure: meterSchema.optional(),
  /** Files and folders that today's benchmarks need in an old commit. */
  carry: z.array(z.string().min(1)).optional(),
  /** Code outside a checkout that every commit is meant to share. */
  shared: z.array(z.string().min(1)).optional(),
  /** The smallest slowdown that counts as a regression, in percent. */
  threshold: z.number().positive().optional(),
  /** The history file, relative to the configuration. */
  history: z.string().min(1).optional(),
  /** The commit that drift is measured against, in place of the best one. */
  baseline: z.string().min(1).optional(),
});

export type BenchConfig = z.infer<typeof benchConfigSchema>;
