import type { Paper, Table } from '../../checks/index.js';
import { examples } from './examples.js';

const unsplit = { description: 'no splitting', scheme: 'cn-graded-unsplit' };

const AS_RUN =
  'We reproduce the printed figures only with cn-graded-adi-as-run, whose first two steps count ' +
  'the first interval twice and whose line solves drop one entry: see as-run-tables.';

const quoted = (example: number): Table => ({
  id: `quoted-example-${example}`,
  caption: `The L2 error of Example ${example} at t = 1 that Section 5 quotes for the Euler scheme`,
  quantity: 'l2Error',
  control: { description: 'Crank-Nicolson', scheme: 'cn-graded-adi' },
});

export default {
  id: 'luo-liu-xu',
  title:
    'An alternating direction implicit scheme with graded time steps for a fractional evolution ' +
    'equation with a weakly singular kernel',
  authors: 'M. Luo, S. Liu and D. Xu',
  schemes: {
    'cn-graded-adi': { description: 'Crank-Nicolson ADI with product integration, (3.5) to (3.9)' },
    'cn-graded-unsplit': { description: 'The same without splitting, (3.1) to (3.3)' },
    'euler-cq-adi': {
      description: 'Backward Euler ADI with convolution quadrature, the comparison of Section 5',
    },
    'cn-graded-adi-as-run': {
      description: 'cn-graded-adi with two faults, the reading that gives the printed tables',
    },
  },
  examples,
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-1',
        caption: 'The largest L2 error of Example 1 over the levels, M = 500',
        quantity: 'l2ErrorOverTime',
        discrepancy: `${AS_RUN} The column for gamma = 1 has the correct start.`,
        control: unsplit,
      },
      {
        id: 'table-2',
        caption: 'The largest L2 error of Example 1 over the levels, N = 1000',
        quantity: 'l2ErrorOverTime',
        costly: ({ params }) => Number(params.M) > 20,
        control: { description: 'a memory term 1% larger', params: { c: 1.01 } },
      },
      {
        id: 'table-3',
        caption: 'The L2 error of Example 2 at t = 1, M = 500',
        quantity: 'l2Error',
        discrepancy: AS_RUN,
        control: unsplit,
      },
      {
        id: 'table-4',
        caption:
          'The relative L2 distance of Example 3 at t = 1 from the run with N = 1280, M = 50',
        quantity: 'relativeL2Error',
        costly: ({ params }) => params.gamma !== 1,
        discrepancy:
          'No reading that we tried gives the printed digits. The stated absolute norm is about 65 ' +
          'times too small; in the relative one, cn-graded-adi-as-run comes within 4%.',
        control: { description: 'one step more', params: { N: 41 } },
      },
      quoted(1),
      quoted(2),
    ],
  },
  notes: [
    'As printed in the copy we used, (3.4) and (3.5) count the first interval twice at n = 1 and ' +
      'halve its implicit weight. We follow (3.1). The tables fit that start only if the extra term ' +
      'is in the second step too, which is not printed. The faults of cn-graded-adi-as-run are ' +
      "inferred from the tables; we have not seen the authors' code.",
    'We reproduce Table 3 only with the errors at t = 1, not the stated maximum over the levels, ' +
      'and its order 3/2 on equal steps only with that start: see uniform-mesh-order-two and ' +
      'as-run-order. Theorem 4.3 is an upper bound, and is not affected.',
    'Lemma 2.3, which is quoted from its reference [18], needs phi^1 as its first test value. ' +
      'With (phi^0 + phi^1) / 2, the values N = 1, phi^0 = -3 and phi^1 = 1 make the sum negative.',
    'Theorem 4.2, on which Theorem 4.3 rests, assumes that 1 / (hx hy) is bounded, so their ' +
      'constants depend on the grid. The claims find their conclusions true without that ' +
      'assumption.',
    'The proof of Lemma 2.4 takes k_n to be convex in n, which is false for 1 < gamma < 2. Its ' +
      'conclusion holds: see weight-identities.',
    "(2.1) with k' = T/N ends at T^gamma. We use t_n = T (n/N)^gamma.",
    'The paper does not define the Euler scheme that it compares with. Ours gives both quoted errors.',
    'The start of Example 3 does not vanish on the boundary. Its values there enter the first step, ' +
      'as (3.3) and (3.4) have it; initialBoundary=zero leaves them out.',
    'Beyond 128 x 128 cells, Examples 1 and 2 run mode by mode, with the same figures: see ' +
      'modes-match-grid. basis=grid runs the whole grid.',
  ],
} satisfies Paper;
