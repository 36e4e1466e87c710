// Each solver takes `w`, the weights of some terms, and the name of another fault.
import { averages, line, march, range, wrap } from './lists.js';

const LIMITERS = {
  none: (a, b) => (a + b) / 2,
  'van-leer': (a, b) => (a * b > 0 ? (2 * a * b) / (a + b) : 0),
  minmod: (a, b) => (a * b > 0 ? Math.sign(a) * Math.min(Math.abs(a), Math.abs(b)) : 0),
  flat: () => 0,
};

const hll = (lo, hi, left, right, jump) => (hi * left - lo * right + lo * hi * jump) / (hi - lo);

/** Finite volumes with the hydrostatic reconstruction of Audusse and others, on a periodic axis. */
export const shallowWater = ({
  w = {},
  fault = '',
  limiter = 'none',
  order = { time: 2, space: 2 },
  sources: takesSources = true,
} = {}) => ({
  equation: 'declared',
  model: {
    domain: [[0, 2]],
    periodic: ['x'],
    duration: 0.2,
    fields: { h: { range: [1, 2] }, q: { range: [-0.5, 0.5] } },
    parameters: { g: { range: [1, 4] }, nu: { range: [0.001, 0.01], off: 0 } },
    coefficients: { b: { range: [0, 0.3], varies: ['x'], off: 0 } },
    define: { v: 'q/h' },
    equations: { h: 'h_t + q_x = 0', q: 'q_t + diff(q*v + g*h^2/2, x) + g*h*b_x = nu*q_xx' },
    step: 'min(0.4*dx/(abs(v) + sqrt(g*h)), 0.2*dx^2/(nu + 1e-9))',
    sources: takesSources,
  },
  options: { flux: ['rusanov', 'hll'] },
  claims: { order, conserves: ['h'], equilibria: [{ h: '1.5 - b', q: '0' }] },
  solve({ cells: [n], times, options, problem }) {
    const { g, nu } = problem.parameters;
    const [dx, x] = [2 / n, line(1 / n, 2 / n, n)];
    const { inertia = 1, pressure = 1, bed = 1, viscosity = 1, source = 1 } = w;
    const isHll = options.flux === 'hll';
    const half = ((isHll && fault === 'hll-pressure' ? 0.9 : pressure) * g) / 2;
    const b = averages(problem.coefficients.b, x, dx)();
    const sources = [problem.source.h, problem.source.q].map((f) => averages(f, x, dx));
    const slopeOf = LIMITERS[isHll && fault === 'hll-flat' ? 'flat' : limiter];
    const slopes = (u) =>
      u.map((at, i) => slopeOf(at - u[wrap(i - 1, n)], u[wrap(i + 1, n)] - at) / 2);
    const rate = (t, [h, q]) => {
      const level = h.map((depth, i) => depth + b[i]);
      const [sh, sq, sl] = [h, q, level].map(slopes);
      const [dh, dq] = [sources[0](t), sources[1](t).map((f) => source * f)];
      for (let i = 0; i < n; i++) {
        const j = wrap(i + 1, n);
        const hl = h[i] + sh[i];
        const hr = h[j] - sh[j];
        const bl = level[i] + sl[i] - hl;
        const br = level[j] - sl[j] - hr;
        const vl = (q[i] + sq[i]) / hl;
        const vr = (q[j] - sq[j]) / hr;
        const top = Math.max(bl, br);
        const l = fault === 'unbalanced' ? hl : hl + bl - top;
        const r = fault === 'unbalanced' ? hr : hr + br - top;
        const cl = Math.sqrt(g * l);
        const cr = Math.sqrt(g * r);
        const fast = Math.max(Math.abs(vl) + cl, Math.abs(vr) + cr);
        const lo = isHll ? Math.min(vl - cl, vr - cr, 0) : -fast;
        const hi = isHll ? Math.max(vl + cl, vr + cr, 0) : fast;
        const mass = hll(lo, hi, l * vl, r * vr, r - l) / dx;
        const momentum =
          hll(
            lo,
            hi,
            inertia * l * vl * vl + half * l * l,
            inertia * r * vr * vr + half * r * r,
            r * vr - l * vl,
          ) /
            dx -
          (viscosity * nu * (q[j] - q[i])) / dx ** 2;
        dh[i] -= mass;
        dh[j] += fault === 'leak-at-fronts' && Math.abs(h[j] - h[i]) > 0.4 ? 0.99 * mass : mass;
        dq[i] -= momentum + (half * (hl * hl - l * l)) / dx;
        dq[j] += momentum + (half * (hr * hr - r * r)) / dx;
        const rise = fault === 'unbalanced' ? (b[j] - b[wrap(i - 1, n)]) / 2 : 2 * (sl[i] - sh[i]);
        dq[i] -= (bed * g * h[i] * rise) / dx;
      }
      return [dh, dq];
    };
    const start = [problem.initial.h, problem.initial.q].map((f) => averages(f, x, dx)());
    const [h, q] = march(
      fault === 'two-stages' ? 2 : order.time,
      times,
      start,
      rate,
      fault === 'stale-source',
    );
    const cell = { points: [x], weights: x.map(() => dx), widths: [x.map(() => dx)] };
    return { fields: { h: { ...cell, values: h }, q: { ...cell, values: q } } };
  },
});

/** The value at a face, from five values that end two beyond it: the weights of Borges and others. */
function weno(a, b, c, d, e) {
  const rough = [
    (13 / 12) * (a - 2 * b + c) ** 2 + (a - 4 * b + 3 * c) ** 2 / 4,
    (13 / 12) * (b - 2 * c + d) ** 2 + (b - d) ** 2 / 4,
    (13 / 12) * (c - 2 * d + e) ** 2 + (3 * c - 4 * d + e) ** 2 / 4,
  ];
  const tau = Math.abs(rough[0] - rough[2]);
  const weight = (share, k) => share * (1 + (tau / (rough[k] + 1e-6)) ** 2);
  const [p, q, r] = [weight(0.1, 0), weight(0.6, 1), weight(0.3, 2)];
  return (
    (p * (2 * a - 7 * b + 11 * c) + q * (-b + 5 * c + 2 * d) + r * (2 * c + 5 * d - e)) /
    (6 * (p + q + r))
  );
}

/** Fifth-order finite volumes for the inviscid equation, on a periodic axis. */
export const burgers = ({ w = {}, fault = '' } = {}) => ({
  equation: 'declared',
  model: {
    extends: 'burgers',
    parameters: { nu: null },
    equations: { u: 'u_t + diff(u^2/2, x) = 0' },
    periodic: ['x'],
    step: '0.5*dx',
  },
  claims: { order: { time: 3, space: 5 }, conserves: ['u'] },
  solve({ cells: [n], times, problem }) {
    const [dx, x] = [1 / n, line(0.5 / n, 1 / n, n)];
    const mean = (f) => (fault === 'midpoint-source' ? f.on([x]) : averages(f, x, dx));
    const source = mean(problem.source.u);
    const rate = (t, [u]) => {
      const at = (i) => u[wrap(i, n)];
      const flux = u.map((_, i) => {
        const l = weno(at(i - 2), at(i - 1), at(i), at(i + 1), at(i + 2));
        const r = weno(at(i + 3), at(i + 2), at(i + 1), at(i), at(i - 1));
        return ((w.flux ?? 1) * (l * l + r * r)) / 4 - (r - l) / 2;
      });
      return [source(t).map((f, i) => f - (flux[i] - flux[wrap(i - 1, n)]) / dx)];
    };
    const [u] = march(
      fault === 'two-stages' ? 2 : 3,
      times,
      [averages(problem.initial.u, x, dx)()],
      rate,
    );
    const values = fault === 'clipped' ? u.map((value) => Math.min(value, 0.99)) : u;
    return {
      fields: { u: { points: [x], values, weights: x.map(() => dx), widths: [x.map(() => dx)] } },
    };
  },
});

/** Schemes that mix time and space, and so have an order only jointly. */
export const euler = ({ w = {}, fault = '', scheme = 'richtmyer' } = {}) => ({
  equation: 'declared',
  model: { extends: 'euler', periodic: ['x'] },
  claims: { order: { joint: scheme === 'richtmyer' ? 2 : 1 }, conserves: ['rho', 'm', 'E'] },
  solve({ cells: [n], times, problem }) {
    const names = ['rho', 'm', 'E'];
    const [dx, x, { gamma }] = [1 / n, line(0, 1 / n, n), problem.parameters];
    const sources = names.map((name) => problem.source[name].on([x]));
    const fluxOf = ([rho, m, E]) => {
      const p = E.map((energy, i) => (gamma - 1) * (energy - m[i] ** 2 / (2 * rho[i])));
      return [
        m,
        m.map((each, i) => (each * each) / rho[i] + (w.pressure ?? 1) * p[i]),
        m.map((each, i) => (each / rho[i]) * (E[i] + (w.work ?? 1) * p[i])),
      ];
    };
    let state = names.map((name) => problem.initial[name].on([x])());
    for (const step of range(times.length - 1)) {
      const [t, dt, flux] = [times[step], times[step + 1] - times[step], fluxOf(state)];
      const now = sources.map((f) => f(t));
      if (scheme === 'lax-friedrichs') {
        state = state.map((u, k) =>
          u.map((_, i) => {
            const [l, r] = [wrap(i - 1, n), wrap(i + 1, n)];
            return (u[l] + u[r]) / 2 + dt * (now[k][i] - (flux[k][r] - flux[k][l]) / (2 * dx));
          }),
        );
        continue;
      }
      const faces = state.map((u, k) =>
        u.map((_, i) => {
          const r = wrap(i + 1, n);
          const forcing = fault === 'predictor-without-source' ? 0 : (now[k][i] + now[k][r]) / 2;
          return (u[i] + u[r]) / 2 + (dt / 2) * (forcing - (flux[k][r] - flux[k][i]) / dx);
        }),
      );
      const [later, across] = [sources.map((f) => f(t + dt / 2)), fluxOf(faces)];
      state = state.map((u, k) =>
        u.map((at, i) => at + dt * (later[k][i] - (across[k][i] - across[k][wrap(i - 1, n)]) / dx)),
      );
    }
    const weights = x.map(() => dx);
    return {
      fields: Object.fromEntries(
        names.map((name, k) => [name, { points: [x], values: state[k], weights }]),
      ),
    };
  },
});
