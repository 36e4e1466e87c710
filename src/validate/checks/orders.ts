import { formatOrder } from '../../checks/order/describe.js';
import { worstOf, type Check, type Finding } from '../check.js';
import type { Case } from '../families/case.js';
import type { Family } from '../families/family.js';
import { isUnlimited } from '../measure/step-limit.js';
import { judgeNoisySweep } from '../measure/noisy-sweep.js';
import type { Sweep } from '../measure/sweep.js';
import type { Session } from '../session.js';
import { convergence, isExact, isSmooth } from './convergence.js';

type Refinement = keyof Family['sweeps'];

const sweepsOf = (kind: Refinement, which: Case, session: Session): Promise<Sweep[]> | Sweep[] =>
  which.family.sweeps[kind]?.(which, session) ?? [];

const OUTCOMES = { pass: 'This holds', fail: 'This fails too', inconclusive: 'This is open' };

/** The worst of the findings on several fields, with the others' in its notes. */
function together(findings: readonly Finding[]): Finding {
  const worst = worstOf(findings);
  const others = findings.filter((finding) => finding !== worst);
  const notes = [
    ...others.map(({ verdict, summary }) => `${OUTCOMES[verdict]}: ${summary}.`),
    ...[worst, ...others].flatMap(({ notes = [] }) => notes),
  ];
  return { ...worst, notes: [...new Set(notes)] };
}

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
      const judged = async (sweep: Sweep): Promise<Finding> => {
        const name = sweep.subject ? `for ${sweep.subject}, ${title}` : title;
        const finding = await judgeNoisySweep(name, sizeName, sweep, which, session);
        const another = finding.verdict !== 'pass' && sweep.claimed ? sweep.another?.() : undefined;
        if (another) return judged(another);
        return { ...finding, notes: [...(finding.notes ?? []), ...(sweep.remarks?.() ?? [])] };
      };
      const findings: Finding[] = [];
      const sweeps = await sweepsOf(kind, which, session);
      for (const sweep of sweeps) findings.push(await judged(sweep));
      return sweeps.some(({ subject }) => subject) ? together(findings) : worstOf(findings);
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
  const held = <T extends { order?: { joint?: unknown } | null }>(claims: T): T => ({
    ...claims,
    order: { time: claims.order?.joint, space: claims.order?.joint },
  });
  return {
    ...check,
    probe: (which, session) => {
      const { hello } = which;
      const declared = hello.declared && { ...hello.declared, claims: held(hello.declared.claims) };
      return check.probe(
        { ...which, hello: { ...hello, claims: held(hello.claims), declared } },
        session,
      );
    },
  };
}

/** An error of a lower order than this is not taken to fall. */
const NO_ORDER = 0.15;

const NO_JOINT_LIMIT =
  'Warning: stability is claimed for any step, but the error does not fall as step and spacing shrink in proportion. ' +
  'A conditionally consistent scheme, such as that of Du Fort and Frankel, does this. In any other, suspect an iteration that stops early. ' +
  'Claim order.joint to make it a failure.';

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
    if (!joint.binds(which.hello) && isUnlimited(which.hello) && (finding.order ?? 1) < NO_ORDER)
      return { ...finding, notes: [NO_JOINT_LIMIT, ...(finding.notes ?? [])] };
    if (finding.verdict === 'fail' || order < NO_ORDER || order > separate - 0.25) return finding;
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
