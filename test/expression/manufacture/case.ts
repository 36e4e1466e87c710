// One problem that uses every function, with its terms worked out by differences alone.
const { sin, cos, tan, sinh, cosh, tanh, atan, exp, log, sqrt, abs, PI } = Math;

export const ARGUMENTS = [
  'exp(-t/3)*sin(pi*x*y) + atan(x-t)^3/sqrt(2+y) - abs(y-2)^2.5*log(1+x^2) + tan(x/2)*sinh(t)/cosh(y) + 1e-7*tanh(-x)^2 + cos(x)^-2',
  ...['--equation', 'u_t + u*u_x = diff(D*u_x, x) + lambda*u_yy - u^2'],
  ...['--set', 'D=1+x/4', '--parameter', 'lambda'],
  ...['--domain=-1/2:1,0:pi/4', '--boundary', 'robin=3'],
];

const u = (x, y, t) =>
  exp(-t / 3) * sin(PI * x * y) +
  atan(x - t) ** 3 / sqrt(2 + y) -
  abs(y - 2) ** 2.5 * log(1 + x * x) +
  (tan(x / 2) * sinh(t)) / cosh(y) +
  1e-7 * tanh(x) ** 2 +
  1 / cos(x) ** 2;

/** A difference of order six. At h = 1/400 its truncation and, applied twice, its round-off stay below 1e-9. */
function slope(f, at, h = 1 / 400) {
  const across = (k) => f(at + k * h) - f(at - k * h);
  return (45 * across(1) - 9 * across(2) + across(3)) / (60 * h);
}

export const DIGITS = 8;

const [X, Y, T, LAMBDA] = [0.3, 0.6, 0.8, 0.7];
const ux = (x, y = Y) => slope((s) => u(s, y, T), x);
const uy = (y) => slope((s) => u(X, s, T), y);
const here = u(X, Y, T);
const diffusion = slope((x) => (1 + x / 4) * ux(x), X) + LAMBDA * slope(uy, Y);

/** Each function's name, its arguments, and its value there. */
export const CALLS: [string, number[], number][] = [
  ['exact', [X, Y, T, LAMBDA], here],
  ['source', [X, Y, T, LAMBDA], slope((t) => u(X, Y, t), T) + here * ux(X) - diffusion + here ** 2],
  ['initial', [X, Y, LAMBDA], u(X, Y, 0)],
  ['boundary_x_low', [Y, T, LAMBDA], -ux(-0.5) + 3 * u(-0.5, Y, T)],
  ['boundary_x_high', [Y, T, LAMBDA], ux(1) + 3 * u(1, Y, T)],
  ['boundary_y_low', [X, T, LAMBDA], -uy(0) + 3 * u(X, 0, T)],
  ['boundary_y_high', [X, T, LAMBDA], uy(PI / 4) + 3 * u(X, PI / 4, T)],
];
