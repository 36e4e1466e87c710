import type { Hello } from '../../../protocol/hello.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { at } from '../../coverage.js';
import type { Family } from '../family.js';
import { product } from '../formula.js';
import { approach } from './approach.js';
import { blame } from './blame/blame.js';
import { conserves } from './checks/conserves.js';
import { equilibria } from './checks/equilibria.js';
import { systemIn } from './problem.js';
import { valuesOf } from './results.js';
import { shortRun } from './study.js';
import { jointSweeps, spaceSweeps } from './space-sweeps.js';
import { timeSweeps } from './time-sweeps.js';

const NEXT = 1 + Number.EPSILON;

function neighbours(request: DeclaredRequest): [string, DeclaredRequest][] {
  const { problem } = request;
  const entries = Object.entries(problem.initial);
  const initial = Object.fromEntries(
    entries.map(([name, text]) => [name, product(NEXT, `(${text})`)]),
  );
  return [['the initial state', { ...request, problem: { ...problem, initial } }]];
}

/** The family of a solver's own equations. A steady model has no time to refine, and ODEs no space. */
export function declared(hello: Hello): Family<DeclaredRequest> {
  const { axes, isSteady } = systemIn(hello);
  const [inTime, inSpace] = [!isSteady, axes.length > 0];
  return {
    dimensions: () => [axes.length],
    valuesOf: (solution, request) => valuesOf(solution, request, hello),
    shortRun,
    atLevels: (request, levels) => ({ ...request, times: levels.map((n) => request.times[n]) }),
    neighbours: (_, request) => neighbours(request),
    approach,
    blame,
    causes: {
      time: 'a source, a boundary value or one term is taken at the wrong time level; the first step is of too low an order; or a weight of the method is wrong',
      space:
        'a boundary closure or a one-sided difference of lower order; a coefficient or a source read at shifted points; or point values taken for cell averages',
    },
    sweeps: {
      ...(inTime && { time: (which, session) => timeSweeps(which, session) }),
      ...(inSpace && { space: spaceSweeps }),
      ...(inTime && inSpace && { joint: jointSweeps }),
    },
    rangesOf: ({ cells, problem }) => ({
      ...Object.fromEntries(
        Object.entries(problem.parameters).map(([name, value]) => [name, at(value)]),
      ),
      ...(inSpace && { cells: [Math.min(...cells), Math.max(...cells)] }),
    }),
    checks: [conserves, equilibria],
  };
}
