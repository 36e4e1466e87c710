import { isDecided } from '../../checks/order/refine.js';
import { InputError } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import { analyse, type AnalysisOptions } from '../analyse/analyse.js';
import type { OrderDocument } from '../document.js';
import { errorsOrValues } from '../interpret/errors-or-values.js';
import type { Point, ReadingOptions, Refined, Study } from '../interpret/study.js';
import { isCostName, isErrorName, isSizeName } from '../read/names.js';
import { compilePattern, measure, type Measurement } from './measure.js';

/** `${n}` belongs to the shell. */
const PLACEHOLDER = /(?<!\$)\{(n|h|dt)\}/g;

export interface SweepOptions
  extends AnalysisOptions, Pick<ReadingOptions, 'as' | 'dimension' | 'ratio'> {
  /** The first n. */
  readonly start: number;
  /** The first time step; by default the first h. */
  readonly dt?: number;
  /** dt shrinks as h to this power. */
  readonly dtPower: number;
  readonly maxRuns: number;
  /** Seconds for one run, and for all of them. */
  readonly timeout: number;
  readonly budget: number;
  readonly pattern?: string;
  readonly onRun?: (command: string) => void;
}

interface Run {
  readonly command: string;
  readonly given: number;
  readonly size: number;
}

function plan(template: string, options: SweepOptions): { refined: Refined; runs: Run[] } {
  const { start, dtPower, ratio = 2, dimension = 1, maxRuns } = options;
  const dt = options.dt ?? start ** (-1 / dimension);
  const used = [...template.matchAll(PLACEHOLDER)].map((match) => match[1]);
  if (used.length === 0)
    throw new InputError('The command needs {n}, {h} or {dt}, to be filled in for each run.');
  const name = (['n', 'h', 'dt'] as const).find((one) => used.includes(one)) ?? 'n';
  const runs: Run[] = [];
  for (let k = 0, n = 0; k < maxRuns; k++) {
    n = Math.max(n + 1, Math.round(start * ratio ** (k * dimension)));
    if (n > Number.MAX_SAFE_INTEGER) break;
    const h = n ** (-1 / dimension);
    const shrinkage = name === 'dt' ? ratio ** -k : (start / n) ** (dtPower / dimension);
    const fields = {
      n,
      h: Number(h.toPrecision(15)),
      dt: Number((dt * shrinkage).toPrecision(15)),
    };
    const command = template.replace(PLACEHOLDER, (_, field: typeof name) => String(fields[field]));
    runs.push({ command, given: fields[name], size: name === 'dt' ? fields.dt : fields.h });
  }
  const refined: Refined =
    name === 'n' ? { name, kind: 'count', dimension } : { name, kind: 'spacing', dimension: null };
  return { refined, runs };
}

/** Reasons to think that the last number of the output is not the result. */
function doubtsOf(numbers: readonly Measurement[], pattern: string | undefined): string[] {
  const names = [...new Set(numbers.map(({ name }) => name))];
  const other = names.find((name) => !isErrorName(name) && (isCostName(name) || isSizeName(name)));
  if (pattern !== undefined || (names.length === 1 && other === undefined)) return [];
  const labels = names.map((name) => (name ? `"${name}"` : 'no name')).join(' or ');
  return [
    `The last number printed follows ${labels}, and may not be the result. Pick it out with --pattern.`,
  ];
}

/** Runs a command at finer and finer sizes, until the verdict is clear or the budget is spent. */
export async function sweepCommand(
  template: string,
  options: SweepOptions,
): Promise<OrderDocument> {
  const { refined, runs } = plan(template, options);
  const pattern = options.pattern === undefined ? undefined : compilePattern(options.pattern);
  const deadline = performance.now() + 1000 * options.budget;
  const failedRuns: OrderDocument['failedRuns'] = [];
  const numbers: Measurement[] = [];
  const points: Point[] = [];

  const studySoFar = (): Study => {
    const { name } = numbers[numbers.length - 1];
    const reading = errorsOrValues(name, points, options.as);
    const failed =
      failedRuns.length > 0 ? [`${counted(failedRuns.length, 'run')} gave no data.`] : [];
    const doubts = [...failed, ...doubtsOf(numbers, options.pattern), ...reading.doubts];
    const lastDigit = numbers.every(({ unit }) => unit === numbers[0].unit)
      ? numbers[0].unit
      : undefined;
    return { ...reading, name: name || 'result', refined, points, lastDigit, notes: [], doubts };
  };

  let limit: string | undefined = `--max-runs ${options.maxRuns}`;
  let previous: ReturnType<typeof analyse> | undefined;
  let failuresInARow = 0;
  for (const { command, given, size } of runs) {
    const left = (deadline - performance.now()) / 1000;
    if (left > 0) options.onRun?.(command);
    const outcome =
      left > 0 ? await measure(command, Math.min(options.timeout, left), pattern) : undefined;
    if (!outcome || 'reason' in outcome) {
      if (outcome) failedRuns.push({ command, reason: outcome.reason });
      // A coarse grid may be unstable, but a finer one will hardly be quicker.
      if (outcome && !outcome.hung && ++failuresInARow < 2) continue;
      limit =
        !outcome || (outcome.hung && left < options.timeout)
          ? `--budget ${options.budget}`
          : undefined;
      break;
    }
    failuresInARow = 0;
    numbers.push(outcome);
    points.push({ given, size, value: outcome.value });
    const current = analyse(studySoFar(), options);
    const decided = current.estimate && isDecided(current.estimate, previous?.estimate, {});
    previous = current;
    if (decided || !Number.isFinite(outcome.value)) {
      limit = undefined;
      break;
    }
  }
  if (points.length === 0) {
    const reasons = failedRuns.map(({ command, reason }) => `\n  ${command} ${reason}`);
    throw new InputError(`No run gave a number.${reasons.join('')}`);
  }
  const notes = limit ? [`The sweep reached ${limit} before the order was clear.`] : [];
  const series = [analyse(studySoFar(), options).result];
  return { format: 1, command: 'order', source: template, series, notes, failedRuns };
}
