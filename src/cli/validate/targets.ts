import { dirname, extname } from 'node:path';
import type { Solver } from '../../protocol/solver.js';
import { InputError } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import { shellWord } from '../../support/text.js';
import type { SolverSource } from '../../validate/adapters/start-solver.js';
import { referenceSolver } from '../../validate/reference/table.js';
import { CONFIG_NAMES, findConfig, loadConfig } from '../config.js';
import type { Host } from '../host.js';

const MODULE_EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];

/** A solver that the command line names. */
export interface Target {
  /** Its name in the configuration, which prefixes the ids of its checks. */
  readonly name?: string;
  /** A reference scheme is a solver already, and runs in this process. */
  readonly source: SolverSource | Solver;
  /** The scheme that it must agree with. */
  readonly reference?: Solver;
  /** The arguments that name it again; they go last. */
  readonly words: readonly string[];
}

export interface TargetOptions {
  readonly config?: string;
  readonly solver?: readonly string[];
  readonly scheme?: string;
  readonly reference?: string;
  readonly timeout?: number;
}

/** `operands` stand before the `--`, and `command` after it, if there is one. */
export async function findTargets(
  operands: readonly string[],
  command: readonly string[] | undefined,
  options: TargetOptions,
  host: Host,
): Promise<Target[]> {
  const targets = await namedTargets(operands, command, options, host);
  const id = options.reference;
  if (id === undefined) return targets;
  const reference = referenceSolver(await host.references(), id);
  return targets.map((target) => ({
    ...target,
    reference,
    words: ['--reference', id, ...target.words],
  }));
}

async function namedTargets(
  operands: readonly string[],
  command: readonly string[] | undefined,
  options: TargetOptions,
  host: Host,
): Promise<Target[]> {
  const { config, solver, scheme, timeout } = options;
  const ways = [operands.length > 0, command, config ?? solver, scheme !== undefined].filter(
    Boolean,
  );
  if (ways.length > 1) {
    throw new InputError(
      'Give one of: a module, "-- COMMAND", --scheme, or --config and --solver.',
    );
  }
  if (scheme !== undefined) {
    if (timeout !== undefined)
      throw new InputError('A --scheme runs in this process, and takes no --timeout.');
    return [
      { source: referenceSolver(await host.references(), scheme), words: ['--scheme', scheme] },
    ];
  }
  const targets =
    command || operands.length > 0 ? [givenTarget(operands, command)] : await configured(options);
  if (timeout === undefined) return targets;
  return targets.map((target) => ({
    ...target,
    source: { ...target.source, timeout },
    words: ['--timeout', String(timeout), ...target.words],
  }));
}

function givenTarget(operands: readonly string[], command?: readonly string[]): Target {
  if (command) return { source: { command }, words: ['--', ...command] };
  const [module] = operands;
  if (operands.length === 1 && MODULE_EXTENSIONS.includes(extname(module))) {
    return { source: { module }, words: operands };
  }
  const words = [...(extname(module) === '.py' ? ['python3'] : []), ...operands].map(shellWord);
  throw new InputError(
    `"${operands.join(' ')}" is not a TypeScript or JavaScript module. ` +
      `A command goes after "--": schemecheck validate -- ${words.join(' ')}`,
  );
}

async function configured({ config, solver: wanted }: TargetOptions): Promise<Target[]> {
  const path = config ?? findConfig();
  if (path === undefined) {
    throw new InputError(
      `Name a solver: "schemecheck validate MODULE" or "schemecheck validate -- COMMAND", or ` +
        `list solvers in ${CONFIG_NAMES[0]}. "schemecheck init" writes a first one.`,
    );
  }
  const { solvers = {} } = await loadConfig(path);
  const names = Object.keys(solvers);
  if (names.length === 0) {
    throw new InputError(`${path} lists no "solvers". Add some, or give a module or "-- COMMAND".`);
  }
  const unknown = wanted?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw unknownName('solver', unknown, names);
  return names
    .filter((name) => wanted?.includes(name) ?? true)
    .map((name) => ({
      name,
      source: { ...solvers[name], cwd: dirname(path) },
      words: [...(config === undefined ? [] : ['--config', config]), '--solver', name],
    }));
}

/** The shell command that validates the target with these options. */
export function commandFor({ words }: Target, options: readonly (string | number)[]): string {
  return ['schemecheck', 'validate', ...options.map(String), ...words].map(shellWord).join(' ');
}
