import {
  atMost,
  defineClaim,
  every,
  exactly,
  forEach,
  geometric,
  sweepOrder,
  type Check,
  type Claim,
} from '../src/checks/index.js';
import type { OrderOptions } from '../src/checks/order/types.js';
import { complex, exp, minus, modulus, plus, times } from '../src/numerics/complex.js';
import { amplification } from '../src/papers/gonzalez-pinto-hernandez-abreu/boxes.js';
import {
  maxError,
  ONE_STAGE,
  SCHEMES,
  unitBeta,
  VARIABLE_BETA,
  type Setting,
} from '../src/papers/gonzalez-pinto-hernandez-abreu/problem.js';

interface Study extends OrderOptions {
  readonly resolutions: readonly number[];
  readonly leastResolution?: number;
  /** The full tier goes on to this grid at least. */
  readonly finest?: number;
}

const constant = (m: number, kappa: number): Setting => ({ beta: unitBeta(m), kappa });
const variable = (kappa: number): Setting => ({ beta: VARIABLE_BETA, kappa });

const nameOf = ({ beta, kappa }: Setting): string =>
  `m = ${beta.length}, ${beta === VARIABLE_BETA ? 'variable beta, ' : ''}kappa = ${kappa}`;

/** Claims and controls share their runs, which are nearly all of the cost. */
const errors = new Map<string, number>();

/** The error at T = 1 along tau = h. */
function errorOn(id: string, setting: Setting, cells: number): number {
  const key = `${id}, ${nameOf(setting)}, ${cells}`;
  const error = errors.get(key) ?? maxError(SCHEMES[id](), setting, { cells, steps: cells, T: 1 });
  errors.set(key, error);
  return error;
}

const alongDiagonal =
  (id: string, setting: Setting, { finest, ...study }: Study): Check =>
  ({ full }) =>
    sweepOrder({
      ...study,
      label: `${id}, ${nameOf(setting)}`,
      leastResolution: full ? finest : study.leastResolution,
      measure: (cells) => errorOn(id, setting, cells),
    });

const twoIn2d: Study = { atLeast: 2, resolutions: geometric(8, 1024), finest: 256 };
const oneIn2d: Study = { ...twoIn2d, atLeast: 1, atMost: 1, resolutions: geometric(16, 1024) };

/** With moving data, the error of order 1 at the edges emerges late, so no sweep in 3-D ends early. */
const in3d = { resolutions: [12, 16, 24, 32, 48, 64, 96, 128], leastResolution: 48, finest: 64 };
const twoIn3d: Study = { ...in3d, atLeast: 2 };

const twoIn4d: Study = { atLeast: 2, resolutions: geometric(4, 32) };
const in4d = { resolutions: [8, 12, 16, 24, 32], leastResolution: 32, finest: 32 };

/**
 * Order 1 up to a logarithmic factor. The order is at most 1, and when h is halved the error falls
 * at least as h |ln h| does. No fit could tell that logarithm from a small power on these grids.
 */
const aboutOne = (
  id: string,
  setting: Setting,
  study: Study & { leastResolution: number },
): Check =>
  every(alongDiagonal(id, setting, { ...study, atMost: 1 }), ({ full }) => {
    const finest = (full && study.finest) || study.leastResolution;
    const [coarse, fine] = [finest / 2, finest].map(
      (n) => (errorOn(id, setting, n) * n) / Math.log(n),
    );
    return atMost(
      `${id}, ${nameOf(setting)}: the error over h |ln h| at h = 1/${finest}`,
      fine,
      coarse,
    );
  });

const inFullTier =
  (quick: Check, more: Check): Check =>
  (context) =>
    (context.full ? every(quick, more) : quick)(context);

const secondOrder = (id: string): Check =>
  inFullTier(
    every(alongDiagonal(id, constant(2, 0), twoIn2d), alongDiagonal(id, constant(3, 0), twoIn3d)),
    alongDiagonal(id, constant(4, 0), twoIn4d),
  );

const theorem = (id: string, scheme: string, citation: string): Claim =>
  defineClaim({
    id,
    kind: 'order',
    statement: `With fixed boundary data, ${scheme} has order 2 in the maximum norm along tau = h, for m = 2 and 3, and with --full for m = 4.`,
    citation,
    schemes: [scheme],
    check: secondOrder(scheme),
    control: {
      description: 'moving boundary data, m = 3',
      check: alongDiagonal(scheme, constant(3, 1), twoIn3d),
    },
  });

const onPaperGrids: Study = { atLeast: 2, resolutions: geometric(8, 128) };

const withVariableBeta = (id: string): Check =>
  every(alongDiagonal(id, variable(0), onPaperGrids), aboutOne(id, variable(1), in3d));

const onFixedGrid =
  (id: string, theta: number): Check =>
  () =>
    sweepOrder({
      label: `${id}, theta = ${theta}, h = 1/4`,
      sizeName: 'tau',
      resolutions: geometric(64, 8192),
      leastResolution: 1024,
      atLeast: 2,
      measure: (steps) => maxError(SCHEMES[id](theta), variable(1), { cells: 4, steps, T: 1 / 8 }),
    });

/** The error at t = 1 for u' = (z_1 + ... + z_m) u, from the powers of the scheme's own step. */
const orderOfR = (theta: number, order: number): Check =>
  forEach(
    [
      [complex(-1), complex(-0.5)],
      [complex(-1, 2), complex(-0.3), complex(-0.6, -0.5)],
    ],
    (z) => () =>
      sweepOrder({
        label: `theta = ${theta.toFixed(3)}, m = ${z.length}`,
        sizeName: 'tau',
        resolutions: geometric(16, 1024),
        ...exactly(order),
        measure(n) {
          const scaled = z.map((zj) => times(zj, 1 / n));
          const R = amplification(SCHEMES['hundsdorfer-verwer'](theta), scaled);
          return modulus(minus(times(...new Array(n).fill(R)), exp(plus(...z))));
        },
      }),
  );

export default [
  theorem('order-two-amf-w1', 'amf-w1', 'Theorem 2, Figure 1'),
  theorem('order-two-douglas', 'douglas', 'Theorem 3, Figure 1'),
  theorem('order-two-modified', 'amf-w1-modified', 'Theorem 4, Figure 1'),
  defineClaim({
    id: 'reduction-3d',
    kind: 'order',
    statement:
      'With moving boundary data, all three methods have order at most 1, and errors that fall at ' +
      'least as h |ln h|: for m = 3, and with --full for m = 4.',
    citation: 'Remark 3, Figure 2',
    schemes: ONE_STAGE,
    check: forEach(ONE_STAGE, (id) =>
      inFullTier(
        aboutOne(id, constant(3, 1), { ...in3d, finest: id === 'douglas' ? 128 : 64 }),
        aboutOne(id, constant(4, 1), in4d),
      ),
    ),
    control: {
      description: 'fixed boundary data',
      check: aboutOne('douglas', constant(3, 0), in3d),
    },
  }),
  defineClaim({
    id: 'reduction-2d',
    kind: 'order',
    statement:
      'With moving boundary data and m = 2, amf-w1 has order 1 and the other two keep order 2.',
    citation: 'Remark 3',
    schemes: ONE_STAGE,
    check: forEach(ONE_STAGE, (id) =>
      alongDiagonal(id, constant(2, 1), id === 'amf-w1' ? oneIn2d : twoIn2d),
    ),
    control: {
      description: 'order 2 asked of amf-w1',
      check: alongDiagonal('amf-w1', constant(2, 1), twoIn2d),
    },
  }),
  defineClaim({
    id: 'variable-coefficients',
    kind: 'order',
    statement:
      'With the coefficients (49), the order is 2 for fixed boundary data, and 1 up to a logarithm ' +
      'for moving ones. The quick tier tests amf-w1, and --full all three.',
    citation: 'Figure 3',
    schemes: ONE_STAGE,
    check: inFullTier(
      withVariableBeta('amf-w1'),
      forEach(['amf-w1-modified', 'douglas'], withVariableBeta),
    ),
    control: {
      description: 'order 2 asked with moving data',
      check: alongDiagonal('amf-w1', variable(1), twoIn3d),
    },
  }),
  defineClaim({
    id: 'hv-order',
    kind: 'order',
    statement: 'The Hundsdorfer-Verwer R has order 3 for theta = (3 + sqrt 3)/6, and 2 in general.',
    citation: 'Section 1',
    schemes: ['hundsdorfer-verwer'],
    check: every(orderOfR((3 + Math.sqrt(3)) / 6, 3), orderOfR(0.5, 2), orderOfR(1, 2)),
    control: { description: 'order 3 asked at theta = 1/2', check: orderOfR(0.5, 3) },
  }),
  defineClaim({
    id: 'classical-order',
    kind: 'order',
    statement:
      'On a fixed grid, all four schemes have order 2, with variable beta and moving data.',
    citation: 'Section 1',
    schemes: Object.keys(SCHEMES),
    check: every(
      forEach(Object.keys(SCHEMES), (id) => onFixedGrid(id, 0.5)),
      onFixedGrid('hundsdorfer-verwer', 1),
    ),
    control: { description: 'douglas with theta = 1', check: onFixedGrid('douglas', 1) },
  }),
];
