import type { Reference } from '../../validate/reference/table.js';
import { each } from '../shared/solver-claims.js';

export default each(
  ['linearized-cn-central', 'linearized-cn-compact'],
  'its equation is of second order in time, with clamped ends, and the protocol has neither',
) satisfies Record<string, Reference>;
