import type { AgreeDocument } from '../../studies/fields/agreement.js';
import type { Report } from '../report.js';

export function agreeReport({ sources, tolerance, results, notes }: AgreeDocument): Report {
  return {
    command: 'agree',
    facts: [
      ...sources.map((source, k) => [`Source ${k + 1}`, source] as const),
      ['Tolerance', String(tolerance)],
    ],
    notes,
    entries: results.map(({ id, verdict, summary }) => ({ id, verdict, summary })),
  };
}
