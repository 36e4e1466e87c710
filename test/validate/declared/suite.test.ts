// One seed, and the solvers that are quick. scripts/measure-declared.ts runs all, on many seeds.
import { expect, test } from 'vitest';
import { FAULTY, SOUND } from './suite/index.js';
import { alarmsOn, missesOn } from './suite/judge.js';

test.each([
  'reaction-diffusion-without-sources',
  'black-scholes-crank-nicolson',
  'poisson-disc',
  'helmholtz-spectral',
  'circuit',
])('%s passes', async (name) => {
  expect(await alarmsOn(SOUND[name], 1)).toEqual([]);
});

test('a lake stays at rest, and its water is kept, under each option', async () => {
  expect(await alarmsOn(SOUND['shallow-water'], 1, ['conserves', 'equilibria'])).toEqual([]);
});

test.each([
  'half-bed-slope',
  'hll-pressure',
  'unbalanced',
  'leak-at-fronts',
  'midpoint-source',
  'two-stages',
  'predictor-without-source',
  'backward-diffusion',
  'gain-2%-without-sources',
  'dividend-sign',
  'source-ignored',
  'slope-sign',
  'old-boundary',
  'first-step-for-all',
  'step-short',
  'kept-volatility',
  'copy',
  'poisson-yy-2%',
  'poisson-source-sign',
  'first-step',
  'friction-sign',
])('%s is found, with its features and terms', async (name) => {
  expect(await missesOn(FAULTY[name], 1)).toEqual([]);
});
