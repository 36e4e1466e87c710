import { z } from 'zod';
import { messageOf } from '../../support/input-error.js';
import { isOutOfMemory } from '../../support/memory.js';
import { evidenceSchema } from '../evidence.js';
import { DEFAULT_SEED, deriveSeed } from '../seeds.js';
import { verdictSchema, type Outcome } from '../verdict.js';
import { CLAIM_KINDS, type Check, type CheckContext, type Claim } from './claim.js';
import { violated } from './combine.js';

export const claimResultSchema = z.object({
  id: z.string(),
  kind: z.enum(CLAIM_KINDS),
  statement: z.string(),
  citation: z.string(),
  verdict: verdictSchema,
  summary: z.string(),
  /** The statement is declared false, so a pass means that its counterexample was found. */
  refuted: z.boolean(),
  /** The control behaved as it must: it failed or, for a refuted claim, the correction held. */
  controlFailed: z.boolean(),
  control: z.object({ description: z.string(), summary: z.string() }),
  notes: z.array(z.string()),
  evidence: z.array(evidenceSchema),
  /** The command that repeats a result that did not pass. */
  replay: z.string().optional(),
});

export type ClaimResult = z.infer<typeof claimResultSchema>;

export interface RunClaimOptions {
  /** Fixes every random choice. */
  readonly seed?: number;
  /** Run the full tier. */
  readonly full?: boolean;
}

/** Runs a claim's check and its control. It passes only if both behave as declared. */
export async function runClaim(
  claim: Claim,
  { seed = DEFAULT_SEED, full = false }: RunClaimOptions = {},
): Promise<ClaimResult> {
  const refuted = claim.refuted ?? false;
  const context = { seed: deriveSeed(seed, claim.id), full, seeksFailure: false };
  const checked = await attempt(refuted ? violated(claim.check) : claim.check, context);
  const controlled = await attempt(claim.control.check, { ...context, seeksFailure: !refuted });
  const controlFailed = refuted
    ? controlled.verdict === 'pass'
    : controlled.verdict === 'fail' && !controlled.threw && !controlled.undefinedValue;
  const { verdict, summary } =
    controlFailed || checked.verdict === 'fail' ? checked : controlTrouble(claim, controlled);
  return {
    id: claim.id,
    kind: claim.kind,
    statement: claim.statement,
    citation: claim.citation,
    verdict,
    summary,
    refuted,
    controlFailed,
    control: { description: claim.control.description, summary: controlled.summary },
    notes: [...(checked.notes ?? [])],
    evidence: [...(checked.evidence ?? [])],
  };
}

type Attempt = Outcome & { readonly threw?: boolean };

/** A check that throws has failed; but a control that throws has shown nothing. */
async function attempt(check: Check, context: CheckContext): Promise<Attempt> {
  try {
    const outcome = await check(context);
    if (verdictSchema.safeParse(outcome?.verdict).success) return outcome;
    return { verdict: 'fail', summary: 'the check returned no verdict', threw: true };
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    return { verdict: 'fail', summary: `the check threw: ${messageOf(error)}`, threw: true };
  }
}

function controlTrouble({ refuted, control }: Claim, controlled: Attempt): Outcome {
  const subject = `the ${refuted ? 'corrected statement' : 'control'} (${control.description})`;
  if (controlled.verdict === 'inconclusive') {
    return { verdict: 'inconclusive', summary: `${subject} is undecided: ${controlled.summary}` };
  }
  const passed = 'passed, so the check is not shown able to fail';
  const undefinedValue = 'failed only on a value that is not a number, which shows nothing';
  const shown = controlled.undefinedValue ? undefinedValue : refuted ? 'fails too' : passed;
  const trouble = controlled.threw ? 'did not run' : shown;
  return { verdict: 'fail', summary: `${subject} ${trouble}: ${controlled.summary}` };
}
