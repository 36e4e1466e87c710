export type DecimalMark = 'point' | 'comma';

/** A number as it was printed. */
export interface Printed {
  readonly value: number;
  /** The worth of its last digit; 0 if it is exact, as 1/64 is. */
  readonly unit: number;
  /** Whether it was a grid such as 64x64, whose value is then the count along one side. */
  readonly isGrid?: boolean;
  /** What followed it, such as "%" or "mm". */
  readonly suffix?: string;
  /** What followed a ± sign, or the bound of "<1e-5", whose value is 0. */
  readonly spread?: number;
}

const LONGEST = 80;
const PLAIN = /^[+-]?(?=\.?\d)\d*(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const NOT_FINITE = /^[+-]?(?:(nan[qs]?(?:\(\w*\))?|\*{3,}|1\.#(?:ind|qnan)\d*)|inf(?:inity)?|∞)$/i;
const DASH = /^(?:[-–—]+|\/|\*{1,2}|\(-+\))$/;
const BLANK = /^(?:|[#<]?n\/?a>?|null|none|nothing|missing)$/i;
/** Units that no word or label resembles. */
export const UNIT = String.raw`(?:[kMGmµμ]?(?:Pa|Hz|Nm|eV|rad)|[kMmµμ][NWJVAg]|[kcmµμunpf]?[ms]|[kKMG]i?B|secs?|min|deg|°[CF]?|bar|psi|ksi|lbf?|ft|mol|ppm|dB|Å)`;
const FACTOR = String.raw`(?:${UNIT}|[NWJVAKLg])(?:\^?-?\d)?`;
const SUFFIX = new RegExp(`^(.*[\\d)]) ?(%|${FACTOR}(?:[/·* ]${FACTOR}){0,3})$`);
/** A spaced K is the kelvin, as is one after hundredths. */
const MULTIPLE = /^(.*\d)(?: ?(k|M|[Mm]illions?|Mio\.?|mln)|(?<![.,]\d\d+)(K|B))$/;
const SPREAD = /^\(?(.+?) ?(?:±|\+\/?-) ?([\d.][^)]*)(?:\)(.*))?$/;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};

/** A dash: the author's way to say that no number belongs here. */
export const isDash = (cell: string): boolean => DASH.test(cell);

/** A cell that holds no number, and no word either. */
export const isGap = (cell: string): boolean => BLANK.test(cell) || DASH.test(cell);

function plain(text: string): Printed | undefined {
  const match = PLAIN.exec(text);
  if (!match) return undefined;
  const place = Number(match[2] ?? 0) - (match[1]?.length ?? 0);
  const value = Number(text);
  // With an exponent, only 0 itself is printed as 0.
  return { value, unit: value === 0 && match[2] ? 0 : Number(`1e${place}`) };
}

/** Fortran's 1.0D-03 and 0.1-100, and the 1.2(-3) and 1.2×10^-3 of papers, as 1.2e-3. */
function withPlainExponent(text: string): string {
  return text
    .replace(/(?<=[\d.]) ?[dDqQeE] ?(?=[+-]?\d+$)/, 'e')
    .replace(/(?<=\.\d{1,30})([+-]\d{2,3})$/, 'e$1')
    .replace(/(?<=\.\d{1,30}) ?\(([+-]\d{1,3})\)$/, 'e$1')
    .replace(/ ?[×x*·⋅] ?10(?:\^|\*\*)\(?([+-]?\d+)\)?$/, 'e$1');
}

/** Fractions, powers and grids. */
function compound(text: string): Printed | undefined {
  const fraction = /^(\d+\.?\d*|\d*(?:π|pi)) ?\/ ?(\d+\.?\d*)$/.exec(text);
  if (fraction) {
    const multiple = fraction[1].replace(/π|pi/, '');
    const top = multiple === fraction[1] ? Number(multiple) : Number(multiple || 1) * Math.PI;
    return { value: top / Number(fraction[2]), unit: 0 };
  }
  const power = /^(1\/)?(\d+)(?:\^|\*\*)\(?([+-]?\d+)\)?$/.exec(text);
  if (power)
    return { value: Number(power[2]) ** (Number(power[3]) * (power[1] ? -1 : 1)), unit: 0 };
  if (!/^[1-9]\d*(?: ?[x×X*] ?[1-9]\d*){1,2}$/.test(text)) return undefined;
  // A side of one cell, as in 64x64x1, is not refined.
  const sides = text.split(/[x×X*]/).flatMap((side) => (Number(side) > 1 ? Number(side) : []));
  const side = sides.reduce((product, n) => product * n, 1) ** (1 / Math.max(sides.length, 1));
  return { value: Number(side.toPrecision(14)), unit: 0, isGrid: true };
}

function ungrouped(text: string, mark: DecimalMark): string {
  if (/^[+-]?\d{1,3}(?:[ '’_]\d{3})+(?:[.,]\d*)?$/.test(text)) {
    return text.replace(/[ '’_]/g, '').replace(',', '.');
  }
  const marks = [mark, mark === 'point' ? 'comma' : 'point'] as const;
  const once = /^[^.,]*[.,][^.,]*$/.test(text);
  const grouping = (once ? [mark] : marks).find((one) => GROUPED[one].test(text));
  const digits = grouping ? text.replaceAll(grouping === 'point' ? ',' : '.', '') : text;
  return digits.replace(',', '.');
}

/** The number in a cell, if it is one. `mark` decides only what 1,024 and 1.024 mean. */
export function parseNumber(cell: string, mark: DecimalMark = 'point'): Printed | undefined {
  if (cell.length > LONGEST) return undefined;
  const simple = mark === 'point' ? plain(cell) : undefined;
  if (simple) return simple;
  const special = NOT_FINITE.exec(cell);
  if (special) return { value: special[1] ? NaN : cell[0] === '-' ? -Infinity : Infinity, unit: 0 };
  const bound = /^[<≤] ?\d/.test(cell) ? parseNumber(cell.slice(1).trim(), mark) : undefined;
  if (bound) return { ...bound, value: 0, spread: bound.value };
  if (!/^\(?[+-]?[.,]?\d|^(?:π|pi)/.test(cell)) return undefined;
  const [, centre, margin, common = ''] = SPREAD.exec(cell) ?? [];
  if (centre) {
    const [own, other] = [centre, margin].map((part) => parseNumber(part + common, mark));
    if (!own || !other) return undefined;
    // "0.02 ± 5%" gives a share, and "12 ± 1%" one unit for both.
    const isShare = other.suffix === '%' && !own.suffix && other.value > Math.abs(own.value);
    return isShare
      ? { ...own, spread: Math.abs(own.value * other.value) / 100 }
      : { suffix: other.suffix, ...own, spread: other.value };
  }
  const [, digits, word, letter] = MULTIPLE.exec(cell) ?? [];
  const few = digits ? plain(ungrouped(digits, mark)) : undefined;
  if (few) {
    const factor = letter === 'B' ? 1e9 : /^k/i.test(word ?? letter) ? 1e3 : 1e6;
    return { value: Number((few.value * factor).toPrecision(15)), unit: few.unit * factor };
  }
  const [, bare = cell, suffix] = SUFFIX.exec(cell) ?? [];
  const found = compound(bare) ?? plain(withPlainExponent(ungrouped(bare, mark)));
  if (found) return suffix ? { ...found, suffix } : found;
  // A rate or a remark may follow in brackets.
  const bracket = cell.endsWith(')') ? cell.lastIndexOf('(') : -1;
  return bracket > 0 ? parseNumber(cell.slice(0, bracket).trim(), mark) : undefined;
}

export const isNumber = (cell: string): boolean => PLAIN.test(cell) || !!parseNumber(cell);

/** Whether a cell starts as a computed number does, whatever follows. */
export const hasFigures = (cell: string): boolean =>
  /^\W{0,3}(?:\d*[.,]\d|\d+e[+-]?\d)/i.test(cell);

/** The decimal mark that a cell proves, or "either" if it reads as 1,024 or 1.024 does. */
export function markShownBy(whole: string): DecimalMark | 'either' | undefined {
  const cell = whole.replace(/(?<=\d) ?\(.*\)$/, '');
  if (!/[.,]/.test(cell) || !isNumber(cell)) return undefined;
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}(?![\deEdD])[^.,\d]*$/.test(cell)) return 'either';
  if (GROUPED.point.test(cell)) return 'point';
  return GROUPED.comma.test(cell) || cell.includes(',') ? 'comma' : 'point';
}
