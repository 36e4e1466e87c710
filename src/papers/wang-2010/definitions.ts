import type { Matrix } from 'ml-matrix';
import {
  define,
  type Definition,
  type Definitions,
  type Equations,
  type Past,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { Grid, type PointFunction } from '../../numerics/grid.js';
import type { BoxHeatProblem } from '../../problems/finite-volume/problem.js';
import {
  product,
  randomNodes,
  randomWave,
  root,
  sum,
  zeroLike,
} from '../shared/definitions/algebra.js';
import { definedForms, interiorOf } from './forms.js';
import { schemes, type Settings } from './schemes.js';

type Form = (v: Vector) => Vector;

function asForm(matrix: Matrix): Form {
  const rows = matrix.to2DArray();
  return (v) => product(rows, v);
}

interface Terms {
  readonly grid: Grid;
  /** CCC, Q, S and AAA, from all nodes to the interior ones. */
  forms(): readonly Form[];
  readonly f: PointFunction;
  readonly mixed: PointFunction;
  readonly g: PointFunction;
}

/** An uneven box, large enough not to be stiff, with moving data on every side. */
const box: Poser<BoxHeatProblem, Terms> = (draw) => {
  const grid = new Grid([3, 2, 3].map((cells) => randomNodes(cells, draw).map((x) => 5 * x)));
  const [f, mixed, g] = [0, 1, 2].map((): PointFunction => {
    const wave = randomWave(draw);
    return ([x, y, z], t) => wave([x / 4, y / 4, z / 4], t);
  });
  const [source, mixedSource, boundary] = [f, mixed, g].map(
    (data) => (at: Grid) => at.sampler(data),
  );
  let forms: Form[] | undefined;
  return {
    problem: { grid, source, mixedSource, boundary },
    terms: {
      grid,
      f,
      mixed,
      g,
      forms: () => (forms ??= definedForms(grid.axes).map(asForm)),
    },
    initial: grid.sample(draw.smooth ? g : f, draw.start),
  };
};

type Rule = NonNullable<Settings['source']>;

/** F at the nodes, with f - dt^2/4 (f_xxyy + f_yyzz + f_zzxx) for f in the modified rules. */
function nodal({ grid, f, mixed }: Terms, { t, dt }: Past, rule: Rule): Vector {
  const at = (s: number): Vector =>
    sum(grid.sample(f, s), [rule.endsWith('modified') ? -(dt ** 2) / 4 : 0, grid.sample(mixed, s)]);
  return rule.startsWith('midpoint') ? at(t + dt / 2) : sum([1 / 2, at(t)], [1 / 2, at(t + dt)]);
}

/** The integral by three Gauss points. */
function gauss(f: (x: number) => number, from: number, to: number): number {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const reach = half * Math.sqrt(3 / 5);
  return (half * (5 * f(middle - reach) + 8 * f(middle) + 5 * f(middle + reach))) / 9;
}

/** Gamma of Section 2: the integral of f over each control volume, averaged over the step. */
function integrated({ grid, f }: Terms, { t, dt }: Past): Vector {
  const Gamma: number[] = [];
  grid.interior().forEach((_, __, index) => {
    const over = (point: number[]): number => {
      if (point.length === 3) return gauss((s) => f(point, s), t, t + dt) / dt;
      const [before, here, after] = grid.axes[point.length].subarray(index[point.length]);
      return gauss((x) => over([...point, x]), (before + here) / 2, (here + after) / 2);
    };
    Gamma.push(over([]));
  });
  return Float64Array.from(Gamma);
}

/** U_new, from PPP (U_new - U) = dt G and the data on the boundary. */
function factored({ grid, g, forms }: Terms, { t, dt, u }: Past, G: Vector): Vector {
  const [CCC, Q, S, AAA] = forms();
  const next = grid.sample(g, t + dt);
  const places = grid.interiorIndices();
  const closed = (inside: Vector): Vector => {
    places.forEach((p, i) => (next[p] = inside[i]));
    return next;
  };
  const PPP: Form = (d) => sum(CCC(d), [dt / 2, Q(d)], [dt ** 2 / 4, S(d)], [dt ** 3 / 8, AAA(d)]);
  return closed(
    root((inside) => sum(PPP(sum(closed(inside), [-1, u])), [-dt, G]), interiorOf(grid, u)),
  );
}

/** (2.10), with these shares of the two terms of (2.16). The last increment is scaled to this step. */
const douglas =
  (shareOfS: number, shareOfAAA: number) =>
  ({ source = 'trapezoid', sweeps = 30, lastIncrement }: Settings): Equations<Terms> =>
  (terms, past) => {
    const { n, dt, u, levels, times } = past;
    const [CCC, Q, S, AAA] = terms.forms();
    const G = sum(
      source === 'integrated' ? integrated(terms, past) : CCC(nodal(terms, past, source)),
      [-1, Q(u)],
    );
    const after = (d: Vector): Vector =>
      factored(
        terms,
        past,
        sum(G, [(shareOfS * dt) / 4, S(d)], [(shareOfAAA * dt ** 2) / 8, AAA(d)]),
      );
    if (n > 0) return after(sum([dt / (times[n] - times[n - 1]), sum(u, [-1, levels[n - 1]])]));
    if (lastIncrement) return after(Float64Array.from(lastIncrement));
    let U = after(zeroLike(u));
    for (let k = 0; k < shareOfS * sweeps; k++) U = after(sum(U, [-1, u]));
    return U;
  };

/** (2.24). */
const lod =
  ({ source = 'trapezoid' }: Settings): Equations<Terms> =>
  (terms, past) => {
    const { dt, u } = past;
    const [CCC, Q, S, AAA] = terms.forms();
    const F = nodal(terms, past, source);
    return factored(
      terms,
      past,
      sum(CCC(F), [dt ** 2 / 4, S(F)], [-1, Q(u)], [-(dt ** 2) / 4, AAA(u)]),
    );
  };

function definitions(
  id: string,
  equationsOf: (settings: Settings) => Equations<Terms>,
  variants: Record<string, Settings>,
): Record<string, Definition[]> {
  const definition = (settings: Settings): Definition =>
    define({ scheme: schemes[id](settings), on: [box], equations: equationsOf(settings) });
  const others = Object.entries(variants).map(([variant, settings]) => ({
    ...definition(settings),
    variant,
  }));
  return { [id]: [{ ...definition({}), order: 2 }, ...others] };
}

export default {
  ...definitions('fvem-douglas', douglas(0, 0), {
    'integrated source': { source: 'integrated' },
    'midpoint source': { source: 'midpoint' },
  }),
  ...definitions('fvem-douglas-corrected', douglas(1, 1), { 'one sweep': { sweeps: 1 } }),
  ...definitions('fvem-douglas-corrected-s', douglas(1, 0), {
    resumed: { lastIncrement: Array.from({ length: 4 * 3 * 4 }, (_, p) => Math.sin(p * p)) },
  }),
  ...definitions('fvem-lod', lod, {
    'modified mean source': { source: 'trapezoid-modified' },
    'modified midpoint source': { source: 'midpoint-modified' },
  }),
} satisfies Definitions;
