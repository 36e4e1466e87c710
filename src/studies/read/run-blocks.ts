import { counted } from '../../support/text.js';
import {
  isCostName,
  isErrorName,
  isSizeName,
  isUnnamed,
  mayBeRateName,
  sizeWordOf,
} from './names.js';
import { isNumber } from './numbers.js';
import type { Pair } from './pairs.js';
import { MOST_ROWS, type Table, type Unread } from './table.js';

const MOST_NAMES = 10_000;
/** A name that each run prints more often than this is a history, of which the end counts. */
const MOST_REPEATS = 8;
const SETTING = /^\s*([a-z][\w ]{0,30}?)\s*[=:]\s*([a-z][\w+\-(). ]{0,40}?)\s*$/i;

type Kind = 'size' | 'error' | 'other';

interface Entry {
  readonly line: number;
  readonly value: string;
  /** The pair before it on its line, such as "t = 0.5". */
  readonly when: string;
  /** Of a size: the text above it. */
  readonly title?: string;
}

const isError = (name: string): boolean =>
  isErrorName(name) && !mayBeRateName(name) && !/resid|defect|tol/i.test(name);

/** Whether a name's entries stand before the size of their run, and not after it. */
const leads = (entries: readonly Entry[], sizes: readonly Entry[]): boolean =>
  entries[0].line < sizes[0].line &&
  entries[entries.length - 1].line <= sizes[sizes.length - 1].line;

function byRun(entries: readonly Entry[], sizes: readonly Entry[]): Entry[][] {
  const runs = sizes.map((): Entry[] => []);
  const ahead = leads(entries, sizes);
  let k = ahead ? 0 : -1;
  for (const entry of entries) {
    while (ahead ? entry.line > sizes[k].line : entry.line >= sizes[k + 1]?.line) k++;
    runs[k]?.push(entry);
  }
  return runs;
}

/** The columns that one name gives: none, if its numbers cannot be matched from run to run. */
function columnsOf(name: string, runs: readonly Entry[][], ahead: boolean): [string, string[]][] {
  const counts = runs.map(({ length }) => length);
  const at = (j: number): string[] => runs.map((run) => run.at(j)?.value ?? '');
  const sharedWhen = (j: number): string =>
    runs.every((run) => run.at(j)?.when === runs[0].at(j)?.when) ? (runs[0].at(j)?.when ?? '') : '';
  if (runs.flat().every(({ value }) => !isNumber(value))) {
    // A setting holds for the runs that follow it or, if it comes last, for those before it.
    let held = '';
    const labels = ahead ? at(-1) : at(0).reverse();
    const filled = labels.map((label) => (held = label || held));
    return [[name, ahead ? filled : filled.reverse()]];
  }
  if (counts.every((count) => count <= 1)) {
    const present = counts.filter(Boolean).length;
    const isSparse = 2 * present <= runs.length || (present < runs.length && isSizeName(name));
    return isSparse ? [] : [[name, at(0)]];
  }
  if (!isError(name)) return [];
  if (counts.every((count) => count === counts[0] && count <= MOST_REPEATS)) {
    return runs[0].map((_, j) => [`${name}, ${sharedWhen(j) || `#${j + 1}`}`, at(j)]);
  }
  return sharedWhen(-1) ? [[`${name}, ${sharedWhen(-1)}`, at(-1)]] : [];
}

/** The title of each run that starts the sizes again, if all of them have one of their own. */
function bannersOf(sizes: readonly Entry[]): string[] {
  const titles = sizes.map(({ value, title = '' }) =>
    value === sizes[0].value ? title : undefined,
  );
  const given = titles.filter((title) => title !== undefined);
  const areBanners =
    given.length > 1 &&
    new Set(given).size === given.length &&
    given.every((title) => /^[^=:]+$/.test(title));
  return titles.map((title) => (areBanners && title) || '');
}

/** Gathers a log that gives each run a block of lines, with its size on one of them. */
export class RunBlocks {
  private readonly entries = new Map<string, Entry[]>();
  private readonly kinds = new Map<string, Kind>();

  /** Takes the numbers of a line, and says whether any of them is still wanted. */
  addPairs(pairs: readonly Pair[], line: number, titleNow?: () => string): boolean {
    const taken = pairs.filter(({ name, value, bound }, k) => {
      const when =
        k > 0 && this.kindOf(pairs[0].name) !== 'error'
          ? `${pairs[0].name} = ${pairs[0].value}`
          : '';
      const kind = this.kindOf(name);
      const isNamed = bound || (kind === 'error' && /[.e]/i.test(value)) || kind === 'size';
      const title = kind === 'size' ? titleNow?.() : undefined;
      return (
        isNamed &&
        name !== '' &&
        this.add(name.replace(/^the | (?:is|was)$/gi, ''), { line, value, when, title })
      );
    });
    return taken.length > 0;
  }

  /** Takes a line such as "method = verlet". */
  addSetting(text: string, line: number): void {
    const [, name, value] = (text.length < 100 && SETTING.exec(text)) || [];
    if (name && !isNumber(value)) this.add(name, { line, value, when: '' });
  }

  /** One row for each run. Every name that makes no column is set aside or unread. */
  tables(): Table[] {
    const all = [...this.entries];
    const candidates = all.filter(([name, own]) => {
      const varies = own.length <= MOST_ROWS && own.some(({ value }) => value !== own[0].value);
      return varies && (sizeWordOf(name) ?? 'level') !== 'level' && isNumber(own[0].value);
    });
    const comesWithErrors = ([, own]: (typeof all)[number]): boolean =>
      all.some(([name, errors]) => isError(name) && errors.length === own.length);
    const [, sizes] = candidates.find(comesWithErrors) ?? candidates[0] ?? [];
    if (!sizes) return [];
    const columns: [string, string[]][] = [];
    const unread: Unread[] = [];
    const aside: string[] = [];
    let fault: string | undefined;
    for (const [name, own] of all) {
      const runs = byRun(own, sizes);
      const made = own.length > MOST_ROWS ? [] : columnsOf(name, runs, leads(own, sizes));
      columns.push(...made);
      const isRepeated = runs.every((run) => run.length > 1 && run.length === runs[0].length);
      const mayBeResult =
        isRepeated &&
        /\./.test(own[0].value) &&
        !isErrorName(name) &&
        !isCostName(name) &&
        !isSizeName(name) &&
        !/^it/i.test(own[0].when);
      const times = `the size is given ${counted(sizes.length, 'time')} and "${name}" ${own.length > MOST_ROWS ? `over ${MOST_ROWS}` : own.length}, so they cannot be paired`;
      if (
        isError(name) &&
        /err/i.test(name) &&
        !isUnnamed(name) &&
        own.length < sizes.length &&
        runs.flat().length > 1
      )
        fault ??= times;
      else if (made.length > 0 || runs.flat().length === 0) continue;
      else if (isError(name) || mayBeResult) unread.push({ name, why: `In the log, ${times}.` });
      else aside.push(name);
    }
    const titles = bannersOf(sizes);
    const rows = sizes.map(({ line }, k) => {
      return { line, cells: columns.map(([, cells]) => cells[k]), after: titles[k], fault };
    });
    const notes =
      aside.length > 0
        ? [`Not printed once in each run, and set aside: ${aside.slice(0, 20).join(', ')}.`]
        : [];
    return [
      {
        title: titles[0],
        names: columns.map(([name]) => name),
        rows,
        layout: 'scattered pairs',
        notes,
        unread,
      },
    ];
  }

  /** A log repeats its names, which are slow to tell. */
  kindOf(name: string): Kind {
    if (this.kinds.size > MOST_NAMES) this.kinds.clear();
    const kind =
      this.kinds.get(name) ?? (isSizeName(name) ? 'size' : isError(name) ? 'error' : 'other');
    this.kinds.set(name, kind);
    return kind;
  }

  private add(name: string, entry: Entry): boolean {
    if (!this.entries.has(name) && this.entries.size < MOST_NAMES) this.entries.set(name, []);
    const own = this.entries.get(name);
    return own !== undefined && own.length <= MOST_ROWS && own.push(entry) > 0;
  }
}
