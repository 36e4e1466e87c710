import { minus } from '../../../../numerics/lists.js';
import type { Check } from '../../../check.js';
import { vanishes } from '../../../measure/vanishing.js';
import { requestOf } from '../request.js';
import { limitInSpace, spaceModel, type Study } from '../semi-discrete.js';

/** A mesh that swings out and back must end with what a fixed one gives. It follows from convergence. */
export const movingMesh: Check = {
  id: 'moving-mesh',
  appliesTo: ({ supports }) => supports.includes('moving-mesh'),
  binds: () => true,
  needs: ['moving-mesh'],
  allows: ['boundary-values'],
  symptom: 'limit',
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
    return vanishes('the difference from a fixed mesh', limitInSpace(which, session, study));
  },
};
