import { shortCommit } from '../../tracking/wording.js';
import { markup, type Markup } from '../html/markup.js';
import type { Figure } from '../report.js';
import { along, isPositive, plot, type Point } from './frame.js';

const HUES = 6;

/** Beyond this, dots would hide the line. */
const MOST_DOTS = 40;

/** Error against the time of a whole solution, one curve for each scheme. */
export function drawWorkPrecision({ study }: Extract<Figure, { type: 'work-precision' }>): Markup {
  const curves = study.curves.map(({ scheme, points }, k) => ({
    scheme,
    hue: `s${k % HUES}`,
    runs: points.flatMap(({ nanoseconds, error, resolution }) => {
      const tip = `${scheme}, ${study.resolutionName} = ${resolution}`;
      return isPositive(error) ? [{ point: [nanoseconds / 1e6, error] as Point, tip }] : [];
    }),
  }));
  const all = curves.flatMap(({ runs }) => runs.map(({ point }) => point));
  return plot({
    title: study.id,
    caption: curves.map(
      ({ scheme, hue }) => markup`<span class="key ${hue}">&#9679;&nbsp;${scheme}</span> `,
    ),
    x: { name: 'time (ms)', values: along(all, 0), log: true },
    y: { name: 'error', values: along(all, 1), log: true },
    draw: (pen) =>
      curves.map(({ runs, hue }) => [
        pen.line(
          runs.map(({ point }) => point),
          `line ${hue}`,
        ),
        runs.map(({ point, tip }) => pen.dot(point, `dot ${hue}`, tip)),
      ]),
  });
}

/** A benchmark's time over its records, with a line at each change point. */
export function drawHistory({ series }: Extract<Figure, { type: 'history' }>): Markup {
  const points = series.points.map(({ index, nanoseconds, cost }): Point => [
    index + 1,
    cost ?? nanoseconds,
  ]);
  const unit = { wall: 'ns', cpu: 'CPU ns', instructions: 'instructions' }[
    series.measure ?? 'wall'
  ];
  return plot({
    title: series.id,
    caption: series.steps.length > 0 ? 'Dashed: change points.' : 'No change point.',
    x: { name: 'record', values: along(points, 0) },
    y: { name: `${unit} for each unknown and step`, values: along(points, 1), log: true },
    draw: (pen) => [
      series.steps.map(({ index, ratio }) =>
        pen.rule(index + 1 / 2, ratio > 1 ? 'guide s1' : 'guide s2'),
      ),
      pen.line(points, 'line s0'),
      points.length <= MOST_DOTS &&
        points.map((point, k) => pen.dot(point, 'dot s0', shortCommit(series.points[k].commit))),
    ],
  });
}
