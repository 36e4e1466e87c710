// Solutions of one sine mode, and the errors that a scheme makes on them.
import { recorded, type Recording, type View } from '../../checks/index.js';
import { maxNorm } from '../../numerics/norms.js';
import { gamma } from '../../numerics/special/gamma.js';
import { mittagLeffler } from '../../numerics/special/mittag-leffler.js';
import { combine } from '../../numerics/vector.js';
import { LineElements } from '../../problems/elements/line-elements.js';
import { sineModes, type GalerkinSpace } from '../../problems/elements/sine-modes.js';
import { Grid } from '../../numerics/grid.js';
import { march, type Level } from '../../schemes/march.js';
import type { MemorySlopeProblem } from '../../schemes/memory/central-memory.js';
import type { Scheme } from '../../schemes/scheme.js';
import { separable } from '../shared/separable.js';
import { alphaZero } from './formulas.js';

export type SlopeScheme = Scheme<MemorySlopeProblem>;

/** u = amplitude(t) sin(mode pi x) and f = forcing(t) sin(mode pi x). */
export interface ModeSolution {
  readonly alpha: number;
  readonly mode: number;
  amplitude(t: number): number;
  forcing(t: number): number;
}

/** u = (start + t^p) sin(2 pi x). The `printed` source has the argument of one gamma 1 too small. */
export function power(
  alpha: number,
  { p = 2, start = 0, printed = false }: { p?: number; start?: number; printed?: boolean } = {},
): ModeSolution {
  const factor = gamma(p + 1) / gamma(p + alpha - (printed ? 1 : 0));
  const amplitude = (t: number): number => start + t ** p;
  const forcing = (t: number): number =>
    factor * t ** (p + alpha - 1) + 4 * Math.PI ** 2 * amplitude(t);
  return { alpha, mode: 2, amplitude, forcing };
}

/** sin(pi x) with no source. It starts like t^(1 - alpha), outside the paper's hypotheses. */
export function unforced(alpha: number): ModeSolution {
  const amplitude = (t: number): number =>
    mittagLeffler(-(Math.PI ** 2) * t ** (1 - alpha), 1 - alpha);
  return { alpha, mode: 1, amplitude, forcing: () => 0 };
}

/** Equal cells of one degree. Without them the run is in sine modes, with no error in space. */
export interface Elements {
  readonly cells: number;
  readonly degree: number;
}

/** A space, and how one mode looks in it. */
interface ModeInSpace {
  readonly space: GalerkinSpace;
  /** The mode's own coefficients: its values at the nodes, for elements. */
  readonly shape: Float64Array;
  /** R_h of the mode, (3.3). */
  readonly projection: Float64Array;
  view(): Pick<View, 'nodes' | 'values'>;
  /** The L2 distances of U and U' from this multiple of the mode and of its slope. */
  distances(U: Float64Array, amplitude: number): [number, number];
}

function inSineModes(mode: number): ModeInSpace {
  const shape = new Float64Array(mode).fill(1, -1);
  return {
    space: sineModes(mode),
    shape,
    projection: shape,
    view() {
      const nodes = Grid.uniform([100]);
      const sum = (U: Float64Array, x: number): number =>
        U.reduce((u, size, m) => u + size * Math.sin((m + 1) * Math.PI * x), 0);
      return { nodes, values: (U) => nodes.sample(([x]) => sum(U, x)) };
    },
    distances(U, amplitude) {
      const gaps = U.map((value, m) => (value - amplitude * shape[m]) / Math.SQRT2);
      return [Math.hypot(...gaps), Math.hypot(...gaps.map((gap, m) => (m + 1) * Math.PI * gap))];
    },
  };
}

function inElements(mode: number, { cells, degree }: Elements, a0: number): ModeInSpace {
  const space = new LineElements(Grid.uniform([cells]).axes[0], degree);
  const value = (x: number): number => Math.sin(mode * Math.PI * x);
  const slope = (x: number): number => mode * Math.PI * Math.cos(mode * Math.PI * x);
  return {
    space,
    shape: space.nodes.map(value),
    projection: space.project(value, slope, 1, a0),
    view: () => ({ nodes: new Grid([space.nodes]) }),
    distances: (U, amplitude) => [
      space.distance(U, (x) => amplitude * value(x)),
      space.distance(U, (x) => amplitude * slope(x), 'slopes'),
    ],
  };
}

export type Norm = 'maxError' | 'maxErrorOverTime' | 'l2Error' | 'h1SeminormError' | 'n1Error';

/** Errors at the last level, but for one. Maxima are over the nodes, and n1 is the norm (2.12). */
export function modeErrors(
  scheme: SlopeScheme,
  { alpha, mode, amplitude, forcing }: ModeSolution,
  times: Float64Array,
  elements?: Elements,
  recording?: Recording,
): Record<Norm, number> {
  const a0 = alphaZero(alpha, times[1]);
  const { space, shape, projection, distances, view } = elements
    ? inElements(mode, elements, a0)
    : inSineModes(mode);
  const source = separable([[forcing, ([x]) => Math.sin(mode * Math.PI * x)]]);
  const error = new Float64Array(shape.length);
  let maxErrorOverTime = 0;
  const observe = ({ t, state }: Level): void => {
    combine(error, 1, state, -amplitude(t), shape);
    maxErrorOverTime = Math.max(maxErrorOverTime, maxNorm(error));
  };
  const initial = projection.map((value) => amplitude(0) * value);
  const shown = recorded(scheme, recording, () => ({
    ...view(),
    exact(t, nodes) {
      const size = amplitude(t);
      return nodes.sample(([x]) => size * Math.sin(mode * Math.PI * x));
    },
  }));
  const { state } = march(shown, { space, order: alpha, source }, { initial, times, observe });
  const [l2Error, h1SeminormError] = distances(state, amplitude(times[times.length - 1]));
  const n1Error = Math.hypot(l2Error, Math.sqrt(a0) * h1SeminormError);
  return { maxError: maxNorm(error), maxErrorOverTime, l2Error, h1SeminormError, n1Error };
}
