// Settings that the examples of the memory papers share.
import { choice } from '../../checks/index.js';
import { HISTORY_METHODS } from '../../numerics/history/create-history.js';

export const history = choice('how the memory term is summed', HISTORY_METHODS);
