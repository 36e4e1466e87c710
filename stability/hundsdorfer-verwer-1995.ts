import fc from 'fast-check';
import { methods, type MethodId } from '../src/papers/hundsdorfer-verwer-1995/methods.js';
import { linearDecay } from '../src/papers/hundsdorfer-verwer-1995/problems.js';
import {
  above,
  allOf,
  defineClaim,
  forAll,
  radiusAtMost,
  roundOff,
  spectralRadius,
  uniform,
  type Check,
} from '../src/checks/index.js';
import type { Matrix } from 'ml-matrix';
import { multistepMatrix } from '../src/checks/probes/multistep-matrix.js';
import { withStabilityRegion } from '../src/checks/probes/stability-region.js';
import { largestRoot } from '../src/checks/probes/test-equation.js';
import { complex } from '../src/numerics/complex.js';
import { imexBdf } from '../src/schemes/imex/imex-bdf.js';

/** h times the spectral radius of the periodic difference operator, from its symbol. */
function symbolRadius(cells: number): number {
  const angles = Array.from({ length: cells }, (_, k) => (2 * Math.PI * k) / cells);
  return Math.max(...angles.map((angle) => (8 * Math.sin(angle) - Math.sin(2 * angle)) / 6));
}

/** The step of pure advection at a given tau rho(A). */
function advectionStep(id: MethodId, cells: number, reach: number): Matrix {
  const dt = reach / (cells * symbolRadius(cells));
  const { problem } = linearDecay(cells, 0);
  return multistepMatrix({ depth: 1, ...methods[id] }, problem, { size: cells, dt });
}

const grids = fc.integer({ min: 5, max: 9 });

const stableUpTo = (ids: readonly MethodId[], limit: number): Check =>
  forAll(
    fc.tuple(fc.constantFrom(...ids), grids, uniform(0.01, limit)),
    ([id, cells, reach]) => radiusAtMost(id, advectionStep(id, cells, reach)),
    { cases: 8, examples: ids.map((id): [MethodId, number, number] => [id, 6, limit]) },
  );

const growsAtSmallSteps = (ids: readonly MethodId[]): Check =>
  forAll(
    fc.tuple(grids, uniform(0.05, 0.6)),
    ([cells, reach]) =>
      allOf(
        ids.map((id) => {
          const radius = spectralRadius(advectionStep(id, cells, reach));
          return above(`${id}: spectral radius`, radius, 1, roundOff(1, cells ** 2));
        }),
      ),
    { cases: 6 },
  );

function withRegionOfBdf(order: number, check: Check): Check {
  const scheme = imexBdf({ order });
  return withStabilityRegion(check, {
    label: `${scheme.name} with no reaction`,
    x: { name: 'Re tau lambda', range: [-1.5, 0.5] },
    y: { name: 'Im tau lambda', range: [-1, 1] },
    growth: (x, y) => largestRoot(scheme, [], complex(x, y)),
  });
}

const BY_RK4 = (Object.keys(methods) as MethodId[]).filter((id) => !('depth' in methods[id]));
const WEAKLY_UNSTABLE = ['imex-euler', 'imex-bdf2', 'imex-multistep'] as const;

export default [
  defineClaim({
    id: 'rk4-advection-limit',
    kind: 'spectral-radius',
    statement:
      'Periodic advection by RK4 is stable up to tau rho(A) = 2 sqrt(2), so for tau/h <= 2.06.',
    citation: 'ours',
    schemes: BY_RK4,
    check: stableUpTo(BY_RK4, 2 * Math.SQRT2),
    control: { description: 'tau rho(A) up to 2.83', check: stableUpTo(BY_RK4, 2.83) },
  }),
  defineClaim({
    id: 'imex-bdf3-limit',
    kind: 'spectral-radius',
    statement: 'On periodic advection, IMEX BDF3 is stable up to tau rho(A) = 0.63.',
    citation: 'ours',
    schemes: ['imex-bdf3'],
    check: withRegionOfBdf(3, stableUpTo(['imex-bdf3'], 0.63)),
    control: { description: 'tau rho(A) up to 0.64', check: stableUpTo(['imex-bdf3'], 0.64) },
  }),
  defineClaim({
    id: 'imex-weakly-unstable',
    kind: 'instability',
    statement:
      'On central differences, the IMEX methods of order 1 and 2 grow even at small steps.',
    citation: 'ours',
    schemes: WEAKLY_UNSTABLE,
    check: withRegionOfBdf(2, growsAtSmallSteps(WEAKLY_UNSTABLE)),
    control: { description: 'IMEX BDF3', check: growsAtSmallSteps(['imex-bdf3']) },
  }),
];
