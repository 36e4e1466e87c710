import type { Evidence } from '../../checks/evidence.js';
import { formatNumber } from '../../support/text.js';
import { markup, type Markup } from '../html/markup.js';
import { plot } from './frame.js';

/** An error over one axis and time, as cells that are the stronger the larger it is. */
export function drawErrorField(field: Extract<Evidence, { type: 'error-field' }>): Markup {
  const { label, axisName, positions, times, rows } = field;
  const most = rows.flat().reduce((a, b) => Math.max(a, b), 0);
  const last = positions.length - 1;
  const margin = (positions[last] - positions[0]) / (2 * last) || 0.5;
  const edges = [
    positions[0] - margin,
    ...positions.slice(1).map((position, i) => (position + positions[i]) / 2),
    positions[last] + margin,
  ];
  return plot({
    title: label,
    caption: `The colour is in proportion to the size of the error, and full at ${formatNumber(most, 2)}.`,
    x: { name: axisName, values: positions.length > 0 ? edges : [], tight: true },
    y: { name: 't', values: times, tight: true },
    draw: ({ x, y }) =>
      rows.slice(0, times.length - 1).map((row, n) =>
        row.slice(0, positions.length).map((error, i) => {
          const strength = Number((error / most || 0).toFixed(2));
          return markup`<path class="dot s1" style="stroke:none" opacity="${strength}" d="M${x(edges[i])} ${y(times[n])}H${x(edges[i + 1])}V${y(times[n + 1])}H${x(edges[i])}z"/>`;
        }),
      ),
  });
}
