import { describeFit, type OrderDocument, type SeriesResult } from '../../studies/document.js';
import { notesAsDetails, type Entry, type Report } from '../report.js';

export function orderReport({
  source,
  series,
  notes,
  failedRuns,
  twoWay = [],
}: OrderDocument): Report {
  const failures = failedRuns.map(({ command, reason }, k): Entry => ({
    id: `failed run ${k + 1}`,
    verdict: 'inconclusive',
    summary: reason,
    listings: [['Replay', command]],
  }));
  const entries = [...series.map(seriesEntry), ...failures];
  return {
    command: 'order',
    facts: [['Source', source]],
    notes: [...twoWay.map(describeFit), ...notes],
    entries,
  };
}

function seriesEntry(series: SeriesResult): Entry {
  return {
    id: series.name,
    verdict: series.verdict,
    summary: series.summary,
    details: [
      ['Read as', `${series.readAs}: ${series.readAsBecause}`],
      ['Behaviour', series.behaviour],
      ...notesAsDetails(series.notes),
    ],
    figures: series.evidence,
  };
}
