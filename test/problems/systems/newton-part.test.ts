import { expect, test } from 'vitest';
import { newtonPart } from '../../../src/problems/systems/newton-part.js';

test.each([1, 1e-300, 1e-315, 1e-322])('solves for a state that has decayed to %d', (size) => {
  const decay = { add: (out, s, _, w) => (out[0] -= s * w[0]) };
  const w = Float64Array.of(size);
  newtonPart(decay, 1).solve(w, 1, 0);
  expect(Math.abs(w[0] - size / 2)).toBeLessThanOrEqual(1e-14 * size + Number.MIN_VALUE);
});
