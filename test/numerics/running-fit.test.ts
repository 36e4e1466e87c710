import fc from 'fast-check';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { uniform } from '../../src/checks/claims/arbitraries.js';
import { RunningFit } from '../../src/numerics/running-fit.js';

const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

test('gives the Gaussian likelihood and posterior that dense matrices give', () => {
  const observations = fc.array(fc.tuple(list(uniform(-2, 2), 4), uniform(0.1, 2)), {
    minLength: 1,
  });
  const property = fc.property(list(uniform(0.1, 2), 3), observations, (precisions, rows) => {
    const fit = new RunningFit(precisions);
    for (const [row, variance] of rows) fit.add([...row], variance);

    const A = new Matrix(rows.map(([row]) => row.slice(0, 3)));
    const y = Matrix.columnVector(rows.map(([row]) => row[3]));
    const prior = Matrix.diag(precisions.map((precision) => 1 / precision));
    const noise = Matrix.diag(rows.map(([, variance]) => variance));
    const covariance = A.mmul(prior).mmul(A.transpose()).add(noise);
    const gain = prior.mmul(A.transpose()).mmul(inverse(covariance));
    const squares = y.transpose().mmul(inverse(covariance)).mmul(y).get(0, 0);
    const variance = prior.get(2, 2) - gain.mmul(A).mmul(prior).get(2, 2);
    // The covariance has a condition number under 1e5, which leaves ten digits.
    expect(fit.surprise).toBeCloseTo(squares + Math.log(determinant(covariance)), 8);
    expect(fit.last.value).toBeCloseTo(gain.mmul(y).get(2, 0), 8);
    expect(fit.last.deviation ** 2).toBeCloseTo(variance, 8);
  });
  fc.assert(property, { seed: 1 });
});
