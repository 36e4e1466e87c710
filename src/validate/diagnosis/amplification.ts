import { dot, largest, weighted } from '../../numerics/lists.js';
import type { Hello } from '../../protocol/hello.js';
import { plainCase } from '../cases.js';
import type { Check } from '../check.js';
import { ifAnswered } from '../failed-solve.js';
import { breaks, type Case } from '../families/case.js';
import type { Family, Stability } from '../families/family.js';
import type { Session } from '../session.js';
import { matchScheme } from './known-schemes.js';

/** The step, as a share of the mode's time scale, from which its eigenvalue is measured. */
const TINY = 3e-4;

/** What a mode may leave over, or two steps differ from one squared, for the factor to mean anything. */
const CLEAN = 1e-7;

/** What one step does to a decaying mode. */
interface Amplification {
  /** A sentence without its full stop. */
  readonly words: string;
  readonly kind: 'one-step' | 'multistep' | 'idle' | 'unknown';
}

async function measure(which: Case, session: Session): Promise<Amplification> {
  const mode = await (which.family.stability as Stability).mode(which, session);
  let leftOver = 0;
  const factorAt = async (step: number, steps = 1): Promise<number> => {
    const request = mode.requestOf(step, steps);
    const result = await session.solve(request);
    const factor = dot(result, request.state) / dot(request.state, request.state);
    leftOver = Math.max(leftOver, largest(weighted([1, -factor], [result, request.state])));
    return factor;
  };
  const [once, thrice] = [await factorAt(mode.step), await factorAt(mode.step, 3)];
  if (Math.abs(once - 1) < CLEAN)
    return { kind: 'idle', words: 'a request for one step returns the state unchanged' };
  if (leftOver > CLEAN) {
    return {
      kind: 'unknown',
      words: 'a sine wave does not keep its shape, so it has no amplification factor',
    };
  }
  const rates: number[] = [];
  for (const step of [TINY * mode.step, 2 * TINY * mode.step])
    rates.push(Math.log(await factorAt(step)) / step);
  const lambda = 2 * rates[0] - rates[1];
  const samples: { z: number; factor: number }[] = [];
  for (const step of [1, 0.6, 0.3].map((share) => share * mode.step)) {
    samples.push({ z: lambda * step, factor: await factorAt(step) });
  }
  const scheme = matchScheme(samples, Math.max(1, which.dimension)) ?? 'no scheme in the list';
  return Math.abs(thrice - once ** 3) < CLEAN
    ? { kind: 'one-step', words: `the amplification factor matches ${scheme}` }
    : {
        kind: 'multistep',
        words: `later steps differ from the first, as in a multistep method; the first matches ${scheme}`,
      };
}

function hasFactor(hello: Hello, family: Family): boolean {
  return (
    !hello.adaptive &&
    'stability' in family &&
    !breaks({ hello, features: hello.requires }, 'amplification')
  );
}

/** Which known scheme the solver is on the plain problem. */
export function amplificationOf(session: Session, dimension: number): Promise<Amplification> {
  return session.once(`amplification ${dimension}`, async () => {
    const which = plainCase(session, dimension);
    const found = hasFactor(which.hello, which.family)
      ? await ifAnswered(measure(which, session))
      : undefined;
    return (
      found ?? { kind: 'unknown', words: 'the solver gives no result for a single plain step' }
    );
  });
}

export const amplification: Check = {
  id: 'amplification',
  appliesTo: hasFactor,
  binds: () => false,
  isUnclaimed: () => false,
  allows: [],
  probe: async ({ dimension }, session) => ({
    verdict: 'pass',
    summary: (await amplificationOf(session, dimension)).words,
  }),
};
