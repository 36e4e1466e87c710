import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  compile,
  compileSystem,
  derivative,
  parse,
  pointFunction,
  print,
  substitute,
} from '../../src/expression/index.js';
import { evaluator, formulas, relativeError } from './formulas.js';

const XT = ['x', 't'];
const at = (text: string, x = 0) => compile(parse(text), ['x'])(x);

describe('parse', () => {
  it.each([
    ['-x^2', -9],
    ['-x**2', -9],
    ['2^x^2', 512],
    ['2^-x', 0.125],
    ['12/x/2', 2],
    ['1-x-2', -4],
    ['1 - -x', 4],
    ['1d1 + .5 + 2.e0', 12.5],
    ['2·x − π/π', 5],
    ['gamma(5) + ln(e^x)', 27],
    ['diff(x^4, x, 2) + diff(x, x)', 109],
    ['(x^2)^0.5 + ((-x)^2)^0.5', 6],
  ])('reads %s', (text, value) => expect(at(text, 3)).toBeCloseTo(value, 12));

  it('takes definitions, and their derivatives by subscript', () => {
    const u = parse('exp(-t)*sin(k*pi*x)', { k: 2 });
    const source = pointFunction(parse('u_t - D*u_xx', { u, D: 0.1 }));
    expect(source([0.25], 1)).toBeCloseTo((0.4 * Math.PI ** 2 - 1) / Math.E, 13);
    expect(print(parse('u_xx + 4*pi^2*u', { u }))).toBe('0.0');
  });

  it.each([
    ['2x', /character 2: An operator is missing/],
    ['sin(x', /character 6: Expected "\)", but found the end/],
    ['x + * 2', /character 5: Expected a number/],
    ['x)', /Expected an operator, but found "\)"/],
    ['1 + sine(x)', /character 5: Unknown function "sine". Did you mean "sin"/],
    ['constructor', /Unknown name/],
    ['process.exit(1)', /Unknown name "process"/],
    ['sin x', /needs its argument in brackets/],
    ['pow(x)', /takes 2 arguments, not 1/],
    ['gamma(x)', /must be a constant/],
    ['diff(x, 2)', /with a variable/],
    ['1e999', /too large/],
    ['', /found the end/],
    ['('.repeat(5000), /nests more than 200/],
    ['x+'.repeat(110_000), /may have 200000 characters/],
    [`diff(${'sin(x*'.repeat(40)}x${')'.repeat(40)}, x, 8)`, /grows too large/],
  ])('refuses bad text %#', (text, message) => expect(() => parse(text)).toThrow(message));
});

it('compiles and prints what JavaScript computes from the same text', () => {
  fc.assert(
    fc.property(formulas(XT), (text) => {
      const expected = evaluator(text, XT)(0.3, 0.7);
      const printed = print(parse(text));
      expect(relativeError(compile(parse(text), XT)(0.3, 0.7), expected)).toBeLessThan(1e-9);
      expect(relativeError(evaluator(printed, XT)(0.3, 0.7), expected)).toBeLessThan(1e-9);
      // Every number has a point, and every negation opens a bracket.
      expect(printed).not.toMatch(/(?<![\d.]|e[+-])\d+(?![\d.])|(^|[-+*/,])-/);
    }),
    { seed: 1, numRuns: 400 },
  );
});

describe('derivative', () => {
  const slope = (f, x, h = 1e-4) =>
    (8 * (f(x + h) - f(x - h)) - f(x + 2 * h) + f(x - 2 * h)) / 12 / h;

  it('agrees with fourth-order differences', () => {
    fc.assert(
      fc.property(formulas(['x']), (text) => {
        const exact = compile(derivative(parse(text), 'x'), ['x'])(0.3);
        expect(relativeError(exact, slope(evaluator(text, ['x']), 0.3))).toBeLessThan(1e-6);
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  it.each(['tan', 'sinh', 'cosh', 'atan', 'abs', 'sign'])('knows %s', (name) => {
    expect(at(`diff(${name}(x), x)`, -0.4)).toBeCloseTo(slope(Math[name], -0.4), 9);
  });

  it('stays finite where the function is smooth enough', () => {
    expect(at('diff(x*x^1.5, x, 2) + diff(abs(x)^3, x, 2)')).toBe(0);
  });
});

it('substitutes all variables at once, and simplifies', () => {
  const swapped = substitute(parse('x - y/3'), { x: parse('y'), y: parse('x') });
  expect(print(swapped)).toBe('y-x/3.0');
  expect(print(substitute(parse('t*sin(pi*x) + cos(pi*x)'), { x: 1 }))).toBe('(-1.0)');
  expect(() => print(parse('atan(x)'))).toThrow('no function atan');
});

it('compiles a system, which may write over its input', () => {
  const w = [1, 2];
  compileSystem(['w1', 't-w0'].map((text) => parse(text, {}, ['t', 'w0', 'w1'])))(5, w, w);
  expect(w).toEqual([2, 4]);
  expect(() => compile(parse('x+y'), ['x'])).toThrow('Unknown variable "y"');
});
