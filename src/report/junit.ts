import junit, { type Builder } from 'junit-report-builder';
import { markupSafe } from '../support/escape.js';
import { explanation, stated, type Detail, type Report } from './report.js';

/** JUnit XML. It has no third verdict, so what is inconclusive is marked as skipped, and says so. */
export function renderJunit(report: Report): string {
  const name = `schemecheck ${report.command}`;
  // The package's types describe a default export, but Node gets the builder as the module itself.
  const builder = (junit as unknown as Builder).newBuilder();
  const suite = builder.name(name).testSuite().name(name);
  // Every test case counts as a pass unless it is marked otherwise, so a note is a property.
  const notes = report.entries
    .filter(({ isNote }) => isNote)
    .map(({ id, summary }): Detail => [`note: ${id}`, summary]);
  for (const [label, text] of stated([...report.facts, ...notes])) {
    suite.property(markupSafe(label), markupSafe(text));
  }
  for (const entry of report.entries.filter(({ isNote }) => !isNote)) {
    const { id, verdict, summary } = entry;
    const group = id.includes('/') ? id.slice(0, id.indexOf('/')) : report.command;
    const test = suite.testCase().className(markupSafe(group)).name(markupSafe(id));
    const lead = verdict === 'inconclusive' ? `inconclusive: ${summary}` : summary;
    // The builder writes this as CDATA, and guards only the first "]]>" in it.
    const text = markupSafe([lead, ...explanation(entry)].join('\n')).replaceAll(']]>', ']] >');
    if (verdict === 'fail') test.failure(markupSafe(summary)).stacktrace(text);
    else test.standardOutput(text);
    if (verdict === 'inconclusive') test.skipped();
  }
  return `${builder.build()}\n`;
}
