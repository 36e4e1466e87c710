import { isNumber, UNIT } from './numbers.js';

/** A unit or a counted noun after a number, unless that word is the name of the next. */
const FOLLOWER = new RegExp(
  String.raw`^ (?:(${UNIT})|(cells|elements|nodes|points|[dD]o[fF]s|unknowns))(?![\w/^-]|\s*[=:]|\s+[+-]?\.?\d)`,
);

const CANDIDATE =
  /(?<![^\s=:,;(["'|])(?:[+-]?\.?\d(?:[\w.+\-/^×%]|,(?=\d)(?<!\.\d+(?:e[+-]?\d+)?,))*|[+-]?(?:nan|inf(?:inity)?)\b|\*{3,})/gi;

/** A number in a line of text, with the words before it. */
export interface Pair {
  readonly name: string;
  readonly value: string;
  /** Whether "=" or ":" binds the two. */
  readonly bound: boolean;
  /** Earlier words that are not part of the name, such as "method=RK4". */
  readonly label: string;
}

/** Reads `a - b = c` as c, `a ± b` as a, and `x = [a, b]` as two pairs of one name. */
function resolved(pairs: readonly (Pair & { gap: string })[]): Pair[] {
  const result: Pair[] = [];
  let list: { name: string; length: number; inBrackets: boolean } | undefined;
  let head = 0;
  for (const { gap, ...pair } of pairs) {
    const last = result.at(-1);
    if (last && /^(?:±|\+\/-)$/.test(gap)) continue;
    if (last && /^[|)\s]*=$/.test(gap)) {
      result.splice(head, result.length, { ...result[head], value: pair.value });
    } else if (last && list && /^[,;]?$/.test(gap)) {
      if (list.inBrackets) result[head] = { ...result[head], name: `${list.name} [1]` };
      result.push({ ...pair, name: `${list.name} [${++list.length}]`, bound: true });
    } else {
      if (!last || !/^[|()\s]*[-+*/][|()\s]*$/.test(gap)) head = result.length;
      const inBrackets = /[[(]$/.test(gap);
      const isList = pair.bound && (inBrackets || /err/i.test(pair.name));
      list = isList ? { name: pair.name, length: 1, inBrackets } : undefined;
      result.push(pair);
    }
  }
  return result;
}

/** Every number in a line, in order. The 2 in "L2" is none, nor is the inf in "L inf error". */
export function pairsOf(line: string): Pair[] {
  const pairs: (Pair & { gap: string })[] = [];
  let from = 0;
  for (const { 0: text, index } of line.matchAll(CANDIDATE)) {
    const value = isNumber(text) ? text : text.replace(/[.-]$/, '');
    const end = index + text.length;
    if (!isNumber(value) || /^[ -]?(?:norm|err)\w* ?[=:]/i.test(line.slice(end, end + 12))) {
      const before = line.slice(Math.max(from, index - 3), index);
      if (!isNumber(value) || !/[=:]\s*$/.test(before)) continue;
    }
    const gap = line
      .slice(Math.max(from, index - 200), index)
      .replace(/["'{}]/g, '')
      .trim();
    const lead = gap.replace(/(?<=[=:])\s*(?:[[(|]|(?:abs|np\.float\d+)\()$/, '');
    const bound = /[=:]$/.test(lead);
    const words = (bound ? lead.slice(0, -1) : lead).trimEnd();
    // What stands in the brackets or bars of a name such as err(u,L2) does not end a label.
    const masked = words.replace(
      /(?:\([^()]*\)|(?<=\w)\[[^[\]]*\]|\|\|[^|]*\|\|\S*|(?<=^|\s)\|\S[^|]*\|\S*)$/,
      (inner) => 'x'.repeat(inner.length),
    );
    const { length } = /^.*(?:[,;:\]]|\s\||=\s?\S+\s)/s.exec(masked)?.[0] ?? '';
    const [label, name] = [words.slice(0, length), words.slice(length)];
    const [follower = '', unit, noun] = FOLLOWER.exec(line.slice(end, end + 24)) ?? [];
    pairs.push({
      name: (!bound && noun) || name.trim().replace(/^(?:[()|*-]\s|\((?!.*\))|[-=]+>)\s*/, ''),
      value: unit && isNumber(value + follower) ? value + follower : value,
      bound,
      gap,
      label: label.replace(/^[\s,;:|)\]]+/, '').replace(/[,;:|]\s?$/, ''),
    });
    from = end + follower.length;
  }
  return resolved(pairs);
}
