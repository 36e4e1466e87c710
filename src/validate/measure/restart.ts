import type { Finding } from '../check.js';
import type { Case } from '../families/case.js';
import { mayStartLater, onLaterClock } from '../families/clock.js';
import type { Session } from '../session.js';
import { gapBetween, judgeGap } from './exact.js';

/** Whether a short run gives what two in a row give, the second from its level `level`. */
export async function judgeRestart(which: Case, session: Session, level: number): Promise<Finding> {
  const { family } = which;
  const run = await family.shortRun(which, session);
  const levels = [...run.times.keys()];
  const state = await session.solve(family.atLevels(run, levels.slice(0, level + 1)));
  const rest = { ...family.atLevels(run, levels.slice(level)), state };
  const request = mayStartLater(which) ? rest : onLaterClock(rest, -run.times[level]);
  const gap = gapBetween(await session.solve(request), await session.solve(run));
  return judgeGap(`a restart after ${level} steps changes the result`, gap, request);
}
