import { parseNumber } from '../../read/numbers.js';
import { PrintedNumbers } from './numbers.js';
import { cutOff, damaged, type Numbers } from './sheet.js';

/** Reads the words of a text in turn. */
export class Words {
  at = 0;
  private readonly word = /\S+/g;

  constructor(readonly text: string) {}

  /** Undefined at the end. */
  next(): string | undefined {
    this.word.lastIndex = this.at;
    const found = this.word.exec(this.text);
    this.at = found ? this.word.lastIndex : this.text.length;
    return found?.[0];
  }

  /** The words that remain on this line. */
  restOfLine(): string[] {
    const end = this.text.indexOf('\n', this.at) + 1 || this.text.length;
    const line = this.text.slice(this.at, Math.min(end, this.at + 1000));
    this.at = end;
    return line.match(/\S+/g) ?? [];
  }

  /** So many numbers, or by default all that remain. `what` names them in an error. */
  numbers(what: string, count?: number): Numbers {
    const numbers = new PrintedNumbers();
    for (let k = 0; k < (count ?? Infinity); k++) {
      const word = this.next();
      if (word === undefined && count === undefined) break;
      if (word === undefined) throw cutOff(`${what} ends after ${k} of ${count} numbers`);
      const value = Number.isNaN(Number(word)) ? parseNumber(word)?.value : Number(word);
      if (value === undefined) {
        const fault = `${what} has "${word.slice(0, 30)}" in place of number ${k + 1}`;
        throw this.at === this.text.length ? cutOff(fault) : damaged(fault);
      }
      numbers.add(value, word);
    }
    return numbers.finish();
  }
}
