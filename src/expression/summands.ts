import { tokensOf, type Token } from './parse.js';

/** A summand as it was written, less its sign. */
export interface Summand {
  readonly text: string;
  readonly sign: 1 | -1;
}

/** The tokens that stand in no bracket, with the outermost brackets themselves. */
function outermost(text: string): Token[] {
  let depth = 0;
  return tokensOf(text).filter(({ word }) => {
    if (word === ')') depth--;
    return (word === '(' ? depth++ : depth) === 0;
  });
}

/** A `diff` that is a whole summand, split by the summands inside it. */
function withDiffSplit(summand: Summand): Summand[] {
  const { text, sign } = summand;
  const [name, open, close, ...rest] = outermost(text);
  if (name.word !== 'diff' || open?.word !== '(' || !close || rest.length > 0) return [summand];
  const inside = text.slice(open.at + 1, close.at);
  const comma = outermost(inside).find(({ word }) => word === ',')?.at;
  return summandsOf(inside.slice(0, comma)).map((inner) => ({
    text: `${text.slice(0, open.at + 1)}${inner.text}${inside.slice(comma)})`,
    sign: inner.sign === sign ? 1 : -1,
  }));
}

/** The summands of a formula that parses. Brackets are not expanded, but a `diff` is split. */
export function summandsOf(text: string): Summand[] {
  const found: { from: number; to?: number; sign: 1 | -1 }[] = [];
  let [sign, isOpen, followsOperand] = [1, false, false];
  for (const { word, at } of outermost(text)) {
    if ((word === '+' || word === '-') && (followsOperand || !isOpen)) {
      if (isOpen) [found[found.length - 1].to, sign, isOpen] = [at, 1, false];
      if (word === '-') sign = -sign;
    } else if (!isOpen) {
      found.push({ from: at, sign: sign > 0 ? 1 : -1 });
      isOpen = true;
    }
    followsOperand = /^[\w.)]/.test(word);
  }
  return found.flatMap(({ from, to, sign }) =>
    withDiffSplit({ text: text.slice(from, to).trim(), sign }),
  );
}
