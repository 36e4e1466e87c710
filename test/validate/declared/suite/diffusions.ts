import seedrandom from 'seedrandom';
import { conjugateGradients, line, march, plane, range, tridiagonal } from './lists.js';

/** Two species between walls, in cells, by explicit steps. */
export const reactionDiffusion = ({ w = {}, fault = '', sources = true } = {}) => ({
  equation: 'declared',
  model: {
    domain: [[-1, 1]],
    fields: {
      a: { range: [0.5, 1.5], walls: { x: 'even' } },
      b: { range: [0.5, 1.5], walls: { x: 'even' } },
    },
    parameters: {
      k: { range: [0.5, 2], off: 0 },
      back: { range: [0.2, 0.6], off: 0 },
      Db: { range: [0.02, 0.06] },
    },
    coefficients: { D: { range: [0.03, 0.1], varies: ['x'], off: 0.05 } },
    equations: {
      a: 'a_t = diff(D*a_x, x) - k*a*b^2 + back*b',
      b: 'b_t = Db*b_xx + k*a*b^2 - back*b',
    },
    step: 'min(0.4*dx^2/max(D, Db), 0.05)',
    sources,
  },
  claims: { order: { time: 2, space: 2 }, conserves: ['a + b'] },
  solve({ cells: [n], times, problem }) {
    const [dx, x, { k, back, Db }] = [2 / n, line(-1 + 1 / n, 2 / n, n), problem.parameters];
    const faces = line(-1 + (fault === 'one-sided-face' ? 1 / n : 0), dx, n + 1);
    const [D, inCells] = [faces, x].map((points) => problem.coefficients.D.on([points])());
    const forcing = [problem.source.a, problem.source.b].map((f) => f.on([x]));
    const rate = (t, [a, b]) => {
      const [da, db] = forcing.map((f) => f(t));
      for (let i = 0; i < n; i++) {
        const [l, r] = [Math.max(i - 1, 0), Math.min(i + 1, n - 1)];
        const [Dl, Dr] =
          fault === 'outside-derivative' ? [inCells[i], inCells[i]] : [D[i], D[i + 1]];
        const gain = k * a[i] * b[i] ** 2;
        da[i] += (Dr * (a[r] - a[i]) - Dl * (a[i] - a[l])) / dx ** 2 - gain + back * b[i];
        db[i] +=
          ((w.diffusion ?? 1) * Db * (b[r] - 2 * b[i] + b[l])) / dx ** 2 +
          (w.gain ?? 1) * gain -
          back * b[i];
      }
      return [da, db];
    };
    const [a, b] = march(
      2,
      times,
      [problem.initial.a, problem.initial.b].map((f) => f.on([x])()),
      rate,
    );
    const weights = x.map(() => dx);
    return {
      fields: { a: { points: [x], values: a, weights }, b: { points: [x], values: b, weights } },
    };
  },
});

/** The theta method on a stretched grid, with a value at the low end and a slope at the high one. */
export const blackScholes = ({ w = {}, fault = '', theta = 0.5, time = 2 } = {}) => {
  let kept;
  return {
    equation: 'declared',
    model: {
      extends: 'black-scholes',
      equations: { V: 'V_t = sigma^2*x^2*V_xx/2 + r*x*V_x - q*x*V_x - r*V' },
    },
    supports: ['nonuniform-steps'],
    claims: { order: { time, space: 2 } },
    solve({ cells: [n], times, problem }) {
      const x = range(n + 1).map((i) => 50 + 100 * (i / n) * (0.8 + (0.2 * i) / n));
      const { r, q } = problem.parameters;
      const { sigma } =
        fault === 'kept-volatility' ? (kept ??= problem.parameters) : problem.parameters;
      const [{ value, gradient }, source] = [problem.boundary.V, problem.source.V.on([x])];
      const [lower, middle, upper] = range(3).map(() => new Float64Array(n + 1));
      for (let i = 1; i <= n; i++) {
        const left = x[i] - x[i - 1];
        const right = i < n ? x[i + 1] - x[i] : left;
        const diffusion = (w.diffusion ?? 1) * sigma ** 2 * x[i] ** 2;
        const drift = (r - (w.dividend ?? 1) * q) * x[i];
        lower[i] = (diffusion - drift * right) / (left * (left + right));
        upper[i] = (diffusion + drift * left) / (right * (left + right));
        middle[i] = -lower[i] - upper[i] - (w.discount ?? 1) * r;
      }
      // The node beyond the high end mirrors the one before it, up to the slope.
      const reach = (fault === 'slope-sign' ? -2 : 2) * (x[n] - x[n - 1]) * upper[n];
      [lower[n], upper[n]] = [lower[n] + upper[n], 0];
      const forcing = (t) =>
        source(t).map(
          (f, i) => (w.source ?? 1) * f + (i === n ? reach * gradient[0]([x[n]], t) : 0),
        );
      let V = problem.initial.V.on([x])();
      for (const step of range(times.length - (fault === 'step-short' ? 2 : 1))) {
        const [t, later] = [times[step], times[step + 1]];
        const dt = fault === 'first-step-for-all' ? times[1] : later - t;
        const [before, after] = [forcing(t), forcing(later)];
        const right = V.map((at, i) => {
          const slope = lower[i] * (V[i - 1] ?? 0) + middle[i] * at + upper[i] * (V[i + 1] ?? 0);
          return at + dt * ((1 - theta) * (slope + before[i]) + theta * after[i]);
        });
        right[0] = value([50], fault === 'old-boundary' ? t : later);
        const scaled = (band, unit = 0) => band.map((entry) => unit - theta * dt * entry);
        V = tridiagonal(scaled(lower), scaled(middle, 1), scaled(upper), right);
      }
      if (fault === 'copy') V = value.on([x])(times.at(-1));
      return { fields: { V: { points: [x], values: V } } };
    },
  };
};

/** Linear elements on triangles, on a box whose nodes are moved smoothly or at random, or on a disc. */
export const poisson = ({ w = {}, fault = '', shape = 'box', noise = undefined } = {}) => ({
  equation: 'declared',
  model: {
    extends: 'poisson',
    domain: [
      [-1, 1],
      [-1, 1],
    ],
    parameters: { c: { range: [1, 5], off: 0 } },
    equations: { u: 'c*u - diff(k*u_x, x) - diff(k*u_y, y) = 0' },
  },
  claims: { order: { space: 2 } },
  noise,
  solve({ cells: [nx, ny], problem }) {
    const [s, r] = plane(line(-1, 2 / nx, nx + 1), line(-1, 2 / ny, ny + 1));
    const moved = (a, b) =>
      shape === 'disc'
        ? a * Math.sqrt(1 - (0.9 * b * b) / 2) * 0.95
        : a + 0.1 * (1 - a * a) * Math.sin(2 * b + 1);
    const [x, y] = [s.map((a, i) => moved(a, r[i])), r.map((b, i) => moved(b, s[i]))];
    const isFixed = s.map((a, i) => Math.max(Math.abs(a), Math.abs(r[i])) > 1 - 1e-9);
    if (shape === 'jittered') {
      const next = seedrandom(`${nx} ${ny}`);
      const random = () => 2 * next() - 1;
      for (const i of range(x.length).filter((i) => !isFixed[i])) {
        x[i] += (0.4 * random()) / nx;
        y[i] += (0.4 * random()) / ny;
      }
    }
    const [area, edges] = [new Float64Array(x.length), []];
    for (const corner of range(x.length).filter((i) => s[i] < 1 - 1e-9 && r[i] < 1 - 1e-9)) {
      for (const nodes of [
        [0, 1, nx + 2],
        [0, nx + 2, nx + 1],
      ].map((steps) => steps.map((step) => corner + step))) {
        const across = (z) => [0, 1, 2].map((a) => z[nodes[(a + 1) % 3]] - z[nodes[(a + 2) % 3]]);
        const [gx, gy] = [across(y), across(x)];
        const size = Math.abs(gx[0] * gy[1] - gx[1] * gy[0]) / 2;
        const at = (z) =>
          fault === 'corner-coefficient'
            ? z[nodes[0]]
            : (z[nodes[0]] + z[nodes[1]] + z[nodes[2]]) / 3;
        const k = problem.coefficients.k([at(x), at(y)]);
        nodes.forEach((node, a) => {
          const b = (a + 1) % 3;
          area[node] += size / 3;
          edges.push(
            node,
            nodes[b],
            (-k * (gx[a] * gx[b] + (w.yy ?? 1) * gy[a] * gy[b])) / (4 * size),
          );
        });
      }
    }
    const apply = (u) => {
      const out = u.map((value, i) => (w.reaction ?? 1) * problem.parameters.c * area[i] * value);
      for (let e = 0; e < edges.length; e += 3) {
        const flow = edges[e + 2] * (u[edges[e]] - u[edges[e + 1]]);
        out[edges[e]] += flow;
        out[edges[e + 1]] -= flow;
      }
      for (let i = 0; i < out.length; i++) if (isFixed[i]) out[i] = 0;
      return out;
    };
    const given = area.map((_, i) => (isFixed[i] ? problem.boundary.u.value([x[i], y[i]]) : 0));
    const right = apply(given).map((known, i) =>
      isFixed[i] ? 0 : (w.source ?? 1) * area[i] * problem.source.u([x[i], y[i]]) - known,
    );
    const inner = conjugateGradients(apply, right, noise ? noise / 10 : undefined);
    return { fields: { u: { points: [x, y], values: given.map((value, i) => value + inner[i]) } } };
  },
});

/** Fourier collocation for a steady periodic problem: exact on the battery's solutions. */
export const spectralHelmholtz = () => ({
  equation: 'declared',
  model: {
    domain: [[0, 3]],
    periodic: ['x'],
    fields: { u: { range: [0, 1] } },
    equations: { u: 'u = u_xx' },
  },
  claims: { order: { space: 8 } },
  solve({ cells: [n], problem }) {
    const x = line(0, 3 / n, n);
    const f = problem.source.u.on([x])();
    const waves = range(n - 1).map((k) => (2 * Math.PI * (k + 1 - n / 2)) / 3);
    const green = x.map(
      (gap) => waves.reduce((sum, k) => sum + Math.cos(k * gap) / (1 + k * k), 0) / n,
    );
    const values = x.map((_, i) =>
      f.reduce((sum, each, j) => sum + each * green[(i - j + n) % n], 0),
    );
    return { fields: { u: { points: [x], values } } };
  },
});

/** Seven points and explicit steps in three dimensions, with values given on the sides. */
export const heatInSpace = ({ w = {} } = {}) => ({
  equation: 'declared',
  model: {
    domain: [
      [0, 1],
      [0, 1],
      [0, 1],
    ],
    fields: { u: { range: [280, 320] } },
    equations: { u: 'u_t = u_xx + u_yy + u_zz' },
    step: 'dx^2/6',
  },
  claims: { order: { time: 1, space: 2 } },
  solve({ cells, times, problem }) {
    const axes = cells.map((n) => line(0, 1 / n, n + 1));
    const [source, side] = [problem.source.u, problem.boundary.u.value].map((f) => f.on(axes));
    const [nx, ny, nz] = cells;
    const [row, layer] = [nx + 1, (nx + 1) * (ny + 1)];
    let u = problem.initial.u.on(axes)();
    for (const step of range(times.length - 1)) {
      const [f, next] = [source(times[step]), side(times[step + 1])];
      for (let k = 1; k < nz; k++) {
        for (let j = 1; j < ny; j++) {
          for (let i = k * layer + j * row + 1; i % row < nx; i++) {
            const xx = (u[i - 1] - 2 * u[i] + u[i + 1]) * nx * nx;
            const yy = (u[i - row] - 2 * u[i] + u[i + row]) * ny * ny;
            const zz = (u[i - layer] - 2 * u[i] + u[i + layer]) * nz * nz;
            next[i] = u[i] + times[1] * (xx + yy + (w.zz ?? 1) * zz + f[i]);
          }
        }
      }
      u = next;
    }
    const points = [1, row, layer].map((stride, a) =>
      u.map((_, i) => axes[a][Math.floor(i / stride) % axes[a].length]),
    );
    return { fields: { u: { points, values: u } } };
  },
});
