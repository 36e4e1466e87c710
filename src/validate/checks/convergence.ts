import { geometric } from '../../checks/order/sweep-order.js';
import type { Check } from '../check.js';
import { has, type Case } from '../families/case.js';
import { hasExactSolution, requestOf } from '../families/pde/request.js';
import { limitInSpace, vanishes, type Approach } from '../measure/vanishing.js';
import { odeErrors } from '../measure/ode-errors.js';
import { exactStudy, spaceModel, type Study } from '../families/pde/semi-discrete.js';
import { minus } from '../../numerics/lists.js';
import type { Session } from '../session.js';

/** An ODE has no error in space, so a far smaller bias shows: one in the eighth digit of a weight. */
const ODE_BIAS = 1e-8;

/** An adaptive solver may keep an error of many times its tolerance. */
const ADAPTIVE_BIAS = 1e-6;
const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10];

/** Up to 1024 steps: a solver that divides long steps has the same error at all of them. */
const ODE_PATIENCE = 8;

async function* odeTerms(which: Case, session: Session): Approach['terms'] {
  const errorsAt = odeErrors(which, session);
  if (which.hello.adaptive) {
    for (const tolerance of TOLERANCES) {
      const { request, error } = await errorsAt(4, tolerance);
      yield { size: tolerance, value: error, uncertainty: 0, request };
    }
    return;
  }
  for (const steps of geometric(8, 4096)) {
    const { request, error } = await errorsAt(steps);
    yield { size: 1 / steps, value: error, uncertainty: 0, request };
  }
}

/** Without a source, a Caputo problem has only singular solutions, on which all schemes are slow. */
export const isSmooth = (which: Case): boolean => has(which, 'source') || !has(which, 'caputo');

export const convergence: Check = {
  id: 'convergence',
  binds: () => true,
  accepts: hasExactSolution,
  prefers: isSmooth,
  probe: async (which, session) => {
    const subject = 'the error against the exact solution';
    if (which.dimension > 0) {
      return limitInSpace(
        which,
        session,
        exactStudy(which, session, await spaceModel(which, session)),
        subject,
      );
    }
    const [sizeName, bias] = which.hello.adaptive
      ? ['tolerance', ADAPTIVE_BIAS]
      : ['dt/T', ODE_BIAS];
    return vanishes({
      subject,
      sizeName,
      bias,
      patience: ODE_PATIENCE,
      terms: odeTerms(which, session),
    });
  },
};

/** A mesh that swings out and back must end with what a fixed one gives. It follows from convergence. */
export const movingMesh: Check = {
  id: 'moving-mesh',
  appliesTo: ({ supports }) => supports.includes('moving-mesh'),
  binds: () => true,
  needs: ['moving-mesh'],
  without: ({ supports }) => supports.filter((feature) => feature !== 'boundary-values'),
  probe: async (which, session) => {
    const model = await spaceModel(which, session);
    const study: Study = {
      model,
      errorAt: async (resolution) => {
        const [request, still] = [Math.PI, 0].map((swing) =>
          requestOf(which, model, { ...resolution, swing }),
        );
        const fixed = which.hello.requires.includes('moving-mesh')
          ? still
          : { ...still, grids: undefined };
        return { request, error: minus(await session.solve(request), await session.solve(fixed)) };
      },
    };
    return limitInSpace(which, session, study, 'the difference from a fixed mesh');
  },
};
