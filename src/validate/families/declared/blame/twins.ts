// Terms such as r*u and q*u differ by a factor alone, so no solution tells them apart. Other parameters do.
import { dot, length, minus } from '../../../../numerics/lists.js';
import type { Term } from '../../../../protocol/declared/system.js';
import { ifAnswered } from '../../../failed-solve.js';
import { biasOf } from '../approach.js';
import { posed } from '../problem.js';
import type { Weights } from '../request.js';
import { functionOf, scattered } from '../samples.js';
import type { Study } from '../study.js';
import { limitUnder, suspectsIn, type Experiment } from './search.js';

/** The other terms of its equation that are a multiple of this one, each with this one's size in theirs. */
function twinsOf(study: Study, term: Term): [twin: Term, ratio: number][] {
  const { problem, end } = study;
  const sampled = ({ value }: Term): number[] => {
    const valueAt = functionOf(problem.system, posed(problem, value));
    return scattered(problem.system, end).map((place) => valueAt(...place) || 0);
  };
  const own = sampled(term);
  const [, terms = []] = suspectsIn(study).find(([, each]) => each.includes(term)) ?? [];
  return terms.flatMap((other): [Term, number][] => {
    const values = sampled(other);
    const ratio = dot(own, values) / dot(values, values);
    const gap = length(
      minus(
        own,
        values.map((value) => ratio * value),
      ),
    );
    return other !== term && gap < 1e-9 * length(own) ? [[other, ratio]] : [];
  });
}

/** The weights, each moved to whichever twin of its term also explains the error of a second problem. */
export async function amongTwins(
  study: Study,
  found: Weights,
  second: () => Promise<Experiment>,
): Promise<Weights> {
  let best = found;
  for (const [term, weight] of found) {
    const rivals = twinsOf(study, term)
      .filter(([twin]) => !found.has(twin))
      .map(([twin, ratio]): Weights => {
        const others = [...best].filter(([each]) => each !== term);
        return new Map([...others, [twin, 1 + ratio * (weight - 1)]]);
      });
    if (rivals.length === 0) continue;
    const experiment = await second();
    let least = Infinity;
    for (const weights of [best, ...rivals]) {
      const limit = await ifAnswered(limitUnder(experiment, weights, biasOf(experiment.study)));
      if (limit && limit.size < least) [best, least] = [weights, limit.size];
    }
  }
  return best;
}
