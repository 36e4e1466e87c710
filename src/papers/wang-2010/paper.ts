import type { Paper, Table } from '../../checks/index.js';
import { examples } from './examples.js';

const table = (id: string, example: string): Table => ({
  id,
  caption: `Largest discrete L2 errors in Example ${example}`,
  quantity: 'error',
  costly: ({ params }) => Number(params.N) > 40,
  control: { description: 'the corrected scheme', scheme: 'fvem-douglas-corrected' },
});

export default {
  id: 'wang-2010',
  title:
    'Alternating direction finite volume element methods for three-dimensional parabolic equations',
  authors: 'Tongke Wang',
  schemes: {
    'fvem-douglas': {
      description: 'Scheme 1: Douglas splitting of finite volume elements, (2.13) to (2.15)',
    },
    'fvem-douglas-corrected': {
      description: 'Scheme 2: the splitting error corrected by the last increment (2.16)',
    },
    'fvem-douglas-corrected-s': { description: 'Scheme 3: only its leading term corrected (2.17)' },
    'fvem-lod': { description: 'Scheme 4: locally one-dimensional, (2.18) to (2.20)' },
  },
  examples,
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [table('table-1', '4.1'), table('table-2', '4.2')],
  },
  notes: [
    'We reproduce Table 1 only with the source of schemes 1 to 3 as CCC times the mean of its ' +
      'nodal values. With the integral that Section 2 defines, source=integrated, schemes 1 and 2 ' +
      'give 6.11e-3 and 3.42e-3 at N = 40, where the table has 5.55e-3 and 1.10e-4.',
    'Its column for scheme 4 fits the modified source at the half step, so the examples default ' +
      'to that. At N = 40 the table has 2.82e-2; the definition in Section 2, source=trapezoid, ' +
      'gives 8.30e-2.',
    'The start of schemes 2 and 3 has no stated tolerance. We take 30 sweeps, each scheme with its own ' +
      'correction, which gives the printed digits.',
    'The theory has zero boundary data and the examples do not. The stage values that keep (2.10) and ' +
      '(2.24) exact reproduce the tables. The schemes run in those factored forms.',
    'The text reports rates near 2 throughout, but Table 1 gives 0.41 and 1.60 for scheme 2, and ' +
      '2.82 and 2.30 for scheme 4. Its meshes are too coarse for Example 4.1. On other solutions ' +
      'all four schemes have the order 2 that the paper claims: see l2-order.',
    'A correction need not lower the error. In Example 4.2 the leading errors of the trapezoidal rule and of ' +
      'the splitting cancel in scheme 1, and the corrected schemes are about 20 times worse.',
  ],
} satisfies Paper;
