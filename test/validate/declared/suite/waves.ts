import { line, plane, range, wrap } from './lists.js';

/** Leapfrog, with values given at both ends. */
export const wave = ({ w = {}, fault = '' } = {}) => ({
  equation: 'declared',
  model: 'wave',
  claims: { order: { time: 2, space: 2, joint: 2 } },
  solve({ cells: [n], times, problem }) {
    const [dx, dt, x] = [1 / n, times[1], line(0, 1 / n, n + 1)];
    const speed = problem.coefficients.c.on([line(dx / 2, dx, n)])();
    const damping = (w.damping ?? 1) * problem.parameters.damping;
    const source = problem.source.u.on([x]);
    const force = (u, t) =>
      source(t).map((f, i) =>
        i % n
          ? f +
            ((w.stiffness ?? 1) *
              (speed[i] ** 2 * (u[i + 1] - u[i]) - speed[i - 1] ** 2 * (u[i] - u[i - 1]))) /
              dx ** 2
          : 0,
      );
    let [old, u] = [problem.rate.u.on([x])(), problem.initial.u.on([x])()];
    for (const step of range(times.length - 1)) {
      const [pull, drag] = [force(u, times[step]), (damping * dt) / 2];
      const next = u.map((at, i) => {
        if (i % n === 0) return problem.boundary.u.value([x[i]], times[step + 1]);
        if (step === 0)
          return (
            at +
            dt * old[i] +
            (fault === 'first-step' ? 0 : (dt ** 2 / 2) * (pull[i] - damping * old[i]))
          );
        if (fault === 'one-sided-damping')
          return 2 * at - old[i] + dt ** 2 * pull[i] - 2 * drag * (at - old[i]);
        return (2 * at - (1 - drag) * old[i] + dt ** 2 * pull[i]) / (1 + drag);
      });
      [old, u] = [u, next];
    }
    return { fields: { u: { points: [x], values: u } } };
  },
});

const walled = (parity) => ({ range: [-1, 1], walls: { x: parity } });

/** Yee's scheme between conducting walls in x, periodic in y. It takes no sources. */
export const maxwell = ({ w = {}, fault = '' } = {}) => ({
  equation: 'declared',
  model: {
    extends: 'maxwell',
    domain: [
      [0, 1],
      [0, 1],
    ],
    periodic: ['y'],
    fields: { Ez: walled('odd'), Hx: walled('odd'), Hy: walled('even') },
    parameters: { mu: { off: null } },
    sources: false,
  },
  claims: { order: { time: 2, space: 2 }, conserves: ['Hy'] },
  solve({ cells: [nx, ny], times, problem }) {
    const [dx, dy, dt, { mu, sigma }] = [1 / nx, 1 / ny, times[1], problem.parameters];
    const [x, y] = [line(0, dx, nx + 1), line(0, dy, ny)];
    const axes = { Ez: [x, y], Hx: [x, line(dy / 2, dy, ny)], Hy: [line(dx / 2, dx, nx), y] };
    const [E, Hx, Hy] = Object.keys(axes).map((name) => problem.initial[name].on(axes[name])());
    const eps = problem.coefficients.eps.on(fault === 'shifted-permittivity' ? axes.Hx : axes.Ez)();
    const kick = (time) => {
      for (let j = 0; j < ny; j++) {
        const [row, above] = [j * (nx + 1), wrap(j + 1, ny) * (nx + 1)];
        for (let i = 0; i < nx; i++) {
          Hx[row + i] -= ((w.curl ?? 1) * time * (E[above + i] - E[row + i])) / (mu * dy);
          Hy[j * nx + i] += (time * (E[row + i + 1] - E[row + i])) / (mu * dx);
        }
      }
    };
    for (const step of range(times.length - 1)) {
      kick(step === 0 && fault !== 'unstaggered-start' ? dt / 2 : dt);
      for (let j = 0; j < ny; j++) {
        for (let i = 1; i < nx; i++) {
          const at = j * (nx + 1) + i;
          const curl =
            (Hy[j * nx + i] - Hy[j * nx + i - 1]) / dx -
            (Hx[at] - Hx[wrap(j - 1, ny) * (nx + 1) + i]) / dy;
          const loss = ((w.loss ?? 1) * sigma * dt) / 2;
          E[at] = ((eps[at] - loss) * E[at] + dt * curl) / (eps[at] + loss);
        }
      }
    }
    kick(dt / 2);
    const field = (name, values) => ({
      points: plane(...axes[name]),
      values,
      weights: values.map(() => dx * dy),
    });
    return { fields: { Ez: field('Ez', E), Hx: field('Hx', Hx), Hy: field('Hy', Hy) } };
  },
});
