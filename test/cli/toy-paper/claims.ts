import {
  atMost,
  closeTo,
  defineClaim,
  forAll,
  forEach,
  logUniform,
} from '../../../src/checks/index.js';
import { announceRun } from '../../../src/schemes/runs.js';
import { factor } from './paper.js';

function step(theta, tau) {
  announceRun({ 0: 'forward', 1: 'backward' }[theta]);
  return factor(theta, tau);
}

export const stable = (theta, longest) =>
  forAll(logUniform(1e-2, longest), (tau) => atMost('|r|', Math.abs(step(theta, tau)), 1));

const localOrder = (theta) => () =>
  closeTo('local error / tau^2', Math.abs(step(theta, 1e-3) - Math.exp(-1e-3)) / 1e-6, 0.5, 0.01);

export default [
  defineClaim({
    id: 'backward-stable',
    kind: 'spectral-radius',
    statement: 'Backward Euler is stable.',
    citation: 'ours',
    schemes: ['backward'],
    check: stable(1, 100),
    control: { description: 'forward Euler', check: stable(0, 100) },
  }),
  defineClaim({
    id: 'forward-stable',
    kind: 'spectral-radius',
    statement: 'Forward Euler is stable.',
    citation: 'ours',
    schemes: ['forward'],
    refuted: true,
    check: stable(0, 100),
    control: { description: 'It is stable for tau <= 2.', check: stable(0, 2) },
  }),
  defineClaim({
    id: 'first-order',
    kind: 'order',
    statement: 'The local error is tau^2 / 2.',
    citation: 'ours',
    schemes: ['backward', 'forward'],
    check: forEach([1, 0], localOrder),
    control: { description: 'the trapezoidal rule', check: localOrder(0.5) },
  }),
];
