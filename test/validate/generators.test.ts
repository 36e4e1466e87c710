import { expect, test } from 'vitest';
import { gamma } from '../../src/numerics/special/gamma.js';
import { derivative, parse, statePointFunction } from '../../src/expression/index.js';
import { FEATURES, type Feature } from '../../src/protocol/features/index.js';
import { parseHello } from '../../src/protocol/hello.js';
import {
  solveRequestSchema,
  type PdeRequest,
  type SolveRequest,
} from '../../src/protocol/messages.js';
import { defineSolver, type SolverDefinition } from '../../src/validate/adapters/define-solver.js';
import type { Case } from '../../src/validate/families/case.js';
import { drawAt } from '../../src/validate/families/draw.js';
import { integrate } from '../../src/validate/families/ode/integrate.js';
import { memoryOf } from '../../src/validate/families/pde/coefficients.js';
import { decayOf } from '../../src/validate/families/pde/decay.js';
import { modelOf } from '../../src/validate/families/pde/request.js';
import { validate } from '../../src/validate/validate.js';
import { SOUND } from './suite/sound.js';

function caseOf(dimension: number, features: Feature[]): Case {
  const hello = parseHello({
    type: 'hello',
    protocol: 1,
    equation: 'pde',
    dimensions: [dimension],
    supports: Object.keys(FEATURES.pde),
  });
  return { hello, dimension, features, simplifications: [], draw: drawAt(7, dimension) };
}

const GENERAL: Feature[] = ['box', 'anisotropy', 'advection', 'reaction', 'boundary-values'];

test.each<[number, Feature[]]>([
  [1, []],
  [2, [...GENERAL, 'time-dependent-boundary', 'periodic']],
  [2, [...GENERAL, 'variable-diffusion', 'periodic', 'pure-advection']],
  [2, [...GENERAL, 'source', 'variable-diffusion', 'periodic', 'pure-advection']],
  [2, [...GENERAL, 'time-dependent-boundary', 'neumann']],
  [3, [...GENERAL, 'variable-diffusion', 'robin']],
  [2, [...GENERAL, 'source', 'variable-diffusion', 'time-dependent-boundary', 'periodic']],
  [3, [...GENERAL, 'source', 'variable-diffusion', 'time-dependent-boundary']],
])(
  'the exact solution in %i-D with %j leaves no residual under differences',
  (dimension, features) => {
    const { problem, solution } = modelOf(caseOf(dimension, features), 0.05, 'brisk');
    const [t, h] = [0.3, 2e-4];
    const point = problem.domain.map(
      ([low, high], axis) => low + (0.3 + 0.17 * axis) * (high - low),
    );
    const u = solution(point, t);
    const at = (text = '0.0', ...by: string[]) =>
      statePointFunction(derivative(parse(text), ...by))(point, t, u);
    let residual =
      (solution(point, t + h) - solution(point, t - h)) / (2 * h) -
      at(problem.source) -
      at(problem.reaction);
    point.forEach((x, axis) => {
      const [left, right] = [x - h, x + h].map((moved) => solution(point.with(axis, moved), t));
      const drift = at(problem.velocity?.[axis]) - at(problem.diffusion[axis], 'xyz'[axis]);
      residual +=
        (drift * (right - left)) / (2 * h) -
        (at(problem.diffusion[axis]) * (left - 2 * u + right)) / h ** 2;
    });
    // The differences are off by h^2 times a derivative of size up to 100.
    expect(Math.abs(residual)).toBeLessThan(100 * h ** 2);
    expect(Math.abs(u)).toBeGreaterThan(0.01);
  },
);

test('a mode under a power kernel decays as its series says', () => {
  const which = caseOf(1, ['singular-memory']);
  const { weight, exponent } = memoryOf(which) as { weight: number; exponent: number };
  // With no other decay, a' = -2 K * a gives a = sum (-2 w t^(1 + beta))^k / gamma((1 + beta) k + 1).
  const terms = Array.from(
    { length: 30 },
    (_, k) => (-2 * weight * 0.4 ** (1 + exponent)) ** k / gamma((1 + exponent) * k + 1),
  );
  expect(decayOf(which, 0, 2)(0.4)).toBeCloseTo(
    terms.reduce((a, b) => a + b),
    9,
  );
});

test('the reference solution of an ODE is right to round-off', () => {
  const request = {
    type: 'solve' as const,
    problem: { parts: [['w0'], ['(-w0)*w0']] },
    times: [0, 2],
    state: [0.1],
  };
  expect(integrate(request, 96)[0]).toBeCloseTo(1 / (1 + 9 * Math.exp(-2)), 14);
});

async function requestsTo(definition: SolverDefinition): Promise<SolveRequest[]> {
  const [solver, requests] = [defineSolver(definition), [] as SolveRequest[]];
  await validate({
    ...solver,
    solve: (request) => (requests.push(request), solver.solve(request)),
  });
  return requests;
}

test('a solver with no features is sent only the plain heat problem', async () => {
  const requests = (await requestsTo({
    ...SOUND['peaceman-rachford'],
    supports: [],
  })) as PdeRequest[];
  const zero = { kind: 'dirichlet', value: '0.0' };
  expect(requests.length).toBeGreaterThan(50);
  for (const { problem, grid, times } of requests) {
    const [diffusivity] = problem.diffusion;
    expect(diffusivity).toMatch(/^\d+\.\d+(e-\d+)?$/);
    expect(problem).toEqual({
      domain: [
        [0, 1],
        [0, 1],
      ],
      diffusion: [diffusivity, diffusivity],
      boundary: [
        [zero, zero],
        [zero, zero],
      ],
    });
    expect(grid[0].length).toBe(grid[1].length);
    const unevenness = [...grid, times].flatMap((nodes) =>
      nodes.map((node, i) => Math.abs(node / nodes[nodes.length - 1] - i / (nodes.length - 1))),
    );
    expect(Math.max(...unevenness)).toBeLessThan(1e-15);
  }
});

test('requests keep to the schema and the syntax, and to required features', async () => {
  const requests = await requestsTo({
    ...SOUND.l1,
    supports: ['source', 'box', 'time-dependent-boundary', 'variable-diffusion'],
  });
  const texts = new Set(
    requests.flatMap(
      ({ problem }) => JSON.stringify(problem).match(/(?<=[:[,]")[^"]*(?="[,}\]])/g) ?? [],
    ),
  );
  texts.delete('dirichlet');
  expect(texts.size).toBeGreaterThan(20);
  for (const text of texts) {
    const rest = text.replace(/\d+\.\d+(e[-+]\d+)?|\b(pow|sin|cos|exp|[xt])\b/g, '');
    expect(rest.replaceAll('(-', '(')).toMatch(/^[()+*,]*$/);
  }
  for (const request of requests)
    expect(solveRequestSchema.parse(request).problem).toHaveProperty('caputo');
});
