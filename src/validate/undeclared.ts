import { FEATURES } from '../protocol/features/index.js';
import type { Hello } from '../protocol/hello.js';
import { unclaimedBy } from './battery.js';
import type { Undeclared } from './coverage.js';

/** What the solver, or each of its variants, could declare and does not. */
export function undeclaredBy(hello: Hello, prefix = ''): Undeclared[] {
  if (hello.variants)
    return hello.variants.flatMap((each) => undeclaredBy(each, `${prefix}${each.name}/`));
  const supported: readonly string[] = hello.supports;
  const features = Object.keys(FEATURES[hello.equation]).filter(
    (name) => !supported.includes(name),
  );
  return [{ prefix, features, claims: unclaimedBy(hello) }];
}
