import { readdirSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { heatSystem } from '../../bench/heat.js';
import cases from '../../bench/index.js';
import { footprint } from '../../bench/peers/footprint.js';
import { withFields } from '../../src/numerics/field.js';
import { bytesInUse } from '../../src/numerics/kernels/arena.js';
import { Grid } from '../../src/numerics/grid.js';
import { uniformTimes } from '../../src/problems/grids/time-mesh.js';
import { douglas } from '../../src/schemes/adi/douglas.js';
import { march } from '../../src/schemes/march.js';
import { checkCases } from '../../src/tracking/cases/case-list.js';

const timed = checkCases(cases).filter((found) => 'setup' in found);

describe('the cases of bench/', () => {
  it('cover every family of schemes', () => {
    const families = readdirSync('src/schemes').filter((name) => !name.endsWith('.ts'));
    expect(timed.map(({ id }) => id.split('/')[0])).toEqual(expect.arrayContaining(families));
  });

  it.each(timed)('$id is near its solution, and the same at every call', ({ setup, error }) => {
    withFields(() => {
      const run = setup();
      const first = error(run());
      // The solutions are of size 1 or more, and an unstable run is far above this.
      expect(first).toBeLessThan(0.1);
      expect(error(run())).toBe(first);
    });
  });
});

describe.each([[[257, 257]], [[49, 49, 49]]])('a Douglas run on %j cells', (cells) => {
  it('holds its state and increment, and at most 8 arrays in all', () => {
    expect(footprint(cells)).toBeGreaterThan(2);
    expect(footprint(cells)).toBeLessThanOrEqual(8);
  });

  it('creates no array after its first step', ({ onTestFinished }) => {
    const system = heatSystem(Grid.uniform(cells));
    let created = 0;
    const construct = (target, args) => (created++, Reflect.construct(target, args));
    vi.stubGlobal('Float64Array', new Proxy(Float64Array, { construct }));
    onTestFinished(() => void vi.unstubAllGlobals());
    const seen: number[][] = [];
    march(douglas(), system, {
      initial: new Float64Array(system.size),
      times: uniformTimes(1, 10),
      observe: () => seen.push([created, bytesInUse()]),
    });
    expect(seen[1][0]).toBeGreaterThan(seen[0][0]);
    expect(seen[10]).toEqual(seen[1]);
  });
});
