import { convergenceEvidence } from '../../checks/order/sweep-order.js';
import type { OrderEstimate, OrderOptions } from '../../checks/order/types.js';
import { formatNumber } from '../../support/text.js';
import type { SeriesResult } from '../document.js';
import type { Study } from '../interpret/study.js';
import { analyseErrors } from './errors.js';
import { roundingsOf, type Finding } from './finding.js';
import { finiteOrNull } from './three-grids.js';
import { analyseValues } from './values.js';

export interface AnalysisOptions {
  /** The least order that passes. */
  readonly expect?: number;
  /** An absolute error, for which the resolution is worked out. */
  readonly target?: number;
  /** Errors no larger than this are round-off. */
  readonly floor?: number;
}

function targetOf(
  { refined, points }: Study,
  { finest, order, behaviour }: Finding,
  error?: number,
): SeriesResult['target'] {
  if (error === undefined || !finest || !order || order < 0 || behaviour !== 'converging')
    return null;
  const refinement = (finest.error / error) ** (1 / order);
  const { given } = points[finest.index];
  const needed =
    refined.dimension === null
      ? given / refinement
      : Math.ceil(given * refinement ** refined.dimension * (1 - 1e-12));
  return Number.isFinite(needed) ? { error, needed } : null;
}

/**
 * A finest error of 0 may be that of the reference itself. The others are then its distances from
 * them, whose orders come out too high; their differences are free of that.
 */
function referenceDoubt(study: Study, finding: Finding, options: OrderOptions): string[] {
  const { points, refined } = study;
  const { value, given } = points[points.length - 1];
  const [before, last] = finding.orders.slice(-3, -1);
  const bends = !before || !last || last > before + 0.02;
  if (value !== 0 || finding.finest?.index !== points.length - 2 || !bends) return [];
  if (analyseValues(study, options).verdict === 'pass') return [];
  return [
    `The error is 0 at ${refined.name} = ${formatNumber(given, 7)}. If that run is the reference, give --as values; if not, --exclude ${given}.`,
  ];
}

/** The figures and the verdict of one study, with the estimate that the verdict rests on. */
export function analyse(
  study: Study,
  { expect, target, floor }: AnalysisOptions = {},
): { result: SeriesResult; estimate?: OrderEstimate } {
  const { name, refined, points, readAs, readAsBecause } = study;
  const sizeName =
    refined.kind === 'spacing' &&
    /^[^=]{1,12}$/.test(refined.name) &&
    !refined.name.startsWith('column ')
      ? refined.name
      : 'h';
  const options = { atLeast: expect, floor, sizeName };
  const finding = (readAs === 'errors' ? analyseErrors : analyseValues)(study, options);
  const { behaviour, estimate } = finding;
  const mayEndInReference =
    readAs === 'errors' && finding.verdict === 'pass' && !roundingsOf(points).at(-1);
  const doubts = [
    ...study.doubts,
    ...(mayEndInReference ? referenceDoubt(study, finding, options) : []),
  ];
  const doubted = finding.verdict === 'pass' && doubts.length > 0;
  const verdict = doubted ? 'inconclusive' : finding.verdict;
  // No claim is needed to condemn errors that grow, or a number that is not finite.
  const hopeless =
    verdict === 'fail' &&
    (points.some(({ value }) => !Number.isFinite(value)) ||
      (readAs === 'errors' && behaviour === 'diverging'));
  const label = readAs === 'errors' ? name : `${name}: differences`;
  const result: SeriesResult = {
    name,
    order: finding.order ?? null,
    extrapolated: finding.extrapolated ?? null,
    gciPercent: finding.gciPercent ?? null,
    behaviour,
    verdict: expect !== undefined || hopeless ? verdict : null,
    summary:
      doubted && expect !== undefined ? `${finding.summary}, but see the notes` : finding.summary,
    notes: [...doubts, ...study.notes, ...finding.notes],
    expected: expect ?? null,
    readAs,
    readAsBecause,
    refined,
    levels: points.map(({ given, size, value }, k) => {
      return { given, size, value: finiteOrNull(value), order: finding.orders[k] ?? null };
    }),
    interval: finding.interval ?? null,
    fittedOrder: finding.fittedOrder ?? null,
    fittedLimit: finding.fittedLimit ?? null,
    gciLimitedPercent: finiteOrNull(finding.gciLimitedPercent),
    gciCoarsePercent: finding.gciCoarsePercent ?? null,
    asymptoticRatio: finding.asymptoticRatio ?? null,
    celik: finding.celik ?? null,
    target: targetOf(study, finding, target),
    evidence: estimate ? [convergenceEvidence(label, estimate, options)] : [],
  };
  return { result, estimate };
}
