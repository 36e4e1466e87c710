import { withFields } from '../../numerics/field.js';
import { maxDistance } from '../../numerics/norms.js';
import { runsDuring, type Run } from '../../schemes/runs.js';
import type { Scheme } from '../../schemes/scheme.js';
import { counted } from '../../support/text.js';
import type { CheckContext, Claim } from '../claims/claim.js';
import { DEFAULT_SEED } from '../seeds.js';
import type { Outcome } from '../verdict.js';
import { EQUATIONS_CLAIM, fingerprints } from './definition-claims.js';
import type { Definition, Definitions } from './definition.js';
import type { Paper } from './paper.js';

/** Which schemes a claim runs is a fact about the claim, so it does not follow the run's seed. */
const GLANCE: CheckContext = { seed: DEFAULT_SEED, full: false, seeksFailure: false, glance: true };

/** The claim that no scheme of a paper goes unchecked. Of the claims that serve, the first is run. */
export function coverageClaim(
  paper: Paper,
  claims: readonly Claim[],
  definitions: Definitions = {},
): Claim {
  const schemes = Object.keys(paper.schemes);
  const labelsOnly = claims.map((claim): Claim => ({
    ...claim,
    check: () => ({ verdict: 'pass', summary: 'nothing was run' }),
  }));
  return {
    id: 'schemes-covered',
    kind: 'coverage',
    statement:
      'Every scheme is run by a property or stability claim of the paper, and every time-stepping one by an order sweep.',
    citation: 'ours',
    schemes,
    check: () => checkCoverage(paper, claims, definitions),
    control: {
      description: 'claims that name the same schemes, but run none',
      check: () => checkCoverage(paper, labelsOnly, definitions),
    },
  };
}

/**
 * Whether one of the runs was of this scheme, with whatever options. Where several schemes of a
 * paper share a name, a run belongs to the one whose steps are nearest to its own.
 */
function includesRunOf(id: string, runs: readonly Run[], definitions: Definitions): boolean {
  const sameName = (definition: Definition, { name }: Scheme<never>): boolean =>
    definition.scheme.name === name;
  const isRunOf = (definition: Definition, run: Run): boolean => {
    if (typeof run === 'string' || !sameName(definition, run)) return false;
    const rivals = Object.entries(definitions).filter(
      ([other, [first]]) => other !== id && sameName(first, run),
    );
    if (run === definition.scheme || rivals.length === 0) return true;
    return withFields(() => {
      const stateBy = fingerprints(definition);
      const state = stateBy(run);
      const own = maxDistance(state, stateBy(definition.scheme));
      if (!(own > 0)) return own === 0;
      return !rivals.some(([, [{ scheme }]]) => maxDistance(state, stateBy(scheme)) < own);
    });
  };
  return runs.some((run) => run === id || definitions[id]?.some((each) => isRunOf(each, run)));
}

/** Those of `ids` that no claim both names and runs. */
async function neverRun(
  ids: readonly string[],
  claims: readonly Claim[],
  definitions: Definitions,
): Promise<string[]> {
  const left = new Set(ids);
  for (const claim of claims) {
    const named = claim.schemes.filter((id) => left.has(id));
    if (named.length === 0) continue;
    const runs = [...(await runsDuring(() => claim.check(GLANCE)))];
    for (const id of named) if (includesRunOf(id, runs, definitions)) left.delete(id);
  }
  return [...left];
}

async function checkCoverage(
  { schemes }: Paper,
  claims: readonly Claim[],
  definitions: Definitions,
): Promise<Outcome> {
  const ids = Object.keys(schemes);
  const stepping = ids.filter((id) => schemes[id].timeStepping ?? true);
  const sweeps = claims.filter(({ kind }) => kind === 'order');
  // Every scheme is enrolled in its equations, so they do not count as a claim of the paper's.
  const others = claims.filter(({ id, kind }) => kind !== 'order' && id !== EQUATIONS_CLAIM);
  const gaps = [
    ...claims.flatMap((claim) =>
      claim.schemes
        .filter((id) => !ids.includes(id))
        .map((id) => `${claim.id} names the unknown scheme ${id}`),
    ),
    ...(await neverRun(stepping, sweeps, definitions)).map((id) => `${id} lacks an order sweep`),
    ...(await neverRun(ids, others, definitions)).map(
      (id) => `${id} lacks a property or stability claim that runs it`,
    ),
  ];
  if (gaps.length > 0) return { verdict: 'fail', summary: gaps.join('; ') };
  return { verdict: 'pass', summary: `${counted(ids.length, 'scheme')} covered` };
}
