import { setImmediate as nextTurn } from 'node:timers/promises';
import { selectionOf, takeShard, type Shard } from '../../checks/shard.js';
import type { Solver } from '../../protocol/solver.js';
import { InputError, messageOf } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import type { ProcessSolver } from '../../validate/adapters/process-solver.js';
import { startSolver } from '../../validate/adapters/start-solver.js';
import type { ValidateDocument } from '../../validate/result.js';
import { checkIds } from '../../validate/validate.js';
import { selects, splitId } from '../../validate/variants.js';
import type { Target } from './targets.js';

/** A solver that has said hello. */
export interface Subject extends Target {
  readonly solver: ProcessSolver;
}

/** One check of one solver. */
export interface Job {
  readonly subject: Subject;
  readonly check: string;
  /** The check, after the solver's name if it comes from a configuration. */
  readonly id: string;
}

export interface PlanOptions {
  readonly only?: readonly string[];
  readonly shard?: Shard;
  readonly full: boolean;
}

async function started({ source, reference }: Target): Promise<ProcessSolver> {
  const solver = 'hello' in source ? inProcess(source) : await startSolver(source);
  const { equation } = solver.hello;
  if (!reference || reference.hello.equation === equation) return solver;
  await solver.close();
  throw new InputError(
    `The solver's equation is "${equation}", but that of ${reference.hello.name} is ` +
      `"${reference.hello.equation}". "schemecheck validate --list-schemes" shows each scheme's.`,
  );
}

/** It lets the event loop turn before each solve, or Ctrl-C would wait for the whole run. */
function inProcess(solver: Solver): ProcessSolver {
  return {
    ...solver,
    solve: (request) => nextTurn().then(() => solver.solve(request)),
    logs: () => ({ stdout: '', stderr: '' }),
    clearStderr: () => undefined,
  };
}

/** Greets every solver, so that one that cannot be reached stops the run before any work is done. */
export async function greetAll(targets: readonly Target[]): Promise<Subject[]> {
  const subjects: Subject[] = [];
  for (const target of targets) {
    const solver = await started(target).catch((error: unknown) => {
      throw target.name ? new InputError(`Solver "${target.name}": ${messageOf(error)}`) : error;
    });
    // Solvers may each need the whole machine or allocation, so only one runs at a time.
    if (targets.length > 1) await solver.close();
    subjects.push({ ...target, solver });
  }
  return subjects;
}

/** The checks of all solvers form one list, of which this run takes its shard. */
export function planJobs(
  subjects: readonly Subject[],
  { only: lists, shard, full }: PlanOptions,
): { jobs: Job[]; selection: ValidateDocument['selection'] } {
  const all = subjects.flatMap((subject) =>
    checkIds(subject.solver.hello, { full, reference: subject.reference }).map((check) => {
      return { subject, check, id: subject.name ? `${subject.name}/${check}` : check };
    }),
  );
  const matches = ({ check, id }: Job, name: string): boolean =>
    selects(name, check) || name === id;
  // The name of a variant may have commas too.
  const only = lists?.flatMap((list) =>
    all.some((job) => matches(job, list)) ? [list] : list.split(',').map((name) => name.trim()),
  );
  const unknown = only?.find((name) => !all.some((job) => matches(job, name)));
  if (unknown !== undefined) {
    throw unknownName('check', unknown, [
      ...new Set(all.flatMap(({ check }) => splitId(check)).filter(Boolean)),
    ]);
  }
  const selected = all.filter((job) => only?.some((name) => matches(job, name)) ?? true);
  return { jobs: takeShard(selected, shard), selection: selectionOf(selected.map(({ id }) => id)) };
}
