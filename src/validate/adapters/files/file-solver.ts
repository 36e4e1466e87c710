// A code that reads input files and writes a result file, run once for each request.
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Declared } from '../../../protocol/declared/model.js';
import { systemOf } from '../../../protocol/declared/system.js';
import { parseHello, PROTOCOL_VERSION, type Hello } from '../../../protocol/hello.js';
import type { DeclaredRequest, SolveRequest } from '../../../protocol/messages.js';
import {
  SolverError,
  STEP_TOO_LARGE,
  type Solution,
  type Solver,
} from '../../../protocol/solver.js';
import { BadResult } from '../../../studies/fields/read/sheet.js';
import {
  describeEnding,
  lastLines,
  runProcess,
  type CommandLine,
  type Completion,
} from '../../../support/child-process.js';
import { InputError, messageOf } from '../../../support/input-error.js';
import { temporaryFolder, type TemporaryFolder } from '../../../support/temporary-folder.js';
import { formatNumber } from '../../../support/text.js';
import { Pace } from '../pace.js';
import type { ProcessSolver } from '../process-solver.js';
import { solutionOf } from '../solution-of.js';
import type { SolverSource } from '../start-solver.js';
import { Outputs } from './outputs.js';
import { namesFor, valuesOf } from './placeholders.js';
import { LOG, RunFolders, RUNS, SCRIPT } from './run-folder.js';
import { checkedFiles } from './settings.js';

/** Lines, of each stream. */
const SHOWN_LOG = 15;

/** What the instances of one code share. */
interface Code {
  readonly source: SolverSource;
  readonly root: string;
  readonly folders: RunFolders;
  readonly outputs: Outputs;
  readonly pace: Pace;
  /** The folders of runs that failed. */
  readonly kept: Set<string>;
}

/** Checks the settings and the templates, and runs nothing. Throws an `InputError`. */
export function fileSolver(source: SolverSource): ProcessSolver {
  const { model, claims, options, supports, noise, command, env } = source;
  if (!model || !source.output || !command) {
    throw new InputError('A code that reads input files needs "model", "command" and "output".');
  }
  const fields = { equation: 'declared', model, claims, options, supports, noise };
  const hello = parseHello({ type: 'hello', protocol: PROTOCOL_VERSION, ...fields });
  const system = systemOf((hello.declared as Declared).model);
  const [files, known] = [checkedFiles(source), namesFor(system, options)];
  const root = resolve(source.cwd ?? '');
  const outputs = new Outputs(files.outputs, system, known);
  Object.defineProperty(hello, 'rounding', { enumerable: true, get: () => outputs.rounding });
  return new FileSolver(hello, {
    source,
    root,
    folders: new RunFolders({ root, command, env, inputs: files.inputs }, known),
    outputs,
    pace: new Pace(source.timeout),
    kept: new Set(),
  });
}

class FileSolver implements ProcessSolver {
  private last = { stdout: '', stderr: '' };
  private running?: AbortController;

  constructor(
    readonly hello: Hello,
    private readonly code: Code,
  ) {}

  async solve(wanted: SolveRequest): Promise<Solution> {
    const request = declared(wanted);
    const folder = newFolder();
    this.running = undefined;
    let log = '';
    try {
      const command = this.code.folders.write(folder.path, request);
      await this.code.pace.limited(async (seconds) => {
        const run = await this.run(command, folder.path, seconds);
        log = run.stdout + run.stderr;
        this.checkEnding(run, seconds);
      });
      const fields = await this.code.outputs.read(
        folder.path,
        request,
        valuesOf(request, this.code.root),
      );
      folder.remove();
      return solutionOf({ fields }, request);
    } catch (error) {
      throw this.failure(error, request, folder, log);
    }
  }

  async fresh(): Promise<Solver> {
    return new FileSolver(this.hello, this.code);
  }

  renew(): Promise<void> {
    return this.close();
  }

  /** Every run is a new process, so there is only one that is under way to end. */
  async close(): Promise<void> {
    this.running?.abort();
  }

  logs(): { stderr: string; stdout: string } {
    return this.last;
  }

  clearStderr(): void {
    this.last = { ...this.last, stderr: '' };
  }

  keep(request: SolveRequest): string {
    const { folders, kept } = this.code;
    const place = folders.placeOf(declared(request));
    if (!kept.has(place)) {
      rmSync(place, { recursive: true, force: true });
      folders.write(place, declared(request));
    }
    return `Its files are in ${place}. To run it by hand: sh ${join(place, SCRIPT)}`;
  }

  private async run(command: CommandLine, cwd: string, timeout: number): Promise<Completion> {
    const env = { ...process.env, PWD: cwd, ...this.code.source.env };
    const { signal } = (this.running = new AbortController());
    const run = await runProcess(command, { cwd, env, timeout, signal });
    this.last = {
      stdout: lastLines(run.stdout, SHOWN_LOG),
      stderr: lastLines(run.stderr, SHOWN_LOG),
    };
    return run;
  }

  private checkEnding(run: Completion, seconds: number): void {
    const { declines } = this.code.source;
    if (run.timedOut) {
      throw new SolverError(
        'timeout',
        `the run timed out: it did not end within ${formatNumber(seconds)} s`,
      );
    }
    if (declines !== undefined && [run.stdout, run.stderr].some((log) => log.includes(declines))) {
      throw new SolverError(
        'refusal',
        `the run declined its step: ${declines}`,
        '',
        STEP_TOO_LARGE,
      );
    }
    if (run.status !== 0) throw new SolverError('crash', `the run ${describeEnding(run)}`);
  }

  /** Keeps the folder of a run that failed, and says where. */
  private failure(
    error: unknown,
    request: DeclaredRequest,
    folder: TemporaryFolder,
    log: string,
  ): unknown {
    const tail = [this.last.stdout, this.last.stderr].filter(Boolean).join('\n');
    const isNoFault =
      this.running?.signal.aborted || (error instanceof SolverError && error.reason);
    if (isNoFault || !existsSync(folder.path)) {
      folder.remove();
      return error;
    }
    const place = this.code.folders.placeOf(request);
    writeFileSync(join(folder.path, LOG), log);
    rmSync(place, { recursive: true, force: true });
    renameSync(folder.path, place);
    folder.remove();
    this.code.kept.add(place);
    const kept = `its folder is kept as ${place}`;
    if (error instanceof SolverError)
      return new SolverError(error.kind, `${error.message}; ${kept}`, tail);
    if (error instanceof BadResult)
      return new SolverError('malformed', `the output ${error.message}; ${kept}`, tail);
    return error instanceof InputError
      ? new InputError(`${error.message}\nThe run's folder is kept as ${place}.`)
      : error;
  }
}

function declared(request: SolveRequest): DeclaredRequest {
  if ('cells' in request) return request;
  throw new InputError('This request is not for declared equations.');
}

function newFolder(): TemporaryFolder {
  try {
    return temporaryFolder(resolve(RUNS), 'running-');
  } catch (error) {
    throw new InputError(`Cannot make a folder in ${RUNS}: ${messageOf(error)}`);
  }
}
