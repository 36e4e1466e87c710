import type { DeclaredRequest } from '../../../protocol/messages.js';
import { InputError } from '../../../support/input-error.js';
import type { Family } from '../family.js';

const unposed = (): never => {
  throw new InputError('The battery has no problems for declared equations.');
};

export const declared: Family<DeclaredRequest> = {
  dimensions: unposed,
  valuesOf: unposed,
  shortRun: unposed,
  atLevels: unposed,
  neighbours: unposed,
  approach: unposed,
  sweeps: {},
};
