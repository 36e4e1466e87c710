import { counted } from '../../support/text.js';
import type { CompareDocument } from '../../tracking/compare/compare-suites.js';
import type { HistoryDocument } from '../../tracking/history/document.js';
import { describeMachine } from '../../tracking/machine.js';
import type { BenchDocument } from '../../tracking/measure.js';
import { METERS } from '../../tracking/meters.js';
import { shortCommit } from '../../tracking/wording.js';
import type { Detail, Entry, Report } from '../report.js';

export function benchReport(document: BenchDocument): Report {
  const { machine, versions, results, failures = [], workPrecision } = document;
  const broken = failures.map(({ id, reason }): Entry => ({
    id,
    verdict: 'fail',
    summary: 'it did not run',
    listings: [['Reason', reason]],
  }));
  const studies = workPrecision.map((study): Entry => ({
    id: study.id,
    verdict: null,
    summary: `error against cost for ${counted(study.curves.length, 'scheme')}`,
    figures: [{ type: 'work-precision', study }],
  }));
  return {
    command: 'bench',
    facts: [['Machine', describeMachine(machine)], ...Object.entries(versions)],
    notes: [],
    entries: [...results, ...broken, ...studies],
  };
}

export function compareReport(document: CompareDocument): Report {
  const { base, head, threshold, seed, machine, notes, results } = document;
  return {
    command: 'bench compare',
    facts: [
      ['Base', `${base.revision} (${shortCommit(base.commit)})`],
      ['Head', `${head.revision} (${shortCommit(head.commit)})`],
      ['Measure', METERS[document.measure ?? 'wall'].noun],
      ['Threshold', `${threshold}%`],
      ['Seed', String(seed)],
      ['Machine', describeMachine(machine)],
    ],
    notes,
    entries: results,
  };
}

export function historyReport({ threshold, results, notes }: HistoryDocument): Report {
  const severalMachines = results.some(({ machine }) => machine !== results[0].machine);
  const entries = results.map((series): Entry => ({
    id: severalMachines ? `${series.id} on ${series.machine}` : series.id,
    verdict: series.verdict,
    summary: series.summary,
    details: [
      ['Machine', series.machine],
      ...series.steps.map(({ summary }): Detail => ['Step', summary]),
    ],
    figures: [{ type: 'history', series }],
  }));
  return { command: 'bench history', facts: [['Threshold', `${threshold}%`]], notes, entries };
}
