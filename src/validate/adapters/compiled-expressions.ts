import {
  compileSystem,
  derivative,
  parse,
  stateSampler,
  statePointFunction,
  type Expression,
} from '../../expression/index.js';
import { Grid } from '../../numerics/grid.js';
import { cached } from '../../support/cached.js';

/** An expression of a PDE problem, as a function. Only a reaction depends on `u`. */
export interface Coefficient {
  (point: readonly number[], t?: number, u?: number): number;
  /** The expression as the protocol writes it. */
  readonly text: string;
  /** Its values on the product of these axes, x fastest: far quicker than a call for each point. */
  on(axes: readonly ArrayLike<number>[]): (t?: number, u?: ArrayLike<number>) => Float64Array;
  /** Its exact partial derivative. */
  derivative(variable: 'x' | 'y' | 'z' | 't' | 'u'): Coefficient;
}

/** A part of an ODE's right-hand side, or all of it. */
export interface RightHandSide {
  (t: number, w: ArrayLike<number>): number[];
  /** Row i holds the exact derivatives of component i by w0, w1 and so on. */
  jacobian(t: number, w: ArrayLike<number>): number[][];
  /** The exact derivative of each component by t. */
  dfdt(t: number, w: ArrayLike<number>): number[];
}

/** Samplers hold tables as large as their grid, so only those of the last few solves are kept. */
const MOST_SAMPLERS = 40;

type GridSampler = { readonly grid: Grid; readonly sample: ReturnType<typeof stateSampler> };
const knownSamplers = new Map<string, GridSampler>();

/** Generating the loops costs more than a short solve, and a sweep in time keeps its grid. */
function samplers(key: string, build: () => GridSampler): GridSampler {
  const sampler = knownSamplers.get(key) ?? build();
  knownSamplers.delete(key);
  knownSamplers.set(key, sampler);
  if (knownSamplers.size > MOST_SAMPLERS) knownSamplers.delete([...knownSamplers.keys()][0]);
  return sampler;
}

export const coefficient = cached((text) => coefficientOf(parse(text), text));

function coefficientOf(expression: Expression, text: string): Coefficient {
  const at = statePointFunction(expression);
  const slope = cached((name) =>
    coefficientOf(derivative(expression, name), `diff(${text},${name})`),
  );
  return Object.assign((point: readonly number[], t = 0, u = NaN) => at(point, t, u), {
    text,
    on(axes: readonly ArrayLike<number>[]) {
      const nodes = axes.map((axis) => Array.from(axis));
      const { grid, sample } = samplers(`${text} ${nodes.join(';')}`, () => {
        const grid = new Grid(nodes);
        return { grid, sample: stateSampler(expression, grid) };
      });
      return (t = 0, u?: ArrayLike<number>) => {
        const out = u ? Float64Array.from(u) : new Float64Array(grid.size).fill(NaN);
        sample(t, out, out);
        return out;
      };
    },
    derivative: slope,
  });
}

const system = cached((key): RightHandSide => {
  const texts = key.split(';');
  const unknowns = texts.map((_, i) => `w${i}`);
  const components = texts.map((text) => parse(text, {}, ['t', ...unknowns]));
  let rows: ((t: number, w: ArrayLike<number>) => number[])[] | undefined;
  let byTime: RightHandSide['dfdt'] | undefined;
  return Object.assign(listFunction(components), {
    dfdt(t: number, w: ArrayLike<number>) {
      return (byTime ??= listFunction(components.map((f) => derivative(f, 't'))))(t, w);
    },
    jacobian(t: number, w: ArrayLike<number>) {
      rows ??= components.map((f) => listFunction(unknowns.map((name) => derivative(f, name))));
      return rows.map((row) => row(t, w));
    },
  });
});

export function rightHandSide(components: readonly string[]): RightHandSide {
  return system(components.join(';'));
}

function listFunction(list: readonly Expression[]): (t: number, w: ArrayLike<number>) => number[] {
  const write = compileSystem(list);
  return (t, w) => {
    const out: number[] = [];
    write(t, w, out);
    return out;
  };
}
