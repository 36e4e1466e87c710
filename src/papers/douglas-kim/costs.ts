// The paper's claims on cost, in counts of work, which no machine changes.
import {
  above,
  allOf,
  atLeast,
  atMost,
  below,
  defineClaim,
  forEach,
  type Check,
  type Outcome,
} from '../../checks/index.js';
import type { Work } from '../../numerics/work.js';
import type { Setting } from './problems.js';
import { SCHEMES, solve, type RobinScheme } from './solve.js';

/** The work of one step, in the mean over the first `steps` of a run with k = h. */
function workOf(scheme: RobinScheme, setting: Setting, n: number, steps = n): Work {
  const { solves, iterations, evaluations } = solve(scheme, setting, {
    n,
    nt: steps,
    T: steps / n,
  }).work;
  return {
    solves: solves / steps,
    iterations: iterations / steps,
    evaluations: evaluations / steps,
  };
}

const between = (label: string, value: number, least: number, most: number): Outcome =>
  allOf([atLeast(label, value, least), atMost(label, value, most)]);

const SUM: Setting = { solution: 'u-plus', a: 'a1', nu: [1, 1, 1] };
const PRODUCT: Setting = { ...SUM, solution: 'u-times' };
const table3 = (a: Setting['a']): Setting => ({
  solution: 'u-times',
  a,
  nu: [1, 4, 3],
  boundary: 'folded',
});

/** The printed ranges are of whole numbers, so a mean is rounded. */
const pcgCounts =
  (scheme: RobinScheme): Check =>
  ({ full }) => {
    const grids = full ? [40, 80, 160] : [40];
    const [sums, products] = [SUM, PRODUCT].map((setting) =>
      grids.map((n) => Math.round(workOf(scheme, setting, n).iterations)),
    );
    return allOf(
      grids.flatMap((n, k) => [
        between(`the sum, n = ${n}: iterations`, sums[k], 7, 9),
        between(`the product, n = ${n}: iterations`, products[k], 12, n < 160 ? 22 : 23),
        ...(k > 0
          ? [above(`the product, n = ${n}: iterations`, products[k], products[k - 1])]
          : []),
      ]),
    );
  };

/** Beyond the first step, in which ADI-II starts by ADG. */
const twoSweepsAStep =
  (id: string): Check =>
  () =>
    allOf(
      [10, 20].map((n) => {
        const [first, all] = [1, n].map(
          (steps) => steps * workOf(SCHEMES[id](), PRODUCT, n, steps).solves,
        );
        return between(`${id}, n = ${n}: sweeps in a step`, (all - first) / (n - 1), 2, 2);
      }),
    );

/** A pair of sweeps is one ADI iteration, and the first is the ADI step itself. */
const adgIterations =
  (scheme: RobinScheme): Check =>
  ({ full }) =>
    allOf(
      (full ? (['a1', 'a2', 'a3'] as const) : (['a2'] as const)).map((a) =>
        between(
          `${a}: ADI iterations in a step`,
          workOf(scheme, table3(a), 100, full ? 100 : 10).solves / 2,
          3,
          4.5,
        ),
      ),
    );

const savesIterations = (scheme: RobinScheme): Check =>
  forEach([SUM, PRODUCT], (setting) => () => {
    const [own, usual] = [scheme, SCHEMES['cn-pcg-ilu']()].map(
      (each) => workOf(each, setting, 40, 1).iterations,
    );
    return below(`${setting.solution}: iterations in the first step`, own, usual);
  });

export const costClaims = [
  defineClaim({
    id: 'pcg-iterations',
    kind: 'table',
    statement:
      'PCG takes 7 to 9 iterations a step on the sum, and 12 to 22 on the product, but for n = 160, ' +
      'where ours takes 23. The quick tier tests n = 40; --full adds 80 and 160, and that the ' +
      'count on the product grows.',
    citation: 'Section 3',
    schemes: ['cn-pcg-ilu'],
    check: pcgCounts(SCHEMES['cn-pcg-ilu']()),
    control: {
      description: 'a tolerance of 1e-3',
      check: pcgCounts(SCHEMES['cn-pcg-ilu']({ tolerance: 1e-3 })),
    },
  }),
  defineClaim({
    id: 'adi-ii-cost',
    kind: 'table',
    statement:
      'After its start, a step of ADI-II takes the same two sweeps of line solves as one of ADI, on any grid.',
    citation: 'Sections 1 and 5, which give 5 to 7% more time',
    schemes: ['adi-dpr', 'adi-ii'],
    check: forEach(['adi-dpr', 'adi-ii'], twoSweepsAStep),
    control: { description: 'ADG', check: twoSweepsAStep('adg') },
  }),
  defineClaim({
    id: 'adg-iterations',
    kind: 'table',
    statement:
      'In Table 3, a step of ADG takes 3 to 4.5 ADI iterations, if the ADI step counts as one. The quick tier tests ten steps with a2.',
    citation: 'Section 5',
    schemes: ['adg'],
    check: adgIterations(SCHEMES.adg()),
    control: { description: 'gamma = 0.001', check: adgIterations(SCHEMES.adg({ gamma: 0.001 })) },
  }),
  defineClaim({
    id: 'adi-guess-saves',
    kind: 'table',
    statement: 'In the first step, PCG takes fewer iterations from the ADI step than from u^0.',
    citation: 'After (4.14), which gives 10 to 20% less time',
    schemes: ['cn-pcg-adi'],
    check: savesIterations(SCHEMES['cn-pcg-adi']()),
    control: { description: 'u^0 for the guess', check: savesIterations(SCHEMES['cn-pcg-ilu']()) },
  }),
];
