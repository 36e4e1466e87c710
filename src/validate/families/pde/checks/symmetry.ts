import type { PdeRequest } from '../../../../protocol/messages.js';
import type { Check, Finding } from '../../../check.js';
import { claimsExact, gapBetween, judgeGap } from '../../../measure/exact.js';
import type { Session } from '../../../session.js';
import { has, type Case } from '../../case.js';
import { perAxis } from '../geometry.js';
import { shortPdeRun } from '../short-run.js';
import { exchanged, reflected, type Image } from '../transform.js';

async function compareImages(
  which: Case,
  session: Session,
  subject: string,
  imagesOf: (request: PdeRequest) => Image[],
): Promise<Finding> {
  const request = await shortPdeRun(which, session);
  const result = await session.solve(request);
  let gap = 0;
  for (const image of imagesOf(request)) {
    gap = Math.max(gap, gapBetween(await session.solve(image.request), image.view(result)));
  }
  return judgeGap(subject, gap, request);
}

const UNEQUAL_ROWS = 'the first and last rows differ';

export const reflection: Check = {
  id: 'reflection',
  appliesTo: ({ points }) =>
    points.every((at, k) => Math.abs(at + points[points.length - 1 - k] - 1) < 1e-9),
  binds: claimsExact('reflection'),
  symptom: 'reflection',
  causes: [
    [
      'implicit',
      `${UNEQUAL_ROWS}, as when a Thomas sweep drops its last sub-diagonal entry; or an iteration that sweeps one way stops early`,
    ],
    [`${UNEQUAL_ROWS}; or a stencil or a limiter is lopsided`],
  ],
  probe: (which, session) => {
    const axes = perAxis(which, (axis) => axis);
    // Without `box` all axes must keep the same nodes, so uneven ones are mirrored together.
    const together = !has(which, 'box') && has(which, 'nonuniform-grid', 'moving-mesh');
    const mirrors = together ? [axes] : axes.map((axis) => [axis]);
    return compareImages(
      which,
      session,
      'the mirrored problem misses the mirrored result',
      (request) => mirrors.map((mirror) => reflected(which, request, mirror)),
    );
  },
};

export const axisExchange: Check = {
  id: 'axis-exchange',
  appliesTo: ({ dimensions }) => dimensions.some((dimension) => dimension > 1),
  binds: claimsExact('axis-exchange'),
  causes:
    "one axis uses another's spacing or coefficient; or the scheme is split, and symmetric only up to its truncation error",
  accepts: ({ dimension }) => dimension > 1,
  probe: (which, session) =>
    compareImages(which, session, 'exchanging two axes changes the result', (request) =>
      Array.from({ length: which.dimension - 1 }, (_, axis) => exchanged(which, request, axis)),
    ),
};
