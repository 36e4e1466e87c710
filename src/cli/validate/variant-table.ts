import { worstVerdict } from '../../checks/verdict.js';
import { alignColumns } from '../../support/text.js';
import type { CheckResult } from '../../validate/result.js';
import { splitId } from '../../validate/variants.js';

/** One row for each variant: its verdict, how many checks it passed, and those that it did not. */
export function variantTable(results: readonly CheckResult[]): string[] {
  const owners = new Set(results.map(({ id }) => splitId(id)[0]));
  const rows = [...owners].map((owner) => {
    const judged = results.filter(({ id, binding }) => binding && splitId(id)[0] === owner);
    const withVerdict = (wanted: string): string[] =>
      judged.filter(({ verdict }) => verdict === wanted).map(({ id }) => splitId(id)[1]);
    return [
      owner,
      judged.length > 0 ? worstVerdict(judged.map(({ verdict }) => verdict)) : 'not judged',
      `${withVerdict('pass').length} of ${judged.length}`,
      withVerdict('fail').join(', '),
      withVerdict('inconclusive').join(', '),
    ];
  });
  return [
    ...alignColumns([['variant', 'verdict', 'passed', 'failed', 'inconclusive'], ...rows]),
    '',
  ];
}
