// One random problem of a model: its parameters, its coefficients and its fields.
import fc from 'fast-check';
import { uniform } from '../../../checks/claims/arbitraries.js';
import { deriveSeed } from '../../../checks/seeds.js';
import {
  add,
  call,
  constant,
  multiply,
  substitute,
  type Expression,
} from '../../../expression/index.js';
import { memoized } from '../../../expression/tree.js';
import type { Declared } from '../../../protocol/declared/model.js';
import { systemOf, withFunctions, type System } from '../../../protocol/declared/system.js';
import type { Range } from '../../../protocol/declared/unknowns.js';
import type { Hello } from '../../../protocol/hello.js';
import type { Case } from '../case.js';
import { drawWaves, wavy, type Motion } from './waves.js';

export interface Problem {
  readonly system: System;
  readonly parameters: Readonly<Record<string, number>>;
  /** The coefficients and the fields, as formulas in the coordinates and the time. */
  readonly functions: ReadonlyMap<string, Expression>;
}

export const declaredIn = ({ declared }: Hello): Declared => declared as Declared;

export const systemIn = (hello: Hello): System => systemOf(declaredIn(hello).model);

/** A formula of the model, as one in the coordinates and the time. */
export function posed({ parameters, functions }: Problem, formula: Expression): Expression {
  return withFunctions(substitute(formula, parameters), functions);
}

/**
 * Even problems take the top of a range and odd ones the bottom, and a range with both signs gives
 * each in turn. No value is near 0, where a term would vanish, or near that of its neighbour.
 */
function parameterIn([low, high]: Range, rank: number, index: number, random: number): number {
  const share = (random + 0.38 * rank) % 1;
  const upper = 0.55 + 0.42 * share;
  if (low < 0 && high > 0) return upper * ((rank + index + (index >> 2) * rank) % 2 ? low : high);
  const [near, far] = high > 0 ? [low, high] : [high, low];
  return near + (far - near) * (index % 2 === 0 ? upper : 0.1 + 0.3 * share);
}

/** With four digits, which keep a saved request readable, unless that leaves the range. */
function rounded(value: number, [low, high]: Range): number {
  const short = Number(value.toPrecision(4));
  return short >= low && short <= high ? short : Math.min(high, Math.max(low, value));
}

/** A solver evaluates its sources at every stage, so a model this large gets one wave fewer. */
const MANY_FACTORS = 250;

function waveCount({ equations }: System): number {
  const leaves = memoized(({ kind, operands }): number =>
    operands.reduce((count, each) => count + leaves(each), kind === 'variable' ? 1 : 0),
  );
  return equations.reduce((n, { residual }) => n + leaves(residual), 0) > MANY_FACTORS ? 2 : 3;
}

export interface Style {
  readonly motion: Motion;
  /** The fields stand for an initial state alone. */
  readonly isInitial?: boolean;
  /** The share of their ranges that the fields may fill. */
  readonly reach?: number;
  /** Turns the fields' waves into fronts, this many times steeper. */
  readonly steepness?: number;
  /** Draws other functions. */
  readonly stream?: string;
}

export function drawProblem({ hello, features, draw }: Case, style: Style): Problem {
  const system = systemIn(hello);
  const { model, axes } = system;
  const { motion, isInitial = false, reach = 1, steepness, stream = '' } = style;
  // Each group follows its own part of the draw, so that a check can vary one and keep the others.
  const seedOf = (part: unknown, name: string): number =>
    deriveSeed(0, `${JSON.stringify(part)} ${name}`);
  const offValue = (name: string, off?: number | null): number | undefined =>
    (features as readonly string[]).includes(name) ? undefined : (off ?? undefined);

  const seed = seedOf(draw.components, 'parameters');
  const [random] = fc.sample(uniform(0, 1), { seed, numRuns: 1, unbiased: true });
  const parameters = Object.fromEntries(
    Object.entries(model.parameters ?? {}).map(([name, { range, off }], rank) => [
      name,
      offValue(name, off) ?? rounded(parameterIn(range, rank, draw.index, random), range),
    ]),
  );

  const functions = new Map<string, Expression>();
  const filling = ([low, high]: Range, shape: Expression): Expression =>
    add((low + high) / 2, multiply((high - low) / 2, shape));
  const count = waveCount(system);
  Object.entries(model.coefficients ?? {}).forEach(([name, { range, off, varies }], turn) => {
    const form = { axes: axes.filter((axis) => varies?.includes(axis.name)), odd: [], turn, count };
    const moves = varies?.includes('t') && !system.isSteady;
    const shape = wavy(drawWaves(seedOf(draw.axes, name + stream)), form, moves ? motion : {});
    const plain = offValue(name, off);
    functions.set(name, plain === undefined ? filling(range, shape) : constant(plain));
  });
  const problem = { system, parameters, functions };
  system.fields.forEach(({ name, range, from, odd }, turn) => {
    if (!range) {
      const derived = posed(problem, from as Expression);
      functions.set(name, isInitial ? substitute(derived, { t: 0 }) : derived);
      return;
    }
    const drawn = drawWaves(seedOf(draw.noiseSeed, name + stream));
    const smooth = wavy(drawn, { axes, odd, turn, count }, isInitial ? {} : motion);
    const shape = steepness ? call('tanh', multiply(steepness, smooth)) : smooth;
    const half = Math.min(-range[0], range[1]);
    functions.set(name, filling(odd.length > 0 ? [-half, half] : range, multiply(reach, shape)));
  });
  return problem;
}

/** The problem with other formulas for some of its functions. */
export function replacing(problem: Problem, others: Iterable<[string, Expression]>): Problem {
  return { ...problem, functions: new Map([...problem.functions, ...others]) };
}
