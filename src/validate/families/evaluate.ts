import { compileSystem, parse, pointFunction } from '../../expression/index.js';
import type { PointFunction } from '../../numerics/grid.js';
import type { OdeProblem } from '../../protocol/messages.js';
import { sum } from './formula.js';

/** The function that an expression in x, y, z and t stands for. It is compiled at its first use. */
export function fieldOf(text: string): PointFunction {
  let field: PointFunction | undefined;
  return (position, time) => (field ??= pointFunction(parse(text)))(position, time);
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
