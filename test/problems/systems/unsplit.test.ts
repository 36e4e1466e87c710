import { describe, expect, it } from 'vitest';
import { createField, withFields } from '../../../src/numerics/field.js';
import { AxisOperator } from '../../../src/numerics/lines/axis-operator.js';
import { maxDistance } from '../../../src/numerics/norms.js';
import { newtonPart } from '../../../src/problems/systems/newton-part.js';
import { affinePart } from '../../../src/problems/systems/split-system.js';
import { wholePart } from '../../../src/problems/systems/unsplit.js';

describe('wholePart', () => {
  it.each([4, 20])('solves a sum of affine parts on %i nodes a side', (n) => {
    const parts = [0, 1].map((axis) =>
      affinePart(new AxisOperator({ shape: [n, n], axis, bands: [1, -2, 0.5] }), (out, s, t) => {
        out[axis] += s * t;
      }),
    );
    withFields(() => {
      const F = wholePart({ size: n * n, parts });
      const exact = Float64Array.from({ length: n * n }, (_, i) => Math.sin(i * i));
      const w = createField(n * n);
      w.set(exact);
      F.add(w, -5, 2, exact);
      F.solve(w, 5, 2);
      expect(maxDistance(w, exact)).toBeLessThan(1e-12);
    });
  });

  it('refuses a large nonlinear sum', () => {
    const explicit = { add: () => undefined };
    expect(() => wholePart({ size: 2000, parts: [], explicit })).toThrow('at most 1000');
  });
});

describe('newtonPart', () => {
  const square = { add: (out, s, _, w) => w.forEach((value, i) => (out[i] += s * value * value)) };

  it('finds the root that continues the data', () => {
    const w = Float64Array.of(0, 1, -3);
    const roots = w.map((r) => (1 - Math.sqrt(1 - 0.4 * r)) / 0.2);
    newtonPart(square, 3, 1).solve(w, 0.1, 0);
    expect(maxDistance(w, roots)).toBeLessThan(1e-14);
  });

  it('settles a very stiff exchange between two species', () => {
    const exchange = {
      add(out, s, _, [a, b]) {
        out[0] += s * 1e7 * (2 * b - a);
        out[1] -= s * 1e7 * (2 * b - a);
      },
    };
    const w = Float64Array.of(3, 0);
    newtonPart(exchange, 2).solve(w, 1, 0);
    const imbalance = 1 / (1 + 3e7);
    expect(maxDistance(w, Float64Array.of(2 + imbalance, 1 - imbalance))).toBeLessThan(1e-9);
  });

  it('says when there is no solution', () => {
    expect(() => newtonPart(square, 1).solve(Float64Array.of(3), 1, 2)).toThrow('t = 2');
  });
});
