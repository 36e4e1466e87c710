import {
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  type Check,
} from '../src/checks/index.js';
import { l2Norm } from '../src/numerics/norms.js';
import { diffusionSystem } from '../src/problems/diffusion/diffusion-system.js';
import { Grid } from '../src/numerics/grid.js';
import { locally, MARGIN, onFixedGrid, withGrid } from '../src/papers/hundsdorfer-1992/sweeps.js';

/** The norm of psi(-tau Q) v for psi(z) = (z / (1 - z/2))^power, with tau = 4 h^2. */
const quarterPower =
  (name: string, v: (x: number) => number, power = 1): Check =>
  () =>
    sweepOrder({
      ...exactly(1 / 4),
      margin: MARGIN,
      label: `v = ${name}, power ${power}`,
      sizeName: 'tau',
      resolutions: geometric(32, 16384),
      measure(cells) {
        const tau = 4 / cells ** 2;
        const { interior, parts } = diffusionSystem({ grid: Grid.uniform([cells]) });
        let w = interior.sample(([x]) => v(x));
        for (let k = 0; k < power; k++) {
          const next = new Float64Array(w.length);
          parts[0].add(next, tau, 0, w);
          parts[0].solve(next, tau / 2, 0);
          w = next;
        }
        return { size: tau, error: l2Norm(w, 1 / cells) };
      },
    });

const stationary = { ...exactly(5 / 4), example: 'stationary-sine' } as const;
const reduced = { atLeast: 1 / 4, atMost: 1 / 2 };
const stalled = { atMost: 0, example: 'stationary-cubic', norm: 'maxError', T: 2 } as const;
const secondOrder = ['implicit-midpoint', 'trapezoidal', 'peaceman-rachford'];

export default [
  defineClaim({
    id: 'quarter-power',
    kind: 'order',
    statement:
      'For psi bounded with psi(0) = 0, psi(-tau Q) v is of order tau^(1/4) and no smaller, if the smooth v does not vanish on the boundary.',
    citation: 'Lemmas 2.1 to 2.3',
    schemes: [],
    check: forEach([1, 2], (power) =>
      every(
        quarterPower('1', () => 1, power),
        quarterPower('exp(x)', Math.exp, power),
      ),
    ),
    control: {
      description: 'v = x (1 - x), which vanishes there',
      check: quarterPower('x (1 - x)', (x) => x * (1 - x)),
    },
  }),
  defineClaim({
    id: 'local-basic',
    kind: 'order',
    statement: 'With tau / h^2 fixed, one basic step errs by tau^(5/4).',
    citation: 'Lemma 4.1, Example 4.2',
    schemes: ['lod-cn-basic'],
    check: locally('lod-cn-basic', stationary),
    control: { description: 'the parallel scheme', check: locally('lod-cn-parallel', stationary) },
  }),
  defineClaim({
    id: 'local-sequential',
    kind: 'order',
    statement: 'With tau / h^2 fixed, a pair of sequential steps errs by tau^(5/4).',
    citation: 'Lemma 4.3, Example 4.4',
    schemes: ['lod-cn-sequential'],
    check: locally('lod-cn-sequential', stationary, 2),
    control: {
      description: 'no source and zero boundary data',
      check: locally('lod-cn-sequential', { ...stationary, example: 'decaying-mode' }, 2),
    },
  }),
  defineClaim({
    id: 'local-parallel',
    kind: 'order',
    statement: 'With tau / h^2 fixed, one parallel step errs by tau^(9/4).',
    citation: 'Lemma 4.5, Example 4.6',
    schemes: ['lod-cn-parallel'],
    check: locally('lod-cn-parallel', { ...exactly(9 / 4), example: 'linear-sine' }),
    control: {
      description: 'c = 1/2 with u = t',
      check: locally('lod-cn-parallel', { ...exactly(9 / 4), example: 'u-equals-t', c: 1 / 2 }),
    },
  }),
  defineClaim({
    id: 'fixed-grid-orders',
    kind: 'order',
    statement: 'On a fixed grid, the basic schemes have order 1, and the alternating ones order 2.',
    citation: 'Table 1.2',
    schemes: ['lod-cn-basic', 'lod-backward-euler', 'lod-cn-sequential', 'lod-cn-parallel'],
    check: every(
      onFixedGrid('lod-cn-basic', exactly(1)),
      onFixedGrid('lod-backward-euler', exactly(1)),
      onFixedGrid('lod-cn-sequential', exactly(2)),
      onFixedGrid('lod-cn-parallel', exactly(2)),
    ),
    control: {
      description: 'order 2 for the basic scheme',
      check: onFixedGrid('lod-cn-basic', exactly(2)),
    },
  }),
  defineClaim({
    id: 'global-basic',
    kind: 'order',
    statement: 'The basic scheme keeps order 1 as h goes to 0 with tau.',
    citation: 'Theorem 5.4',
    schemes: ['lod-cn-basic'],
    check: withGrid('lod-cn-basic', { atLeast: 1 }),
    control: {
      description: 'the sequential scheme',
      check: withGrid('lod-cn-sequential', { atLeast: 1 }),
    },
  }),
  defineClaim({
    id: 'global-sequential',
    kind: 'order',
    statement:
      'As h goes to 0 with tau, the order of the sequential scheme falls to between 1/4 and 1/2.',
    citation: 'Example 5.5',
    schemes: ['lod-cn-sequential'],
    check: every(
      withGrid('lod-cn-sequential', { ...reduced, example: 'stationary-sine' }),
      withGrid('lod-cn-sequential', { ...reduced, example: 'decaying-boundary', T: 1 / 4 }),
    ),
    control: {
      description: 'no source and zero boundary data',
      check: withGrid('lod-cn-sequential', { ...reduced, example: 'decaying-mode', T: 1 / 4 }),
    },
  }),
  defineClaim({
    id: 'sequential-max-stall',
    kind: 'order',
    statement: 'With h = 2 tau, the sequential scheme does not converge in the maximum norm.',
    citation: 'Table 5.3',
    schemes: ['lod-cn-sequential'],
    check: withGrid('lod-cn-sequential', stalled, 4),
    control: { description: 'the basic scheme', check: withGrid('lod-cn-basic', stalled, 4) },
  }),
  defineClaim({
    id: 'global-parallel',
    kind: 'order',
    statement: 'With c = 1/4, the parallel scheme keeps order 2 as h goes to 0 with tau.',
    citation: 'Theorem 5.6',
    schemes: ['lod-cn-parallel'],
    check: withGrid('lod-cn-parallel', { atLeast: 2 }),
    control: {
      description: 'c = 1/2',
      check: withGrid('lod-cn-parallel', { atLeast: 2, c: 1 / 2 }),
    },
  }),
  defineClaim({
    id: 'parallel-time-levels',
    kind: 'order',
    statement: 'With any other c and moving boundary data, the parallel scheme falls to order 1.',
    citation: 'Example 6.1',
    schemes: ['lod-cn-parallel'],
    check: forEach([0, 1 / 2], (c) =>
      withGrid('lod-cn-parallel', { ...exactly(1), example: 'u-equals-t', c }),
    ),
    control: { description: 'c = 1/4', check: withGrid('lod-cn-parallel', exactly(1)) },
  }),
  defineClaim({
    id: 'trap-same-orders',
    kind: 'order',
    statement: 'The trapezoidal sweep gives the same three orders as h goes to 0 with tau.',
    citation: 'Section 6',
    schemes: ['lod-trap-basic', 'lod-trap-sequential', 'lod-trap-parallel'],
    check: every(
      withGrid('lod-trap-basic', exactly(1)),
      withGrid('lod-trap-sequential', reduced),
      withGrid('lod-trap-parallel', exactly(2)),
    ),
    control: {
      description: 'the classical order 2 for the sequential scheme',
      check: withGrid('lod-trap-sequential', exactly(2)),
    },
  }),
  defineClaim({
    id: 'adi-orders',
    kind: 'order',
    statement: 'The unsplit schemes and Peaceman-Rachford keep order 2 as h goes to 0 with tau.',
    citation: 'Section 7, and ours',
    schemes: secondOrder,
    check: forEach(secondOrder, (id) => withGrid(id, { atLeast: 2 })),
    control: {
      description: 'LOD by backward Euler',
      check: withGrid('lod-backward-euler', { atLeast: 2 }),
    },
  }),
];
