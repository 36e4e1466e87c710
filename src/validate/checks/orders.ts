import { formatOrder } from '../../checks/order/describe.js';
import { worstOf, type Check, type Finding } from '../check.js';
import type { Case } from '../families/case.js';
import type { Family } from '../families/family.js';
import { isUnlimited } from '../measure/step-limit.js';
import { judgeSweep, type Sweep } from '../measure/sweep.js';
import type { Session } from '../session.js';
import { convergence, isExact, isSmooth } from './convergence.js';

type Refinement = keyof Family['sweeps'];

const sweepsOf = (kind: Refinement, which: Case, session: Session): Promise<Sweep[]> | Sweep[] =>
  which.family.sweeps[kind]?.(which, session) ?? [];

/** The check that each of the family's sweeps of this kind shows the order that is claimed. */
function orderCheck(kind: Refinement, title: string, sizeName: string): Check {
  return {
    id: `order.${kind}`,
    appliesTo: ({ adaptive }, { sweeps }) => kind in sweeps && (kind === 'space' || !adaptive),
    binds: ({ claims }) => Boolean(claims.order?.[kind]),
    presumes: () => ['smooth-start'],
    prefers: isSmooth,
    restsOn: [convergence],
    probe: async (which, session) => {
      const findings: Finding[] = [];
      for (const sweep of await sweepsOf(kind, which, session)) {
        findings.push(await judgeSweep(title, sizeName, sweep, which.hello));
      }
      return worstOf(findings);
    },
  };
}

const WRONG_WEIGHT = 'a mistyped theta or tableau entry, or the embedded weights used to advance';

export const timeOrder: Check = {
  ...orderCheck('time', 'order in time', 'dt/T'),
  symptom: 'time',
  causes: [
    [
      'multistep',
      'throughout',
      'a wrong weight in the formula; or an earlier level or stage that is stale or out of place',
    ],
    ['multistep', 'starting steps of too low an order; or a wrong weight in the formula'],
    [
      'implicit',
      `${WRONG_WEIGHT}; or a stage that uses a stale value, such as its tendency from before the Newton step, or a wrong Jacobian`,
    ],
    [`${WRONG_WEIGHT}; or a stage that uses a stale value`],
  ],
};

export const spaceOrder: Check = {
  ...orderCheck('space', 'order in space', 'h/L'),
  accepts: isExact,
  symptom: 'space',
  causes: [
    ['at-side', 'a stencil of lower order in the rows next to a side'],
    ['inside', 'a stencil of lower order than is claimed'],
    ['a stencil of lower order, often only in the rows next to a side'],
  ],
};

/** The check of the order in time or in space alone, held to what is claimed of them jointly. */
function heldToJointClaim(check: Check): Check {
  return {
    ...check,
    probe: (which, session) => {
      const { hello } = which;
      const both = hello.claims.order?.joint;
      const claims = { ...hello.claims, order: { time: both, space: both } };
      return check.probe({ ...which, hello: { ...hello, claims } }, session);
    },
  };
}

const joint = orderCheck('joint', 'order with dt ∝ h', 'h/L');

export const jointOrder: Check = {
  ...joint,
  // Under a limit on the diffusion number, steps cannot stay in proportion to the spacing.
  appliesTo: (hello, family) =>
    Boolean(joint.appliesTo?.(hello, family)) &&
    (joint.binds(hello) || !hello.claims.stability || isUnlimited(hello)),
  accepts: isExact,
  restsOn: [convergence, ...[timeOrder, spaceOrder].map(heldToJointClaim)],
  causes:
    'order reduction, which correct split schemes have too: correct the boundary values of the stages, or claim less',
  probe: async (which, session) => {
    const finding = await joint.probe(which, session);
    const alone = [
      ...(await sweepsOf('time', which, session)),
      ...(await sweepsOf('space', which, session)),
    ];
    const separate = Math.min(...alone.map(({ claimed = 0 }) => claimed));
    const { order = 0 } = finding;
    if (finding.verdict === 'fail' || order < 0.15 || order > separate - 0.25) return finding;
    // A fault that lowers either order alone must not be excused as something that correct schemes do.
    for (const check of [timeOrder, spaceOrder]) {
      if ((await check.probe(which, session)).verdict === 'fail') return finding;
    }
    const note =
      `Order reduction: ${formatOrder(order)} is below the ${formatOrder(separate)} claimed in time and in space alone. ` +
      'Correct split and Runge-Kutta schemes show this with a source or boundary data.';
    return { ...finding, notes: [note, ...(finding.notes ?? [])] };
  },
};
