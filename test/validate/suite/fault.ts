import type { Claims } from '../../../src/protocol/hello.js';
import type { SolverDefinition } from '../../../src/validate/adapters/define-solver.js';
import { SOUND } from './sound.js';

export interface Fault {
  /** A new instance, with no memory of earlier solves. */
  make: () => SolverDefinition;
  /** For each check that must fail, the smallest set of features with which it does: 'a b or c'. */
  fails: Record<string, string>;
  /** What the diagnosis of the first of these must say. */
  says?: RegExp;
}

type Solve = SolverDefinition['solve'];

/** A sound solver with another `solve`, or with other claims. */
export function like(
  name: keyof typeof SOUND,
  change: Solve | Claims,
  fails: Fault['fails'],
  says?: RegExp,
): Fault {
  const changed =
    typeof change === 'function'
      ? { solve: change }
      : { claims: { ...SOUND[name].claims, ...change } };
  return { make: () => ({ ...SOUND[name], ...changed }) as SolverDefinition, fails, says };
}

export const oneStepShort =
  <Task extends { times: number[] }>(solve: (task: Task) => number[]) =>
  (task: Task) =>
    solve({ ...task, times: task.times.slice(0, -1) });

export const TIME = 'order.time';
export const SPACE = 'order.space';
