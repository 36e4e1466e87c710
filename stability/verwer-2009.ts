import fc from 'fast-check';
import { lineError, refinedLine } from '../src/papers/verwer-2009/line.js';
import {
  denseOf,
  resolventOf,
  smallWaves,
  splittingOf,
  stepFor,
} from '../src/papers/verwer-2009/matrices.js';
import { methods, type MethodId } from '../src/papers/verwer-2009/methods.js';
import {
  above,
  defineClaim,
  atMost,
  forAll,
  logUniform,
  maxRowSum,
  radiusAtMost,
  roundOff,
  twoNorm,
  uniform,
  violated,
  type Check,
} from '../src/checks/index.js';
import { multistepMatrix } from '../src/checks/probes/multistep-matrix.js';
import { withStabilityRegion } from '../src/checks/probes/stability-region.js';
import { largestRoot } from '../src/checks/probes/test-equation.js';
import { complex } from '../src/numerics/complex.js';
import { cnlf } from '../src/schemes/imex/cnlf.js';

const resolventIsBounded = (oneSided: boolean): Check =>
  forAll(fc.tuple(smallWaves, logUniform(1e-3, 100)), ([waves, tau]) => {
    const splitting = splittingOf(waves, oneSided);
    const norm = twoNorm(resolventOf(splitting, tau), waves.weights);
    const condition = (1 + tau * maxRowSum(splitting.A1)) ** 2;
    return atMost('|(I - tau A_1)^-1|', norm, 1, roundOff(1, splitting.A1.rows * condition));
  });

/** Up to a limit on tau times the norm of the matrix that is taken explicitly. Half the cases are at it. */
const stableUpTo = (id: MethodId, limit: number): Check =>
  forAll(
    fc.tuple(smallWaves, fc.oneof(fc.constant(limit), uniform(0.05, limit))),
    ([waves, reach]) => {
      const size = waves.matrix.rows;
      const A = denseOf(waves.matrix, size);
      const dt = stepFor(
        reach,
        id === 'lf' ? A : splittingOf(waves, id === 'cnlf-one-sided').A0,
        waves,
      );
      const condition = (1 + dt * maxRowSum(A)) ** 2;
      return radiusAtMost(id, multistepMatrix(methods[id], waves, { size, dt }), { condition });
    },
    { cases: 15 },
  );

/** Over a factor of 8 or more in h, even order 1/3 would halve the error. */
const stalls =
  (id: MethodId): Check =>
  ({ full }) => {
    const grids = [160, full ? 5120 : 1280];
    const [coarse, fine] = grids.map((m) => lineError(id, refinedLine(m)));
    return above(`the error at m = ${grids[1]} over that at m = 160,`, fine / coarse, 1 / 2);
  };

export default [
  defineClaim({
    id: 'resolvent-bound',
    kind: 'energy-bound',
    statement: 'With component splitting, the norm of (I - tau A_1)^-1 is at most 1 at any step.',
    citation: 'Section 3',
    schemes: [],
    check: resolventIsBounded(false),
    control: { description: 'A_1 = S A', check: resolventIsBounded(true) },
  }),
  defineClaim({
    id: 'lf-stable',
    kind: 'spectral-radius',
    statement: 'For a skew A, leap-frog is stable if tau rho(A) < 1.',
    citation: 'Remark 3.1',
    schemes: ['lf'],
    check: stableUpTo('lf', 0.999),
    control: { description: 'tau rho(A) up to 1.001', check: stableUpTo('lf', 1.001) },
  }),
  defineClaim({
    id: 'cnlf-stable',
    kind: 'spectral-radius',
    statement: 'For skew parts, which need not commute, CNLF is stable if tau rho(A_0) < 1.',
    citation: 'Remark 3.1, as a conjecture',
    schemes: ['cnlf', 'cnlf-component'],
    check: withStabilityRegion(stableUpTo('cnlf-component', 0.999), {
      label: 'CNLF on imaginary eigenvalues',
      x: { name: 'Im tau lambda_0', range: [-3, 3] },
      y: { name: 'Im tau lambda_1', range: [-3, 3] },
      growth: (x, y) => largestRoot(cnlf(), [complex(0, y)], complex(0, x)),
    }),
    control: { description: 'tau rho(A_0) up to 1.01', check: stableUpTo('cnlf-component', 1.01) },
  }),
  defineClaim({
    id: 'one-sided-fails',
    kind: 'instability',
    statement: 'With A_1 = S A, CNLF can be unstable although tau |A_0| < 1.',
    citation: 'Section 3',
    schemes: ['cnlf-one-sided'],
    check: violated(stableUpTo('cnlf-one-sided', 0.99)),
    control: { description: 'A_1 = S A S', check: violated(stableUpTo('cnlf-component', 0.99)) },
  }),
  defineClaim({
    id: 'one-sided-stalls',
    kind: 'instability',
    statement: 'With A_1 = S A, the error on the refined grids stops falling.',
    citation: 'Section 3',
    schemes: ['cnlf-one-sided'],
    check: stalls('cnlf-one-sided'),
    control: { description: 'A_1 = S A S', check: stalls('cnlf-component') },
  }),
];
