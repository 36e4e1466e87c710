// Crank-Nicolson for u_t = D u_xx + source. Put your own scheme in solve, and say in supports
// and claims what it can do.
import { defineSolver } from 'schemecheck';

export default defineSolver({
  name: 'solver',
  equation: 'pde',
  dimensions: [1],
  supports: ['source', 'box', 'time-dependent-boundary', 'nonuniform-steps'],
  claims: { order: { time: 2, space: 2 }, stability: 'unconditional', exact: ['reflection'] },
  solve({ problem, grid: [x], times, state: u }) {
    const m = x.length - 1;
    const [low, high] = problem.boundary[0];
    if (low.kind !== 'dirichlet' || high.kind !== 'dirichlet') throw new Error('unsupported side');
    for (let n = 1; n < times.length; n++) {
      const [t, dt] = [times[n], times[n] - times[n - 1]];
      const r = (problem.diffusion[0]([x[0]]) * dt) / 2 / (x[1] - x[0]) ** 2;
      // The Thomas algorithm for the rows (-r, 1 + 2 r, -r).
      const [next, pivots] = [[low.value([x[0]], t)], [0]];
      for (let i = 1; i < m; i++) {
        const source = problem.source?.([x[i]], t - dt / 2) ?? 0;
        const right = u[i] + r * (u[i - 1] - 2 * u[i] + u[i + 1]) + dt * source;
        pivots[i] = 1 / (1 + 2 * r - r * r * pivots[i - 1]);
        next[i] = (right + r * next[i - 1]) * pivots[i];
      }
      next[m] = high.value([x[m]], t);
      for (let i = m - 1; i > 0; i--) next[i] += r * pivots[i] * next[i + 1];
      u = next;
    }
    return u;
  },
});
