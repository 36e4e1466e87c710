import { describe, expect, it } from 'vitest';
import elmahdi from '../../../src/papers/elmahdi-huang/paper.js';
import liXu from '../../../src/papers/li-xu-2010/paper.js';
import { runExample } from '../../../src/checks/catalogue/example.js';
import { sineModes } from '../../../src/problems/elements/sine-modes.js';
import { march } from '../../../src/schemes/march.js';
import { centralMemory } from '../../../src/schemes/memory/central-memory.js';
import { linearizedCrankNicolson } from '../../../src/schemes/memory/linearized-crank-nicolson.js';

const beam = (scheme, values) => runExample(elmahdi.examples[0], `linearized-cn-${scheme}`, values);
const sine = (scheme, values) => runExample(liXu.examples[0], `central-memory-${scheme}`, values);

// The figures come from dense NumPy versions of the schemes as printed, with direct sums.
describe('the linearized Crank-Nicolson schemes', () => {
  const values = { alpha: 1.35, M: 13, N: 300, T: 1.2, Kc: 0.4 };

  it.each([
    ['central', values, 1.296968844e-3],
    ['compact', values, 2.713584053e-4],
    ['compact', { ...values, closure: 'consistent', history: 'fft' }, 4.528944093e-5],
    ['compact', { ...values, closure: 'literal' }, 3.411220456e-3],
    ['compact', { alpha: 1.9, M: 2, N: 3 }, 1.371639659e-1],
  ])('run %# matches a separate implementation', (scheme, settings, expected) => {
    expect(beam(scheme, settings).l2Error / expected).toBeCloseTo(1, 6);
  });

  it.each([
    [{ order: 1 }, {}, 'order must lie in (1, 2)'],
    [{ cells: 1 }, {}, 'cells must be'],
    [{ length: 0 }, {}, 'length must be'],
    [{ rigidity: -1 }, {}, 'rigidity must be'],
    [{}, { initial: [0, 1] }, 'starts from rest'],
    [{}, { times: [0, 1, 3] }, 'equally spaced'],
  ])('refuses %j %j', (problem, start, message) => {
    const run = () =>
      march(
        linearizedCrankNicolson(),
        { cells: 3, order: 1.5, ...problem },
        { initial: [0, 0], times: [0, 1], ...start },
      );
    expect(run).toThrow(message);
  });

  it('refuses settings that make no sense together', () => {
    expect(() => beam('central', { closure: 'literal' })).toThrow('takes a closure');
    expect(() => beam('central', { h: 1 })).toThrow('h must be at most');
  });
});

describe('the central memory scheme', () => {
  it.each(['direct', 'fft', 'exponentials'])('matches a separate implementation: %s', (history) => {
    const { maxError } = sine('fem-p1', { alpha: 0.35, N: 17, K: 700, history });
    expect(maxError / 5.001104893e-4).toBeCloseTo(1, 6);
  });

  it.each([
    [0.1, 80, 5.0908e-4],
    [0.5, 1280, 2.2081e-5],
    [0.9, 1280, 2.0042e-5],
  ])('has no error in space in sine modes: alpha = %d', (alpha, K, expected) => {
    expect(sine('semidiscrete', { alpha, K }).maxError / expected).toBeCloseTo(1, 4);
    expect(sine('fem-pl', { alpha, K, l: 6, N: 12 }).maxError / expected).toBeCloseTo(1, 4);
  });

  it('elements that start from the projection follow the sine mode', () => {
    const error = (scheme) => runExample(liXu.examples[1], `central-memory-${scheme}`, {}).l2Error;
    expect(error('fem-pl') / error('semidiscrete')).toBeCloseTo(1, 4);
  });

  it.each([
    [{ order: 1 }, {}, 'order must lie in (0, 1)'],
    [{}, { initial: [1] }, 'must hold 2 coefficients'],
    [{}, { times: [0, 1, 3] }, 'equally spaced'],
  ])('refuses %j %j', (problem, start, message) => {
    const run = () =>
      march(
        centralMemory(),
        { space: sineModes(2), order: 0.5, ...problem },
        { initial: [1, 0], times: [0, 1], ...start },
      );
    expect(run).toThrow(message);
  });

  it('refuses settings that make no sense together', () => {
    expect(() => sine('fem-p1', { K: 10, k: 11 })).toThrow('from 1 to K = 10');
    expect(() => sine('fem-p1', { l: 2 })).toThrow('disagree on the degree');
  });
});
