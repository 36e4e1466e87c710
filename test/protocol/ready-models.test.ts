// Each ready model, on exact solutions from the textbooks.
import { expect, test } from 'vitest';
import { compile, parse, substitute } from '../../src/expression/index.js';
import { defineSolver, validate } from '../../src/index.js';
import { READY_MODELS, readyModel } from '../../src/protocol/declared/ready/index.js';
import { systemOf, withFunctions } from '../../src/protocol/declared/system.js';

/** A front of Ablowitz and Zeppetella, for D = 1/2 and k = 3, carried at 0.7. */
const FRONT = '(1 + exp(x - 0.7*t - 2.5*t))^(-2)';

/** The isentropic vortex for gamma = 1.4, of strength 1, carried at (0.5, 0). */
const vortex = () => {
  const bump = 'exp((1 - (x - 0.5*t)^2 - y^2)/2)';
  const T = `(1 - ${bump}^2/7)`;
  const [rho, u, v] = [`${T}^2.5`, `(0.5 - y*${bump})`, `((x - 0.5*t)*${bump})`];
  return {
    rho,
    mx: `${rho}*${u}`,
    my: `${rho}*${v}`,
    E: `${T}^3.5/0.4 + ${rho}*(${u}^2 + ${v}^2)/2`,
  };
};

/** Couette flow at p = 1, heated by its own friction: kappa T'' = -mu u'^2. */
const HEATED = '(2 - 0.3*y^2/(2*0.5))';

/** A phase of a plane wave along (1, 2, 2), at this speed. */
const phase = (speed) => `sin(x + 2*y + 2*z - 3*${speed}*t)`;

const SOLUTIONS = [
  [
    'advection-diffusion-reaction',
    1,
    'a Fisher front',
    { ax: 0.7, Du: 0.5, Dv: 0.5, k: 3 },
    { u: `1 - ${FRONT}`, v: FRONT },
  ],
  ['burgers', 1, "Taylor's shock", { nu: 0.2 }, { u: '0.3 - 0.8*tanh(0.8*(x - 0.3*t)/0.4)' }],
  [
    'shallow-water',
    1,
    "Ritter's dam break",
    { g: 4 },
    { b: '0', h: '(4 - x/t)^2/36', q: '(4 - x/t)^2/36*2*(2 + x/t)/3' },
  ],
  [
    'shallow-water',
    2,
    "Thacker's rotating plane",
    { g: 2 },
    {
      b: 'x^2 + y^2',
      h: '3 + 0.6*(x*cos(2*t) + y*sin(2*t)) - x^2 - y^2',
      qx: '-0.6*sin(2*t)*h',
      qy: '0.6*cos(2*t)*h',
    },
  ],
  ['euler', 2, 'the isentropic vortex', { gamma: 1.4 }, vortex()],
  [
    'compressible-navier-stokes',
    2,
    'Couette flow',
    { gamma: 1.4, mu: 0.3, kappa: 0.5 },
    { rho: `1/${HEATED}`, mx: 'rho*y', my: '0', E: '1/0.4 + rho*y^2/2' },
  ],
  // With u = x/t, p' + gamma p/t = (gamma - 1)(4 mu/3)/t^2.
  [
    'compressible-navier-stokes',
    1,
    'a uniform expansion',
    { gamma: 1.4, mu: 0.3, kappa: 0.5 },
    { rho: '1/t', m: 'x/t^2', E: '(t^(-1.4) + 0.4/t)/0.4 + x^2/(2*t^3)' },
  ],
  [
    'incompressible-navier-stokes',
    2,
    'the Taylor-Green vortex',
    { nu: 0.3 },
    {
      u: 'sin(x)*cos(y)*exp(-0.6*t)',
      v: '-cos(x)*sin(y)*exp(-0.6*t)',
      p: '(cos(2*x) + cos(2*y))*exp(-1.2*t)/4',
    },
  ],
  [
    'stokes',
    2,
    'a colliding flow',
    { nu: 1 },
    { u: '20*x*y^3', v: '5*x^4 - 5*y^4', p: '60*x^2*y - 20*y^3' },
  ],
  [
    'wave',
    3,
    'a damped plane wave',
    { damping: 0.4 },
    { c: '2', u: `exp(-0.2*t)*${phase('sqrt(4 - 0.04/9)')}` },
  ],
  // E along (2, 1, -2), and H = k x E/(mu omega).
  [
    'maxwell',
    3,
    'a plane wave',
    { mu: 2, sigma: 0 },
    {
      eps: '2',
      ...Object.fromEntries(
        Object.entries({ Ex: 2, Ey: 1, Ez: -2, Hx: -2, Hy: 2, Hz: -1 }).map(([name, size]) => [
          name,
          `${size}*${phase(0.5)}`,
        ]),
      ),
    },
  ],
  [
    'maxwell',
    1,
    'a skin effect',
    { mu: 1, sigma: 4 },
    { eps: '3', Ez: 'exp(-x)*cos(2*x - t)', Hy: 'exp(-x)*(sin(2*x - t) - 2*cos(2*x - t))' },
  ],
  // u = x^2, v = c x y balances if 2 (lambda + 2 mu) + c (lambda + mu) = 0.
  ['elasticity', 2, 'a quadratic displacement', { lambda: 3, mu: 1 }, { u: 'x^2', v: '-2.5*x*y' }],
  [
    'elastodynamics',
    3,
    'a pressure and a shear wave',
    { lambda: 4, mu: 2, rho: 2 },
    {
      u: `${phase(2)} + 2*${phase(1)}`,
      v: `2*${phase(2)} + ${phase(1)}`,
      w: `2*${phase(2)} - 2*${phase(1)}`,
    },
  ],
  ['poisson', 2, 'a graded medium', {}, { k: 'exp(x)', u: 'exp(x)*sin(sqrt(2)*y)' }],
  [
    'black-scholes',
    1,
    'a power option',
    { sigma: 0.3, r: 0.05, q: 0.02 },
    { V: 'x^3*exp((3*0.09 + 3*0.03 - 0.05)*t)' },
  ],
  // Under the measure of the asset, the variance reverts at kappa - rho sigma = 2.25.
  [
    'heston',
    2,
    'the asset times its variance',
    { kappa: 2, theta: 0.2, sigma: 0.5, rho: -0.5, r: 0.05, q: 0.02 },
    { V: 'exp(x - 0.02*t)*(0.4/2.25 + (y - 0.4/2.25)*exp(-2.25*t))' },
  ],
  // The moment generating function of the variance, at -1.
  [
    'heston',
    2,
    'an exponential of the variance',
    { kappa: 2, theta: 0.2, sigma: 0.5, rho: -0.5, r: 0.05, q: 0.02 },
    { s: '1 + (1 - exp(-2*t))/16', V: 'exp(-0.05*t)*s^(-3.2)*exp(-y*exp(-2*t)/s)' },
  ],
];

test.each(SOLUTIONS)('%s in %i-D is solved by %s', (name, dimension, _, parameters, formulas) => {
  const given = {};
  for (const [each, text] of Object.entries(formulas))
    given[each] = parse(text, given, ['x', 'y', 'z', 't']);
  const terms = systemOf(readyModel(name, dimension)).equations.map(({ terms }) =>
    terms.map(({ value }) => {
      const term = withFunctions(substitute(value, parameters), new Map(Object.entries(given)));
      return compile(term, ['x', 'y', 'z', 't'])(0.3, 0.4, 0.2, 0.7);
    }),
  );
  expect(Math.max(...terms.flat().map(Math.abs))).toBeGreaterThan(0.01);
  for (const values of terms) expect(values.reduce((a, b) => a + b)).toBeCloseTo(0, 10);
});

test('every ready model has such a solution', () => {
  expect(new Set(SOLUTIONS.map(([name]) => name))).toEqual(new Set(Object.keys(READY_MODELS)));
});

test.each(Object.entries(READY_MODELS))(
  '%s can be posed with the most axes that it has',
  async (name, { dimensions }) => {
    const solver = defineSolver({
      equation: 'declared',
      model: readyModel(name, Math.max(...dimensions)),
      solve: expect.unreachable,
    });
    const solve = async ({ cells, problem }) => {
      const field = { points: cells.map(() => [0.5]), values: [1] };
      return {
        state: [],
        fields: Object.fromEntries(Object.keys(problem.initial).map((each) => [each, field])),
      };
    };
    const { results } = await validate({ ...solver, solve }, { only: ['continuity'] });
    expect(results[0].verdict).toBe('pass');
  },
);
