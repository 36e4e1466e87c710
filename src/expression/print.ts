import { InputError } from '../support/input-error.js';
import { multiply, power, splitFactor, splitTerm } from './algebra.js';
import { numberIn, type Expression, type FunctionName } from './tree.js';

/** How a language writes the pieces of a formula. */
export interface Dialect {
  /** Of a number that is not negative. */
  number(value: number): string;
  readonly pi: string;
  variable(name: string): string;
  call(name: FunctionName, argument: string): string;
  power(base: Printed, exponent: Printed & { readonly value: number }): string;
  bracket(text: string): string;
  /** Of a term. */
  negation(text: string): string;
  /** The factors above and below the line; there is at least one above. */
  quotient(above: readonly Printed[], below: readonly Printed[]): string;
  /** What stands on each side of + and -. */
  readonly gap: string;
}

/** An operand as it stands alone, as a factor, and as the base of a power. */
export interface Printed {
  readonly text: string;
  readonly factor: string;
  readonly closed: string;
}

const PROTOCOL_FUNCTIONS: readonly string[] = ['sin', 'cos', 'tanh', 'exp', 'log', 'sqrt', 'abs'];

/** The syntax of the solver protocol, which is also valid in Python, JavaScript and C. */
export const PROTOCOL: Dialect = {
  number: (value) => String(value).replace(/^(\d+)(?=e|$)/, '$1.0'),
  pi: 'pi',
  variable: (name) => name,
  call(name, argument) {
    if (PROTOCOL_FUNCTIONS.includes(name)) return `${name}(${argument})`;
    throw new InputError(`The solver protocol has no function ${name}.`);
  },
  power: (base, exponent) => `pow(${base.text},${exponent.text})`,
  bracket: (text) => `(${text})`,
  negation: (text) => `(-${text})`,
  quotient: (above, below) =>
    [above, ...below.map((one) => [one])]
      .map((factors) => factors.map(({ factor }) => factor).join('*'))
      .join('/'),
  gap: '',
};

/** The expression as text, by default in the syntax of the solver protocol. */
export function print(expression: Expression, dialect: Dialect = PROTOCOL): string {
  const [first, second] = expression.operands;
  if (splitTerm(expression)[0] < 0) return dialect.negation(magnitude(expression, dialect));
  if (isDivisor(expression)) return magnitude(expression, dialect);
  switch (expression.kind) {
    case 'pi':
      return dialect.pi;
    case 'variable':
      return dialect.variable(expression.name);
    case 'call':
      return dialect.call(expression.name, print(first, dialect));
    case 'power':
      return dialect.power(printed(first, dialect), {
        ...printed(second, dialect),
        value: numberIn(second),
      });
    case 'sum':
      return expression.operands.slice(1).reduce(
        (text, term) => {
          const sign = splitTerm(term)[0] < 0 ? '-' : '+';
          return [text, sign, magnitude(term, dialect)].join(dialect.gap);
        },
        print(first, dialect),
      );
    default:
      return magnitude(expression, dialect);
  }
}

function isDivisor(factor: Expression): boolean {
  return numberIn(splitFactor(factor)[1]) < 0;
}

/** Numbers, then pi, then variables, then the rest: the order in which people write factors. */
function rank(factor: Expression): number {
  return ['variable', 'pi', 'number'].indexOf(splitFactor(factor)[0].kind);
}

/** A term without its sign. */
function magnitude(term: Expression, dialect: Dialect): string {
  const [coefficient, unsorted] = splitTerm(term);
  if (!Number.isFinite(coefficient))
    throw new InputError('A constant in the formula is not finite.');
  const factors = unsorted.toSorted((a, b) => rank(b) - rank(a));
  const above = factors.filter((one) => !isDivisor(one)).map((one) => printed(one, dialect));
  const below = factors.filter(isDivisor).map((one) => {
    return printed(power(one.operands[0], multiply(-1, one.operands[1])), dialect);
  });
  const [numerator, denominator] = asFraction(Math.abs(coefficient));
  const word = (value: number): Printed => {
    const text = dialect.number(value);
    return { text, factor: text, closed: text };
  };
  if (numerator !== 1 || above.length === 0) above.unshift(word(numerator));
  if (denominator !== 1) below.unshift(word(denominator));
  return dialect.quotient(above, below);
}

/** 1/3 in place of its sixteen digits, when the quotient is that very number. */
function asFraction(value: number): [numerator: number, denominator: number] {
  for (let q = 3; q <= 1000 && String(value).length > 12; q++) {
    if (Math.round(value * q) / q === value && value < 1e4) return [Math.round(value * q), q];
  }
  return [value, 1];
}

function printed(expression: Expression, dialect: Dialect): Printed {
  const text = print(expression, dialect);
  const { kind } = expression;
  const isNumber = kind === 'number' && expression.value >= 0;
  const isWord = ['pi', 'variable', 'call'].includes(kind);
  const isClosed = isWord || (isNumber && asFraction(expression.value)[1] === 1);
  const closed = isClosed ? text : dialect.bracket(text);
  return { text, closed, factor: kind === 'power' ? text : closed };
}
