// Burgers' equation on a periodic axis: central fluxes, and three Runge-Kutta stages. Put your
// own scheme in solve, and say in claims what it can do.
import { defineSolver } from 'schemecheck';

const STAGES = [
  { kept: 0, c: 0 },
  { kept: 3 / 4, c: 1 },
  { kept: 1 / 3, c: 1 / 2 },
];

export default defineSolver({
  name: 'solver',
  equation: 'declared',
  model: { extends: 'burgers', periodic: ['x'] },
  claims: { order: { time: 3, space: 2 }, conserves: ['u'] },
  solve({ cells: [n], times, problem }) {
    const x = Array.from({ length: n }, (_, i) => (i + 0.5) / n);
    const [{ nu }, source] = [problem.parameters, problem.source.u.on([x])];
    let u = problem.initial.u.on([x])();
    for (let step = 1; step < times.length; step++) {
      const [t, dt, old] = [times[step - 1], times[step] - times[step - 1], u];
      for (const { kept, c } of STAGES) {
        const flux = u.map((a, i, all) => {
          const b = all[(i + 1) % n];
          return (a * a + b * b) / 4 - nu * (b - a) * n;
        });
        const slopes = source(t + c * dt).map((f, i) => f - (flux[i] - flux[(i + n - 1) % n]) * n);
        u = u.map((value, i) => kept * old[i] + (1 - kept) * (value + dt * slopes[i]));
      }
    }
    return { fields: { u: { points: [x], values: u, weights: x.map(() => 1 / n) } } };
  },
});
