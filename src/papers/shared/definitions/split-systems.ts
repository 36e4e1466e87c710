// Random split systems, and their terms as plain functions.
import type { Draw, Posed, Poser, Vector } from '../../../checks/catalogue/definition.js';
import { DenseOperator } from '../../../numerics/dense-operator.js';
import { Grid } from '../../../numerics/grid.js';
import { axpy } from '../../../numerics/vector.js';
import {
  diffusionSystem,
  type DiffusionProblem,
} from '../../../problems/diffusion/diffusion-system.js';
import { newtonPart } from '../../../problems/systems/newton-part.js';
import {
  affinePart,
  type AffinePart,
  type SplitSystem,
  type Term,
} from '../../../problems/systems/split-system.js';
import { randomNodes, randomSignal, randomVector, randomWave, sum, zeroLike } from './algebra.js';
import { exactFlow, type Rate } from './runge-kutta.js';

export interface SplitTerms {
  /** The parts. */
  readonly F: readonly Rate[];
  /** The explicit term, which may be zero. */
  readonly F0: Rate;
  /** The sum of them all. */
  readonly whole: Rate;
}

export function rateOf(term: Term | undefined): Rate {
  return (t, w) => {
    const value = zeroLike(w);
    term?.add(value, 1, t, w);
    return value;
  };
}

export const sumOf =
  (rates: readonly Rate[]): Rate =>
  (t, w) =>
    sum(...rates.map((F) => F(t, w)));

/** A(t) w, for an affine F = A(t) w + g(t). */
export const linearPart =
  (F: Rate): Rate =>
  (t, w) =>
    sum(F(t, w), [-1, F(t, zeroLike(w))]);

/** A problem whose semi-discrete form is `system`. Its terms only evaluate: they never solve. */
export function posedAs<Problem>(
  problem: Problem,
  { size, parts, explicit }: SplitSystem,
  draw: Draw,
): Posed<Problem, SplitTerms> {
  const [F, F0] = [parts.map(rateOf), rateOf(explicit)];
  const whole = sumOf(explicit ? [F0, ...F] : F);
  const initial = randomVector(size, draw);
  const limit = (): Vector => exactFlow(whole, draw.start, draw.end - draw.start, initial);
  return { problem, terms: { F, F0, whole }, initial, limit };
}

export const posed = <System extends SplitSystem>(
  system: System,
  draw: Draw,
): Posed<System, SplitTerms> => posedAs(system, system, draw);

/** The size of the random systems of ODEs. */
export const SIZE = 3;

/** A full matrix whose entries all move. */
function randomMatrix(draw: Draw): (t: number) => DenseOperator {
  const rows = Array.from({ length: SIZE }, () => randomSignal(SIZE, draw));
  return (t) => new DenseOperator(rows.map((row) => row(t).map((entry) => entry / 2)));
}

export const constantMatrix = (draw: Draw): DenseOperator => randomMatrix(draw)(0);

export function randomForcing(draw: Draw): AffinePart['addForcing'] {
  const g = randomSignal(SIZE, draw);
  return (out, s, t) => axpy(out, s, g(t));
}

/** Each component is a wave in time and in all components, so that no two such terms commute. */
function nonlinearTerm(draw: Draw): Term {
  const waves = Array.from({ length: SIZE }, () => randomWave(draw));
  const scaled = new Float64Array(SIZE);
  const signs = randomVector(SIZE, draw);
  return {
    add(out, s, t, w) {
      for (let i = 0; i < SIZE; i++) scaled[i] = (signs[i] * w[i]) / 2;
      for (let i = 0; i < SIZE; i++) out[i] += s * waves[i](scaled, t);
    },
  };
}

/** A reaction that acts on each unknown alone, and depends on time. */
export function randomReaction(draw: Draw): Term {
  const wave = randomWave(draw);
  return {
    add(out, s, t, w) {
      for (let p = 0; p < w.length; p++) out[p] += s * wave([p, w[p] / 2], t);
    },
  };
}

/** A scheme may take another path for each kind of part. */
const PARTS = {
  nonlinear: (draw: Draw) => newtonPart(nonlinearTerm(draw), SIZE),
  affine: (draw: Draw) => affinePart(randomMatrix(draw), randomForcing(draw)),
  steady: (draw: Draw) => affinePart(constantMatrix(draw), randomForcing(draw)),
};

interface Shape {
  readonly parts: number;
  /** Whether it has an explicit term. */
  readonly explicit?: boolean;
}

/** Systems of ODEs: one with nonlinear parts, one with moving matrices and one with fixed ones. */
export function odes({ parts, explicit }: Shape): Poser<SplitSystem, SplitTerms>[] {
  return Object.values(PARTS).map((part) => (draw) => {
    const all = Array.from({ length: parts }, () => part(draw));
    return posed(
      { size: SIZE, parts: all, explicit: explicit ? nonlinearTerm(draw) : undefined },
      draw,
    );
  });
}

/** A small uneven box with moving data on every side. Its diffusion is slow, so it is not stiff. */
export function randomBox(dimension: number, draw: Draw): DiffusionProblem {
  const grid = new Grid([3, 4, 3].slice(0, dimension).map((cells) => randomNodes(cells, draw)));
  const boundary = randomWave(draw);
  return {
    grid,
    diffusivity: grid.axes.map(() => randomDiffusivity(draw)),
    boundary: (face) => face.sampler(boundary),
    source: grid.interior().sampler(randomWave(draw)),
  };
}

export function randomDiffusivity(draw: Draw): (point: readonly number[], t: number) => number {
  const wave = randomWave(draw);
  return (point, t) => (2 + wave(point, t)) / 100;
}

/** Differences on a box, with a part for each axis: with moving coefficients, and with constants. */
export function boxes({ parts, explicit }: Shape): Poser<SplitSystem, SplitTerms>[] {
  return [true, false].map((timeDependent) => (draw) => {
    const box = randomBox(parts, draw);
    const coefficients = timeDependent
      ? { timeDependent, velocity: box.grid.axes.map(() => randomDiffusivity(draw)) }
      : { diffusivity: box.grid.axes.map(() => (2 + draw.random()) / 100) };
    const reaction = explicit ? randomReaction(draw) : undefined;
    return posed(diffusionSystem({ ...box, ...coefficients, reaction }), draw);
  });
}

/** All of the above. */
export const splitSystems = (shape: Shape): Poser<SplitSystem, SplitTerms>[] => [
  ...odes(shape),
  ...boxes(shape),
];
