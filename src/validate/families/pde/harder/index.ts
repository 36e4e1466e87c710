import type { Harder } from '../../../check.js';
import { exactAtLongSteps } from './exact.js';
import { longHistory } from './long-history.js';
import { sharpEvents } from './sharp.js';
import { stabilityInFastFlow, stabilityInTurningFlow, stabilityWithReaction } from './stability.js';
import { fastFlow, longSteps, turningFlow } from './transport.js';

export const harder: readonly Harder[] = [
  fastFlow,
  turningFlow,
  longSteps,
  longHistory,
  stabilityInFastFlow,
  stabilityInTurningFlow,
  stabilityWithReaction,
  sharpEvents,
  ...exactAtLongSteps,
];
