import { expect, test } from 'vitest';
import { catalogue } from '../../../bin/catalogue.js';
import { loadPaper } from '../../../src/checks/catalogue/load.js';
import { DISTINCT, references, surprisesOn } from './expected.js';

test('every scheme of every paper has a solver or a reason, and nothing else has', async () => {
  const papers = await Promise.all(catalogue().map(loadPaper));
  const ids = papers.flatMap(({ id, schemes }) =>
    Object.keys(schemes).map((own) => `${id}/${own}`),
  );
  expect(Object.keys(references).toSorted()).toEqual(ids.toSorted());
});

const isCostly = (id) => references[id].dimensions?.includes(3) || id.endsWith('iterated-exact');

const isDeclared = (id) => references[id].equation === 'declared';

test.each(DISTINCT.filter((id) => !isCostly(id) && !isDeclared(id)))(
  '%s gets its verdicts',
  async (id) => {
    expect(await surprisesOn(id)).toEqual([]);
  },
);

// The whole battery on these takes minutes, and is left to `npm run test:references`.
test.each(DISTINCT.filter(isCostly))('%s keeps constants', async (id) => {
  expect(await surprisesOn(id, { only: ['constants'] })).toEqual([]);
});

test.each([
  'chang-chow-chang-1991/adi-brian',
  'gonzalez-pinto-hernandez-abreu/amf-w1',
  'houwen-sommeijer-kok-1997/bdf2-af',
  'wang-2010/fvem-lod',
])('%s converges, so its kind of problem is posed rightly', async (id) => {
  expect(await surprisesOn(id, { only: ['convergence', 'order.time'] })).toEqual([]);
});

test.each([
  'gervasio/theta-dn',
  'gervasio/steady-advection-weak',
  'hundsdorfer-verwer-1995/lie-ar-corrected-boundary',
  'ma-jiang-xiang-2009/mm-be-exact-monitor',
  'ma-jiang-xiang-2009/mm-be-computed-monitor',
])('%s converges to the equations that it declares', async (id) => {
  expect(await surprisesOn(id, { only: ['convergence'] })).toEqual([]);
});
