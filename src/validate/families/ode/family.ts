import { weighted } from '../../../numerics/lists.js';
import type { OdeRequest } from '../../../protocol/messages.js';
import { SHORT_STEPS } from '../../measure/exact.js';
import { has, noiseOf, orderClaimed, type Case } from '../case.js';
import type { Family } from '../family.js';
import { keepsConstant, keepsMass, staysPut, valuesOf, withStateNudged } from '../state.js';
import { withEarlier } from './earlier.js';
import { approach, odeErrors, timeSweep } from './errors.js';
import { proofOfOrder } from './integrators/proof.js';
import { INTEGRATOR_CHECKS } from './integrators/index.js';
import { withOutputs } from './integrators/outputs.js';
import { converted, withValuesIn } from '../units.js';
import { rangesOf } from './ranges.js';
import { sharpEvents } from './sharp.js';
import { traced } from './traced.js';
import { odeModel, odeRequest } from './model.js';
import { balancedModel, exchangeModel } from './special.js';
import { stability } from './stability.js';

const exchange = (which: Case): OdeRequest => odeRequest(which, exchangeModel(which), SHORT_STEPS);

export const ode: Family<OdeRequest> = {
  dimensions: () => [0],
  valuesOf,
  completed: withEarlier,
  startOf: ({ state }) => state,
  shortRun: (which) => odeRequest(which, odeModel(which), SHORT_STEPS),
  atLevels: (request, levels) => ({ ...request, times: levels.map((n) => request.times[n]) }),
  neighbours: (_, request) => [withStateNudged(request)],
  superposed: (which, first, weights) => {
    // As the weights add up to 1, the sum keeps the source.
    const state = first.state.map(noiseOf(which, 'second'));
    return [
      { ...first, state },
      { ...first, state: weighted(weights, [first.state, state]) },
    ];
  },
  inUnits: (request, units) => {
    const rate = (text: string): string => converted(text, units, units.state / units.time);
    const parts = request.problem.parts.map((part) => part.map(rate));
    return { ...withValuesIn(request, units), problem: { parts } };
  },
  approach,
  sweeps: {
    time: (which, session) => [
      {
        ...timeSweep(which, session),
        proof: () => proofOfOrder(which, session, orderClaimed(which, 'time')),
      },
    ],
  },
  errorAtTolerance: (which, session) =>
    withOutputs(which, session, odeErrors(which, session).bind(null, 1)),
  toleranceCovers: 'dense',
  stability,
  traced,
  rangesOf,
  harder: [sharpEvents],
  checks: INTEGRATOR_CHECKS,
  invariants: {
    constants: {
      probe: (which, session) => keepsConstant(session, exchange(which), 1 + which.draw.offset),
    },
    'steady-states': {
      probe: async (which, session) => {
        const request = odeRequest(which, balancedModel(which), SHORT_STEPS);
        const finding = await staysPut(session, request, 'a steady state moves');
        // Without these, each part vanishes by itself at the steady state.
        return { ...finding, lenient: !has(which, 'source', 'nonlinear') };
      },
    },
    mass: {
      probe: (which, session) => {
        const request = exchange(which);
        const ones = request.state.map(() => 1);
        return keepsMass(session, request, [ones, ones]);
      },
    },
  },
};
