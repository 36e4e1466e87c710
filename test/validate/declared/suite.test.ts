// One seed, and the solvers that are quick. scripts/measure-declared.ts runs all, on many seeds.
import { expect, test } from 'vitest';
import { FAULTY, SOUND } from './suite/index.js';
import { alarmsOn, missesOn } from './suite/judge.js';

test.each([
  'burgers-weno',
  'reaction-diffusion-without-sources',
  'black-scholes-crank-nicolson',
  'poisson-disc',
  'helmholtz-spectral',
  'wave',
  'circuit',
])('%s passes', async (name) => {
  expect(await alarmsOn(SOUND[name], 1)).toEqual([]);
});

test('a lake stays at rest, and its water is kept, under each option', async () => {
  expect(await alarmsOn(SOUND['shallow-water'], 1, ['conserves', 'equilibria'])).toEqual([]);
});

const SLOW =
  /inertia|lax-friedrichs|pressure-work|curl|loss|permittivity|viscosity|chequerboard|one-sided-face|bed-slope|half-source|hll-first|heat|minmod/;

test.each(Object.keys(FAULTY).filter((name) => !SLOW.test(name)))('%s is found', async (name) => {
  expect(await missesOn(FAULTY[name], 1)).toEqual([]);
});
