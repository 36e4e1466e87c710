import type { Figure, Table } from '../../checks/index.js';

const errorTable = (id: string, method: string, discrepancy?: string): Table => ({
  id,
  caption: `Relative H1 errors of ${method} with each boundary treatment`,
  quantity: 'error',
  costly: ({ params }) => Number(params.dt) < 0.03,
  discrepancy,
  control: { description: 'the data as the text states them', params: { field: 'section-6' } },
});

const NOT_THE_STEP =
  'We reproduce the figures only as radii of (2.8) applied to the matrices that the substeps solve ' +
  'with, and not of the step operator. `run` reports both, as tabulatedRadius and radius.';

const radiusTable = (
  id: string,
  caption: string,
  quick: (params: Figure['params']) => boolean,
  unexplained = '',
): Table => ({
  id,
  caption: `Tabulated radii of Peaceman-Rachford ${caption}`,
  quantity: 'tabulatedRadius',
  costly: ({ params }) => !quick(params),
  discrepancy: `${NOT_THE_STEP} ${unexplained}`.trim(),
  control: { description: 'degree 5', params: { N: 5 } },
});

export const tables: readonly Table[] = [
  errorTable(
    'table-1',
    'Peaceman-Rachford',
    'Two figures of pr-d look misprinted in the copy we used: 7.121e-2 for our 7.121e-3, and 2.752e-7 for our 2.573e-7.',
  ),
  errorTable('table-2', 'Douglas-Rachford'),
  errorTable(
    'table-3',
    'the theta scheme',
    'Two figures at dt = 0.01 look misprinted in the copy we used: 1.228e-3 for our 1.128e-3, and 1.691e-5 for our 1.639e-5.',
  ),
  radiusTable(
    'table-4',
    'with div b >= 0',
    ({ dt, field }) => dt === 10 && field === '6.77-b2',
    'No reading of approach D that we know gives its columns.',
  ),
  radiusTable('table-5', 'with R2 and div b >= 0, by degree', ({ N }) => N === 4),
  radiusTable(
    'table-6',
    'with indefinite advection',
    ({ dt, field }) => dt === 10 && field === '6.79-b3',
    'No reading that we know gives the columns of approach D, or those of the first field.',
  ),
  radiusTable('table-7', 'with R2 and indefinite advection, by degree', ({ N }) => N === 4),
  radiusTable('table-8', 'by viscosity', ({ dt, nu }) => dt === 100 && nu === 0.01),
];
