import { messageOf } from '../../support/input-error.js';
import { onExit } from '../../support/on-exit.js';
import { packageVersion } from '../../support/version.js';
import { startBudget } from '../../validate/budget.js';
import { undeclaredBy } from '../../validate/undeclared.js';
import type { CheckResult, ValidateDocument } from '../../validate/result.js';
import { validate } from '../../validate/validate.js';
import type { OutputOptions } from '../deliver.js';
import type { Invocation } from '../host.js';
import { writeResults } from '../out-folder.js';
import { createProgress } from '../progress.js';
import { planJobs, type Job, type PlanOptions, type Subject } from './plan.js';
import { saveRequest } from './requests.js';
import { commandFor } from './targets.js';

export interface RunOptions extends PlanOptions, OutputOptions {
  readonly seed: number;
  readonly budget?: number;
  readonly jobs?: number;
}

/** Runs the battery on each solver in turn, and shows each result as it comes. */
export async function runBattery(
  subjects: readonly Subject[],
  options: RunOptions,
  invocation: Invocation,
): Promise<ValidateDocument> {
  const { seed, full, shard } = options;
  const { jobs, selection } = planJobs(subjects, options);
  const finished = new Map<Job, CheckResult>();
  const warnings = new Map(subjects.map((subject) => [subject, subject.solver.hello.warnings]));
  const undeclared = subjects.flatMap(({ name, solver }) =>
    undeclaredBy(solver.hello, name === undefined ? '' : `${name}/`),
  );
  const shareOf = startBudget(options.budget);
  const soFar = (): ValidateDocument => ({
    format: 1,
    command: 'validate',
    version: packageVersion(),
    seed,
    full,
    solver: subjects.map(({ name, solver }) => name ?? solver.hello.name).join(', '),
    warnings: [...warnings].flatMap(([subject, texts]) =>
      texts.map((text) => named(subject, text)),
    ),
    undeclared,
    output: outputOf(subjects),
    selection,
    shard,
    results: jobs.map((job) => finished.get(job) ?? interrupted(job)),
  });
  const keep = (): void => keepPartial(soFar(), options, invocation);
  const progress = createProgress(invocation, options.json);
  const forget = onExit(keep);
  try {
    for (const [k, subject] of subjects.entries()) {
      const own = new Map(
        jobs.filter((job) => job.subject === subject).map((job) => [job.check, job]),
      );
      if (own.size === 0) continue;
      const onResult = (found: CheckResult): void => {
        const job = own.get(found.id) as Job;
        const result = completed(job, found, options);
        subject.solver.clearStderr();
        finished.set(job, result);
        progress.result(result);
        progress.advance(finished.size, jobs.length);
      };
      const only = [...own.keys()];
      const { solver, reference } = subject;
      const pace = { budget: shareOf(subjects.length - k), jobs: options.jobs };
      const document = await validate(solver, { seed, full, only, reference, onResult, ...pace });
      warnings.set(subject, document.warnings);
      await subject.solver.close();
    }
    return soFar();
  } catch (error) {
    keep();
    throw error;
  } finally {
    forget();
    progress.finish();
  }
}

function named({ name }: Subject, text: string): string {
  return name === undefined ? text : text.replace(/^(?=.)/gm, () => `${name}: `);
}

function outputOf(subjects: readonly Subject[]): string | undefined {
  const tails = subjects.map((subject) => named(subject, subject.solver.logs().stdout));
  return tails.filter(Boolean).join('\n') || undefined;
}

/** Adds what only the command line knows: the solver's logs, and the commands that replay. */
function completed(job: Job, found: CheckResult, { seed, full }: RunOptions): CheckResult {
  const result = { ...found, id: job.id };
  if (found.verdict === 'pass') return result;
  const flags = ['--only', job.check, '--seed', seed, ...(full ? ['--full'] : [])];
  result.replay = commandFor(job.subject, flags);
  result.stderr ||= job.subject.solver.logs().stderr || undefined;
  try {
    if (found.request) result.resend = saveRequest(job, found.request);
    const kept = found.request && job.subject.solver.keep?.(found.request);
    if (kept) result.notes = [...result.notes, kept];
  } catch (error) {
    result.notes = [...result.notes, `The request was not saved. ${messageOf(error)}`];
  }
  return result;
}

function interrupted({ id }: Job): CheckResult {
  const rest = { features: [], binding: true, notes: [], evidence: [] };
  return { id, verdict: 'inconclusive', summary: 'the run was interrupted', ...rest };
}

/** The process may be dying of a signal, so this is synchronous, and writes the JSON alone. */
function keepPartial(document: ValidateDocument, options: OutputOptions, host: Invocation): void {
  const json = `${JSON.stringify(document, null, 2)}\n`;
  if (options.json) host.stdout.write(json);
  if (options.out !== undefined) writeResults(options.out, json);
}
