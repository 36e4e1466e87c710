import type { Feature } from '../../protocol/features.js';
import type { Hello } from '../../protocol/hello.js';
import { formatNumber } from '../../support/text.js';
import type { Check, Finding } from '../check.js';
import { has, hasHistory, type Case } from '../families/case.js';
import { growthOf, type Growth } from '../measure/growth.js';
import { roughOdeRun, roughPdeRun, stepAt, type RoughRun } from '../measure/rough-runs.js';
import {
  bracketLimit,
  claimedLimits,
  isStableAt,
  LARGEST_NUMBER,
} from '../families/pde/step-limit.js';
import type { Session } from '../session.js';

const DIFFUSION_NUMBERS = [2, 16, LARGEST_NUMBER];

/** Close near 1, where methods that are only nearly A-stable have their bulge. */
const ODE_STEPS = [0.25, 0.5, 0.8, 1.2, 2, 3, 5, 10, 30, LARGEST_NUMBER];

/** From pure decay to pure rotation. */
const DAMPINGS = [1, 0.3, 0];

/** Fast flow, but below 2, beyond which central differences no longer give real eigenvalues. */
const CELL_PECLET = 1.8;

/** Data do not change a linear problem's growth, and a spectral radius needs one step matrix. */
const IRRELEVANT: readonly Feature[] = [
  ...([
    'source',
    'reaction',
    'nonlinear',
    'stiff',
    'boundary-values',
    'time-dependent-boundary',
  ] as const),
  ...(['nonuniform-steps', 'singular-start', 'moving-mesh'] as const),
];

const NO_REACTION =
  'These problems have no reaction, so a limit that an explicit reaction sets on the step is not seen.';

interface Setting {
  readonly run: RoughRun;
  readonly step: number;
  readonly stiffness: number;
  readonly words: string;
}

const numberName = ({ dimension }: Case): string =>
  dimension === 0 ? '|lambda dt|' : 'diffusion number';

function odeSettings(which: Case): Setting[] {
  return DAMPINGS.slice(0, has(which, 'system') ? undefined : 1).flatMap((damping) => {
    const kind = damping === 1 ? 'real' : damping === 0 ? 'imaginary' : 'complex';
    const run = roughOdeRun(which, damping);
    return ODE_STEPS.map((step) => ({
      run,
      step,
      stiffness: step,
      words: `|lambda dt| near ${step}, lambda ${kind}`,
    }));
  });
}

function pdeSettings(which: Case): Setting[] {
  const { diffusionNumber, courant } = claimedLimits(which.hello);
  const runs = [roughPdeRun(which)];
  // Only on an even grid with even diffusion is fast flow dissipative in every discretisation.
  if (has(which, 'advection') && !has(which, 'variable-diffusion', 'nonuniform-grid')) {
    if (diffusionNumber === Infinity) runs.push(roughPdeRun(which, CELL_PECLET));
    else if (courant < Infinity) runs.push(roughPdeRun(which, courant / diffusionNumber));
  }
  return runs.flatMap((run) => {
    const { rates } = run;
    const limit = Math.min(diffusionNumber, (courant / rates.courant) * rates.diffusion);
    const numbers = limit < Infinity ? [limit / 2, limit * (1 - 1e-9)] : DIFFUSION_NUMBERS;
    return numbers.map((number) => {
      const flow = formatNumber((number * rates.courant) / rates.diffusion);
      const words = `diffusion number ${formatNumber(number)}${rates.courant > 0 ? ` and Courant number ${flow}` : ''}`;
      return { run, step: stepAt(which, number, rates.diffusion), stiffness: number, words };
    });
  });
}

function describeGrowth({ radius, gain, request }: Growth): string {
  const steps = request.times.length - 1;
  if (gain === Infinity) return `rough data overflow within ${steps} steps`;
  return `rough data grow ${formatNumber(gain, 2)}-fold in ${steps} steps (spectral radius about ${formatNumber(radius, 4)})`;
}

async function probeGrowth(which: Case, session: Session): Promise<Finding> {
  const isOde = which.dimension === 0;
  const least = (isOde ? 256 : 64) * (session.options.full ? 4 : 1);
  const lengths = { least, most: least * (hasHistory(which) ? 8 : 32) };
  const settings = isOde ? odeSettings(which) : pdeSettings(which);
  let radius = 0;
  let undecided: Finding | undefined;
  for (const { run, step, stiffness, words } of settings) {
    const growth = await growthOf(session, (steps) => run.requestOf(step, steps), {
      ...lengths,
      stiffness,
    });
    const found = { summary: `${describeGrowth(growth)} at ${words}`, request: growth.request };
    if (growth.trend === 'exponential') return { verdict: 'fail', ...found };
    if (growth.trend === 'undecided') undecided ??= { verdict: 'inconclusive', ...found };
    radius = Math.max(radius, growth.radius);
  }
  const reach =
    which.hello.claims.stability === 'unconditional'
      ? `up to ${numberName(which)} ${LARGEST_NUMBER}`
      : 'up to the claimed limit';
  const summary = `no exponential growth from rough data ${reach}; spectral radius about ${formatNumber(radius)}`;
  const notes =
    which.hello.supports.includes('reaction') && !has(which, 'reaction') ? [NO_REACTION] : [];
  return undecided ?? { verdict: 'pass', summary, notes, tightness: radius };
}

/** A limit in terms of a grid says nothing about an ODE. */
function claimsStability({ equation, adaptive, claims }: Hello): boolean {
  return (
    !adaptive &&
    (equation === 'ode' ? claims.stability === 'unconditional' : Boolean(claims.stability))
  );
}

export const stability: Check = {
  id: 'stability',
  appliesTo: claimsStability,
  binds: () => true,
  without: ({ claims }) => [
    ...IRRELEVANT,
    // The claimed limits have no place for these terms.
    ...(claims.stability === 'unconditional'
      ? []
      : (['fourth-order', 'memory', 'singular-memory'] as const)),
  ],
  // Flow in through an open side is not dissipative.
  accepts: (which) =>
    !has(which, 'advection') ||
    !has(which, 'neumann', 'robin') ||
    which.hello.requires.includes('advection'),
  probe: probeGrowth,
};

export const largestStep: Check = {
  id: 'largest-step',
  appliesTo: ({ adaptive }) => !adaptive,
  binds: () => false,
  without: ({ supports }) => supports,
  probe: async (which, session) => {
    let [stable, unstable] = await bracketLimit(session, which.dimension);
    const name = numberName(which);
    const noted = (summary: string): Finding => ({ verdict: 'pass', summary });
    if (unstable === Infinity)
      return noted(`stable on the plain problem up to ${name} ${stable}, the largest tried`);
    if (stable === 0)
      return noted(
        `no bounded result on the plain problem down to ${name} ${unstable}, the least tried`,
      );
    while (unstable > 1.01 * stable) {
      const middle = Math.sqrt(stable * unstable);
      if (await isStableAt(session, which.dimension, middle)) stable = middle;
      else unstable = middle;
    }
    return noted(
      `the largest stable step on the plain problem has ${name} ${formatNumber(stable)}`,
    );
  },
};
