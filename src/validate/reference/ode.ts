import { DenseOperator } from '../../numerics/dense-operator.js';
import { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { newtonPart } from '../../problems/systems/newton-part.js';
import type { OperatorSum } from '../../problems/systems/operator-sum.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import type { WaveSystem } from '../../problems/wave/wave-system.js';
import { march } from '../../schemes/march.js';
import type { Scheme } from '../../schemes/scheme.js';
import type { OdeTask } from '../adapters/compiled-request.js';
import type { OdeDefinition } from '../adapters/define-solver.js';
import { termOf } from './data.js';

/** A scheme as an ODE solver. `pose` turns a task into the scheme's kind of problem. */
export function odeSolver<Problem>(
  scheme: Scheme<Problem>,
  pose: (task: OdeTask) => Problem,
  declared: Pick<OdeDefinition, 'supports' | 'requires' | 'claims'>,
): OdeDefinition {
  return {
    equation: 'ode',
    ...declared,
    solve: (task) => march(scheme, pose(task), { initial: task.state, times: task.times }).state,
  };
}

/** Every part may be taken implicitly. */
export function splitOde({ problem, state: { length: size } }: OdeTask): SplitSystem {
  return { size, parts: problem.parts.map((F) => newtonPart(termOf(F), size)) };
}

/** The first part is the explicit term. */
export function imexOde(task: OdeTask): SplitSystem {
  const { size, parts } = splitOde(task);
  return { size, explicit: parts[0], parts: parts.slice(1) };
}

/** For linear problems: the parts' matrices at t = 0, and their sources as one. */
export function matrixOde({ problem, state }: OdeTask): OperatorSum {
  const zero = new Float64Array(state.length);
  const whole = termOf(problem.rhs);
  return {
    size: zero.length,
    operators: problem.parts.map((F) => new DenseOperator(F.jacobian(0, zero))),
    forcing: (out, s, t) => whole.add(out, s, t, zero),
  };
}

/** For linear problems: the matrix at t = 0, with the components 0, 2, 4 and so on implicit. */
export function maskedOde({ problem: { rhs }, state }: OdeTask): WaveSystem {
  const zero = new Float64Array(state.length);
  return {
    matrix: new SparseMatrix(zero.length, zero.length, (add) =>
      rhs.jacobian(0, zero).forEach((row, i) => row.forEach((entry, j) => add(i, j, entry))),
    ),
    source: (t, out) => out.set(rhs(t, zero)),
    mask: state.map((_, i) => 1 - (i % 2)),
  };
}
