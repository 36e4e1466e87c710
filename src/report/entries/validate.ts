import { describeRequest } from '../../protocol/messages.js';
import { coverageLines } from '../../validate/coverage.js';
import type { CheckResult, ValidateDocument } from '../../validate/result.js';
import { notesAsDetails, type Entry, type Report } from '../report.js';
import { runFacts } from './run-facts.js';

export function validateReport(document: ValidateDocument): Report {
  return {
    command: 'validate',
    facts: [['Solver', document.solver], ...runFacts(document)],
    notes: [
      ...document.warnings,
      ...coverageLines(document).map(([label, text]) => `${label}: ${text}.`),
    ],
    entries: document.results.map(checkEntry),
  };
}

export function checkEntry(result: CheckResult): Entry {
  const { id, verdict, binding, summary, features, request } = result;
  return {
    id,
    verdict: binding ? verdict : null,
    isNote: !binding,
    summary,
    details: [
      ['Diagnosis', result.diagnosis],
      ['Needs', verdict === 'fail' ? features.join(', ') || 'no optional feature' : undefined],
      ...notesAsDetails(result.notes),
      ['Request', request && describeRequest(request)],
    ],
    listings: [
      ['Tableau', result.tableau],
      ['Stderr', result.stderr],
      ['Resend', result.resend],
      ['Replay', result.replay],
    ],
    figures: result.evidence,
  };
}
