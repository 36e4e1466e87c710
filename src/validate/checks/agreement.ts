import { isDeepStrictEqual } from 'node:util';
import type { Solver } from '../../protocol/solver.js';
import type { Check } from '../check.js';
import { ifAnswered } from '../failed-solve.js';
import { has, switchesIn, type Case } from '../families/case.js';
import { gapBetween, judgeGap } from '../measure/exact.js';
import { Session } from '../session.js';

function takes({ hello }: Solver, which: Case): boolean {
  return (
    (which.dimension === 0 || hello.dimensions.includes(which.dimension)) &&
    isDeepStrictEqual(hello.declared?.model.equations, which.hello.declared?.model.equations) &&
    hello.points.join() === which.hello.points.join() &&
    which.features.every(
      (feature) => hello.supports.includes(feature) || switchesIn(which).includes(feature),
    ) &&
    hello.requires.every((feature) => has(which, feature))
  );
}

/** On problems that both can take, the solver gives what the reference gives. */
export const agreement: Check = {
  id: 'agreement',
  appliesTo: ({ equation }, _, reference) => reference?.hello.equation === equation,
  binds: () => true,
  accepts: (which, { options }) => takes(options.reference as Solver, which),
  probe: async (which, session) => {
    const reference = session.options.reference as Solver;
    const request = await which.family.shortRun(which, session);
    const other = await session.once(
      'reference',
      async () => new Session(reference, which.family, session.options),
    );
    const expected = await ifAnswered(other.solve(request));
    if (!expected)
      return { verdict: 'inconclusive', summary: `${reference.hello.name} gave no result` };
    const gap = gapBetween(await session.solve(request), expected);
    return judgeGap(`the result differs from that of ${reference.hello.name}`, gap, request);
  },
};
