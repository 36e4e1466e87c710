import { forEach, type Check } from '../../checks/index.js';

/** A `forEach` over the items of whichever tier is run. */
export function overTier<T>(items: {
  readonly quick: readonly T[];
  readonly full: readonly T[];
}): (checkOf: (item: T) => Check) => Check {
  return (checkOf) => (context) =>
    forEach(context.full ? items.full : items.quick, checkOf)(context);
}
