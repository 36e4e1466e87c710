import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { reportOf } from '../../src/report/documents.js';
import { renderPage } from '../../src/report/html/page.js';
import { renderJunit } from '../../src/report/junit.js';
import { HOSTILE, samples } from '../report/samples.js';

let browser;
beforeAll(async () => {
  const onPath = () =>
    execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath() });
});
afterAll(() => browser?.close());

async function open(results, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const trouble = [];
  page.on('request', (request) => trouble.push(request.url()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => trouble.push(message.text()));
  await page.setContent(renderPage(reportOf(results)));
  return { page, trouble };
}

describe.each(Object.entries(samples(HOSTILE)))('the page for %s', (_, results) => {
  it('shows hostile text as text, loads nothing, and fits a phone', async () => {
    const { page, trouble } = await open(results, { viewport: { width: 360, height: 700 } });
    expect(await page.locator('main').innerText()).toContain(
      '<img src=x onerror=alert(1)></script>',
    );
    expect(await page.locator('img, a').count()).toBe(0);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
    expect(trouble).toEqual([]);
  });

  it('has well-formed JUnit XML beside it', async () => {
    const page = await browser.newPage();
    const report = reportOf(results);
    const counts = await page.evaluate((xml) => {
      const parsed = new globalThis.DOMParser().parseFromString(xml, 'application/xml');
      return ['parsererror', 'img', 'testcase'].map((tag) => parsed.querySelectorAll(tag).length);
    }, renderJunit(report));
    expect(counts).toEqual([0, 0, report.entries.filter(({ isNote }) => !isNote).length]);
  });
});

describe('the page', () => {
  const { verify } = samples('heat');

  it('filters by text and by verdict', async () => {
    const { page } = await open(verify);
    const shown = () => page.locator('.entry:visible .id').allInnerTexts();
    expect(await shown()).toEqual(['heat/fail-one', 'heat/inconclusive-one', 'heat/pass-one']);
    await page.getByRole('searchbox').fill('PASS-one heat');
    expect(await shown()).toEqual(['heat/pass-one']);
    await page.getByRole('searchbox').fill('');
    await page.getByLabel('pass (1)').uncheck();
    expect(await shown()).toEqual(['heat/fail-one', 'heat/inconclusive-one']);
    expect(await page.locator('output').innerText()).toBe('2 of 3 shown');
  });

  it('draws the plots of a failure without a click', async () => {
    const { page } = await open(verify);
    expect(await page.locator('svg.plot:visible').count()).toBe(5);
  });

  it.each([
    ['light', 'rgb(246, 247, 249)'],
    ['dark', 'rgb(15, 19, 24)'],
  ])('follows a %s colour scheme', async (colorScheme, background) => {
    const { page } = await open(verify, { colorScheme });
    expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe(background);
  });
});
