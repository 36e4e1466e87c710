import { formatNumber } from '../../support/text.js';
import type { Check, Finding } from '../check.js';
import type { Case } from '../families/case.js';
import { cellsOf } from '../families/pde/geometry.js';
import { modelOf, requestOf } from '../families/pde/request.js';
import { odeErrors } from '../measure/ode-errors.js';
import { minus, rms } from '../../numerics/lists.js';
import type { Session } from '../session.js';
import type { SolveRequest } from '../../protocol/messages.js';

const TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];

/** Tighter ones cost a solver of low order dearly, so they are asked only while the error lags behind. */
const ROUTINE_TOLERANCE = 1e-7;

/** The error lags if its ratio to the tolerance grows by this factor in a decade. A stall gives 10. */
const LAG = 3;

/** On a grid, the solver's own result at this tolerance stands for the one without error in time. */
const REFERENCE_TOLERANCE = 1e-10;

const SPREAD = 0.1;

type ErrorAt = (tolerance: number) => Promise<{ request: SolveRequest; error: number[] }>;

/** One interval, so that the solver alone chooses the steps. */
function errorsOf(which: Case, session: Session): ErrorAt {
  if (which.dimension === 0) {
    const errorsAt = odeErrors(which, session);
    return (tolerance) => errorsAt(1, tolerance);
  }
  const base = requestOf(which, modelOf(which, SPREAD / which.dimension, 'brisk'), {
    cells: cellsOf(which),
    steps: 1,
  });
  return async (tolerance) => {
    const request = { ...base, tolerance };
    const reference = await session.solve({ ...base, tolerance: REFERENCE_TOLERANCE });
    return { request, error: minus(await session.solve(request), reference) };
  };
}

/** The error of an adaptive solver is at most the claimed multiple of the tolerance. */
export const tolerance: Check = {
  id: 'tolerance',
  appliesTo: ({ adaptive }) => adaptive,
  binds: ({ claims }) => Boolean(claims.tolerance),
  probe: async (which, session) => {
    const claimed = which.hello.claims.tolerance;
    const errorAt = errorsOf(which, session);
    const findings: Finding[] = [];
    let previous = Infinity;
    for (const asked of TOLERANCES) {
      const { request, error } = await errorAt(asked);
      const ratio = rms(error) / asked;
      const claim = claimed ? `claimed at most ${formatNumber(claimed)}` : 'not claimed';
      const summary = `the error reaches ${formatNumber(ratio, 2)} times the tolerance, at ${formatNumber(asked)}; ${claim}`;
      if (claimed && ratio > claimed) return { verdict: 'fail', summary, request };
      findings.push({ verdict: 'pass', summary, tightness: ratio / (claimed ?? 1) });
      if (asked <= ROUTINE_TOLERANCE && ratio <= LAG * previous) break;
      previous = ratio;
    }
    return findings.reduce((a, b) => ((b.tightness ?? 0) > (a.tightness ?? 0) ? b : a));
  },
};
