import fc from 'fast-check';
import { timeMeshes } from '../src/papers/shared/time-meshes.js';
import {
  atMost,
  defineClaim,
  forAll,
  logUniform,
  noise,
  roundOff,
  trace,
  uniform,
  type Check,
} from '../src/checks/index.js';
import { l2Norm } from '../src/numerics/norms.js';
import { gamma } from '../src/numerics/special/gamma.js';
import type { Sampler } from '../src/numerics/grid.js';
import { rectangleOf } from '../src/problems/grids/rectangle.js';
import { l1Stephenson } from '../src/schemes/memory/l1-stephenson.js';

const [M, L] = [fc.integer({ min: 3, max: 10 }), logUniform(1, 300)];

const runs = fc.record({
  plate: fc.record({
    order: uniform(0.01, 0.99),
    cells: fc.tuple(M, M),
    lengths: fc.tuple(L, L),
    periodic: fc.boolean(),
  }),
  levels: timeMeshes(20),
  T: logUniform(1e-2, 1e3),
  /** The sizes of U^0, of a steady part of F and of a rough one. Each must also hold alone. */
  sizes: fc.constantFrom([1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]),
  data: noise(),
});

/** |U^n| <= |U^0| + gamma(1 - alpha) max_l t_l^(share alpha) |F^l| at every level. */
const bounded = (share: number): Check =>
  forAll(runs, ({ plate, levels, T, sizes, data }) => {
    const { order: alpha } = plate;
    const { size } = rectangleOf(plate).nodes;
    const times = levels.map((t) => T * t);
    const [steady, rough] = [data(size, 1), data(size * times.length, 2)];
    const F = (n: number): Float64Array =>
      steady.map((value, p) => sizes[1] * value + sizes[2] * rough[n * size + p]);
    const source = (): Sampler => (t, out) => out.set(F(times.indexOf(t)));
    const initial = data(size).map((value) => sizes[0] * value);
    let forcing = 0;
    const scheme = l1Stephenson({ history: 'direct' });
    const ratios = trace(scheme, { ...plate, source }, { initial, times }, ({ n, t, state }) => {
      if (n === 0) return 0;
      forcing = Math.max(forcing, t ** (share * alpha) * l2Norm(F(n)));
      return l2Norm(state) / (l2Norm(initial) + gamma(1 - alpha) * forcing);
    });
    return atMost('|U^n| over its bound', Math.max(...ratios), 1, roundOff(1, size * times.length));
  });

export default [
  defineClaim({
    id: 'l1-stability',
    kind: 'energy-bound',
    statement: 'On any time mesh, |U^n| <= |U^0| + gamma(1 - alpha) max_l t_l^alpha |F^l|.',
    citation: 'the proof of Theorem 3.2, Remark 3.1',
    schemes: ['l1-stephenson-graded', 'l1-stephenson-uniform', 'l1-stephenson-periodic'],
    check: bounded(1),
    control: { description: 'the power alpha/2 of (3.2)', check: bounded(1 / 2) },
  }),
];
