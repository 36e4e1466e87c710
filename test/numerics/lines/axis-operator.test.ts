import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { createField, withFields } from '../../../src/numerics/field.js';
import { bytesInUse } from '../../../src/numerics/kernels/arena.js';
import { AxisOperator, lineOperator } from '../../../src/numerics/lines/axis-operator.js';
import { SolveError } from '../../../src/numerics/solve-error.js';
import { tally, workSince } from '../../../src/numerics/work.js';
import { gap, guardedFields, randomArrays } from '../kernels/arrays.js';

// The matrices are diagonally dominant with entries below 10: a few hundred roundings at most.
const ROUND_OFF = 500 * Number.EPSILON;

const cases = (longest: number, axes: number) =>
  fc.record({
    shape: fc.array(fc.integer({ min: 1, max: longest }), { minLength: 1, maxLength: axes }),
    axis: fc.nat(3),
    kind: fc.constantFrom('three', 'five', 'periodic'),
    varies: fc.array(fc.constantFrom('constant', 'line', 'point'), { minLength: 5, maxLength: 5 }),
    shared: fc.boolean(),
    seed: fc.nat(),
  });

function build({ shape, axis: anyAxis, kind, varies, shared, seed }) {
  const axis = anyAxis % shape.length;
  const size = shape.reduce((a, b) => a * b);
  const draw = randomArrays(seed);
  const width = kind === 'five' ? 5 : 3;
  const bands = varies.slice(0, width).map((how, j) => {
    const values = draw(how === 'point' && !shared ? size : shape[axis]);
    const band = values.map((value) => (2 * j + 1 === width ? value - 7 : value));
    return how === 'constant' ? band[0] : band;
  });
  return { options: { shape, axis, bands, periodic: kind === 'periodic' }, size, draw };
}

/** The matrix straight from the definition of the bands. */
function denseOf({ shape, axis, bands, periodic }, size) {
  const inner = shape.slice(0, axis).reduce((a, b) => a * b, 1);
  const n = shape[axis];
  const matrix = Matrix.zeros(size, size);
  for (let p = 0; p < size; p++) {
    const i = Math.floor(p / inner) % n;
    bands.forEach((band, j) => {
      const to = i + j - (bands.length - 1) / 2;
      if (!periodic && (to < 0 || to >= n)) return;
      const q = p + (((to + n) % n) - i) * inner;
      const entry = typeof band === 'number' ? band : band[band.length === size ? p : i];
      matrix.set(p, q, matrix.get(p, q) + entry);
    });
  }
  return matrix;
}

/** Every operation, on copies of x and y made by `copy`. */
function exercise(operator, x, y, copy) {
  const out = Array.from({ length: 7 }, () => copy(y));
  operator.apply(out[0].fill(NaN), copy(x), 0.5);
  operator.addTo(out[1], -2, copy(x));
  operator.update(out[2], 0.3, copy(x), -0.7, copy(y));
  operator.update(out[3], 0.3, out[3], 1, out[3]);
  operator.solve(out[4]);
  operator.solveShifted(0.4, out[5]);
  operator.solveShifted(3, out[6]);
  return out.flatMap((field) => [...field]);
}

function expectKernelsToMatch(input) {
  const { options, size, draw } = build(input);
  const operator = new AxisOperator(options);
  const [x, y] = [draw(size), draw(size)];
  const plain = exercise(operator, x, y, (values) => values.slice());
  withFields(() => {
    const { copy, intact } = guardedFields();
    expect(gap(exercise(operator, x, y, copy), plain)).toBeLessThan(ROUND_OFF);
    expect(intact()).toBe(true);
  });
}

describe('AxisOperator', () => {
  it('is the matrix that its bands describe, and solves with it', () => {
    fc.assert(
      fc.property(cases(5, 3), (input) => {
        const { options, size, draw } = build(input);
        const operator = new AxisOperator(options);
        const A = denseOf(options, size);
        expect(gap(operator.toDense().flat(), A.to1DArray())).toBeLessThan(ROUND_OFF);
        const b = draw(size);
        const [x, y] = [b.slice(), b.slice()];
        operator.solve(x);
        operator.solveShifted(0.4, y);
        const shifted = Matrix.eye(size).sub(Matrix.mul(A, 0.4));
        const column = Matrix.columnVector([...b]);
        expect(gap(x, solve(A, column).to1DArray())).toBeLessThan(ROUND_OFF);
        expect(gap(y, solve(shifted, column).to1DArray())).toBeLessThan(ROUND_OFF);
      }),
      { numRuns: 150 },
    );
  });

  it.each([
    [40, 2],
    [11, 3],
    [5, 4],
  ])('gives the same with the kernels, up to %i points on %i axes', (longest, axes) => {
    fc.assert(fc.property(cases(longest, axes), expectKernelsToMatch), { numRuns: 250 });
  });

  it('sums operators on several axes as the plain version does', () => {
    const input = fc.record({
      shape: fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 2, maxLength: 4 }),
      // Mostly what takes one pass, and sometimes each thing that forbids it.
      kinds: fc.array(fc.constantFrom(...Array(9).fill('three'), 'five', 'periodic', 'point'), {
        minLength: 2,
        maxLength: 3,
      }),
      shift: fc.constantFrom(0, 0, 0, 1),
      seed: fc.nat(),
    });
    const property = fc.property(input, ({ shape, kinds, shift, seed }) => {
      const built = kinds.map((kind, j) => {
        const varies = Array(5).fill(kind === 'point' ? kind : 'line');
        return build({ shape, axis: j + shift, kind, varies, shared: false, seed: seed + j });
      });
      const [X, Y, Z] = built.map(({ options }) => new AxisOperator(options));
      const x = randomArrays(seed - 1)(X.size);
      const expected = new Float64Array(X.size);
      for (const operator of [X, Y, Z]) operator?.addTo(expected, -0.7, x);
      withFields(() => {
        const { copy, intact } = guardedFields();
        const [out, before] = [copy(x).fill(NaN), { ...tally }];
        X.applySum(out, -0.7, copy(x), Y, Z);
        expect(gap(out, expected)).toBeLessThan(ROUND_OFF);
        expect(intact()).toBe(true);
        expect(workSince(before).evaluations).toBe(kinds.length);
      });
    });
    fc.assert(property, { numRuns: 400 });
  });

  it('sums axes whose rows are all alike, or all but one entry', () => {
    const shapes = fc.tuple(
      fc.integer({ min: 1, max: 27 }),
      fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 2 }),
    );
    const odd = fc.option(fc.tuple(fc.nat(2), fc.nat(2), fc.nat(26)), { freq: 2 });
    const property = fc.property(shapes, odd, ([nx, others], entry) => {
      const shape = [nx, ...others];
      const [X, Y, Z] = shape.map((n, axis) => {
        const bands = [1 + axis, -3, 1 + axis].map((value) => Array(n).fill(value));
        if (entry?.[0] === axis) bands[entry[1]][entry[2] % n] = 0.5;
        return new AxisOperator({ shape, axis, bands });
      });
      const [x, expected] = [randomArrays(nx)(X.size), new Float64Array(X.size)];
      X.applySum(expected, -0.7, x, Y, Z);
      withFields(() => {
        const { copy, intact } = guardedFields();
        const out = copy(x).fill(NaN);
        X.applySum(out, -0.7, copy(x), Y, Z);
        expect(gap(out, expected)).toBeLessThan(ROUND_OFF);
        expect(intact()).toBe(true);
      });
    });
    fc.assert(property, { numRuns: 400 });
  });

  it('reads nothing outside a line or the array in a sum of axes', () => {
    const shape = [3, 2, 2];
    const [X, Y, Z] = shape.map((n, axis) => {
      const [lower, upper] = [Array(n).fill(1).with(0, NaN), Array(n).fill(1).with(-1, NaN)];
      return new AxisOperator({ shape, axis, bands: [lower, 0, upper] });
    });
    withFields(() => {
      const [out, x] = [createField(12), createField(36).fill(NaN).subarray(12, 24).fill(1)];
      X.applySum(out, 1, x, Y, Z);
      expect([...out]).toEqual(Array(4).fill([3, 4, 3]).flat());
    });
  });

  it('ignores entries that point outside the line, even NaNs', () => {
    const operator = lineOperator(3, [[NaN, 1, 1], -2, [1, 1, NaN]]);
    withFields(() => {
      for (const x of [createField(3), new Float64Array(3)]) {
        operator.solve(x.fill(-1));
        expect(gap(x, [1.5, 2, 1.5])).toBeLessThan(ROUND_OFF);
        operator.apply(x, x);
        expect(gap(x, [-1, -1, -1])).toBeLessThan(ROUND_OFF);
      }
    });
  });

  it('follows new bands and shifts through nested and later scopes', () => {
    const operator = new AxisOperator({ shape: [2, 2], bands: [0, 1, 0] });
    const solved = (s) => {
      const x = createField(4).fill(1);
      operator.solveShifted(s, x);
      return x[3];
    };
    withFields(() => {
      expect(solved(0.5)).toBe(2);
      withFields(() => expect(solved(0.75)).toBe(4));
      createField(1000).fill(7);
      expect(solved(0.75)).toBe(4);
      operator.setBands([0, -2, 0]);
      expect(solved(0.5)).toBe(0.5);
      operator.setBands([0, 0, [1, 1, 1, -6], 0, 0]);
      expect(solved(0.5)).toBe(0.25);
    });
    withFields(() => expect(solved(0.5)).toBe(0.25));
    expect(solved(0.5)).toBe(0.25);
  });

  it('takes no more memory when the shift or the bands change at every step', () => {
    const operator = lineOperator(50, [1, -2, 1]);
    withFields(() => {
      const x = createField(50);
      const used = Array.from({ length: 30 }, (_, n) => {
        if (n > 20) operator.setBands([n, -2 * n, n]);
        operator.solveShifted(n, x);
        return bytesInUse();
      });
      expect(used[29]).toBe(used[4]);
    });
  });

  it('counts its work', () => {
    const before = { ...tally };
    exercise(lineOperator(2, [1, -3, 1]), [1, 2], [3, 4], (x) => Float64Array.from(x));
    expect(workSince(before)).toEqual({ evaluations: 4, solves: 3, iterations: 0 });
  });

  it('reports a singular matrix', () => {
    withFields(() => {
      for (const x of [createField(6), new Float64Array(6)]) {
        expect(() => lineOperator(6, [0, 2, 0]).solveShifted(0.5, x)).toThrow(
          /s = 0.5 is singular/,
        );
        expect(() => lineOperator(6, [1, -2, 1], true).solve(x)).toThrow(SolveError);
      }
    });
  });

  it('refuses what does not fit', () => {
    const operator = lineOperator(3, [1, -2, 1]);
    expect(() => operator.solve(new Float64Array(4))).toThrow('acts on 3 values, not 4');
    expect(() => operator.solve(withFields(() => createField(3)))).toThrow('after its scope');
    expect(() => lineOperator(3, [1, [1, 2], 1])).toThrow('not 2');
    expect(() => lineOperator(3, [1, 1, 1, 1, 1], true)).toThrow('not 5');
    expect(() => new AxisOperator({ shape: [3], axis: 1, bands: [1, 1, 1] })).toThrow('axis 1');
  });
});
