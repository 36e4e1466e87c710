import { InputError } from '../../support/input-error.js';
import { continued, DIALECTS, fortranWith } from '../languages.js';
import { print, PROTOCOL, type Dialect } from '../print.js';
import { FUNCTIONS } from '../tree.js';
import { nameOf, type Term } from './terms.js';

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

const bodyOf = ({ value }: Term, dialect: Dialect): string =>
  print(value, { ...dialect, variable: safe });

export function printC(terms: readonly Term[]): string[] {
  const dialect = { ...DIALECTS.c, pi: 'pi' };
  const functions = terms.flatMap((term) => [
    '',
    `double ${nameOf(term)}(${listOf(term, 'double ') || 'void'}) {`,
    `  return ${bodyOf(term, dialect)};`,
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
  const dialect = { ...fortranWith((value) => `${PROTOCOL.number(value)}_dp`), pi: 'pi' };
  const functions = terms.flatMap((term) => [
    '',
    `  elemental real(dp) function ${nameOf(term)}(${listOf(term)})`,
    ...(term.variables.length > 0 ? [`    real(dp), intent(in) :: ${listOf(term)}`] : []),
    `    ${nameOf(term)} = ${bodyOf(term, dialect)}`,
    '  end function',
  ]);
  return [
    'module manufactured',
    '  implicit none',
    '  integer, parameter, private :: dp = kind(1.0d0)',
    '  real(dp), parameter, private :: pi = 3.14159265358979323846_dp',
    'contains',
    ...functions.flatMap((line) => continued(line).split('\n')),
    'end module',
  ];
}

export function printPython(terms: readonly Term[]): string[] {
  const functions = terms.flatMap((term) => [
    '',
    '',
    `def ${nameOf(term)}(${listOf(term)}):`,
    `    return ${bodyOf(term, DIALECTS.python)}`,
  ]);
  return ['import numpy as np', ...functions];
}

export function printJavaScript(terms: readonly Term[]): string[] {
  return terms.map(
    (term) =>
      `export const ${nameOf(term)} = (${listOf(term)}) => ${bodyOf(term, DIALECTS.javascript)};`,
  );
}

export function printMatlab(terms: readonly Term[]): string[] {
  return terms.map(
    (term) => `${nameOf(term)} = @(${listOf(term)}) ${bodyOf(term, DIALECTS.matlab)};`,
  );
}
