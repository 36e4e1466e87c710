import { derivative, parse, statePointFunction } from '../../../expression/index.js';
import { largest } from '../../../numerics/lists.js';
import type { PdeRequest } from '../../../protocol/messages.js';
import type { Ranges } from '../../coverage.js';
import { cached } from '../../../support/cached.js';
import { longestStep } from '../../measure/steps.js';
import { widthsOf } from './geometry.js';

/** Points along the diagonal of the box, at which coefficients are read. */
const SAMPLES = 9;

const compiled = cached((text) => statePointFunction(parse(text)));
const slopeInU = cached((text) => statePointFunction(derivative(parse(text), 'u')));

/** The numbers of a request's longest step. Those of the flow have the sign of its direction. */
export function rangesOf(request: PdeRequest): Ranges {
  const { problem, grid, times } = request;
  const step = longestStep(request) ** (problem.caputo ?? 1);
  const spacings = grid.map((nodes) => Math.min(...widthsOf(nodes)));
  const points = Array.from({ length: SAMPLES }, (_, k) =>
    problem.domain.map(([low, high]) => low + ((high - low) * k) / (SAMPLES - 1)),
  );
  const along = (f: ReturnType<typeof compiled>): number[] =>
    points.map((at) => f(at, times[0], 0));
  const [diffusion, velocity] = [problem.diffusion, problem.velocity ?? []].map((texts) =>
    texts.map((text) => along(compiled(text))),
  );
  const total = (values: number[][], power: number): number =>
    step * values.reduce((all, axis, i) => all + largest(axis) / spacings[i] ** power, 0);
  const peclets = velocity.flatMap((axis, i) =>
    axis.map((v, k) => (v * spacings[i]) / diffusion[i][k]),
  );
  const sizes = {
    'diffusion number': total(diffusion, 2),
    'Courant number': total(velocity, 1),
    'reaction number': problem.reaction ? step * largest(along(slopeInU(problem.reaction))) : 0,
  };
  return {
    ...Object.fromEntries(
      Object.entries(sizes).flatMap(([name, size]) => (size > 0 ? [[name, [size, size]]] : [])),
    ),
    ...(peclets.length > 0 && {
      'cell Peclet number': [Math.min(...peclets), Math.max(...peclets)],
    }),
  };
}
