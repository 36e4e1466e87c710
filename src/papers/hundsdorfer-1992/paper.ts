import { defineExample, real, type Example, type Paper } from '../../checks/index.js';
import { divisions } from '../../problems/grids/time-mesh.js';
import { errorsOf, solutions, type Solution } from './heat.js';
import { schemes } from './schemes.js';

/** The unsplit schemes hold a Krylov basis beside the fields that all need. */
const FIELDS = { split: 10, unsplit: 100 };

function example([id, known]: [string, Solution]): Example {
  return defineExample({
    id,
    description: known.description,
    parameters: {
      h: real('the spacing', { above: 0, max: 1 / 2, default: 1 / 5 }),
      tau: real('the step', { above: 0, default: 1 / 10 }),
      T: real('the final time', { above: 0, default: id === 'stationary-cubic' ? 2 : 1 }),
      theta: real('the share of the source along x', { min: 0, max: 1, default: known.theta }),
      c: real('the time level of the first midpoint stage', { min: 0, max: 1, default: 1 / 4 }),
    },
    storage: (scheme, { h, tau, T }) =>
      (/^(lod|peaceman)/.test(scheme) ? FIELDS.split : FIELDS.unsplit) / h ** 2 + (2 * T) / tau,
    run: (scheme, { h, tau, T, theta, c }, recording) =>
      errorsOf(
        schemes[scheme].create(c),
        { ...known, theta },
        { cells: divisions(1, h, 'h'), steps: divisions(T, tau, 'tau'), T },
        recording,
      ),
  });
}

const control = { description: 'all of the source along y', params: { theta: 0 } };

export default {
  id: 'hundsdorfer-1992',
  title:
    'Unconditional convergence of some Crank-Nicolson LOD methods for initial-boundary value problems',
  authors: 'W. Hundsdorfer',
  schemes,
  examples: Object.entries(solutions).map(example),
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-5.1',
        caption: 'Root mean square error, h = 1/5',
        quantity: 'rmsError',
        control,
      },
      {
        id: 'table-5.2',
        caption: 'Root mean square error, h = 2 tau',
        quantity: 'rmsError',
        control,
      },
      { id: 'table-5.3', caption: 'Maximum error, h = 2 tau', quantity: 'maxError', control },
    ],
  },
  notes: [
    'We reproduce Tables 5.1 and 5.2 only with the root mean square over the interior nodes. The ' +
      'norm of Section 2.1 is smaller by m / (m + 1): 0.0376 for the first cell, against 0.047. No ' +
      'order is affected.',
    'As printed in the copy we used, (3.6) has a plus sign before its leading term. It must be a ' +
      'minus: see the control of local-error-form.',
    'As printed in the copy we used, (5.4) has the factor of A_2 twice. One is that of A_1: see ' +
      'the control of i-minus-r.',
    'A sweep on a fixed grid hides every order reduction here: tau and h must be refined together.',
  ],
} satisfies Paper;
