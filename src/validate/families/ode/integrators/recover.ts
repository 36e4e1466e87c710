import { complex } from '../../../../numerics/complex.js';
import type { OdeRequest } from '../../../../protocol/messages.js';
import { ifAnswered } from '../../../failed-solve.js';
import { EXACT, gapBetween } from '../../../measure/exact.js';
import type { Session } from '../../../session.js';
import { growthFunction } from '../../../tableau/stability.js';
import { withoutIdleStages, type Tableau } from '../../../tableau/tableau.js';
import { ZERO } from '../../formula.js';

/** One more than the most calls that a step may make. */
const UNKNOWNS = 65;

/** Short, so that no solver declines or divides it, and a power of 2, so that it scales exactly. */
const STEP = 1 / 128;

/** An iteration comes back to one time more often than this, and a Runge-Kutta method does not. */
const MOST_VISITS = 8;

/**
 * If call k of the right-hand side returns unit vector k, the states of a step from 0, over its size, are
 * the rows of A, their times are c, and the result is b.
 */
async function traced(session: Session, embedded?: true): Promise<Tableau | undefined> {
  const state = Array<number>(UNKNOWNS).fill(0);
  const problem = { parts: [state.map(() => ZERO)] };
  const request: OdeRequest = {
    type: 'solve',
    problem,
    times: [0, STEP],
    state,
    trace: true,
    embedded,
  };
  const reply = await ifAnswered(session.reply(request));
  const scaled = (values: ArrayLike<number>): number[] =>
    Array.from(values, (value) => value / STEP);
  const calls = (reply?.trace ?? []).map(scaled);
  const size = calls.length;
  if (!reply || size === 0 || size >= UNKNOWNS) return undefined;
  const a = calls.map((call) => call.slice(1, size + 1));
  return { a, b: scaled(reply.state).slice(0, size), c: calls.map(([time]) => time) };
}

/** An implicit method leaves a trace too, but not one that foretells a real step, at lambda dt = -4. */
async function foretells(session: Session, method: Tableau): Promise<boolean> {
  const visits = (time: number): number => method.c.filter((other) => other === time).length;
  if (method.c.some((time) => time !== 0 && visits(time) > MOST_VISITS)) return false;
  const problem = { parts: [['(-512.0)*w0', '(-512.0)*w1']] };
  const request: OdeRequest = { type: 'solve', problem, times: [0, STEP], state: [1, 1] };
  const [found = NaN] = (await ifAnswered(session.solve(request))) ?? [];
  return gapBetween([Math.abs(found)], [growthFunction(method)(complex(-4))]) <= EXACT;
}

/** The tableau that an explicit Runge-Kutta method really runs, if its client can trace it. */
export async function recoverTableau(session: Session): Promise<Tableau | undefined> {
  const { traces, adaptive, earlier, supports, requires, claims } = session.solver.hello;
  const isPlain = !adaptive && !earlier && !requires.includes('split');
  if (!traces || !isPlain || !supports.includes('system')) return undefined;
  const main = await traced(session);
  if (!main || !(await foretells(session, main))) return undefined;
  const second = claims.order?.embedded ? await traced(session, true) : undefined;
  if (!second) return withoutIdleStages(main);
  // Either set of weights may go without the last stages.
  const { a, c } = second.b.length > main.b.length ? second : main;
  const padded = ({ b }: Tableau): number[] => c.map((_, i) => b[i] ?? 0);
  const [whole, sameRows] = [
    { a, b: padded(main), c, embedded: padded(second) },
    [main, second].every((each) => each.a.every((row, i) => row.every((x, j) => x === a[i][j]))),
  ];
  return withoutIdleStages(sameRows ? whole : main);
}
