import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { parse, pointFunction, sampler } from '../../../src/expression/index.js';
import { createField, withFields } from '../../../src/numerics/field.js';
import { Grid } from '../../../src/numerics/grid.js';
import { AxisOperator } from '../../../src/numerics/lines/axis-operator.js';
import { tally, workSince } from '../../../src/numerics/work.js';
import { diffusionSystem } from '../../../src/problems/diffusion/diffusion-system.js';
import { Increment } from '../../../src/problems/systems/increment.js';
import { amfW1, douglas, modifiedDouglas, withRates } from '../../../src/schemes/index.js';
import { gap, guardedFields, randomArrays } from '../../numerics/kernels/arrays.js';

afterEach(() => vi.restoreAllMocks());

/** Values below 100 pass through a few dozen roundings, amplified by dt |A|, which is below 100. */
const ROUND_OFF = 1e-11;

const DATA = [
  'cos(3*t) * (1 + x^2 + x*y) + t*y',
  'sin(x + 2*y - t) + t^2 * x^3 * y + exp(x - t)',
  'exp(t) * sqrt(1 + x*y)',
  'sqrt(1 + x*t + y)',
];

/** With `plain`, every function is called at every node and time. */
function systemOf(
  { shape, varies = false, source = DATA[0], boundary = DATA[1], ...rest },
  plain: boolean,
) {
  const grid = new Grid(
    shape.map((n) => Array.from({ length: n + 2 }, (_, i) => (i + (i % 3) / 5) / n)),
  );
  const on = (text, nodes) => {
    const f = parse(shape.length === 3 ? text.replace('y', '(y + z/2)') : text);
    return sampler(plain ? pointFunction(f) : f, nodes);
  };
  const system = diffusionSystem({
    grid,
    diffusivity: shape.map((n) =>
      varies ? ([x, y]) => (1 + x * y) * (48 / n) ** 2 : (64 / n) ** 2,
    ),
    velocity: shape.map((n, axis) => (200 - 150 * axis) / n),
    source: on(source, grid.interior()),
    boundary: (face) => on(boundary, face),
    ...rest,
  });
  return withRates(system, system);
}

/** Runs `body` on ordinary arrays and on fields, compares them, and returns the count of sweeps. */
function sweepsIn(setting, body) {
  const sweep = vi.spyOn(AxisOperator, 'sweep').mockClear();
  const plain = systemOf(setting, true);
  const start = randomArrays(1)(plain.size);
  const [expected, before] = [start.slice(), { ...tally }];
  body(plain, expected);
  const [work, between] = [workSince(before), { ...tally }];
  withFields(() => {
    const { copy, intact } = guardedFields();
    const u = copy(start);
    body(systemOf(setting, false), u);
    expect(gap(u, expected)).toBeLessThan(ROUND_OFF);
    expect(intact()).toBe(true);
  });
  expect(workSince(between)).toEqual(work);
  return sweep.mock.calls.length;
}

const twoSteps = (scheme) => (system, u) => {
  const stepper = scheme.start(system, {});
  stepper.step(u, { n: 0, t: 0.5, dt: 0.002 });
  stepper.step(u, { n: 1, t: 0.502, dt: 0.001 });
};

describe('an increment', () => {
  it('gives in one sweep what the plain loops give one by one', () => {
    const short = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 5, max: 37 }));
    const input = fc.record({
      sides: fc.array(short, { minLength: 1, maxLength: 2 }),
      long: fc.nat(2),
      varies: fc.boolean(),
      source: fc.constantFrom(...DATA),
      boundary: fc.constantFrom(...DATA),
      scheme: fc.constantFrom(douglas(), douglas({ theta: 1 }), amfW1({ modified: true })),
    });
    const property = fc.property(input, ({ sides, long, scheme, ...data }) => {
      const shape = sides.toSpliced(long, 0, Math.ceil(6001 / sides.reduce((a, b) => a * b)));
      // On a single line, the bands along it count as shared, and are unlike the others.
      const isUnlike = data.varies && sides.every((n) => n === 1);
      expect(sweepsIn({ shape, ...data }, twoSteps(scheme))).toBe(isUnlike ? 0 : 2);
    });
    fc.assert(property, { numRuns: 40, seed: 1 });
  });

  const shape = [19, 21, 17];

  it('sweeps the solves that follow an explicit term', () => {
    const setting = { shape, sourceShares: [0.5, 0, 0.2] };
    expect(sweepsIn(setting, twoSteps(modifiedDouglas()))).toBe(2);
  });

  it('makes no sweep with coefficients that vary in time', () => {
    const setting = { shape, diffusivity: ([x], t) => 1 + x * t, timeDependent: true };
    expect(sweepsIn(setting, twoSteps(douglas()))).toBe(0);
  });

  it('keeps its meaning under any order of calls', () => {
    const part = fc.nat(2);
    const call = fc.oneof(
      fc.tuple(fc.constant('add'), part, fc.constantFrom(0.1, 0.2, 0.3)),
      fc.tuple(fc.constantFrom('solve', 'touch', 'opaque'), part),
    );
    const gaps = fc.array(fc.array(call, { maxLength: 2 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(gaps, (between) => {
      sweepsIn({ shape, source: DATA[3], boundary: DATA[3] }, (system, u) => {
        const d = new Increment(system);
        const solve = (j) => d.solveShifted(system.parts[j].operatorAt(0), 0.001);
        d.evaluate(0.001, 0.1, u);
        between.forEach((calls, stage) => {
          for (const [name, j, t] of calls) {
            if (name === 'add') d.add(system.parts[j].addForcing, 0.001, t);
            else if (name === 'solve') solve(j);
            else if (name === 'touch') d.values[j] += 1;
            else d.add((out, s) => (out[j] += s), 1, 0);
          }
          if (stage < 3) solve(stage);
        });
        d.addTo(u);
      });
    });
    const lateForcing = [[], [], [], [['add', 0, 0.1]]];
    const threeTimes = [[['add', 0, 0.2]], [['add', 1, 0.3]], [], []];
    fc.assert(property, { numRuns: 30, seed: 1, examples: [[lateForcing], [threeTimes]] });
  });

  it('refuses a state of another size', () => {
    withFields(() => {
      const step = twoSteps(douglas());
      expect(() => step(systemOf({ shape }, false), createField(7000))).toThrow('not 7000');
    });
  });
});
