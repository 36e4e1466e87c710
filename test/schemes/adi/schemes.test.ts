import { describe, expect, it } from 'vitest';
import { maxDistance } from '../../../src/numerics/norms.js';
import { diffusionSystem } from '../../../src/problems/diffusion/diffusion-system.js';
import { robinSystem } from '../../../src/problems/diffusion/robin-system.js';
import { Grid } from '../../../src/numerics/grid.js';
import { uniformTimes } from '../../../src/problems/grids/time-mesh.js';
import { amfW1, withRates } from '../../../src/schemes/adi/amf-w1.js';
import { brian } from '../../../src/schemes/adi/brian.js';
import { adg } from '../../../src/schemes/adi/corrected/adg.js';
import { adiII } from '../../../src/schemes/adi/corrected/adi-ii.js';
import { adiDpr } from '../../../src/schemes/adi/corrected/classical.js';
import {
  crankNicolsonLu,
  crankNicolsonPcg,
} from '../../../src/schemes/adi/corrected/crank-nicolson.js';
import { fFactorAdi } from '../../../src/schemes/adi/f-factor.js';
import { hundsdorferVerwer } from '../../../src/schemes/adi/hundsdorfer-verwer.js';
import { march } from '../../../src/schemes/march.js';
import { imexSystem, observedOrder, twoPartSystem } from '../forced-system.js';

describe('with a source and moving boundary data in three dimensions', () => {
  // u = a(t) q(x, y, z) with q quadratic, so that the differences are exact.
  const q = ([x, y, z]) => x * x * y + 2 * z * z + y;
  const grid = Grid.uniform([3, 4, 3]);
  const systemFor = (a, rate) =>
    diffusionSystem({
      grid,
      boundary: (face) => face.sampler((x, t) => a(t) * q(x)),
      source: grid.interior().sampler((x, t) => rate(t) * q(x) - a(t) * (2 * x[1] + 4)),
    });
  const [minusSin, minusCos] = [Math.sin, Math.cos].map((f) => (t) => -f(t));
  const system = withRates(systemFor(Math.cos, minusSin), systemFor(minusSin, minusCos));

  it.each([amfW1(), amfW1({ modified: true }), brian(), fFactorAdi({ f: 0.3 }), fFactorAdi()])(
    '$name has order $order',
    (scheme) => {
      const exact = system.interior.sample((x) => Math.cos(1) * q(x));
      const [coarse, fine] = [1600, 3200].map((steps) => {
        const run = { initial: system.interior.sample(q), times: uniformTimes(1, steps) };
        return maxDistance(march(scheme, system, run).state, exact);
      });
      expect(Math.log2(coarse / fine)).toBeCloseTo(scheme.order, 1);
    },
  );
});

it('Hundsdorfer-Verwer has order 2 with nonlinear parts, and with an explicit term', () => {
  for (const system of [twoPartSystem, imexSystem]) {
    expect(observedOrder(hundsdorferVerwer({ theta: 0.8 }), system, 256)).toBeCloseTo(2, 1);
  }
});

describe('the schemes for Robin sides', () => {
  const system = robinSystem({ grid: Grid.uniform([4, 3]), beta: 1 });
  const initial = Float64Array.from({ length: system.size }, (_, p) => Math.sin(p));
  const uneven = { initial, times: [0, 0.01, 0.05, 0.06] };

  it('factor again when the step changes', () => {
    const { state } = march(crankNicolsonLu(), system, uneven);
    for (const scheme of [crankNicolsonPcg({ tolerance: 1e-13 }), adg({ eps: 1e-13, gamma: 0 })]) {
      expect(maxDistance(march(scheme, system, uneven).state, state)).toBeLessThan(1e-11);
    }
  });

  it('refuse what they cannot do', () => {
    const cube = robinSystem({ grid: Grid.uniform([1, 1, 1]) });
    const run = { initial: new Float64Array(8), times: [0, 1] };
    expect(() => march(adiDpr(), cube, run)).toThrow('needs 2 parts, not 3');
    expect(() => march(adiII(), system, uneven)).toThrow('adi-ii needs equal steps');
    expect(() => march(adg({ eps: 0 }), system, uneven)).toThrow('eps > 0');
    expect(() => march(adg({ smoothings: 0, gamma: 0, eps: 1e-300 }), system, uneven)).toThrow(
      'corrections did not fall below',
    );
  });
});
