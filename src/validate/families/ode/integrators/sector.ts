// L-stability and A(alpha)-stability.
import { rms } from '../../../../numerics/lists.js';
import { sectorClaimed } from '../../../../protocol/integrators.js';
import type { OdeRequest } from '../../../../protocol/messages.js';
import { formatNumber } from '../../../../support/text.js';
import type { Check, Finding } from '../../../check.js';
import { stability } from '../../../checks/stability.js';
import { ifAnswered } from '../../../failed-solve.js';
import { growthOf } from '../../../measure/growth.js';
import type { Session } from '../../../session.js';
import { has, stepSpread, timesOf, type Case } from '../../case.js';
import { product, sum, ZERO } from '../../formula.js';
import { withKnownPast } from '../earlier.js';
import { implicitParts, partCount } from '../implicit.js';
import { unknown } from '../model.js';
import { isOneStep } from './one-step.js';

/** Close together near 1, where the unstable lobes of multistep methods are. */
const RADII = [...Array.from({ length: 30 }, (_, k) => 0.15 * 1.2 ** k), 50, 100, 300, 1e3, 1e4];

/** Published angles are rounded to a tenth of a degree, or better. */
const ROUNDING = 0.05;

/** A factor this far from 1 is not the work of coefficients of eight digits. */
const SLIGHT = 1e-6;

/** Methods are published as L-stable whose diagonal has five digits, and whose limit is 1.5e-5. */
const NO_LIMIT = 1e-4;

/** Past the start of a multistep method that can be L-stable. */
const DAMPED_STEPS = 6;

/** Steps of w' = lambda w with |lambda| = 1, at this angle from the negative real axis. */
function modeRun(
  which: Case,
  degrees: number,
  radius: number,
  steps: number,
  size = 1,
): OdeRequest {
  const implicit = implicitParts(which);
  const [decay, turn] = [Math.cos, Math.sin].map(
    (f) => f((degrees * Math.PI) / 180) / implicit.length,
  );
  const slopes = has(which, 'system')
    ? [0, 1].map((i) => sum(product(-decay, unknown(i)), product(i ? turn : -turn, unknown(1 - i))))
    : [product(-decay, unknown(0))];
  const parts = Array.from({ length: partCount(which) }, (_, part) =>
    implicit.includes(part) ? slopes : slopes.map(() => ZERO),
  );
  const times = timesOf(which, steps, (radius * steps) / stepSpread(which));
  return { type: 'solve', problem: { parts }, times, state: slopes.map(() => size) };
}

async function gainOf(session: Session, request: OdeRequest): Promise<number> {
  return rms(await session.solve(request)) / rms(request.state);
}

/** What does not pass at this point. One step of a one-step method gives its factor exactly. */
async function growthAt(
  which: Case,
  session: Session,
  [degrees, radius]: readonly number[],
  isOne: boolean,
): Promise<Finding | undefined> {
  const place = `at |lambda dt| = ${formatNumber(radius)}, ${formatNumber(degrees, 4)}° from the negative real axis`;
  const run = modeRun.bind(null, which, degrees, radius);
  if (isOne) {
    const factor = await gainOf(session, run(1));
    if (factor <= 1 + SLIGHT) return undefined;
    // The error of an iteration changes with the size of the state.
    const again = await gainOf(session, run(1, 1e6));
    const summary = `a step multiplies the solution by ${formatNumber(factor, 8)} ${place}`;
    const isExact = Math.abs(again - factor) < 0.01 * (factor - 1);
    if (isExact) return { verdict: 'fail', summary, request: run(1) };
  }
  const growth = await growthOf(session, run, { least: 128, most: 8192, stiffness: 1 });
  if (growth.trend === 'bounded') return undefined;
  const summary = `the solution grows by a factor of about ${formatNumber(growth.radius, 4)} in each step ${place}`;
  const verdict = growth.trend === 'exponential' ? 'fail' : 'inconclusive';
  return { verdict, summary, request: growth.request };
}

/** What is left of a mode must go on falling as its decay gets faster. */
async function damping(which: Case, session: Session, steps: number): Promise<Finding> {
  const factors: number[] = [];
  for (let radius = 100; radius <= 1e9; radius *= 10) {
    const run = modeRun(which, 0, radius, steps);
    const request = withKnownPast(run, which.hello, () => run.state);
    const [factor] = (await ifAnswered(session.solve(request))) ?? [];
    if (factor === undefined) break;
    const taken = steps === 1 ? 'a step leaves' : `${steps} steps leave`;
    const left = `${taken} ${formatNumber(Math.abs(factor), 2)} of a mode at lambda dt = ${formatNumber(-radius)}`;
    // The factor is its limit plus a term in 1/z, and may pass through 0 on its way there.
    const limit = Math.abs(10 * factor - factors[0]) / 9;
    if (limit < (steps === 1 ? NO_LIMIT : SLIGHT ** 2)) {
      return { verdict: 'pass', summary: `${left}, and that tends to 0` };
    }
    const hasSettled = (before: number): boolean => Math.abs(before) < 1.25 * Math.abs(factor);
    if (factors.length > 1 && factors.slice(0, 2).every(hasSettled)) {
      return { verdict: 'fail', summary: `${left}, where L-stability has a limit of 0`, request };
    }
    factors.unshift(factor);
  }
  return { verdict: 'inconclusive', summary: 'the damping of fast modes neither ends nor settles' };
}

async function probe(which: Case, session: Session): Promise<Finding> {
  const { claims } = which.hello;
  const alpha = sectorClaimed(claims) as number;
  const edge = alpha === 90 ? alpha : Math.max(0, alpha - ROUNDING);
  const isOne = await isOneStep(which, session);
  // By the maximum principle the edge decides, unless there is a pole within.
  const rays = has(which, 'system') ? [0, ...(isOne ? [edge / 2] : []), edge] : [0];
  const findings: Finding[] = [];
  for (const point of rays.flatMap((degrees) => RADII.map((radius) => [degrees, radius]))) {
    const finding = await growthAt(which, session, point, isOne);
    if (finding?.verdict === 'fail') return finding;
    if (finding) findings.push(finding);
  }
  if (alpha === 90 && implicitParts(which).length > 1) {
    // Parts that do not commute can grow where one mode does not.
    const hello = { ...which.hello, claims: { ...claims, stability: 'unconditional' as const } };
    findings.push(await stability.probe({ ...which, hello }, session));
  }
  const damped =
    claims.stability === 'L' ? [await damping(which, session, isOne ? 1 : DAMPED_STEPS)] : [];
  const open = [...findings, ...damped].filter(({ verdict }) => verdict !== 'pass');
  const sector = has(which, 'system') ? `within ${formatNumber(alpha, 4)}° of` : 'on';
  const bounded = `no growth ${sector} the negative real axis, up to |lambda dt| ${RADII.at(-1)}`;
  return (
    open.find(({ verdict }) => verdict === 'fail') ??
    open[0] ?? {
      verdict: 'pass',
      summary: [bounded, ...damped.map(({ summary }) => summary)].join('; '),
      notes: has(which, 'system') ? [] : ['Without `system`, lambda can only be real.'],
      tightness: which.features.length,
    }
  );
}

export const sectorStability: Check = {
  id: 'stability',
  appliesTo: ({ adaptive, claims }) => !adaptive && sectorClaimed(claims) !== undefined,
  binds: () => true,
  claimsSteps: true,
  allows: ['system', 'split', 'many-parts'],
  accepts: (which) => implicitParts(which).length > 0,
  prefers: ({ draw }) => draw.index === 0,
  causes:
    'a wrong coefficient on or near the diagonal, or a method that is less stable than is claimed',
  probe,
};
