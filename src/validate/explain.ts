import type { SolveRequest } from '../protocol/messages.js';
import { counted, formatNumber } from '../support/text.js';
import type { CheckResult } from './result.js';

const LABEL_WIDTH = 10;
const TEXT_WIDTH = 86;

/** All that is known of a check's result, as labelled lines for a reader. */
export function explainCheck(result: CheckResult): string[] {
  const { id, verdict, summary, diagnosis, features, notes, request, stderr } = result;
  const needs = features.join(', ') || 'no optional feature';
  const rows: [label: string, lines: string[]][] = [
    ['found', wrapped(summary)],
    ['diagnosis', wrapped(diagnosis)],
    ['needs', wrapped(verdict === 'fail' ? needs : '')],
    ...notes.map((note): [string, string[]] => ['note', wrapped(note)]),
    ['stderr', stderr ? stderr.split('\n') : []],
    ['request', wrapped(request && describeRequest(request))],
    ['resend', result.resend ? [result.resend] : []],
    ['replay', result.replay ? [result.replay] : []],
  ];
  const labelled = rows.flatMap(([label, lines]) =>
    lines.map((line, i) => `  ${(i === 0 ? label : '').padEnd(LABEL_WIDTH)} ${line}`),
  );
  return [`${id}: ${result.binding ? verdict : 'note'}`, ...labelled];
}

function wrapped(text = ''): string[] {
  return text.match(new RegExp(`\\S(?:.{0,${TEXT_WIDTH - 2}}\\S|\\S*)(?=\\s|$)`, 'g')) ?? [];
}

function describeRequest(request: SolveRequest): string {
  const { times, state } = request;
  const size =
    'grid' in request
      ? `${request.grid.map(({ length }) => length - 1).join(' x ')} cells`
      : counted(state.length, 'unknown');
  return `${size}, ${counted(times.length - 1, 'step')} to t = ${formatNumber(times.at(-1) ?? 0)}`;
}
