// The schemes of Section 5, on one spectral element.
import {
  define,
  type Definition,
  type Equations,
  type Poser,
  type Vector,
} from '../../checks/catalogue/definition.js';
import { boundaryMass, boundaryOf, nodesOf } from '../../problems/spectral/boundary.js';
import {
  nodalValues,
  spectralElement,
  type Side,
  type Vector2,
} from '../../problems/spectral/element.js';
import { assemble } from '../../problems/spectral/assemble.js';
import {
  advection,
  diffusion,
  diffusiveFlux,
  type AdvectionForm,
} from '../../problems/spectral/galerkin-forms.js';
import type { SpectralProblem } from '../../problems/spectral/problem.js';
import { image, randomVector, root, sum } from '../shared/definitions/algebra.js';
import { spectralSchemes, type Settings } from './schemes.js';

const element = spectralElement(3, [
  [0, 0],
  [1.1, 0.1],
  [1, 0.9],
  [-0.1, 1],
]);

/**
 * u = c0(t) + c1(t) x + c2(t) y, which the element holds without error. The flow enters through W
 * and S. The paper's coefficients do not depend on time.
 */
const linearSolution =
  (
    flux: SpectralProblem['flux'],
    dirichlet: readonly Side[],
  ): Poser<SpectralProblem, SpectralProblem> =>
  (draw) => {
    const [amplitudes, phases] = [randomVector(3, draw), randomVector(3, draw)];
    const c = (j: number, t: number, k = 0): number =>
      2 ** k * (1 + amplitudes[j] / 2) * Math.sin(2 * t + 3 * phases[j] + (k * Math.PI) / 2);
    const u = (x: number, y: number, t: number, k = 0): number =>
      c(0, t, k) + c(1, t, k) * x + c(2, t, k) * y;
    const [nuX, b1X, b2Y, b0] = randomVector(4, draw).map((value) => value / 4);
    const nu = (x: number): number => (1 + nuX * x) / 100;
    const b = (x: number, y: number): Vector2 => [(1 + b1X * x) / 5, (1 + b2Y * y) / 5];
    const problem: SpectralProblem = {
      ...{ element, flux, dirichlet, nu, b, b0: () => b0, g: (x, y, t) => u(x, y, t) },
      f(x, y, t) {
        const [b1, b2] = b(x, y);
        return (
          u(x, y, t, 1) +
          (b1 - nuX / 100) * c(1, t) +
          b2 * c(2, t) +
          ((b1X + b2Y) / 5 + b0) * u(x, y, t)
        );
      },
      h(x, y, t, [nx, ny]) {
        const [b1, b2] = flux === 'total' ? b(x, y) : [0, 0];
        return nu(x) * (c(1, t) * nx + c(2, t) * ny) - (b1 * nx + b2 * ny) * u(x, y, t);
      },
    };
    const at = (t: number): Vector => nodalValues(element, (x, y) => u(x, y, t));
    const initial = draw.smooth ? at(draw.start) : randomVector(element.size, draw);
    return { problem, terms: problem, initial, limit: () => at(draw.end) };
  };

/** (5.55) to (5.58): the Neumann data, advection where explicit and where implicit, and the inflow. */
const APPROACHES: Record<string, [SpectralProblem['flux'], AdvectionForm, AdvectionForm, string]> =
  {
    r1: ['total', 'weak', 'conservative', 'b.n'],
    r2: ['total', 'conservative', 'conservative', 'b.n'],
    dn: ['diffusive', 'conservative', 'conservative', 'b.n'],
    d: ['diffusive', 'advective', 'advective', 'unit'],
    'd-conservative': ['diffusive', 'conservative', 'conservative', 'unit'],
    'd-strong': ['diffusive', 'conservative', 'conservative', 'strong'],
  };

const scaled = (diagonal: Vector, v: Vector): Vector => v.map((value, k) => diagonal[k] * value);

interface Substeps {
  elliptic(u: Vector, tau: number, from: number, to: number): Vector;
  hyperbolic(v: Vector, from: number, to: number): Vector;
  /** The second line of (2.12). */
  corrected(v: Vector, u: Vector, tau: number, to: number): Vector;
}

function substepsOf(problem: SpectralProblem, approach: string, settings: Settings): Substeps {
  const { laggedInflow, swappedLevels = 'none' } = settings;
  const { size, mass: M, x, y } = element;
  const [flux, explicit, implicit, inflow] = APPROACHES[approach];
  const sides = boundaryOf(problem);
  const [fixed, entering] = [nodesOf(sides.dirichlet), nodesOf(sides.inflow)];
  const [A1, X, H] = [
    diffusion(problem),
    advection(problem, explicit),
    advection(problem, implicit),
  ];
  const BN = boundaryMass(size, sides.neumann);
  const penalty = boundaryMass(size, sides.inflow, ({ outflow }) =>
    inflow === 'unit' ? 1 : -outflow,
  );
  const swapped = swappedLevels !== 'none';
  const Fl = assemble(size, diffusiveFlux(problem, swapped ? sides.dirichlet : sides.all));

  const [f, g] = [problem.f, problem.g].map(
    (data) =>
      (t: number): Vector =>
        nodalValues(element, (p, q) => data?.(p, q, t) ?? 0),
  );
  function wh(t: number): Vector {
    const load = new Float64Array(size);
    for (const { node: k, weight, normal } of sides.neumann)
      load[k] += weight * (problem.h?.(x[k], y[k], t, normal) ?? 0);
    return load;
  }

  /** M (z - v) / tau + H z + Pen (z - g) = right. */
  function advect(v: Vector, tau: number, to: number, right: Vector): Vector {
    const data = g(to).map((value, k) =>
      laggedInflow === 'everywhere' || !fixed.includes(k) ? v[k] : value,
    );
    return root((z) => {
      const rows = sum([1 / tau, scaled(M, sum(z, [-1, v]))], image(H, z), [-1, right]);
      for (const k of entering)
        rows[k] = inflow === 'strong' ? z[k] - data[k] : rows[k] + penalty[k] * (z[k] - data[k]);
      return rows;
    }, v);
  }

  return {
    elliptic(u, tau, from, to) {
      const right = sum([-1, image(X, u)], scaled(M, f(to)), wh(swapped ? from : to));
      const data = g(swappedLevels === 'all' ? from : to);
      return root((v) => {
        const Ev = sum(image(A1, v), [approach === 'r2' ? -1 : 0, scaled(BN, v)]);
        const rows = sum([1 / tau, scaled(M, sum(v, [-1, u]))], Ev, [-1, right]);
        for (const k of fixed) rows[k] = v[k] - data[k];
        return rows;
      }, u);
    },
    hyperbolic(v, from, to) {
      const right = sum([-1, image(A1, v)], image(Fl, v), scaled(M, f(from)));
      const neumann = swapped ? [wh(to), [flux === 'total' ? 1 : 0, scaled(BN, v)] as const] : [];
      return advect(v, to - from, to, sum(right, ...neumann));
    },
    corrected: (v, u, tau, to) => advect(v, tau, to, image(H, u)),
  };
}

const THETA = 1 - Math.SQRT2 / 2;

const METHODS: Record<string, Equations<Substeps>> = {
  pr: ({ elliptic, hyperbolic }, { t, dt, u }) =>
    hyperbolic(elliptic(u, dt / 2, t, t + dt / 2), t + dt / 2, t + dt),
  dr: ({ elliptic, corrected }, { t, dt, u }) =>
    corrected(elliptic(u, dt, t, t + dt / 2), u, dt, t + dt),
  theta({ elliptic, hyperbolic }, { t, dt, u }) {
    const [first, second] = [t + THETA * dt, t + (1 - THETA) * dt];
    return elliptic(
      hyperbolic(elliptic(u, THETA * dt, t, first), first, second),
      THETA * dt,
      second,
      t + dt,
    );
  },
};

function definition(
  id: string,
  settings?: Settings,
  dirichlet: readonly Side[] = ['W', 'S'],
): Definition {
  const { method, approach, create } = spectralSchemes[id];
  const pose: Poser<SpectralProblem, () => Substeps> = (draw) => {
    const posed = linearSolution(APPROACHES[approach][0], dirichlet)(draw);
    let substeps: Substeps | undefined;
    return {
      ...posed,
      terms: () => (substeps ??= substepsOf(posed.terms, approach, settings ?? {})),
    };
  };
  return define({
    scheme: create({ ...settings, approach }),
    on: [pose],
    equations: (substeps, past) => METHODS[method](substeps(), past),
    ...(settings
      ? { variant: Object.entries(settings).flat().join(' ') }
      : { order: method === 'dr' || approach === 'r1' ? 1 : 2 }),
  });
}

const VARIANTS: Partial<Record<string, Definition[]>> = {
  'pr-dn': [
    definition('pr-dn', { laggedInflow: 'everywhere' }),
    definition('pr-dn', { laggedInflow: 'neumann' }, ['W']),
  ],
  'dr-dn': [definition('dr-dn', { swappedLevels: 'all' })],
  'theta-r2': [definition('theta-r2', { swappedLevels: 'neumann' })],
};

export const elementDefinitions = Object.fromEntries(
  Object.keys(spectralSchemes).map((id) => [id, [definition(id), ...(VARIANTS[id] ?? [])]]),
);
