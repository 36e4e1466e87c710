import { worstVerdict } from '../../checks/verdict.js';
import type { Report } from '../report.js';
import { markup, type Markup } from './markup.js';

/** How many entries passed in each row and column, coloured by the worst of them. */
export function overviewTable({ entries, overview: places }: Report): Markup | undefined {
  if (!places) return undefined;
  const [rows, columns] = [0, 1].map((side) => [...new Set(places.map((place) => place[side]))]);
  const cell = (row: string, column?: string): Markup => {
    const verdicts = entries
      .filter((_, k) => places[k][0] === row && places[k][1] === (column ?? places[k][1]))
      .flatMap(({ verdict }) => verdict ?? []);
    if (verdicts.length === 0) return markup`<td></td>`;
    const passed = verdicts.filter((verdict) => verdict === 'pass').length;
    return markup`<td class="${worstVerdict(verdicts)}">${passed < verdicts.length && `${passed} of `}${verdicts.length}</td>`;
  };
  return markup`<div class="cells overview"><table>
<caption>Claims that passed</caption>
<tr><th>Paper</th>${columns.map((column) => markup`<th>${column}</th>`)}<th>all</th></tr>
${rows.map((row) => markup`<tr><td>${row}</td>${columns.map((column) => cell(row, column))}${cell(row)}</tr>\n`)}
</table></div>`;
}
