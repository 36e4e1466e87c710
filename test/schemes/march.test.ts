import { describe, expect, it } from 'vitest';
import { divisions, gradedTimes, uniformTimes } from '../../src/problems/grids/time-mesh.js';
import { march } from '../../src/schemes/march.js';

function stepSizes(times) {
  const sizes = [];
  const recorder = {
    name: 'recorder',
    order: 0,
    start: () => ({ step: (_, { dt }) => sizes.push(dt) }),
  };
  march(recorder, undefined, { initial: [0], times });
  return sizes;
}

describe('march', () => {
  it('hands a scheme one step size on a uniform mesh', () => {
    expect(new Set(stepSizes(uniformTimes(0.7, 1000))).size).toBe(1);
  });

  it('keeps the tiny steps of a graded mesh apart', () => {
    const times = gradedTimes(1, 10, 19);
    expect(stepSizes(times)).toEqual(Array.from(times.slice(1), (t, n) => t - times[n]));
  });

  it.each([[[]], [[0, 1, 1]], [[0, NaN]]])('refuses the times %j', (times) => {
    expect(() => stepSizes(times)).toThrow(/times must/);
  });
});

describe('divisions', () => {
  it('takes a rounded size, and names the nearest to a wrong one', () => {
    expect(divisions(1, 0.333333, 'h')).toBe(3);
    expect(() => divisions(1, 0.24, 'h')).toThrow(/h = 0.24 .* is 0.25/);
  });
});
