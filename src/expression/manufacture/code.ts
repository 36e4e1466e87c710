import { InputError } from '../../support/input-error.js';
import { print, PROTOCOL, type Dialect, type Printed } from '../print.js';
import { FUNCTIONS } from '../tree.js';
import { nameOf, type Term } from './terms.js';

const FORTRAN_WIDTH = 90;

/** Names that one of the languages, or the printed code, has another use for. */
const RESERVED = new Set([
  ...FUNCTIONS,
  ...`and as assert auto await break case catch char class const continue def default del delete do
  double dp else end enum eval except exact export float for from function global goto if import in
  initial inline int is lambda let long math merge new not np null or pass pow raise real register
  return short signed size source static switch this throw true false try union var void while with
  yield zeros`.split(/\s+/),
]);

function safe(name: string): string {
  return RESERVED.has(name.toLowerCase()) ? `${name}_` : name;
}

const listOf = ({ variables }: Term, type = ''): string =>
  variables.map((name) => type + safe(name)).join(', ');

function quotientWith(times: string, over: string): Dialect['quotient'] {
  const factors = (list: readonly Printed[]): string[] => list.map(({ factor }) => factor);
  return (above, below) => [factors(above).join(times), ...factors(below)].join(over);
}

const PLAIN: Dialect = {
  ...PROTOCOL,
  variable: safe,
  call: (name, argument) => `${name}(${argument})`,
  power: (base, exponent) => `pow(${base.text}, ${exponent.text})`,
  negation: (text) => `-${text}`,
  quotient: quotientWith(' * ', ' / '),
  gap: ' ',
};

/** A whole exponent stays an integer, which is faster, and allows a negative base in Fortran. */
function powerWith(operator: string): Dialect['power'] {
  return (base, { value, closed }) =>
    base.closed + operator + (isSmallWhole(value) ? value : closed);
}

const isSmallWhole = (value: number): boolean => Number.isInteger(value) && value < 2 ** 31;

export function printC(terms: readonly Term[]): string[] {
  const dialect: Dialect = {
    ...PLAIN,
    call(name, a) {
      if (name === 'sign') return `(double)((${a} > 0) - (${a} < 0))`;
      return `${name === 'abs' ? 'fabs' : name}(${a})`;
    },
  };
  const functions = terms.flatMap((term) => [
    '',
    `double ${nameOf(term)}(${listOf(term, 'double ') || 'void'}) {`,
    `  return ${print(term.value, dialect)};`,
    '}',
  ]);
  const usesPi = functions.some((line) => /\bpi\b/.test(line));
  const pi = usesPi ? ['', 'static const double pi = 3.14159265358979323846;'] : [];
  return ['#include <math.h>', ...pi, ...functions];
}

export function printFortran(terms: readonly Term[]): string[] {
  const names = terms[0].variables.map((name) => name.toLowerCase()).concat('pi');
  const twin = names.find((name, i) => names.indexOf(name) < i);
  if (twin)
    throw new InputError(`Fortran ignores case, so two names are both ${twin}. Rename one.`);
  const dialect: Dialect = {
    ...PLAIN,
    number: (value) => `${PLAIN.number(value)}_dp`,
    power: powerWith('**'),
    call(name, a) {
      if (name === 'sign') return `merge(sign(1.0_dp, ${a}), 0.0_dp, ${a} /= 0)`;
      return `${name}(${a})`;
    },
  };
  const functions = terms.flatMap((term) => [
    '',
    `  elemental real(dp) function ${nameOf(term)}(${listOf(term)})`,
    ...(term.variables.length > 0 ? [`    real(dp), intent(in) :: ${listOf(term)}`] : []),
    `    ${nameOf(term)} = ${print(term.value, dialect)}`,
    '  end function',
  ]);
  return [
    'module manufactured',
    '  implicit none',
    '  integer, parameter, private :: dp = kind(1.0d0)',
    '  real(dp), parameter, private :: pi = 3.14159265358979323846_dp',
    'contains',
    ...functions.flatMap(continued),
    'end module',
  ];
}

/** Breaks a line at spaces. With an & on both sides, Fortran also allows a break anywhere else. */
function continued(line: string): string[] {
  const pieces = new RegExp(`.{1,${FORTRAN_WIDTH}}(?: |$)|.{${FORTRAN_WIDTH}}`, 'g');
  return (line.match(pieces) ?? ['']).join('&\n      &').split('\n');
}

export function printPython(terms: readonly Term[]): string[] {
  const dialect: Dialect = {
    ...PLAIN,
    pi: 'np.pi',
    power: powerWith('**'),
    call: (name, argument) => `np.${name === 'atan' ? 'arctan' : name}(${argument})`,
  };
  const functions = terms.flatMap((term) => [
    '',
    '',
    `def ${nameOf(term)}(${listOf(term)}):`,
    `    return ${print(term.value, dialect)}`,
  ]);
  return ['import numpy as np', ...functions];
}

export function printJavaScript(terms: readonly Term[]): string[] {
  const dialect: Dialect = {
    ...PLAIN,
    number: String,
    pi: 'Math.PI',
    power: (base, exponent) => `Math.${PLAIN.power(base, exponent)}`,
    call: (name, argument) => `Math.${name}(${argument})`,
  };
  return terms.map(
    (term) => `export const ${nameOf(term)} = (${listOf(term)}) => ${print(term.value, dialect)};`,
  );
}

export function printMatlab(terms: readonly Term[]): string[] {
  const dialect: Dialect = {
    ...PLAIN,
    number: String,
    power: powerWith('.^'),
    quotient: quotientWith(' .* ', ' ./ '),
  };
  return terms.map((term) => `${nameOf(term)} = @(${listOf(term)}) ${print(term.value, dialect)};`);
}
