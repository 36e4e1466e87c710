import { isDecided } from '../../checks/order/refine.js';
import type { OrderOptions } from '../../checks/order/types.js';
import { InputError } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import { analyse, type AnalysisOptions } from '../analyse/analyse.js';
import type { OrderDocument } from '../document.js';
import type { FieldOptions } from '../fields/field-studies.js';
import type { FieldChoice } from '../fields/read-fields.js';
import type { ReadingOptions, Refined } from '../interpret/study.js';
import { expectedOrders, type Expectation } from '../expectations.js';
import type { Values } from '../templates/fill.js';
import { readCaseFile, withCaseFiles, type CaseFile } from './case-files.js';
import type { Gauge, Run } from './gauge.js';
import { numberGauge } from './number-gauge.js';

const SIZES = ['n', 'h', 'dt'] as const;

/** `${n}` belongs to the shell. Double braces are those of templates. */
const PLACEHOLDER = /(?<!\$)(?:\{\{(n|h|dt)\}\}|\{(n|h|dt)\})/g;

export interface SweepOptions
  extends
    Omit<AnalysisOptions, 'expect'>,
    Pick<ReadingOptions, 'as' | 'dimension' | 'ratio'>,
    FieldOptions,
    Pick<FieldChoice, 'columns'> {
  readonly expect?: readonly Expectation[];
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
  /** The file that each run writes its fields to. Without it, a run prints a number. */
  readonly field?: string;
  /** Input files to write before each run, as "SOURCE:TARGET". */
  readonly template?: readonly string[];
  readonly onRun?: (command: string) => void;
}

interface Plan {
  readonly refined: Refined;
  /** Each with what its templates are given, and its command as messages show it. */
  readonly runs: (Run & { readonly values: Values; readonly shown: string })[];
}

function plan(template: string, files: readonly CaseFile[], options: SweepOptions): Plan {
  const { start, dtPower, ratio = 2, dimension = 1, maxRuns } = options;
  const dt = options.dt ?? start ** (-1 / dimension);
  const inFiles = SIZES.filter((size) => files.some((file) => file.template.names.includes(size)));
  const inCommand = [...template.matchAll(PLACEHOLDER)].map((match) => match[1] ?? match[2]);
  const name = SIZES.find((size) => [...inFiles, ...inCommand].includes(size));
  if (!name)
    throw new InputError('The command needs {n}, {h} or {dt}, to be filled in for each run.');
  const runs: Plan['runs'] = [];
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
    const fill = (text: string): string =>
      text.replace(PLACEHOLDER, (_, double?: string, single?: string) =>
        String(fields[(double ?? single) as typeof name]),
      );
    const settings = inFiles.map((size) => `${size} = ${fields[size]}`).join(', ');
    runs.push({
      command: fill(template),
      shown: fill(template) + (settings && ` (with ${settings})`),
      fill,
      values: new Map(SIZES.map((size) => [size, size === 'n' ? n : { reals: [fields[size]] }])),
      given: fields[name],
      size: name === 'dt' ? fields.dt : fields.h,
    });
  }
  const refined: Refined =
    name === 'n' ? { name, kind: 'count', dimension } : { name, kind: 'spacing', dimension: null };
  return { refined, runs };
}

async function gaugeFor(refined: Refined, options: SweepOptions): Promise<Gauge> {
  const { field, columns, norm, points } = options;
  if (field === undefined) return numberGauge(refined, options);
  const { fieldGauge } = await import('./field-gauge.js');
  return fieldGauge(field, refined, { columns, norm, points });
}

/** Runs a command at finer and finer sizes, until the verdict is clear or the budget is spent. */
export async function sweepCommand(
  template: string,
  options: SweepOptions,
): Promise<OrderDocument> {
  const files = (options.template ?? []).map((text) => readCaseFile(text, SIZES));
  const { refined, runs } = plan(template, files, options);
  const gauge = await gaugeFor(refined, options);
  const deadline = performance.now() + 1000 * options.budget;
  const failedRuns: OrderDocument['failedRuns'] = [];

  const analysed = (): (ReturnType<typeof analyse> & {
    isSpent?: boolean;
    claim: OrderOptions;
  })[] => {
    const { studies } = gauge.studies();
    const expected = expectedOrders(studies, studies.length > 0 ? options.expect : []);
    const failed =
      failedRuns.length > 0 ? [`${counted(failedRuns.length, 'run')} gave no data.`] : [];
    return studies.map((study) => ({
      ...analyse(
        { ...study, doubts: [...failed, ...study.doubts] },
        { ...options, expect: expected.get(study), floor: options.floor ?? study.floor },
      ),
      claim: { atLeast: expected.get(study) },
      isSpent: study.isSpent || study.points.some(({ value }) => !Number.isFinite(value)),
    }));
  };

  let limit: string | undefined = `--max-runs ${options.maxRuns}`;
  let previous: ReturnType<typeof analysed> = [];
  let failuresInARow = 0;
  for (const run of runs) {
    const left = (deadline - performance.now()) / 1000;
    if (left <= 0) {
      limit = `--budget ${options.budget}`;
      break;
    }
    options.onRun?.(run.shown);
    const timeout = Math.min(options.timeout, left);
    const failure = await withCaseFiles(files, run.values, () => gauge.measure(run, timeout));
    if (failure) {
      failedRuns.push({ command: run.shown, reason: failure.reason });
      // A coarse grid may be unstable, but a finer one will hardly be quicker.
      if (!failure.hung && ++failuresInARow < 2) continue;
      limit = failure.hung && left < options.timeout ? `--budget ${options.budget}` : undefined;
      break;
    }
    failuresInARow = 0;
    const current = analysed();
    const isOpen = ({ estimate, isSpent, claim, result }: (typeof current)[number]): boolean => {
      const before = previous.find((one) => one.result.name === result.name) ?? previous[0];
      return !isSpent && !(estimate && isDecided(estimate, before?.estimate, claim));
    };
    if (current.length > 0 && !current.some(isOpen)) {
      limit = undefined;
      break;
    }
    previous = current;
  }
  const series = analysed().map(({ result }) => result);
  if (series.length === 0) {
    const reasons = failedRuns.map(({ command, reason }) => `\n  ${command} ${reason}`);
    throw new InputError(gauge.lack + reasons.join(''));
  }
  const notes = [
    ...gauge.studies().notes,
    ...(limit ? [`The sweep reached ${limit} before the order was clear.`] : []),
  ];
  return { format: 1, command: 'order', source: template, series, notes, failedRuns };
}
