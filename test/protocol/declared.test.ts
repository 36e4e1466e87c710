import { expect, test } from 'vitest';
import { summandsOf } from '../../src/expression/summands.js';
import { systemOf } from '../../src/protocol/declared/system.js';
import { parseHello } from '../../src/protocol/hello.js';

const HEAT = { domain: [[0, 1]], fields: { u: { range: [0, 1] } }, equations: { u: 'u_t = u_xx' } };

const hello = (model, claims = {}) =>
  parseHello({ type: 'hello', protocol: 1, equation: 'declared', model, claims });

const solving = (u) => ({ equations: { u } });
const walled = { fields: { u: { range: [0, 1], walls: { x: 'even' } } } };

test.each([
  [solving('u_t = u_xx + nu'), /"model.equations.u".*character 14: Unknown name "nu"/],
  [solving('u_t = u_yy'), /Unknown name "u_yy"/],
  [solving('u_t = diff(abs(u), x)'), /At diff\(abs\(u\), x\): .*derivative of abs/],
  [solving('u_t = atan(u)'), /no atan/],
  [solving('u_t = max(u, 0)'), /Only "step" may use min/],
  [solving('u_t = 1 = u'), /more than one "="/],
  [solving('u_ttt = u'), /third time derivative/],
  [solving('x = 1'), /holds no field/],
  [solving('caputo(u, 0.5) = u_xx'), /sum of powers of t/],
  [{ fields: { ...HEAT.fields, v: { range: [0, 1] } } }, /"model.fields.v".*No equation/],
  [{ fields: { u: {} } }, /needs a "range"/],
  [{ fields: { u: { range: [1, 0] } } }, /1 must be less than 0/],
  [{ fields: { u: { from: 'u_x' } } }, /"model.fields.u.from".*but not u_x/],
  [{ fields: { u: { range: [0, 1], walls: { x: 'odd' } } } }, /must lie around 0/],
  [{ fields: { ...walled.fields, v: { range: [0, 1] } } }, /every field must be/],
  [{ ...walled, periodic: ['x'] }, /periodic, so it has no walls/],
  [{ periodic: ['y'] }, /"model.periodic".*Unknown axis "y"/],
  [{ domain: [[1, 1]] }, /"model.domain.0"/],
  [{ parameters: { dx: { range: [0, 1] } } }, /dx is reserved/],
  [{ parameters: { u: { range: [0, 1] } } }, /u is in "fields" already/],
  [{ parameters: { a_b: { range: [0, 1] } } }, /letters and digits/],
  [{ parameters: { a: { range: 3 } } }, /"model.parameters.a.range".*\[low, high\]/],
  [{ coefficients: { a: { range: [0, 1], varies: ['z'] } } }, /Unknown variable "z"/],
  [{ define: { a: 'b', b: '1' } }, /"model.define.a"/],
  [{ step: 'diff(min(u, 1), x)' }, /have no derivative/],
  [{ sources: false }, /periodic or have walls/],
  [{ ...walled, sources: false, ...solving('u_t + u_x = 0') }, /symmetry about the walls in x/],
  [{ periodic: ['x'], sources: false, ...solving('u_t = x*u') }, /its period in x/],
  [{ periodic: ['x'], sources: false, ...solving('u_tt = u_xx') }, /It has u_tt/],
])('refuses the model %#', (changes, reason) => {
  expect(() => hello({ ...HEAT, ...changes })).toThrow(reason);
});

test.each([
  [{ order: { space: { v: 2 } } }, /"claims.order.space".*Unknown field "v"/],
  [{ conserves: ['u_x^2'] }, /"claims.conserves.0".*cannot use u_x/],
  [{ equilibria: [{}] }, /needs a formula for u/],
])('refuses the claims %j', (claims, reason) => {
  expect(() => hello(HEAT, claims)).toThrow(reason);
});

test('takes names that mean something else elsewhere, and warns of a mistyped field', () => {
  const { declared, supports, warnings } = hello({
    domain: [[0, 1]],
    perodic: ['x'],
    fields: { e: { range: [0, 1] }, y: { range: [0, 1] } },
    parameters: { gamma: { range: [1, 2], off: 0 }, constructor: { range: [1, 2] } },
    coefficients: { z: { range: [0, 1], varies: ['x'] } },
    equations: { first: 'e_t = gamma*sinh(y)', second: 'y_tt = constructor*z_x*tan(e)' },
  });
  expect(systemOf(declared.model).fields.map(({ timeOrder }) => timeOrder)).toEqual([1, 2]);
  expect(supports).toEqual(['gamma']);
  expect(warnings).toEqual([expect.stringMatching(/"perodic".*periodic/)]);
});

test.each([
  ['-a*-b + 1e-3*c - -d', '-a*-b|+1e-3*c|+d'],
  ['(a + b)*c - (d)', '+(a + b)*c|-(d)'],
  ['- diff(q*v - g*h^2/2, x)', '-diff(q*v, x)|+diff(g*h^2/2, x)'],
  [
    'diff(diff(a+b,x) + pow(c, 2),y,2)',
    '+diff(diff(a,x),y,2)|+diff(diff(b,x),y,2)|+diff(pow(c, 2),y,2)',
  ],
  ['diff(a + b, x)*2 + k*diff(a + b, x)', '+diff(a + b, x)*2|+k*diff(a + b, x)'],
])('splits %s into terms as written', (text, terms) => {
  expect(
    summandsOf(text)
      .map((each) => (each.sign > 0 ? '+' : '-') + each.text)
      .join('|'),
  ).toBe(terms);
});

test('a ready model is adjusted entry by entry', () => {
  const { model } = hello({
    extends: 'burgers',
    domain: [
      [0, 2],
      [0, 1],
    ],
    fields: { u: { range: [1, 2] } },
    coefficients: { nu: { range: [0.1, 0.2], varies: ['y'] } },
    step: null,
  }).declared;
  expect(model).toMatchObject({ fields: { u: { range: [1, 2] } }, step: null });
  expect(model.parameters).toEqual({});
  expect(model.equations.u).toContain('nu*u_yy');
  expect(() => hello('burger')).toThrow(/Did you mean "?burgers/);
  expect(() => hello({ extends: 'heston', domain: [[0, 1]] })).toThrow(/1 axis, and heston has 2/);
});
