// The lemmas on the second differences Dx and Dy, as the schemes build them.
import fc from 'fast-check';
import {
  allOf,
  atLeast,
  atMost,
  closeTo,
  forAll,
  logUniform,
  noise,
  roundOff,
  type Check,
} from '../../checks/index.js';
import { l2Norm } from '../../numerics/norms.js';
import { dot } from '../../numerics/vector.js';
import { planeOf, type Plane } from '../../problems/memory/plane-memory.js';

const M = fc.integer({ min: 2, max: 24 });

const inputs = fc.record({ cells: fc.tuple(M, M), epsilon: logUniform(1e-4, 1), data: noise() });

/** V after the second difference along each of these axes. */
function differenced({ parts }: Plane, axes: readonly number[], V: Float64Array): Float64Array {
  const out = V.slice();
  for (const axis of axes) parts[axis].apply(out, out);
  return out;
}

type Indexed = (i: number, j: number) => number;

/** (2.6) to (2.8), where W takes the value `edge` on the boundary. */
export const summationByParts = (edge: number): Check =>
  forAll(inputs, ({ cells, data }) => {
    const plane = planeOf({ cells, order: 0.5 });
    const [Mx, My] = cells;
    const [V, W] = [0, 1].map((stream) => data(plane.nodes.size, stream));
    const closed =
      (values: Float64Array, outside: number): Indexed =>
      (i, j) =>
        i % Mx === 0 || j % My === 0 ? outside : values[i - 1 + (j - 1) * (Mx - 1)];
    const forward =
      (f: Indexed, axis: number): Indexed =>
      (i, j) =>
        cells[axis] * (f(i + 1 - axis, j + axis) - f(i, j));
    const identities = [[0], [1], [0, 1]].map((axes) => {
      const [dV, dW] = [closed(V, 0), closed(W, edge)].map((f) => axes.reduce(forward, f));
      let sum = 0;
      for (let j = 0; j < My; j++) for (let i = 0; i < Mx; i++) sum += dV(i, j) * dW(i, j);
      const largest = axes.reduce((product, axis) => product * 4 * cells[axis] ** 2, 1);
      return closeTo(
        `<${axes.map((axis) => `D${'xy'[axis]}`).join(' ')} V, W>`,
        dot(differenced(plane, axes, V), W) / (Mx * My),
        ((-1) ** axes.length * sum) / (Mx * My),
        roundOff(largest, Mx * My),
      );
    });
    return allOf(identities);
  });

/** (2.9) with this factor for its 1/2. It is tightest where V is near W. */
export const mixedEnergy = (factor: number): Check =>
  forAll(inputs, ({ cells, epsilon, data }) => {
    const plane = planeOf({ cells, order: 0.5 });
    const [W, change] = [0, 1].map((stream) => data(plane.nodes.size, stream));
    const V = W.map((value, p) => value + epsilon * change[p]);
    const form = (a: Float64Array, b: Float64Array): number =>
      dot(differenced(plane, [0, 1], a), b);
    const energy = form(V, V);
    return atLeast(
      '<Dx Dy (V - W), V>',
      epsilon * form(change, V),
      factor * (energy - form(W, W)),
      roundOff(energy + form(W, W), V.length),
    );
  });

/** Lemma 2.5 on the roughest mode, which attains the norm, with noise added. */
export const inverseInequality = (C: number): Check =>
  forAll(inputs, ({ cells: [Mx, My], epsilon, data }) => {
    const plane = planeOf({ cells: [Mx, My], order: 0.5 });
    const rough = data(plane.nodes.size);
    const V = plane.nodes
      .sample(([x, y]) => Math.sin((Mx - 1) * Math.PI * x) * Math.sin((My - 1) * Math.PI * y))
      .map((value, p) => value + epsilon * rough[p]);
    const ratio = l2Norm(differenced(plane, [0, 1], V)) / (l2Norm(V) * (Mx * My) ** 2);
    return atMost('(hx hy)^2 |Dx Dy V| / |V|', ratio, C, roundOff(C, V.length));
  });
