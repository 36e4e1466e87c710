import { line, march, plane, range, wrap } from './lists.js';

/** Transforms each row of this length, and transposes. It is its own inverse, and diagonalises a Laplacian. */
function hartley(n) {
  const angles = Float64Array.from(
    range(n * n),
    (k) => (2 * Math.PI * (k % n) * Math.floor(k / n)) / n,
  );
  const matrix = angles.map((angle) => (Math.cos(angle) + Math.sin(angle)) / Math.sqrt(n));
  return (f) => {
    const [rows, out] = [f.length / n, new Float64Array(f.length)];
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < n; k++) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += matrix[k * n + j] * f[row * n + j];
        out[k * rows + row] = sum;
      }
    }
    return out;
  };
}

/** A staggered periodic grid, on which every stage is projected. */
export const navierStokes = ({ w = {}, fault = '' } = {}) => ({
  equation: 'declared',
  model: { extends: 'incompressible-navier-stokes', periodic: ['x', 'y'], duration: 0.02 },
  claims: { order: { time: { u: 2, v: 2 }, space: 2 } },
  solve({ cells: [nx, ny], times, problem }) {
    const [dx, dy] = [1 / nx, 1 / ny];
    const nu = (w.viscosity ?? 1) * problem.parameters.nu;
    const grid = (a, b) => [line(a * dx, dx, nx), line(b * dy, dy, ny)];
    const axes = { u: grid(0, 0.5), v: grid(0.5, 0), p: grid(0.5, 0.5) };
    const shifted = (a, b) =>
      Int32Array.from(
        range(nx * ny),
        (at) => wrap((at % nx) + a, nx) + nx * wrap(Math.floor(at / nx) + b, ny),
      );
    const [E, W, N, S] = [shifted(1, 0), shifted(-1, 0), shifted(0, 1), shifted(0, -1)];
    const laplacian = (f, i) =>
      (f[E[i]] - 2 * f[i] + f[W[i]]) / dx ** 2 + (f[N[i]] - 2 * f[i] + f[S[i]]) / dy ** 2;
    const [inX, inY] = [hartley(nx), hartley(ny)];
    const transformed = (f) => inY(inX(f));
    const symbol = range(nx * ny).map(
      (i) =>
        ((2 * Math.sin((Math.PI * (i % nx)) / nx)) / dx) ** 2 +
        ((2 * Math.sin((Math.PI * Math.floor(i / nx)) / ny)) / dy) ** 2,
    );
    const potential = ([u, v]) => {
      const inflow = u.map((_, i) => (u[i] - u[E[i]]) / dx + (v[i] - v[N[i]]) / dy);
      return transformed(transformed(inflow).map((each, i) => (i > 0 ? each / symbol[i] : 0)));
    };
    const projected = ([u, v], p = potential([u, v])) => [
      u.map((at, i) => at - (p[i] - p[W[i]]) / dx),
      v.map((at, i) => at - (p[i] - p[S[i]]) / dy),
    ];
    const sources = ['u', 'v'].map((name) => problem.source[name].on(axes[name]));
    const carried = (f, i, a, b) =>
      (a * (f[E[i]] - f[W[i]])) / (2 * dx) + ((w.across ?? 1) * b * (f[N[i]] - f[S[i]])) / (2 * dy);
    const forces = (t, [u, v]) => [
      sources[0](t).map(
        (f, i) =>
          f +
          nu * laplacian(u, i) -
          carried(u, i, u[i], (v[i] + v[W[i]] + v[N[i]] + v[N[W[i]]]) / 4),
      ),
      sources[1](t).map(
        (f, i) =>
          f +
          nu * laplacian(v, i) -
          carried(v, i, (u[i] + u[E[i]] + u[S[i]] + u[S[E[i]]]) / 4, v[i]),
      ),
    ];
    const start = projected(['u', 'v'].map((name) => problem.initial[name].on(axes[name])()));
    const [u, v] = march(2, times, start, (t, state) => projected(forces(t, state)));
    const chequer = (i) => (fault === 'chequerboard' ? 0.01 * (-1) ** (i + Math.floor(i / nx)) : 0);
    const p = potential(forces(times.at(-1), [u, v])).map((value, i) => value + 7 + chequer(i));
    const fields = Object.entries({ u, v, p }).map(([name, values]) => [
      name,
      { points: plane(...axes[name]), values },
    ]);
    return { fields: Object.fromEntries(fields) };
  },
});

/** An oscillator with an algebraic unknown, by Heun's method. It has no axis. */
export const circuit = ({ w = {}, fault = '' } = {}) => ({
  equation: 'declared',
  model: {
    duration: 2,
    fields: { x: { range: [-1, 1] }, y: { range: [-1, 1] }, z: { range: [-1, 1] } },
    parameters: { gamma: { range: [0.2, 0.8], off: 0 } },
    equations: {
      position: 'x_t = y',
      velocity: 'y_t + gamma*y + sin(x) = z',
      'the diode': 'z + z^3 = x',
    },
  },
  claims: { order: { time: 2 } },
  solve({ times, problem: { parameters, source, initial } }) {
    const diode = (t, x) => {
      const goal = x + source['the diode']([], t);
      return range(fault === 'loose-iteration' ? 2 : 40).reduce(
        (z) => z - (z + z ** 3 - goal) / (1 + 3 * z * z),
        1,
      );
    };
    const rate = (t, [[x, y]]) => [
      [
        y + source.position([], t),
        diode(t, x) -
          (w.friction ?? 1) * parameters.gamma * y -
          Math.sin(x) +
          source.velocity([], t),
      ],
    ];
    const [[x, y]] = march(2, times, [[initial.x([]), initial.y([])]], rate);
    const fields = Object.entries({ x, y, z: diode(times.at(-1), x) });
    return {
      fields: Object.fromEntries(
        fields.map(([name, value]) => [name, { points: [], values: [value] }]),
      ),
    };
  },
});
