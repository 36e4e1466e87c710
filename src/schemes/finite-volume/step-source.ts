import { createField, type Field } from '../../numerics/field.js';
import { gaussLegendre } from '../../numerics/quadrature/gauss.js';
import { axpy, clear, combine, multiply } from '../../numerics/vector.js';
import { cachedSampler } from '../../problems/grids/cached-sampler.js';
import { controlPoints, controlVolumes } from '../../problems/finite-volume/line-matrices.js';
import type { BoxHeatProblem, GridFunction } from '../../problems/finite-volume/problem.js';
import { Grid } from '../../numerics/grid.js';
import { InputError } from '../../support/input-error.js';
import { unknownName } from '../../support/nearest.js';
import type { Step } from '../scheme.js';

export const NODAL_RULES = [
  'trapezoid',
  'midpoint',
  'trapezoid-modified',
  'midpoint-modified',
] as const;

/**
 * The nodal source F of a step: the mean of f at its ends, or f at its middle. The modified rules
 * take f - dt^2/4 `mixedSource` for f, which cancels the LOD scheme's perturbation of the source.
 */
export type NodalRule = (typeof NODAL_RULES)[number];

/** The source of one step, in a field that the next call reuses. */
export type StepSource = (step: Step) => Field;

/** F by one rule; undefined if the problem has no source. */
export function nodalSource(
  { grid, source, mixedSource }: BoxHeatProblem,
  rule: NodalRule,
): StepSource | undefined {
  if (!NODAL_RULES.includes(rule)) throw unknownName('source rule', rule, NODAL_RULES);
  if (!source) return undefined;
  const overStep = rule.startsWith('midpoint') ? atMidpoint : meanOfEnds;
  const plain = overStep(source, grid);
  if (!rule.endsWith('modified')) return plain;
  if (!mixedSource)
    throw new InputError(`The source rule ${rule} needs the problem's mixedSource.`);
  const mixed = overStep(mixedSource, grid);
  return (step) => {
    const F = plain(step);
    axpy(F, -(step.dt ** 2) / 4, mixed(step));
    return F;
  };
}

function atMidpoint(f: GridFunction, grid: Grid): StepSource {
  const [sample, F] = [f(grid), createField(grid.size)];
  return ({ t, dt }) => {
    sample(t + dt / 2, F);
    return F;
  };
}

function meanOfEnds(f: GridFunction, grid: Grid): StepSource {
  const [at, F] = [cachedSampler(f(grid), grid.size), createField(grid.size)];
  return ({ t, dt }) => {
    combine(F, 1 / 2, at(t), 1 / 2, at(t + dt));
    return F;
  };
}

/** Gamma: the integral of f over each control volume, averaged over the step, by 3^4 Gauss points. */
export function integratedSource({ grid, source }: BoxHeatProblem): StepSource | undefined {
  if (!source) return undefined;
  const { nodes, weights } = gaussLegendre(3);
  const rule = Array.from(nodes, (node, q) => ({ at: (1 + node) / 2, weight: weights[q] / 2 }));
  const points = rule
    .flatMap((x) => rule.flatMap((y) => rule.map((z) => [x, y, z])))
    .map((point) => ({
      sample: source(new Grid(grid.axes.map((x, axis) => controlPoints(x, point[axis].at)))),
      share: point[0].weight * point[1].weight * point[2].weight,
    }));
  const [gamma, values, volumes] = [0, 1, 2].map(() => createField(grid.size));
  controlVolumes(grid, volumes);
  return ({ t, dt }) => {
    clear(gamma);
    for (const { sample, share } of points) {
      for (const { at, weight } of rule) {
        sample(t + at * dt, values);
        axpy(gamma, share * weight, values);
      }
    }
    multiply(gamma, gamma, volumes);
    return gamma;
  };
}
