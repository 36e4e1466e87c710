import { expect, it } from 'vitest';
import { ARGUMENTS, CALLS, DIGITS } from '../expression/manufacture/case.js';
import { runCli } from './run-cli.js';

const printed = async (language, ...words) =>
  (await runCli(['manufacture', ...words, '--language', language])).stdout;

async function functionsOf(...words) {
  const code = await printed('JavaScript', ...words);
  const functions = {};
  new Function('f', code.replaceAll('export const ', 'f.'))(functions);
  return functions;
}

it('prints JavaScript that agrees with differences', async () => {
  const f = await functionsOf(...ARGUMENTS);
  expect(Object.keys(f)).toEqual(CALLS.map(([name]) => name));
  for (const [name, values, value] of CALLS) expect(f[name](...values)).toBeCloseTo(value, DIGITS);
});

it('takes the heat equation in the dimensions of the solution by default', async () => {
  const { functions, code } = (await runCli(['manufacture', 'x^2*y*t', '--json'])).json();
  expect(functions).toHaveLength(7);
  expect(functions[3]).toEqual({ name: 'boundary_x_low', arguments: ['y', 't'] });
  expect(code).toContain('def source(x, y, t):\n    return x**2 * y - 2.0 * y * t\n');
});

it('knows Caputo derivatives and memory integrals of powers of t', async () => {
  const sourceOf = async (u, equation) => (await functionsOf(u, '--equation', equation)).source;
  // The half derivatives of 1, t and t^2 are 0, 2 sqrt(t/pi) and 8 t^1.5 / (3 sqrt(pi)).
  const half = await sourceOf('x*(1+t)^2', 'caputo(u, 1/2)');
  expect(half(3, 4)).toBeCloseTo((3 * (8 + 64 / 3)) / Math.sqrt(Math.PI), 11);
  const memory = await sourceOf('sqrt(t)', 'integral(u, 0.5)');
  expect(memory(2)).toBeCloseTo(Math.sqrt(Math.PI), 13);
});

it('handles systems, and Neumann sides', async () => {
  const equations = ['--equation', 'p_t = q_x', '--equation', 'q_t = p*p_x'];
  const f = await functionsOf('p=x*t', 'q=p+x^3', ...equations, '--boundary', 'neumann');
  expect([f.source_p(2, 5), f.source_q(2, 5)]).toEqual([2 - 17, 2 - 50]);
  expect([f.boundary_q_x_low(5), f.boundary_q_x_high(5)]).toEqual([-5, 8]);
});

it.each([
  ['c', '  return -nu * pow(x, 2.0) * fabs(t) / (1.0 + x);'],
  ['fortran', '    exact = -nu * x**2 * abs(t) / (1.0_dp + x)'],
  ['matlab', 'exact = @(x, t, nu) -nu .* x.^2 .* abs(t) ./ (1 + x);'],
  ['latex', '  u &= -\\frac{\\nu x^{2} \\left|t\\right|}{1 + x} \\\\'],
])('writes %s', async (language, line) => {
  const text = await printed(language, 'u=-nu*x^2*abs(t)/(1+x)', '--parameter', 'nu');
  expect(text.split('\n')).toContain(line);
});

it('keeps numbers apart in LaTeX', async () => {
  const text = await printed('latex', '3*2^t + 1e-7^t + sqrt(k_1)', '--parameter', 'k_1');
  expect(text).toContain(
    'u &= 3 \\cdot 2^{t} + \\left(1 \\cdot 10^{-7}\\right)^{t} + \\sqrt{\\mathit{k\\_1}}',
  );
});

it.each([
  [['2x'], /In the solution u. At character 2: An operator is missing/],
  [['x', '--equation', 'u_t = D*u_xx'], /right side.*Unknown name "D"[^]*--set NAME=VALUE/],
  [['x', '--equation', 'u_t = u = 0'], /more than one "="/],
  [['x', '--equation', 'u_t', '--equation', 'u_x'], /1 solution and 2 equations/],
  [['x', 't'], /name u is taken/],
  [['x', '--set', 'D'], /takes NAME=FORMULA/],
  [['x', '--parameter', 'a); exit(1'], /is no name/],
  [['x', '--parameter', 'T', '--language', 'fortran'], /Fortran ignores case/],
  [['x*y', '--domain', '0:1'], /from 2 to 3 ranges/],
  [['x', '--domain', '0:x'], /free of x, y and z/],
  [['x', '--boundary', 'periodic'], /dirichlet, neumann or robin=K/],
  [['exp(t)', '--equation', 'caputo(u, 0.5)'], /sum of powers of t/],
  [['t^0.3', '--equation', 'caputo(u, 1.5)'], /too singular/],
  [['t', '--equation', 'caputo(u, 0)'], /order must be above 0/],
  [['log(x)*t'], /boundary_x_low is not finite/],
  [['x/t'], /initial is not finite/],
  [['x', '--language', 'cobol'], /Allowed choices/],
])('refuses %j', async (words, message) => {
  const { status, stdout, stderr } = await runCli(['manufacture', ...words]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
});
