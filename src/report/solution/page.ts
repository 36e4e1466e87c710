import type { Recording, Snapshot } from '../../checks/catalogue/solution.js';
import { formatNumber } from '../../support/text.js';
import { markup } from '../html/markup.js';
import { wholePage } from '../html/whole-page.js';
import { drawErrors, drawField, drawPaths } from './plots.js';

/** What was run, and what it gave. */
export interface Heading {
  readonly title: string;
  readonly settings: string;
  readonly quantities: readonly (readonly string[])[];
}

/** One self-contained page, with no script. */
export function solutionPage(
  last: Snapshot,
  { errors, meshes }: Recording,
  { title, settings, quantities }: Heading,
): string {
  const { t, nodes, species } = last;
  const fields = species.map((name, m) => {
    const [values, exact] = [last.values, last.exact].map((all) =>
      all?.subarray(m * nodes.size, (m + 1) * nodes.size),
    );
    if (!values) return false;
    const error = exact?.map((value, p) => values[p] - value);
    return [
      drawField(name, nodes, values, exact),
      error && drawField(`${name} - exact`, nodes, error),
    ];
  });
  const body = markup`<h1>${title}</h1>
<p class="note">${settings}</p>
<ul class="facts">${quantities.map(([name, value]) => markup`<li><b>${name}</b> ${value}</li>`)}</ul>
<p>${Number.isFinite(t) ? `The solution at t = ${formatNumber(t)}` : 'The steady solution'}, on ${nodes.shape.join(' × ')} nodes.${!last.exact && ' No exact solution is known.'}</p>
<main class="figures">${fields}${errors.length > 1 && drawErrors(errors)}${meshes.length > 0 && drawPaths(meshes)}</main>`;
  return wholePage(title, body);
}
