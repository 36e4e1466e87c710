import { describe, expect, test } from 'vitest';
import { weightText } from '../../../src/validate/tableau/condition.js';
import { analyse } from '../../../src/validate/tableau/document.js';
import { knownMethods } from '../../../src/validate/tableau/known.js';
import { readTableaux } from '../../../src/validate/tableau/read.js';
import { tableauLines } from '../../../src/validate/tableau/tableau.js';
import { shapesOf, symmetryOf, treesOf } from '../../../src/validate/tableau/trees.js';
import { GAUSS4, RADAU5 } from '../suite/runge-kutta.js';

const KNOWN = knownMethods();
const ofText = (text) => analyse(readTableaux(text), 1e-10);
const of = (method) => ofText(JSON.stringify(method)).parts[0];
const close = (value, digits) => expect.closeTo(value, digits);

describe('trees', () => {
  const ORDERS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

  test('are as many as Cayley counted', () => {
    expect(ORDERS.map((n) => shapesOf(n).length)).toEqual([1, 1, 2, 4, 9, 20, 48, 115, 286, 719]);
    const coloured = (n) => treesOf(shapesOf(n), { colours: 2, clocks: false }, 1e4).trees.length;
    expect([1, 2, 3, 4, 5].map(coloured)).toEqual([2, 4, 14, 52, 214]);
  });

  test.each(ORDERS)('of order %i have (n - 1)! monotone labellings', (n) => {
    const shares = shapesOf(n).map((tree) => n / (tree.density * symmetryOf(tree)));
    expect(shares.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  });

  test('are written as in the books', () => {
    expect(shapesOf(4).map((tree) => `${weightText(tree, false)} = 1/${tree.density}`)).toEqual([
      'sum b_i c_i^3 = 1/4',
      'sum b_i c_i a_ij c_j = 1/8',
      'sum b_i a_ij c_j^2 = 1/12',
      'sum b_i a_ij a_jk c_k = 1/24',
    ]);
  });
});

describe('published figures', () => {
  test('each known method has the orders of its name', () => {
    const orders = [...KNOWN.values()]
      .map(of)
      .map(({ order, embedded }) => `${order}${embedded?.order ?? ''}`);
    expect(orders.join(' ')).toBe('1 2 2 2 3 3 3 32 3 4 4 43 54 54 54 65 87');
  });

  test.each([
    ['the classical Runge-Kutta method', 1.45e-2, 2.785, 2.828],
    ['Bogacki-Shampine 3(2)', 4.18e-2, 2.513, 1.732],
    ['Dormand-Prince 5(4)', 3.99e-4, 3.307, 0.997],
    ["Heun's method", Math.sqrt(5) / 12, 2, 0],
  ])('%s has its error constant and its intervals', (name, constant, real, imaginary) => {
    const { errorConstant, stability, notes } = of(KNOWN.get(name));
    expect(errorConstant / constant).toBeCloseTo(1, 2);
    expect(stability).toMatchObject({
      realInterval: close(real, 3),
      imaginaryInterval: close(imaginary, 3),
    });
    expect(notes).toEqual([`It is ${name}.`]);
  });

  // Ketcheson's ten stages of order 4.
  const SSP104 = {
    a: Array.from({ length: 10 }, (_, i) =>
      Array.from({ length: i }, (_, j) => (i > 4 && j < 5 ? 1 / 15 : 1 / 6)),
    ),
    b: Array(10).fill(0.1),
  };

  test.each([
    [KNOWN.get('SSPRK(3,3)'), 1],
    [KNOWN.get('SSPRK(4,3)'), 2],
    [SSP104, 6],
    [KNOWN.get('the classical Runge-Kutta method'), 0],
    [{ a: [[0.5]], b: [1] }, 2],
  ])('SSP radius %#', (method, radius) => {
    expect(of(method).sspRadius).toBeCloseTo(radius, 3);
  });

  test('implicit methods have their orders and their limits', () => {
    expect(of(RADAU5)).toMatchObject({
      order: 5,
      stageOrder: 3,
      stability: { angle: 90, atInfinity: 0 },
    });
    expect(of(GAUSS4)).toMatchObject({
      order: 4,
      stageOrder: 2,
      stability: { angle: 90, atInfinity: close(1, 12) },
    });
    expect(of({ a: [[1]], b: [1] })).toMatchObject({ order: 1, sspRadius: null });
  });

  test('the SDIRK method of order 3 is A-stable for one root alone', () => {
    const sdirk = (sign) =>
      ofText(`g = (3 ${sign} sqrt(3))/6\ng | g\n1-g | 1-2*g g\n| 1/2 1/2`).parts[0];
    expect(sdirk('+')).toMatchObject({
      order: 3,
      stability: { angle: 90, atInfinity: close(Math.sqrt(3) - 1, 12) },
    });
    expect(sdirk('-').stability.realInterval).toBeCloseTo(6 + 4 * Math.sqrt(3), 6);
  });
});

test('two methods of order 2 make a pair of order 1 if their nodes differ', () => {
  const { order, firstFailure, parts } = ofText('0 |\n1 | 1\n| 1/2 1/2\n\n0 |\n1/2 | 0 1/2\n| 0 1');
  expect([order, ...parts.map((part) => part.order)]).toEqual([1, 2, 2]);
  expect(firstFailure).toBe('sum b[1]_i c[0]_i = 1, not 1/2');
});

describe('reading', () => {
  const KUTTA = KNOWN.get("Kutta's method of order 3");

  test.each([
    ['our own lines', tableauLines(KUTTA).join('\n')],
    ['a full array', '# Kutta\n0 | 0 0 0\n.5 | .5 0 0\n1 | −1 2 0\n--+---\n3 | 1/6 2/3 1/6\n'],
    ['blanks alone', '0\n0.5 5d-1\n1 -1 2\n  1/6 2/3 1/6'],
    ['CSV', '0,,,\r\n0.5,0.5,,\r\n1,-1,2,\r\n,1/6,2/3,1/6\r\n'],
    ['decimal commas', '0;0;0;0\n0,5;0,5;0;0\n1;-1;2;0\n;1/6;2/3;1/6'],
    [
      'LaTeX',
      String.raw`\begin{array}{c|ccc}
      0 & & & \\ \frac{1}{2} & \frac{\sqrt{4}}{4} \\
      1 & -1 & 2 \\ \hline
      & \frac{1}{6} & \tfrac{2}{3} & \frac16 \end{array}`,
    ],
    ['JSON', '{"A": [[], ["1/2"], [-1, 2]], "b": ["1/6", "2/3", "1/6"]}'],
  ])('%s', (_, text) => {
    const [{ a, b, c }] = readTableaux(text);
    expect([a, b, c].flat(2)).toEqual([KUTTA.a, KUTTA.b, KUTTA.c].flat(2).map((x) => close(x, 15)));
  });

  test.each([
    ['', /found 0/],
    ['0 |\n1 | 1', /Line 1 to line 2: expected a row/],
    ['0 |\n1 | one\n| 0 1', /Line 2: cannot read "one"/],
    ['0 |\n1 | 1/0\n| 0 1', /Line 2: cannot read "1\/0"/],
    ['0 |\n1 | 1\n| 1', /Line 3 has 1 entry, for 2 stages/],
    ['0 |\n| 1\n\n0 |\n1 | 1\n| 0 1', /1 and 2 stages/],
    ['{"A": [[0]]}', /"b" must be a list/],
    ['{"A": [[null]], "b": [1]}', /"A\[0\]\[0\]": cannot read null/],
    ['{"A": ', /not JSON/],
    [JSON.stringify({ A: Array(65).fill([]), b: [] }), /64 stages, not 65/],
  ])('refuses bad input %#', (text, message) => {
    expect(() => readTableaux(text)).toThrow(message);
  });
});
