import type { Reference } from '../../validate/reference/table.js';
import { each } from '../shared/solver-claims.js';

export default each(
  ['linearized-cn-central', 'linearized-cn-compact'],
  'its equation has a Caputo derivative of order above 1, which neither the protocol nor a declared model has',
) satisfies Record<string, Reference>;
