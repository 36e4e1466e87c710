import { compile, substitute, variable, type Expression } from '../../../../expression/index.js';
import { dot, largest, minus } from '../../../../numerics/lists.js';
import { conservedIn } from '../../../../protocol/declared/check.js';
import { fieldsIn, withFunctions } from '../../../../protocol/declared/system.js';
import type { DeclaredRequest } from '../../../../protocol/messages.js';
import { worstOf, type Check, type Finding } from '../../../check.js';
import { FailedSolve } from '../../../failed-solve.js';
import { judgeGap } from '../../../measure/exact.js';
import type { Session } from '../../../session.js';
import type { Case } from '../../case.js';
import { declaredIn, drawProblem, systemIn, type Problem, type Style } from '../problem.js';
import { unforced } from '../request.js';
import { solveFields } from '../results.js';
import { variablesOf } from '../samples.js';
import { scalesOf } from '../scales.js';
import { drifting } from '../study.js';
import { freeRuns } from './free-runs.js';

/** Fronts about a cell wide, between the very ends of the ranges, where limiters and clipping act. */
const STEEP = { steepness: 20, reach: 0.999 };

/** Points this close, as a share of the box, are the same. */
const SAME_POINT = 1e-9;

/** The weighted sum of a formula over a result, and that of its absolute values. */
async function totalOf(
  session: Session,
  problem: Problem,
  [text, formula]: [string, Expression],
  request: DeclaredRequest,
): Promise<[sum: number, size: number]> {
  const { system, parameters, functions } = problem;
  const result = await solveFields(session, request);
  const names = fieldsIn(system.model, formula);
  const fields = names.map((name) => result[name]);
  const [{ points, values }] = fields;
  const refuse = (need: string): never => {
    throw new FailedSolve('malformed', `the sum of ${text} needs ${need}`, request);
  };
  const isApart = ({ length }: { length: number }, axis: number): boolean =>
    fields.some(
      (field) =>
        field.values.length !== values.length ||
        largest(minus(Array.from(field.points[axis]), Array.from(points[axis]))) >
          SAME_POINT * length,
    );
  if (system.axes.some(isApart)) refuse(`${names.join(' and ')} at the same points`);
  const weights = Array.from(
    fields.find((field) => field.weights)?.weights ??
      (points.length === 0 ? [1] : refuse(`"weights" in the result for ${names.join(' and ')}`)),
  );
  if (!weights.some((weight) => weight > 0)) refuse('"weights" that are positive');

  // A model's own name may be that of a variable, as a temperature t or a height z, so they are numbered.
  const given = new Map([...functions].filter(([name]) => !names.includes(name)));
  const slots = names.map((_, k) => `#${k}`);
  const numbered = substitute(formula, {
    ...parameters,
    ...Object.fromEntries(names.map((name, k) => [name, variable(slots[k])])),
  });
  const valueAt = compile(withFunctions(numbered, given), [...slots, ...variablesOf(system)]);
  const columns = [...fields.map((field) => field.values), ...points];
  const time = request.times[request.times.length - 1];
  const terms = weights.map((_, i) => valueAt(...columns.map((column) => column[i]), time));
  return [dot(weights, terms), dot(weights, terms.map(Math.abs))];
}

async function drifts(which: Case, session: Session, style: Partial<Style>): Promise<Finding> {
  const { duration } = systemIn(which.hello);
  const smooth = { motion: drifting(duration), isInitial: true };
  const problem = drawProblem(which, { ...smooth, ...style });
  const scales = scalesOf(drawProblem(which, smooth), duration);
  const [start, run] = freeRuns(which, problem, unforced(problem), scales);
  const findings: Finding[] = [];
  for (const conserved of conservedIn(declaredIn(which.hello))) {
    const [before, size] = await totalOf(session, problem, conserved, start);
    const [after, later] = await totalOf(session, problem, conserved, run);
    const drift = after === before ? 0 : Math.abs(after - before) / Math.max(size, later);
    const from = style.steepness ? ' from steep data' : '';
    findings.push(judgeGap(`the sum of ${conserved[0]} drifts${from}`, drift, run));
  }
  return worstOf(findings);
}

/** How a scheme that is meant for smooth solutions may give up on a front. */
const GIVING_UP: readonly FailedSolve['kind'][] = ['refusal', 'non-finite'];

export const conserves: Check = {
  id: 'conserves',
  appliesTo: (hello) => {
    const { isClosed, isSteady } = systemIn(hello);
    return isClosed && !isSteady && Boolean(declaredIn(hello).claims.conserves?.length);
  },
  binds: () => true,
  causes:
    'two neighbours use different fluxes through their face, a wall lets something through, a value is clipped, or "weights" are not the volumes',
  probe: async (which, session) => {
    const smooth = await drifts(which, session, {});
    if (smooth.verdict === 'fail' || which.dimension === 0) return smooth;
    try {
      const steep = await drifts(which, session, STEEP);
      // A formula such as a logarithm has no value once a front has overshot.
      if (!Number.isNaN(steep.tightness)) return worstOf([smooth, steep]);
    } catch (error) {
      if (!(error instanceof FailedSolve && GIVING_UP.includes(error.kind))) throw error;
    }
    return { ...smooth, notes: ['Steep data gave no sums, so only smooth data were judged.'] };
  },
};
