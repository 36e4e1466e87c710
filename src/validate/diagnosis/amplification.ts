import type { SolveRequest } from '../../protocol/messages.js';
import { plainCase } from '../cases.js';
import type { Check } from '../check.js';
import { has, hasHistory, type Case } from '../families/case.js';
import { forcedModel } from '../families/pde/forced.js';
import { cellsOf, extentOf, sideKinds } from '../families/pde/geometry.js';
import { levelProblem } from '../families/pde/model.js';
import { requestOf } from '../families/pde/request.js';
import { ratesOf, roughOdeRun } from '../measure/rough-runs.js';
import { safeNumber } from '../families/pde/step-limit.js';
import { dot, largest, weighted } from '../../numerics/lists.js';
import { ifAnswered, type Session } from '../session.js';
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

interface Mode {
  readonly requestOf: (step: number, steps: number) => SolveRequest;
  /** A step at which |lambda dt| is about 1, or the longest safe one if that is less. */
  readonly step: number;
}

/** A wave of four cells, an eigenvector of any scheme with constant coefficients on a uniform grid. */
async function modeOf(which: Case, session: Session): Promise<Mode> {
  if (which.dimension === 0) {
    const { requestOf: scalar } = roughOdeRun(
      { ...which, features: which.features.filter((name) => name !== 'system') },
      1,
    );
    return { requestOf: scalar, step: 1.5 };
  }
  const [model, cells] = [forcedModel(which, 1, 'steady'), cellsOf(which, 4)];
  const solution = (position: readonly number[]): number =>
    position.reduce((value, x, axis) => {
      const { low, length } = extentOf(which, axis);
      const wave = sideKinds(which)[axis][0] === 'neumann' ? Math.cos : Math.sin;
      return value * wave((Math.PI * cells[axis] * (x - low)) / (2 * length));
    }, 1);
  const problem = levelProblem(model.problem, 0);
  return {
    requestOf: (step, steps) =>
      requestOf(which, { problem, solution }, { cells, steps, end: step * steps, swing: 0 }),
    step:
      Math.min(0.75, await safeNumber(session, which.dimension)) /
      ratesOf(which, model, cells).diffusion,
  };
}

async function measure(which: Case, session: Session): Promise<Amplification> {
  const mode = await modeOf(which, session);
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

/** Which known scheme the solver is on the plain problem. */
export function amplificationOf(session: Session, dimension: number): Promise<Amplification> {
  return session.once(`amplification ${dimension}`, async () => {
    const which = plainCase(session, dimension);
    const applies = !which.hello.adaptive && !hasHistory(which) && !has(which, 'nonuniform-steps');
    const found = applies ? await ifAnswered(measure(which, session)) : undefined;
    return (
      found ?? { kind: 'unknown', words: 'the solver gives no result for a single plain step' }
    );
  });
}

export const amplification: Check = {
  id: 'amplification',
  appliesTo: ({ adaptive, requires }) =>
    !adaptive && !requires.some((name) => /caputo|memory|steps/.test(name)),
  binds: () => false,
  without: ({ supports }) => supports,
  probe: async ({ dimension }, session) => ({
    verdict: 'pass',
    summary: (await amplificationOf(session, dimension)).words,
  }),
};
