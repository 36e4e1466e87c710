import { describe, expect, it } from 'vitest';
import { waveError } from '../../../src/papers/houwen-sommeijer-kok-1997/travelling-wave.js';
import { maxDistance } from '../../../src/numerics/norms.js';
import { Grid, type PointFunction } from '../../../src/numerics/grid.js';
import { evaluate } from '../../../src/problems/systems/split-system.js';
import type { TransportProblem } from '../../../src/problems/transport/problem.js';
import { transportSystem } from '../../../src/problems/transport/transport-system.js';
import { rungeKutta } from '../../../src/schemes/runge-kutta/runge-kutta.js';

describe('transportSystem', () => {
  // Every stencil here is exact for a quadratic under a linear diffusivity.
  const c: PointFunction = ([x, y, z], t) => x * x + t * y * y - x * z + 2 * z * z;
  const gradient = ([x, y, z]: readonly number[], t: number) => [2 * x - z, 2 * t * y, 4 * z - x];
  const eps: PointFunction = ([x, y, z], t) => 2 + x + t * y - z;
  const U: PointFunction[] = [([, y], t) => t * (y - 0.4), ([x]) => 0.5 - x, () => -3];

  it.each([
    ['central', () => false],
    ['exact', () => false],
    ['central', (axis: number, side: number) => axis === side],
    ['exact', () => true],
  ] as const)('is exact on a quadratic, closure %s, case %#', (closure, neumann) => {
    const boundary = (face: Grid, axis: number, side: number) =>
      face.sampler(neumann(axis, side) ? (p, t) => (2 * side - 1) * gradient(p, t)[axis] : c);
    const system = transportSystem({
      grid: Grid.uniform([5, 4, 3]),
      species: [
        { diffusivity: (grid) => grid.sampler(eps), boundary },
        { diffusivity: [1, 2, 3], boundary },
      ],
      velocity: U.map((component) => (grid) => grid.sampler(component)),
      neumann,
      closure,
    });
    const { nodes } = system;
    const carried: PointFunction = (p, t) =>
      gradient(p, t).reduce((sum, slope, j) => sum + U[j](p, t) * slope, 0);
    const spread: PointFunction[] = [
      (p, t) => {
        const [cx, cy, cz] = gradient(p, t);
        return eps(p, t) * (6 + 2 * t) + cx + t * cy - cz;
      },
      (_, t) => 14 + 4 * t,
    ];
    for (const t of [0.5, 2, 1, 0.5]) {
      const F = new Float64Array(system.size);
      evaluate(system, F, 1, t, Float64Array.of(...nodes.sample(c, t), ...nodes.sample(c, t)));
      const expected = spread.flatMap((f) => [...nodes.sample((p) => f(p, t) - carried(p, t))]);
      expect(maxDistance(F, Float64Array.from(expected))).toBeLessThan(1e-11);
    }
  });

  it('converges at order 2 with Neumann sides', () => {
    const [coarse, fine] = [12, 24].map((cells) =>
      waveError(rungeKutta(), { cells, steps: 150, eps: 0.2, neumann: (_, side) => side === 1 }),
    );
    expect(coarse / fine).toBeGreaterThan(3.5);
  });

  it('names what is wrong with a problem', () => {
    const good = { grid: Grid.uniform([4]), species: [{ diffusivity: 1 }], velocity: [1] };
    const refuses = (change: Partial<TransportProblem>, message: RegExp) =>
      expect(() => transportSystem({ ...good, ...change })).toThrow(message);
    refuses({ velocity: [1, 1] }, /needs 1 entries/);
    refuses({ species: [] }, /needs a species/);
    refuses({ grid: Grid.uniform([1]) }, /at least 3 nodes/);
    refuses({ grid: new Grid([[0, 1, 3]]) }, /equally spaced/);
  });
});
