import { worstVerdict, type Verdict } from '../checks/verdict.js';
import { renderAnnotations } from '../report/annotations.js';
import type { Results } from '../report/documents.js';
import { defuseBrackets } from '../support/log-commands.js';
import { printable } from '../support/text.js';
import type { Invocation } from './host.js';
import { closeOutFolder, writeResults } from './out-folder.js';

export interface OutputOptions {
  readonly json?: boolean;
  readonly out?: string;
}

/** What a command has to say. */
export interface Delivery {
  /** The JSON document; `command` tells reports which schema it follows. */
  readonly document: { readonly format: 1; readonly command: string };
  /** The same for a reader. */
  readonly lines: readonly string[];
  /** The verdicts that decide the exit status. */
  readonly verdicts?: readonly Verdict[];
}

const STATUS: Record<Verdict, number> = { pass: 0, fail: 1, inconclusive: 3 };

const WITHOUT_REPORTS = ['list', 'run', 'tableau'];

/** Prints a command's result as text or JSON, writes the --out files and sets the exit status. */
export async function deliver(
  invocation: Invocation,
  options: OutputOptions,
  { document, lines, verdicts = [] }: Delivery,
): Promise<void> {
  const json = `${JSON.stringify(document, null, 2)}\n`;
  const text = printable(lines.join('\n'));
  invocation.stdout.write(options.json ? json : `${text}\n`);
  invocation.status = STATUS[worstVerdict(verdicts)];
  const { out } = options;
  const annotate = invocation.env.GITHUB_ACTIONS === 'true' && invocation.status !== 0;
  if (out !== undefined) writeResults(out, json);
  if (WITHOUT_REPORTS.includes(document.command) || (out === undefined && !annotate)) return;

  // Rendering what was stored makes `report` on the file give the very same pages.
  const { reportOf } = await import('../report/documents.js');
  const report = reportOf(JSON.parse(json) as Results);
  if (out !== undefined) {
    (await import('../report/write-reports.js')).writeReports(out, report);
    closeOutFolder(out);
  }
  const log = invocation.unguarded[options.json ? 'stderr' : 'stdout'];
  if (annotate) log.write(defuseBrackets(renderAnnotations(report)));
}
