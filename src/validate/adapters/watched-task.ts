// What the clients in other languages do too: count the calls of the right-hand side, or trace them.
import type { IntegratorSolution } from '../../protocol/integrators.js';
import type { RightHandSide } from './compiled-expressions.js';
import type { OdeTask } from './compiled-request.js';

/** The task with its functions watched, and what they will have seen once it is solved. */
export function watched(task: OdeTask): [OdeTask, () => IntegratorSolution] {
  const trace: number[][] = [];
  let evaluations = 0;
  const watch = (f: RightHandSide): RightHandSide =>
    Object.assign((t: number, w: ArrayLike<number>) => {
      const call = evaluations++;
      if (!task.trace) return f(t, w);
      if (call < w.length) trace.push([t, ...Array.from(w)]);
      return Array.from(w, (_, i) => Number(i === call));
    }, f);
  const problem = { parts: task.problem.parts.map(watch), rhs: watch(task.problem.rhs) };
  return [{ ...task, problem }, () => ({ evaluations, ...(task.trace && { trace }) })];
}
