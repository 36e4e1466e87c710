import { counted } from '../../support/text.js';
import type { Claim } from '../claims/claim.js';
import type { Outcome } from '../verdict.js';
import type { Paper } from './paper.js';

/** The claim that no scheme of a paper goes unchecked. */
export function coverageClaim(paper: Paper, claims: readonly Claim[]): Claim {
  const schemes = Object.keys(paper.schemes);
  const withoutFirst = claims.filter((claim) => !claim.schemes.includes(schemes[0]));
  return {
    id: 'schemes-covered',
    kind: 'coverage',
    statement:
      'Every scheme has a property or stability claim, and every time-stepping one an order sweep.',
    citation: 'ours',
    schemes,
    check: () => checkCoverage(paper, claims),
    control: {
      description: `the claims on ${schemes[0]} left out`,
      check: () => checkCoverage(paper, withoutFirst),
    },
  };
}

function checkCoverage({ schemes }: Paper, claims: readonly Claim[]): Outcome {
  const gaps = claims.flatMap((claim) =>
    claim.schemes
      .filter((id) => !Object.hasOwn(schemes, id))
      .map((id) => `${claim.id} names the unknown scheme ${id}`),
  );
  for (const [id, { timeStepping = true }] of Object.entries(schemes)) {
    const kinds = claims.filter((claim) => claim.schemes.includes(id)).map(({ kind }) => kind);
    if (timeStepping && !kinds.includes('order')) gaps.push(`${id} lacks an order sweep`);
    if (kinds.every((kind) => kind === 'order')) {
      gaps.push(`${id} lacks a property or stability claim`);
    }
  }
  if (gaps.length > 0) return { verdict: 'fail', summary: gaps.join('; ') };
  return { verdict: 'pass', summary: `${counted(Object.keys(schemes).length, 'scheme')} covered` };
}
