// What the suite's solvers share. They use nothing of src/ but the compiled expressions of a task.

export const range = (count) => Array.from({ length: count }, (_, i) => i);

/** `count` points from `low`, `h` apart. */
export const line = (low, h, count) => range(count).map((i) => low + i * h);

export const wrap = (i, n) => (i + n) % n;

/** a u + b v + c w, for lists of fields. */
const mix = (a, u, b, v, c, w) =>
  u.map((field, k) => {
    const [sum, second, third] = [new Float64Array(field.length), v[k], w[k]];
    for (let i = 0; i < sum.length; i++) sum[i] = a * field[i] + b * second[i] + c * third[i];
    return sum;
  });

/** Strong-stability-preserving Runge-Kutta methods. `stale` reads every stage at the step's start. */
export function march(order, times, state, rate, stale = false) {
  for (let n = 1; n < times.length; n++) {
    const [t, dt, u] = [times[n - 1], times[n] - times[n - 1], state];
    const stage = (kept, v, c) =>
      mix(kept, u, 1 - kept, v, (1 - kept) * dt, rate(stale ? t : t + c * dt, v));
    state = stage(0, u, 0);
    if (order === 2) state = stage(1 / 2, state, 1);
    if (order === 3) state = stage(1 / 3, stage(3 / 4, state, 1), 1 / 2);
  }
  return state;
}

export function tridiagonal(lower, diagonal, upper, right) {
  const [d, x] = [Float64Array.from(diagonal), Float64Array.from(right)];
  for (let i = 1; i < d.length; i++) {
    const factor = lower[i] / d[i - 1];
    d[i] -= factor * upper[i - 1];
    x[i] -= factor * x[i - 1];
  }
  for (let i = d.length - 1; i >= 0; i--)
    x[i] = (x[i] - (i + 1 < d.length ? upper[i] * x[i + 1] : 0)) / d[i];
  return x;
}

/** Conjugate gradients, from 0, until the residual has fallen by `tolerance`. */
export function conjugateGradients(apply, right, tolerance = 1e-13) {
  const dot = (a, b) => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  };
  const [x, r, p] = [
    new Float64Array(right.length),
    Float64Array.from(right),
    Float64Array.from(right),
  ];
  let size = dot(r, r);
  for (const goal = tolerance ** 2 * size; size > goal;) {
    const q = apply(p);
    const step = size / dot(p, q);
    for (let i = 0; i < x.length; i++) {
      x[i] += step * p[i];
      r[i] -= step * q[i];
    }
    const [before, after] = [size, (size = dot(r, r))];
    for (let i = 0; i < x.length; i++) p[i] = r[i] + (after / before) * p[i];
  }
  return x;
}

/** The coordinates of the product of two axes, x fastest. */
export const plane = (x, y) => [y.flatMap(() => x), y.flatMap((at) => x.map(() => at))];

/** Averages over the cells around `centres`, by the three-point Gauss rule, as a function of time. */
export function averages(f, centres, h) {
  const [low, middle, high] = [-1, 0, 1].map((side) =>
    f.on([centres.map((x) => x + side * h * Math.sqrt(0.15))]),
  );
  return (t = 0) => {
    const [a, b, c] = [low(t), middle(t), high(t)];
    for (let i = 0; i < b.length; i++) b[i] = (5 * a[i] + 8 * b[i] + 5 * c[i]) / 18;
    return b;
  };
}
