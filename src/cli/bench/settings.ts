import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { isInside, realPath } from '../../support/paths.js';
import type { Pattern } from '../../tracking/commands/reported.js';
import { findRoot } from '../../tracking/git.js';
import { METERS, type Meter } from '../../tracking/meters.js';
import { findConfig, loadConfig } from '../config.js';
import type { SuiteOptions } from './suites.js';

export const DEFAULT_HISTORY = '.schemecheck/history.jsonl';
export const DEFAULT_TIMEOUT = 600;

/** The options that the configuration can also set, and those that say what to run. */
export interface SettingOptions {
  readonly config?: string;
  readonly run?: readonly string[];
  readonly build?: string | false;
  readonly prepare?: string;
  readonly error?: Pattern;
  readonly count?: Readonly<Record<string, Pattern>>;
  readonly measure?: Meter;
  readonly carry?: readonly string[];
  readonly shared?: readonly string[];
  readonly timeout?: number;
  readonly threshold?: number;
  readonly history?: string;
  readonly baseline?: string;
}

/** Every path here is absolute, and leads through no link. */
export interface Settings extends SuiteOptions {
  readonly config?: string;
  /** The modules of benchmarks that the configuration lists. */
  readonly modules: readonly string[];
  /** What else today's benchmarks need in an old commit. */
  readonly carry: readonly string[];
  readonly threshold: number;
  readonly history: string;
  readonly baseline?: string;
}

/** Each setting from its option, or else the configuration, or else the default. */
export async function settingsOf(options: SettingOptions): Promise<Settings> {
  const config = options.config === undefined ? findConfig() : locateConfig(options.config);
  const bench = (config === undefined ? undefined : (await loadConfig(config)).bench) ?? {};
  const home = config === undefined ? process.cwd() : dirname(config);
  const atHome = (path: string): string => resolve(home, path);
  const command = options.build ?? bench.build;
  const meter = options.measure ?? bench.measure ?? 'wall';
  const paths = (key: 'carry' | 'shared'): string[] => [
    ...(bench[key] ?? []).map(atHome),
    ...(options[key] ?? []),
  ];
  return {
    config,
    run: options.run && [...new Set(options.run)],
    build: command ? { command, folder: options.build ? process.cwd() : home } : undefined,
    prepare: options.prepare,
    patterns: { error: options.error, counts: options.count },
    meter,
    modules: (bench.benchmarks ?? []).filter((entry) => typeof entry === 'string').map(atHome),
    carry: paths('carry').map(inRealFolder),
    shared: paths('shared').map(realPath),
    timeout: options.timeout ?? DEFAULT_TIMEOUT,
    threshold: options.threshold ?? bench.threshold ?? METERS[meter].threshold,
    history: realPath(options.history ?? atHome(bench.history ?? DEFAULT_HISTORY)),
    baseline: options.baseline ?? bench.baseline,
  };
}

function inRealFolder(path: string): string {
  return join(realPath(dirname(resolve(path))), basename(resolve(path)));
}

/** A link that is a part of the repository stays, since each commit has its own. */
function locateConfig(given: string): string {
  const [path, root] = [inRealFolder(given), findRoot(process.cwd())];
  const leadsIn = root !== undefined && !isInside(root, path) && isInside(root, realPath(path));
  return leadsIn ? realPath(path) : path;
}

/** The error for a run with no benchmark. */
export function nothingToTime(): InputError {
  return new InputError(
    'There is nothing to time. Give a command with --run, or list bench.benchmarks in schemecheck.config.ts.',
  );
}
