import { unknownsOf, type AdvectionReaction } from '../../problems/advection-reaction/problem.js';
import { march } from '../../schemes/march.js';
import type { DeclaredDefinition } from '../../validate/adapters/define-solver.js';
import type { Method } from './methods.js';

/** A Lie splitting on advection and reaction without diffusion, with inflow at x = 0. */
export const withInflow = (method: Method): DeclaredDefinition => ({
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
