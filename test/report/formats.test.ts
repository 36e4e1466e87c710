import { describe, expect, it } from 'vitest';
import { renderAnnotations } from '../../src/report/annotations.js';
import { reportOf, resultsSchema } from '../../src/report/documents.js';
import { renderPage } from '../../src/report/html/page.js';
import { renderJunit } from '../../src/report/junit.js';
import { renderMarkdown } from '../../src/report/markdown.js';
import { createScale } from '../../src/report/plots/axis.js';
import { HOSTILE, samples } from './samples.js';

const plain = reportOf(samples('heat').verify);
const FORBIDDEN = /[^\P{Cc}\n\t]|[\p{Cs}\uffff]/u;

describe.each(Object.entries(samples(HOSTILE)))('hostile text in %s', (_, document) => {
  const report = reportOf(resultsSchema.parse(document));

  it('opens no element of the page, and every coordinate is a number', () => {
    const page = renderPage(report);
    expect(page).not.toMatch(/<img|NaN|Infinity|undefined/);
    expect(page).not.toMatch(FORBIDDEN);
    expect(page.match(/<\/script>/g)).toHaveLength(1);
  });

  it('stays text in XML', () => {
    const xml = renderJunit(report);
    expect(xml).not.toMatch(FORBIDDEN);
    expect(xml.replace(/<!\[CDATA\[[^]*?\]\]>/g, '')).not.toContain('<img');
  });

  it('stays text in Markdown', () => {
    const outsideFences = renderMarkdown(report).replace(/^````\n[^]*?\n````$/gm, '');
    expect(outsideFences).not.toMatch(/(?<!\\)(<img|\[a|`)|^::/m);
  });

  it('makes one annotation for each result that did not pass', () => {
    const lines = renderAnnotations(report).split('\n').slice(0, -1);
    const troubled = report.entries.filter(({ verdict }) => verdict && verdict !== 'pass');
    expect(lines).toHaveLength(troubled.length);
    for (const line of lines) expect(line).toMatch(/^::(error|warning) title=[^:,]+::/);
  });
});

describe('a report', () => {
  it.each([renderPage, renderMarkdown])('puts failures first, with their replay', (render) => {
    const text = render(plain);
    expect(text.match(/\w+(?=-one)/g)).toEqual(['fail', 'inconclusive', 'pass']);
    expect(text).toContain('schemecheck heat');
  });

  it('counts failures and skips in JUnit', () => {
    const xml = renderJunit(plain);
    expect(xml).toMatch(/<testsuite [^>]*tests="3" failures="1" errors="0" skipped="1"/);
    expect(xml).toContain('inconclusive: heat');
  });

  it('never counts a note as a pass', () => {
    const { validate } = samples('heat');
    const note = { ...validate.results[0], id: 'mass', verdict: 'pass', binding: false };
    const report = reportOf({ ...validate, results: [{ ...note, binding: true }, note] });
    for (const text of [renderPage(report), renderMarkdown(report)]) {
      expect(text).toContain('1 passed, 0 failed, 0 inconclusive, 1 note');
    }
    expect(renderPage(report).match(/badge pass/g)).toHaveLength(1);
    expect(renderJunit(report)).toMatch(/tests="1"[^]*name="note: mass"/);
  });

  it('opens with the papers by kind of claim', () => {
    expect(renderPage(plain)).toMatch(/<td>heat<\/td><td class="fail">1 of 3<\/td>[^]*<main>/);
  });

  it('fits a comment on a pull request, keeping the failure', () => {
    const entries = [...Array(5000).fill(plain.entries[0]), plain.entries[2]];
    const text = renderMarkdown({ ...plain, entries });
    expect(text.length).toBeLessThan(65_536);
    expect(text).toMatch(
      /5000 passed, 1 failed[^]*Failed: heat\/fail-one[^]*Left out for length: \d+/,
    );
  });
});

describe('an axis', () => {
  it.each([[[1]], [[1, 1.01]], [[1e-300, 1e308]], [[0.02, 0.5]]])('shows %j', (values) => {
    for (const log of [true, false]) {
      const { scale, ticks } = createScale({ name: '', values, log }, [0, 100]);
      expect(ticks.length).toBeGreaterThan(1);
      for (const value of [...values, ...ticks])
        expect(Math.abs(scale(value) - 50)).toBeLessThan(50.01);
    }
  });
});
