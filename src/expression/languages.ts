// How programming languages, and the input files of solvers, write a formula.
import { PROTOCOL, type Dialect, type Printed } from './print.js';

const PI_DIGITS = String(Math.PI);

function quotientWith(times: string, over: string): Dialect['quotient'] {
  const factors = (list: readonly Printed[]): string[] => list.map(({ factor }) => factor);
  return (above, below) => [factors(above).join(times), ...factors(below)].join(over);
}

const isSmallWhole = (value: number): boolean => Number.isInteger(value) && value < 2 ** 31;

/** A whole exponent stays an integer, which is faster, and allows a negative base in Fortran. */
function powerWith(operator: string): Dialect['power'] {
  return (base, { value, closed }) =>
    base.closed + operator + (isSmallWhole(value) ? value : closed);
}

const PLAIN: Dialect = {
  ...PROTOCOL,
  call: (name, argument) => `${name}(${argument})`,
  power: (base, exponent) => `pow(${base.text}, ${exponent.text})`,
  negation: (text) => `-${text}`,
  quotient: quotientWith(' * ', ' / '),
  gap: ' ',
};

const C: Dialect = {
  ...PLAIN,
  pi: PI_DIGITS,
  call(name, a) {
    if (name === 'sign') return `(double)((${a} > 0) - (${a} < 0))`;
    return `${name === 'abs' ? 'fabs' : name}(${a})`;
  },
};

/** Fortran, with a way to write a number in double precision. */
export function fortranWith(number: Dialect['number']): Dialect {
  return {
    ...PLAIN,
    number,
    pi: number(Math.PI),
    power: powerWith('**'),
    call(name, a) {
      if (name === 'sign') return `merge(sign(${number(1)}, ${a}), ${number(0)}, ${a} /= 0)`;
      return `${name}(${a})`;
    },
  };
}

/** Each needs no declaration but its variables, and in Python `import numpy as np`. */
export const DIALECTS = {
  c: C,
  fortran: fortranWith((value) => PLAIN.number(value).replace(/e|$/, (e) => (e ? 'd' : 'd0'))),
  python: {
    ...PLAIN,
    pi: 'np.pi',
    power: powerWith('**'),
    call: (name, argument) => `np.${name === 'atan' ? 'arctan' : name}(${argument})`,
  },
  javascript: {
    ...PLAIN,
    number: String,
    pi: 'Math.PI',
    power: (base, exponent) => `Math.${PLAIN.power(base, exponent)}`,
    call: (name, argument) => `Math.${name}(${argument})`,
  },
  matlab: {
    ...PLAIN,
    number: String,
    power: powerWith('.^'),
    quotient: quotientWith(' .* ', ' ./ '),
  },
  muparser: {
    ...PLAIN,
    // Its own _pi may have only 13 digits. It limits the length, so there are no spaces.
    pi: PI_DIGITS,
    number: String,
    call: (name, argument) => `${name === 'log' ? 'ln' : name}(${argument})`,
    power: powerWith('^'),
    quotient: PROTOCOL.quotient,
    gap: '',
  },
  freefem: { ...PLAIN, power: powerWith('^') },
  getdp: {
    ...PLAIN,
    pi: 'Pi',
    variable: (name) => (name === 't' ? '$Time' : `${name.toUpperCase()}[]`),
    call: (name, a) => `${name === 'abs' ? 'Fabs' : name[0].toUpperCase() + name.slice(1)}[${a}]`,
    power: powerWith('^'),
  },
} satisfies Record<string, Dialect>;

export type Language = keyof typeof DIALECTS;

const FORTRAN_WIDTH = 90;

/** Breaks a line at spaces. With an & on both sides, Fortran also allows a break anywhere else. */
export function continued(line: string): string {
  const pieces = new RegExp(`.{1,${FORTRAN_WIDTH}}(?: |$)|.{${FORTRAN_WIDTH}}`, 'g');
  return (line.match(pieces) ?? ['']).join('&\n      &');
}
