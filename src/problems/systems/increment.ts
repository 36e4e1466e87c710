import { isWithinReach, LARGE_GRID, type Addend } from '../../numerics/addends.js';
import { createField, type Field } from '../../numerics/field.js';
import { isResident } from '../../numerics/kernels/arena.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import type { Sweep } from '../../numerics/lines/sweep.js';
import { axpy } from '../../numerics/vector.js';
import {
  evaluate,
  steadyAxisOperator,
  type AffinePart,
  type Forcing,
  type LinearOperator,
  type SplitSystem,
} from './split-system.js';

/** The operations that are put off, both as a sweep and one by one. */
interface Plan {
  start?: Sweep['start'];
  readonly stages: Sweep['stages'][number][];
  /** Those of the stage that has no solve yet. */
  readonly addends: Addend[];
  readonly times: Set<number>;
  readonly operations: (() => void)[];
}

const emptyPlan = (): Plan => ({ stages: [], addends: [], times: new Set(), operations: [] });

/**
 * The change d of the state in a step of a splitting scheme. Each method means just what it says.
 * But where the system allows, they are put off until `addTo`, and then done as one `Sweep`.
 */
export class Increment {
  private readonly d: Field;
  /** Those of the parts, if they can make a sweep. */
  private readonly operators?: readonly AxisOperator[];
  private plan = emptyPlan();

  /** Call it in a scheme's `start`. */
  constructor(private readonly system: SplitSystem) {
    this.d = createField(system.size);
    if (system.size < LARGE_GRID || !isResident(this.d)) return;
    const [X, Y, Z] = system.parts.map((part) => steadyAxisOperator(part, 0));
    if (X && Y && system.parts.length === (Z ? 3 : 2) && X.fusesWith(Y, Z)) {
      this.operators = Z ? [X, Y, Z] : [X, Y];
    }
  }

  /** d as a field, to read or to change. */
  get values(): Field {
    const { operations } = this.plan;
    if (operations.length > 0) {
      this.plan = emptyPlan();
      for (const operation of operations) operation();
    }
    return this.d;
  }

  /** d = s F(t, w). `w` must not change before d is used. */
  evaluate(s: number, t: number, w: Field): void {
    const { system, operators, values: d } = this;
    if (!operators || system.explicit || !isResident(w)) return evaluate(system, d, s, t, w);
    const [X, Y, Z] = operators;
    this.plan.start = { s, w };
    this.plan.operations.push(() => X.applySum(d, s, w, Y, Z));
    for (const part of system.parts) this.add((part as AffinePart).addForcing, s, t);
  }

  /** d += s g(t). */
  add(g: Forcing, s: number, t: number): void {
    const { plan } = this;
    // Addends hold for two times only.
    const fits = this.nextOperator() && plan.times.add(t).size <= 2;
    const addends = fits ? g.addends?.(s, t) : undefined;
    if (!addends?.every(isWithinReach)) {
      plan.times.clear();
      return g(this.values, s, t);
    }
    plan.addends.push(...addends);
    plan.operations.push(() => g(this.d, s, t));
  }

  /** d = (I - s A)^-1 d. */
  solveShifted(A: LinearOperator, s: number): void {
    if (A !== this.nextOperator()) return A.solveShifted(s, this.values);
    const { stages, addends, operations } = this.plan;
    stages.push({ addends: addends.splice(0), s });
    operations.push(() => A.solveShifted(s, this.d));
  }

  /** u += d, after which d is undefined. */
  addTo(u: Field): void {
    const { operators, plan, d } = this;
    if (!operators || this.nextOperator() || !isResident(u)) return axpy(u, 1, this.values);
    this.plan = emptyPlan();
    AxisOperator.sweep(operators, { start: plan.start, stages: plan.stages, d, u });
  }

  private nextOperator(): AxisOperator | undefined {
    return this.operators?.[this.plan.stages.length];
  }
}
