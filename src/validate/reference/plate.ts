import { createField, type Field } from '../../numerics/field.js';
import { conjugateGradients } from '../../numerics/krylov/conjugate-gradients.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import type { PlateGrid } from '../../numerics/operators/biharmonic-solver.js';
import { Biharmonic } from '../../numerics/operators/biharmonic.js';
import { combine } from '../../numerics/vector.js';
import { Grid } from '../../numerics/grid.js';
import { l1Stephenson, type FractionalPlateProblem } from '../../schemes/memory/l1-stephenson.js';
import type { Scheme } from '../../schemes/scheme.js';
import { constantOf, rectangleOf } from './data.js';
import type { Pose } from './pde.js';

/** D^alpha u + kappa Lap^2 u - div(diag(diffusion) grad u) = f, the protocol's equation. */
interface DiffusingPlate extends FractionalPlateProblem {
  readonly kappa: number;
  readonly diffusion: readonly number[];
}

/** A rectangle of equal cells that is periodic along both axes. */
export const periodicPlate: Pose<DiffusingPlate> = (task, grid) => {
  const { caputo = 1, hyperdiffusion: kappa = 0, diffusion } = task.problem;
  const unknowns = new Grid(grid.axes.map((nodes) => nodes.subarray(0, -1)));
  const terms = { order: caputo, kappa, diffusion: diffusion.map(constantOf) };
  return { problem: { ...rectangleOf(task, unknowns), ...terms, periodic: true }, unknowns };
};

/** The L1 scheme takes any positive operator: here its own, plus the diffusion that the protocol always has. */
export const l1WithDiffusion: Scheme<DiffusingPlate> = {
  ...l1Stephenson(),
  start: (problem, start) =>
    l1Stephenson({ operator: (grid) => withDiffusion(grid, problem) }).start(problem, start),
};

/** Solves by conjugate gradients, preconditioned with the biharmonic part. */
function withDiffusion(
  grid: PlateGrid,
  { kappa, diffusion }: DiffusingPlate,
): Pick<Biharmonic, 'solve'> {
  const A = new Biharmonic(grid);
  const second = diffusion.map((_, axis) => new AxisOperator({ ...grid, axis, bands: [1, -2, 1] }));
  const [b, term] = [createField(A.size), createField(A.size)];
  const iterate = conjugateGradients(A.size, { tolerance: 1e-14 });
  return {
    solve(shift, x) {
      function apply(v: Field, out: Field): void {
        combine(out, shift, v, kappa, A.apply(out, v));
        // T (I - T / 12) / h^2 is the second derivative to order 4, which is the order of A.
        second.forEach((T, axis) => {
          T.update(term, -1 / 12, v, 1, v);
          T.addTo(out, -diffusion[axis] / grid.spacing[axis] ** 2, term);
        });
      }
      function precondition(v: Field, out: Field): void {
        out.set(v);
        A.solve(shift / kappa, out);
      }
      b.set(x);
      iterate({ apply, precondition }, b, x.fill(0));
    },
  };
}
