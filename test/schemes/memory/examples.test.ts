import { describe, expect, it } from 'vitest';
import chenXu from '../../../src/papers/chen-xu-2012/paper.js';
import cui from '../../../src/papers/cui-2021/paper.js';
import luo from '../../../src/papers/luo-liu-xu/paper.js';
import shengTang from '../../../src/papers/sheng-tang-1995/paper.js';
import zhu from '../../../src/papers/zhu-xie-2016/paper.js';
import { runExample } from '../../../src/checks/catalogue/example.js';

const run = (paper, id, scheme, values) =>
  runExample(
    paper.examples.find((example) => example.id === id),
    scheme,
    values,
  );

describe('away from the printed tables', () => {
  // The figures come from dense NumPy versions of the two schemes, with direct sums.
  it.each([
    [chenXu, 'example-1', 'compact-cn-cq2-alpha', { a: 0.3, J: 17, N: 700, T: 2 }, 1.154693273e-4],
    [
      shengTang,
      'manufactured',
      'euler-product-graded',
      { a: 0.35, M: 19, N: 400, g: 2.5 },
      1.96814255e-3,
    ],
  ])('run %# matches a separate implementation', (paper, id, scheme, values, expected) => {
    expect(run(paper, id, scheme, values).l2ErrorOverTime / expected).toBeCloseTo(1, 6);
  });

  it('a reference twice as fine shows first order as the rate log2(3)', () => {
    const { rate } = run(shengTang, 'case-b', 'euler-product-linear', { N: 160 });
    expect(Math.abs(rate - Math.log2(3))).toBeLessThan(0.1);
  });

  it('settings that contradict each other are refused', () => {
    expect(() => run(chenXu, 'steady', 'compact-cn-cq2', { J: 8, h: 0.1 })).toThrow(
      'disagree on the number of cells: J gives 8, but h gives 10',
    );
  });

  it('a run that cannot fit is refused at once', () => {
    const values = { J: 1e5, N: 1e5, history: 'direct' };
    expect(() => run(chenXu, 'steady', 'compact-cn-cq2', values)).toThrow('GiB');
  });
});

describe('on a square, away from the printed tables', () => {
  // These too come from dense NumPy versions, with Kronecker products and direct sums.
  it.each([
    [
      cui,
      'example-5.1',
      'l1-stephenson-graded',
      { M: 13, N: 600, alpha: 0.3, r: 4.5 },
      'l2',
      3.008836111e-2,
    ],
    [
      cui,
      'example-5.2',
      'l1-stephenson-periodic',
      { M: 9, N: 17, alpha: 0.7, r: 2 },
      'grad-l2',
      1.984044097e-3,
    ],
    [
      luo,
      'example-1',
      'cn-graded-adi',
      { M: 11, N: 500, gamma: 1.7 },
      'l2ErrorOverTime',
      1.07466766e-2,
    ],
    [
      luo,
      'example-1',
      'cn-graded-unsplit',
      { M: 9, N: 23, g: 2.5 },
      'l2ErrorOverTime',
      1.562782502e-2,
    ],
    [luo, 'example-1', 'euler-cq-adi', { M: 12, N: 31 }, 'l2ErrorOverTime', 1.579204246e-2],
    [
      luo,
      'example-3',
      'cn-graded-unsplit',
      { M: 7, N: 15, g: 2, referenceN: 300 },
      'relativeL2Error',
      3.908615067e-1,
    ],
    [
      zhu,
      'example-2',
      'adi-galerkin-corrected',
      { M: 11, N: 700, alpha: 0.35 },
      'l2Error',
      1.678046689e-1,
    ],
    [zhu, 'example-1', 'galerkin-unsplit', { M: 9, N: 37, alpha: 0.45 }, 'l2Error', 1.759753826e-2],
    [
      zhu,
      'example-2',
      'adi-galerkin-printed',
      { M: 7, N: 90, alpha: 0.8 },
      'l2Error',
      1.618294592e-1,
    ],
  ])('run %# matches a separate implementation', (paper, id, scheme, values, name, expected) => {
    expect(run(paper, id, scheme, values)[name] / expected).toBeCloseTo(1, 6);
  });

  it('literal weights give the printed 1.6950e-5, which rests on the last bit of pow', () => {
    const values = { alpha: 0.1, M: 20, N: 10, weights: 'literal' };
    const { max } = run(cui, 'example-5.2', 'l1-stephenson-graded', values);
    expect(Math.abs(max / 1.695e-5 - 1)).toBeLessThan(0.04);
  });

  it('the fitted rule gives the printed 5.63e-2', () => {
    const values = { alpha: 0.6, M: 8, N: 5000 };
    expect(run(zhu, 'example-1', 'adi-galerkin', values).fittedRuleError).toBeCloseTo(0.0563, 4);
  });

  it.each([
    [cui, 'example-5.2', 'l1-stephenson-uniform', { r: 2 }, 'disagree on the grading'],
    [cui, 'example-5.2', 'l1-stephenson-graded', { alpha: 0.005 }, 'It may be at most 215'],
    [cui, 'example-5.2', 'l1-stephenson-periodic', { M: 2 }, 'of at least 3'],
    [luo, 'example-1', 'euler-cq-adi', { gamma: 2 }, 'disagree on the grading'],
    [luo, 'example-1', 'euler-cq-adi', { source: 'exact' }, 'no exact average'],
    [luo, 'example-2', 'cn-graded-adi-as-run', { basis: 'modes' }, 'use basis=grid'],
    [luo, 'example-3', 'cn-graded-adi', { N: 1280 }, 'must differ from referenceN'],
    [zhu, 'example-1', 'adi-galerkin', { M: 1e5 }, 'GiB'],
  ])('bad settings %# are refused', (paper, id, scheme, values, message) => {
    expect(() => run(paper, id, scheme, values)).toThrow(message);
  });
});
