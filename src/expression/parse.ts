import { InputError } from '../support/input-error.js';
import { add, multiply, power } from './algebra.js';
import { applied, named, type Scope } from './names.js';
import { AXES, constant, type Expression } from './tree.js';

const LONGEST_TEXT = 200_000;
const DEEPEST_NESTING = 200;

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?|[A-Za-z]\w*|\*\*|\S/gu;

/** Other ways to write a token, as in Python or pasted from a typeset page. */
const SPELLINGS = new Map(Object.entries({ '**': '^', '−': '-', '·': '*', '×': '*', π: 'pi' }));

export interface Token {
  readonly word: string;
  readonly at: number;
}

export function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(({ 0: word, index }) => {
    return { word: SPELLINGS.get(word) ?? word, at: index };
  });
}

/**
 * Reads a formula: `+ - * /`, `^` or `**` (so -x^2 is -(x^2), and a^b^c is a^(b^c)), brackets,
 * `pi`, `e`, the elementary functions, `gamma` of a constant, `diff(f, x)` or `diff(f, x, n)`,
 * and, of a sum of powers of t, `caputo(f, order)` and the Riemann-Liouville `integral(f, order)`.
 * `definitions` names numbers and other expressions; if `u` is one, `u_xx` is its derivative.
 * Throws an `InputError` that points at the fault.
 *
 * @example
 * const u = parse('exp(-t) * sin(k*pi*x)', { k: 2 });
 * const source = sampler(parse('u_t - D*u_xx', { u, D: 0.1 }), grid);
 */
export function parse(
  text: string,
  definitions: Scope['definitions'] = {},
  variables: readonly string[] = [...AXES, 't', 'u'],
  functions: Scope['functions'] = {},
): Expression {
  return new Parser(text, { definitions, variables, functions }).whole();
}

/** Throws an `InputError` that points at the fault, unless the text is LEFT = RIGHT or a formula alone. */
export function checkEquation(text: string, scope: Scope): void {
  new Parser(text, scope).equation();
}

// Written by hand, since jsep keeps no positions and reads -x**2 as (-x)**2.
class Parser {
  private readonly tokens: Token[];
  private next = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly scope: Scope,
  ) {
    if (text.length > LONGEST_TEXT) {
      throw new InputError(
        `An expression may have ${LONGEST_TEXT} characters, not ${text.length}.`,
      );
    }
    this.tokens = [...tokensOf(text), { word: '', at: text.length }];
  }

  whole(): Expression {
    const expression = this.sum();
    this.expect('');
    return expression;
  }

  equation(): void {
    this.sum();
    if (this.take('=')) this.sum();
    if (this.word === '=') this.fail('It has more than one "=".');
    this.expect('');
  }

  private get word(): string {
    return this.tokens[this.next].word;
  }

  private take(word: string): boolean {
    const found = this.word === word;
    if (found) this.next++;
    return found;
  }

  private expect(word: ')' | ''): void {
    if (this.take(word)) return;
    if (/^[\w(]/.test(this.word)) this.fail('An operator is missing; write a product with "*".');
    this.unexpected(word === ')' ? '")"' : 'an operator');
  }

  private sum(): Expression {
    const terms = [this.product()];
    while (this.word === '+' || this.word === '-') terms.push(this.product());
    return terms.length > 1 ? add(...terms) : terms[0];
  }

  private product(): Expression {
    const factors = [this.signed()];
    for (;;) {
      if (this.take('*')) factors.push(this.signed());
      else if (this.take('/')) factors.push(power(this.signed(), -1));
      else return factors.length > 1 ? multiply(...factors) : factors[0];
    }
  }

  /** Every recursion passes through here. */
  private signed(): Expression {
    if (++this.depth > DEEPEST_NESTING) this.fail(`It nests more than ${DEEPEST_NESTING} deep.`);
    let result: Expression;
    if (this.take('-')) result = multiply(-1, this.signed());
    else if (this.take('+')) result = this.signed();
    else {
      result = this.atom();
      if (this.take('^')) result = power(result, this.signed());
    }
    this.depth--;
    return result;
  }

  private atom(): Expression {
    const { word, next: start } = this;
    if (!/^(\.?\d|[A-Za-z(])/.test(word)) this.unexpected('a number, a name or "("');
    this.next++;
    if (word === '(') {
      const inner = this.sum();
      this.expect(')');
      return inner;
    }
    if (/^[\d.]/.test(word)) {
      const value = Number(word.replace(/d/i, 'e'));
      return Number.isFinite(value)
        ? constant(value)
        : this.fail('The number is too large.', start);
    }
    if (!this.take('(')) return this.located(start, () => named(word, this.scope));
    const operands = [this.sum()];
    while (this.take(',')) operands.push(this.sum());
    this.expect(')');
    return this.located(start, () => applied(word, operands, this.scope));
  }

  private located(token: number, build: () => Expression): Expression {
    try {
      return build();
    } catch (error) {
      if (error instanceof InputError) this.fail(error.message, token);
      throw error;
    }
  }

  private unexpected(wanted: string): never {
    this.fail(`Expected ${wanted}, but found ${this.word ? `"${this.word}"` : 'the end'}.`);
  }

  private fail(reason: string, token = this.next): never {
    const { at } = this.tokens[token];
    const from = Math.max(0, at - 60);
    const excerpt = this.text.slice(from, at + 30).replace(/\s/g, ' ');
    throw new InputError(
      `At character ${at + 1}: ${reason}\n  ${excerpt}\n  ${' '.repeat(at - from)}^`,
    );
  }
}
