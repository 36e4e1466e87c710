import {
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  sweepSelfConvergence,
  type Check,
} from '../src/checks/index.js';
import { overTier } from '../src/papers/shared/tiers.js';
import type { Setting } from '../src/papers/douglas-kim/problems.js';
import { rmsDistance, SCHEMES, solve, type RobinScheme } from '../src/papers/douglas-kim/solve.js';

/** Iterations stopped at a fixed tolerance leave an error that does not fall with the step. */
const converged = { tolerance: 1e-10, eps: 1e-14 };

const product: Setting = { solution: 'u-times', a: 'a1', nu: [1, 1, 1] };
const decay: Setting = { solution: 'u-decay', a: 'a4', nu: [0, 1, 1] };
const robin: Setting = { solution: 'u-times', a: 'a4', nu: [0.3, 0.6, 0.8], beta: 2 };

const nameOf = ({ solution, a, beta, boundary }: Setting): string =>
  [solution, a, beta && `beta = ${beta}`, boundary].filter(Boolean).join(', ');

/** The error against the exact solution, with k = h. */
const withGrid =
  (id: string, setting: Setting, order: number): Check =>
  ({ full }) =>
    sweepOrder({
      label: `${id}, ${nameOf(setting)}`,
      resolutions: [6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192],
      // The smoothing of ADI-II(4) makes its orders dip on the way to 2.
      leastResolution: full && id === 'adi-ii-gs' ? 96 : 0,
      ...(order === 2 ? { atLeast: order } : exactly(order)),
      measure: (n) => solve(SCHEMES[id](converged), setting, { n, nt: n }).error,
    });

const forSettings = overTier<Setting>({
  quick: [robin],
  full: [product, robin, decay, { ...product, solution: 'u-plus', a: 'a2' }],
});

const secondOrder = (ids: readonly string[]): Check =>
  forEach(ids, (id) => forSettings((setting) => withGrid(id, setting, 2)));

const onFixedGrids = overTier({ quick: [4], full: [4, 6, 10] });

/** The distance from Crank-Nicolson at the same step. */
const perturbation = (scheme: RobinScheme, order: number): Check =>
  onFixedGrids(
    (n) => () =>
      sweepOrder({
        label: `${scheme.name} minus cn-lu, n = ${n}`,
        sizeName: 'k',
        resolutions: geometric(40, 5120),
        floor: 1e-13,
        ...exactly(order),
        measure(nt) {
          const [u, v] = [scheme, SCHEMES['cn-lu']()].map((s) => solve(s, robin, { n, nt }).state);
          return rmsDistance(u, v);
        },
      }),
  );

/** Self-convergence in time. The first-order terms are small, so the sweep may not stop early. */
const inTime = (label: string, scheme: RobinScheme, setting: Setting, order: number): Check =>
  onFixedGrids(
    (n) => () =>
      sweepSelfConvergence({
        label: `${label}, n = ${n}`,
        sizeName: 'k',
        resolutions: geometric(100, 25600),
        leastResolution: 3200,
        ...exactly(order),
        solve: (nt) => solve(scheme, setting, { n, nt }).state,
        distance: rmsDistance,
      }),
  );

const reaction = (id: string, reactionRule: 'extrapolation' | 'rk4', order: number): Check =>
  inTime(
    `${id}, ${reactionRule}`,
    SCHEMES[id]({ reactionRule }),
    { ...decay, reacts: true },
    order,
  );

const folded: Setting = { ...decay, boundary: 'folded' };
const classical = ['cn-lu', 'cn-pcg-ilu', 'adi-dpr', 'adi-dpr-economised'];
const corrected = ['adg', 'adi-ii', 'adi-ii-gs'];

export default [
  defineClaim({
    id: 'second-order',
    kind: 'order',
    statement: 'Crank-Nicolson and ADI have errors O(h^2 + k^2), with Neumann or Robin sides.',
    citation: 'Section 2, Tables 1 and 2',
    schemes: classical,
    check: secondOrder(classical),
    control: { description: 'the folded closure with a4', check: withGrid('adi-dpr', folded, 2) },
  }),
  defineClaim({
    id: 'corrected-second-order',
    kind: 'order',
    statement: 'ADG, ADI-II and ADI-II(4) keep the error O(h^2 + k^2).',
    citation: 'Section 4',
    schemes: corrected,
    check: secondOrder(corrected),
    control: { description: 'the folded closure with a4', check: withGrid('adi-ii', folded, 2) },
  }),
  defineClaim({
    id: 'folded-first-order',
    kind: 'order',
    statement:
      'The closure that fits the tables has order 1 where a has a slope across the boundary.',
    citation: 'ours',
    schemes: ['adi-ii'],
    check: withGrid('adi-ii', folded, 1),
    control: { description: 'the half-cell closure', check: withGrid('adi-ii', decay, 1) },
  }),
  defineClaim({
    id: 'dpr-perturbation',
    kind: 'order',
    statement: 'On a fixed grid, ADI differs from Crank-Nicolson by a term of order k^2.',
    citation: '(2.8)',
    schemes: ['adi-dpr'],
    check: perturbation(SCHEMES['adi-dpr'](), 2),
    control: {
      description: 'Douglas-Rachford',
      check: perturbation(SCHEMES['douglas-rachford'](), 2),
    },
  }),
  defineClaim({
    id: 'adi-ii-perturbation',
    kind: 'order',
    statement: 'On a fixed grid, ADI-II differs from Crank-Nicolson by a term of order k^3.',
    citation: '(4.5)',
    schemes: ['adi-ii'],
    check: perturbation(SCHEMES['adi-ii']({ ...converged, gamma: 0 }), 3),
    control: { description: 'ADI from u^n', check: perturbation(SCHEMES['adi-dpr'](), 3) },
  }),
  defineClaim({
    id: 'dr-first-order',
    kind: 'order',
    statement: 'The Douglas-Rachford scheme has order 1 in time, and no more.',
    citation: '(2.13)',
    schemes: ['douglas-rachford'],
    check: inTime('douglas-rachford', SCHEMES['douglas-rachford'](), robin, 1),
    control: { description: 'ADI', check: inTime('adi-dpr', SCHEMES['adi-dpr'](), robin, 1) },
  }),
  defineClaim({
    id: 'reaction-orders',
    kind: 'order',
    statement:
      'A nonlinear reaction keeps order 2 if extrapolated, and has order 1 under the RK4 rule.',
    citation: 'Sections 1 and 5',
    schemes: ['cn-lu', 'adi-ii-gs'],
    check: forEach(['cn-lu', 'adi-ii-gs'], (id) =>
      every(reaction(id, 'extrapolation', 2), reaction(id, 'rk4', 1)),
    ),
    control: { description: 'order 2 asked of the RK4 rule', check: reaction('cn-lu', 'rk4', 2) },
  }),
];
