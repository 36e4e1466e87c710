import { defineExample, type Example, type Paper } from '../../checks/index.js';
import { gamma } from '../../numerics/special/gamma.js';
import { gradedTimes } from '../../problems/grids/time-mesh.js';
import {
  errorsOf,
  freeDecay,
  recordedOnLine,
  type KnownSolution,
} from '../shared/known-solutions.js';
import { againstFinerRun, referenceOf } from './finer-run.js';
import { manufactured } from './problems.js';
import { parameters, runOf, storageOf, type Defaults } from './settings.js';

function withSolution(
  id: string,
  description: string,
  defaults: Defaults,
  known: (alpha: number, b: number) => KnownSolution,
): Example {
  return defineExample({
    id,
    description,
    parameters,
    storage: (scheme, values) => storageOf(scheme, runOf(scheme, values, defaults), values),
    run(schemeId, values, recording) {
      const { scheme, alpha, b, M, steps, T, g } = runOf(schemeId, values, defaults);
      const solution = known(alpha, b);
      return errorsOf(
        recordedOnLine(scheme, recording, solution),
        solution,
        M,
        gradedTimes(T, steps, g),
      );
    },
  });
}

function withReference(id: string, description: string, defaults: Defaults): Example {
  return defineExample({
    id,
    description,
    parameters,
    storage: (scheme, values) =>
      storageOf(scheme, referenceOf(runOf(scheme, values, defaults)), values),
    run: (scheme, values, recording) => againstFinerRun(runOf(scheme, values, defaults), recording),
  });
}

export default {
  id: 'sheng-tang-1995',
  title:
    'Optimal Convergence of an Euler and Finite Difference Method for Nonlinear Partial ' +
    'Integro-Differential Equations',
  authors: 'Q. Sheng and T. Tang',
  schemes: {
    'euler-product': {
      description: 'Backward Euler with the product rectangle rule and the Burgers term, (2.10)',
    },
    'euler-product-linear': { description: 'The same without convection, (4.5)' },
    'euler-product-linear-sine': { description: '(4.5) solved by its explicit inverse, (4.6)' },
    'euler-product-graded': { description: '(2.10) on the levels T (n/N)^g, Remark 3.1' },
  },
  examples: [
    {
      ...withSolution(
        'case-a',
        'The linear equation from sin(pi x), against the Mittag-Leffler function (4.4)',
        { alpha: 0.5, T: 0.6 },
        (alpha) => freeDecay(1 - alpha, gamma(1 - alpha)),
      ),
      schemes: ['euler-product-linear', 'euler-product-linear-sine'],
    },
    withSolution(
      'manufactured',
      'u = (1 + t^(2-alpha)) sin(pi x), with the source that it needs',
      { alpha: 0.5, T: 1 },
      manufactured,
    ),
    withReference('case-b', 'From 1 - cos(2 pi x), against a finer run; alpha = 0.1 pi, T = 1', {
      alpha: 0.1 * Math.PI,
      T: 1,
    }),
    withReference('case-c', 'As case-b, for any alpha at T = 0.5', { alpha: 0.5, T: 0.5 }),
  ],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-1',
        caption: 'The maximum error of Case A at t = 0.6, with h = tau = 1/N',
        quantity: 'maxError',
        control: { description: 'alpha = 0.501', params: { alpha: 0.501 } },
      },
    ],
  },
  notes: [
    'Section 2 has tau = T/N, and Section 4 has h = tau = 1/N. We follow Section 4 throughout, so ' +
      'the first row of Table 1 takes three steps to t = 0.6.',
    'As printed in the copy we used, P in (4.6) has the factor sqrt(2M), and the last sum of (2.7) ' +
      'starts at m = 1. They must be sqrt(2/M) and m = 0: see the controls of sine-inverse and ' +
      'summation-by-parts.',
    'No printed figure involves u u_x. The example manufactured is ours, and tests that term.',
    'In Cases B and C the reference is only twice as fine as the last run, which turns order 1 ' +
      'into a rate of 1.58. The paper itself calls that run "too good", and concludes order 1. ' +
      'Their initial values have u_xx != 0 at the ends, outside the smoothness assumed, so our ' +
      'order claims use other solutions. Figures 2 to 4 are missing from the copy we used.',
    'Order 1 sets in slowly as alpha nears 1, since a term in tau^(2-alpha) opposes the leading ' +
      'one: at alpha = 0.9 the rates are still near 0.9 after 1,000 steps. The sweeps therefore end ' +
      'at alpha = 0.7, and truncation-bound holds Lemma 2.2 to explicit constants up to 0.99.',
    'Lemma 2.1 needs equal steps. On others the form stays positive once each row is weighted by ' +
      'its step, and that is the form which the energy estimate meets: see weighted-form-positive.',
  ],
} satisfies Paper;
