import { unknownsOf, type AdvectionReaction } from '../../problems/advection-reaction/problem.js';
import { march } from '../../schemes/march.js';
import type { DeclaredDefinition } from '../../validate/adapters/define-solver.js';
import type { Reference } from '../../validate/reference/table.js';
import { BASIC, explicit, imex } from '../shared/ode-solvers.js';
import { methods, type Method } from './methods.js';

/** A Lie splitting on advection and reaction without diffusion, with inflow at x = 0. */
const withInflow = (method: Method): DeclaredDefinition => ({
  equation: 'declared',
  model: {
    domain: [[0, 1]],
    fields: { c: { range: [0.5, 1.5] } },
    parameters: { k: { range: [0.5, 2] } },
    coefficients: { u: { range: [0.5, 1.5], varies: ['x', 't'] } },
    equations: { c: 'c_t + u*c_x = -k*c^2' },
    step: 'dx/u',
  },
  claims: { order: { time: 1, joint: 1 } },
  solve({
    cells: [cells],
    times,
    problem: { parameters, coefficients, initial, source, boundary },
  }) {
    const problem: AdvectionReaction = {
      axes: [
        {
          cells,
          velocity: coefficients.u,
          inflow: (point, t, out) => void (out[0] = boundary.c.value(point, t)),
        },
      ],
      reaction: (point, t, [c], out) => void (out[0] = source.c(point, t) - parameters.k * c * c),
    };
    const points = unknownsOf(problem).axes;
    const { state } = march(method, problem, { initial: initial.c.on(points)(), times });
    return { fields: { c: { points, values: state } } };
  },
});

export default {
  'rk4-unsplit': explicit(methods['rk4-unsplit'].split, 4),
  'lie-ar': imex(methods['lie-ar'].split, 1, BASIC),
  'lie-ra': imex(methods['lie-ra'].split, 1, BASIC),
  'strang-alternating': imex(methods['strang-alternating'].split, 2, BASIC),
  'lie-ar-characteristic': withInflow(methods['lie-ar-characteristic']),
  'lie-ra-characteristic': withInflow(methods['lie-ra-characteristic']),
  'lie-ar-corrected-boundary': withInflow(methods['lie-ar-corrected-boundary']),
  'lie-ra-corrected-boundary': withInflow(methods['lie-ra-corrected-boundary']),
  'adams-pece-unsplit': explicit(methods['adams-pece-unsplit'].split, 4),
  'adams-pece-split': imex(methods['adams-pece-split'].split, 1, BASIC),
  // The paper shows that these two do not converge, and the battery must say so too.
  'leapfrog-split': imex(methods['leapfrog-split'].split, undefined, BASIC),
  'bdf2-reaction-split': imex(methods['bdf2-reaction-split'].split, undefined, BASIC),
  'imex-multistep': imex(methods['imex-multistep'].split, 2),
  'imex-euler': imex(methods['imex-euler'].split, 1),
  'imex-bdf2': imex(methods['imex-bdf2'].split, 2),
  'imex-bdf3': imex(methods['imex-bdf3'].split, 3),
} satisfies Record<string, Reference>;
