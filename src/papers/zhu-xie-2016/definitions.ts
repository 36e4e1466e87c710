import {
  define,
  type Definition,
  type Definitions,
  type Equations,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { Grid } from '../../numerics/grid.js';
import {
  elementsOf,
  type ReactionSubdiffusionProblem,
} from '../../problems/memory/reaction-subdiffusion.js';
import { adiGalerkin, type AdiGalerkinOptions } from '../../schemes/memory/adi-galerkin.js';
import { image, randomNodes, root, series, sum, zeroLike } from '../shared/definitions/algebra.js';
import { ramp, startingData, startingState } from '../shared/definitions/memory.js';
import { READINGS } from './solutions.js';

interface Terms {
  readonly alpha: number;
  readonly k: readonly number[];
  /** A product such as B U C: the first letter acts along x. */
  form(letters: `${'B' | 'C'}${'B' | 'C'}`, U: Vector): Vector;
  /** (f(U), phi), by quadrature or with f interpolated. */
  load(t: number, U: Vector, interpolated: boolean): Vector;
}

/** Above alpha = 1/2, the splitting leaves order 1. */
const rectangle =
  (degree: number): Poser<ReactionSubdiffusionProblem, Terms> =>
  (draw) => {
    const alpha = 0.8 + draw.random() / 10;
    const k = [0.5 + draw.random() / 4, 0.5 + draw.random() / 4, 0.5 + draw.random() / 4] as const;
    const forcing = startingData(draw);
    const f = (at: Grid, t: number, u: Vector): Vector =>
      at.sample(forcing, t).map((value, p) => value + Math.sin(t * u[p]));
    const grid = new Grid(
      [4, 3].map((cells) => randomNodes(Math.ceil(cells / degree), draw).map((x) => 5 * x)),
    );
    const problem: ReactionSubdiffusionProblem = {
      grid,
      degree,
      order: alpha,
      coefficients: k,
      source: (at) => (t, u, out) => out.set(f(at, t, u)),
    };
    const { space } = elementsOf(problem);
    const form: Terms['form'] = (letters, U) =>
      space.axes.reduce((v, axis, j) => image(axis[letters[j] as 'B' | 'C'], v), U);
    const load: Terms['load'] = (t, U, interpolated) => {
      if (interpolated) return form('CC', f(space.nodes, t, U));
      const out = zeroLike(U);
      space.addLoad(
        out,
        1,
        f(space.points, t, space.evaluate(new Float64Array(space.points.size), U)),
      );
      return out;
    };
    return {
      problem,
      terms: { alpha, k, form, load },
      initial: startingState(space.nodes.size, draw),
    };
  };

/** (13), (14) or (17), with the right side (15). */
const galerkin =
  ({ splitting = 'adi', load: rule, sourceTime }: AdiGalerkinOptions): Equations<Terms> =>
  ({ alpha, k, form, load }, { n, t, dt: tau, u, levels }) => {
    const w = (j: number): number => (j + 1) ** alpha - j ** alpha;
    const mu = ramp(alpha, tau);
    const [l0, l1, l2] = k.map((ki) => (mu * ki) / (1 + mu * k[0]));
    const H = sum([-1, u], ...series(0, n - 1, (j) => [w(j) - w(j + 1), levels[n - j]]));
    const f = load(sourceTime === 'new' ? t + tau : t, u, rule === 'interpolated');
    const Psi = sum(
      [l0, form('CC', H)],
      [l1, form('BC', H)],
      [l2, form('CB', H)],
      [tau / (1 + mu * k[0]), f],
    );
    const last = splitting === 'corrected' && n > 0 ? sum(u, [-1, levels[n - 1]]) : zeroLike(u);
    const mixed = splitting === 'none' ? 0 : l1 * l2;
    return root((next) => {
      const E = sum(next, [-1, u]);
      return sum(
        form('CC', E),
        [l1, form('BC', E)],
        [l2, form('CB', E)],
        [mixed, form('BB', sum(E, [-1, last]))],
        [-1, Psi],
      );
    }, u);
  };

const on = [rectangle(1), rectangle(2)];

export default Object.fromEntries(
  Object.entries(READINGS).map(([id, options]): [string, Definition[]] => [
    id,
    [
      define({
        scheme: adiGalerkin(options),
        on,
        equations: galerkin(options),
        equalSteps: true,
        order: 1,
      }),
    ],
  ]),
) satisfies Definitions;
