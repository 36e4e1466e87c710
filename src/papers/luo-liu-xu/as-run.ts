// Two faults that together give the printed tables. They are inferred from the figures alone.
import { createField } from '../../numerics/field.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { axpy } from '../../numerics/vector.js';
import { doublyIntegrated } from '../../numerics/weights/product-rules.js';
import { boundaryTerm } from '../../problems/memory/plane-memory.js';
import type { HistoryMethod } from '../../numerics/history/create-history.js';
import { gradedCrankNicolson } from '../../schemes/memory/graded-crank-nicolson.js';
import type { PlaneSolver } from '../../schemes/memory/plane-solvers.js';
import type { PlaneScheme } from './solutions.js';

/**
 * The first step has half its implicit weight, and the first two count K_n1 D U^0 once more. Both
 * line solves drop the entry below the diagonal in their last row.
 */
export function asRun(history?: HistoryMethod): PlaneScheme {
  return {
    ...gradedCrankNicolson(),
    // The faulty line solves leave 1 + alpha.
    order: 1,
    start(problem, start) {
      const solver: PlaneSolver = (plane, { initial, times }) => {
        const { shape, rates, parts } = plane;
        const K = doublyIntegrated(problem.order, times);
        const DU0 = createField(initial.length);
        if (problem.initialBoundary)
          DU0.set(boundaryTerm(plane, problem.initialBoundary, times[0]));
        for (const D of parts) D.addTo(DU0, 1, initial);
        const faulty = rates.map((rate, axis) => {
          const lower = new Float64Array(shape[axis]).fill(rate, 0, -1);
          return new AxisOperator({ shape, axis, bands: [lower, -2 * rate, rate] });
        });
        return (m, F, n) => {
          if (n < 2) axpy(F, K.weight(n, 0), DU0);
          for (const D of faulty) D.solveShifted(n === 0 ? m / 2 : m, F);
        };
      };
      return gradedCrankNicolson({ solver, history }).start(problem, start);
    },
  };
}
