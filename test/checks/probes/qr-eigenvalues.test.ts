import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import { expect, it } from 'vitest';
import { qrEigenvalues } from '../../../src/checks/probes/qr-eigenvalues.js';
import { randomArrays } from '../../numerics/kernels/arrays.js';

const random = (n, seed) => Matrix.from1DArray(n, n, [...randomArrays(seed)(n * n)]);

/** The largest distance when each expected value takes the nearest of those left. */
function mismatch(found, expected) {
  expect(found).toHaveLength(expected.length);
  const left = [...found];
  return expected.reduce((most, [re, im]) => {
    const distances = left.map(([x, y]) => Math.hypot(x - re, y - im));
    const least = Math.min(...distances);
    left.splice(distances.indexOf(least), 1);
    return Math.max(most, least);
  }, 0);
}

it('finds a chosen spectrum, with repeated and clustered values, at any scale', () => {
  const part = fc.constantFrom(0, 1, -1, 1 + 1e-9, 0.5, 1e-8, -0.3);
  const blocks = fc.array(fc.tuple(part, part), { minLength: 1, maxLength: 12 });
  const scales = fc.constantFrom(1, 1e-200, 1e200);
  const property = fc.property(blocks, fc.nat(), scales, (pairs, seed, scale) => {
    const expected = pairs.flatMap(([re, im]) => (im === 0 ? [0] : [im, -im]).map((y) => [re, y]));
    const n = expected.length;
    const normal = Matrix.diag(expected.map(([re]) => re));
    for (let k = 0; k < n; k++) {
      if (expected[k][1] !== 0)
        normal.set(k, k + 1, expected[k][1]).set(++k, k - 1, expected[k][1]);
    }
    const Q = new QrDecomposition(random(n, seed)).orthogonalMatrix;
    const found = qrEigenvalues(Q.mmul(normal).mmul(Q.transpose()).mul(scale));
    fc.pre(found !== undefined);
    // The eigenvalues of a normal matrix move no further than the matrix does.
    const unscaled = found.map((pair) => pair.map((x) => x / scale));
    expect(mismatch(unscaled, expected)).toBeLessThan(20 * n * Number.EPSILON);
  });
  fc.assert(property, { numRuns: 300, maxSkipsPerRun: 1, seed: 1 });
});

it.each([1, 2, 3, 4, 7, 30])('agrees with ml-matrix on a random matrix of order %i', (n) => {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(random(n, n));
  const expected = realEigenvalues.map((re, k) => [re, imaginaryEigenvalues[k]]);
  expect(mismatch(qrEigenvalues(random(n, n)), expected)).toBeLessThan(1e-12);
});

it('breaks the cycle of a permutation, and leaves a triangle exact', () => {
  const shift = Matrix.zeros(6, 6);
  for (let k = 0; k < 6; k++) shift.set((k + 1) % 6, k, 1);
  const roots = [0, 1, 2, 3, 4, 5].map((k) =>
    [Math.cos, Math.sin].map((f) => f((k * Math.PI) / 3)),
  );
  expect(mismatch(qrEigenvalues(shift), roots)).toBeLessThan(1e-14);
  const jordan = Matrix.eye(4).set(0, 1, 1).set(1, 2, 1).set(2, 3, 1);
  expect(qrEigenvalues(jordan)).toEqual(Array(4).fill([1, 0]));
});
