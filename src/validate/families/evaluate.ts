import { compileSystem, parse, pointFunction } from '../../expression/index.js';
import type { PointFunction } from '../../numerics/grid.js';
import type { OdeProblem } from '../../protocol/messages.js';
import { sum } from './formula.js';

/** The function that an expression in x, y, z and t stands for. It is compiled at its first use. */
export function fieldOf(text: string): PointFunction {
  let field: PointFunction | undefined;
  return (position, time) => (field ??= pointFunction(parse(text)))(position, time);
}

const MOST_REMEMBERED = 500;

/** `build`, done once for each of the texts that were last met. */
export function remembered<T>(build: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(text)) known.set(text, build(text));
    return known.get(text) as T;
  };
}

export type Rate = (time: number, state: readonly number[]) => number[];

/** The sum of an ODE's parts. */
export function rightHandSide({ parts }: OdeProblem): Rate {
  const variables = ['t', ...parts[0].map((_, i) => `w${i}`)];
  const evaluate = compileSystem(
    parts[0].map((_, i) => parse(sum(...parts.map((part) => part[i])), {}, variables)),
  );
  return (time, state) => {
    const slopes = [...state];
    evaluate(time, state, slopes);
    return slopes;
  };
}
