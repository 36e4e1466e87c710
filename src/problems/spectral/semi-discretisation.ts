import { DenseOperator } from '../../numerics/dense-operator.js';
import type { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { InputError } from '../../support/input-error.js';
import type { OperatorSum } from '../systems/operator-sum.js';
import { assemble, forRow } from './assemble.js';
import { addNeumann, addSource, boundaryOf, dirichletValue, nodesOf } from './boundary.js';
import { advection, diffusion } from './galerkin-forms.js';
import type { SpectralProblem } from './problem.js';

/** An ordinary differential equation for the values at the nodes that are not Dirichlet. */
export interface SemiDiscretisation extends OperatorSum {
  /** The unknowns, from the values at all nodes. */
  restrict(values: Float64Array): Float64Array;
  /** The values at all nodes, from the unknowns at time `t`. */
  extend(unknowns: Float64Array, t: number): Float64Array;
}

/**
 * The generalised Galerkin method M u' + (A1 + A2) u = M f + w h (Gervasio, (4.43)), for any time
 * stepper. Its operators are diffusion and advection or, if not `split`, their sum.
 */
export function semiDiscretisation(
  problem: SpectralProblem,
  { split = true } = {},
): SemiDiscretisation {
  const { size, mass } = problem.element;
  const boundary = boundaryOf(problem);
  const fixed = nodesOf(boundary.dirichlet);
  const free = Array.from(mass.keys()).filter((node) => !fixed.includes(node));
  if (free.length === 0) throw new InputError('Every node is Dirichlet. Raise the degree.');
  const A1 = diffusion(problem);
  const A2 = advection(problem, problem.flux === 'total' ? 'weak' : 'conservative');
  const A = assemble(size, A1.entries, A2.entries);
  const [load, lifted, liftedImage] = [0, 1, 2].map(() => new Float64Array(size));

  const restrict = (values: Float64Array): Float64Array =>
    Float64Array.from(free, (k) => values[k]);
  const lift = (values: Float64Array, t: number): void => {
    for (const node of fixed) values[node] = dirichletValue(problem, node, t);
  };
  const operatorOf = (form: SparseMatrix): DenseOperator =>
    new DenseOperator(
      free.map((i) => {
        const row = new Float64Array(size);
        forRow(form, i, (j, value) => (row[j] = -value / mass[i]));
        return restrict(row);
      }),
    );

  return {
    size: free.length,
    operators: (split ? [A1, A2] : [A]).map(operatorOf),
    forcing(out, s, t) {
      load.fill(0);
      addSource(problem, load, t);
      addNeumann(problem, boundary, load, t);
      lift(lifted, t);
      A.apply(lifted, liftedImage);
      for (let i = 0; i < free.length; i++) {
        out[i] += (s * (load[free[i]] - liftedImage[free[i]])) / mass[free[i]];
      }
    },
    restrict,
    extend(unknowns, t) {
      const values = new Float64Array(size);
      free.forEach((node, i) => (values[node] = unknowns[i]));
      lift(values, t);
      return values;
    },
  };
}
