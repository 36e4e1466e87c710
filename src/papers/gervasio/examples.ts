import { z } from 'zod';
import {
  choice,
  defineExample,
  integer,
  optional,
  real,
  spectralRadius,
  type Example,
  type Parameter,
  type Quantities,
  type ValuesOf,
} from '../../checks/index.js';
import { MAX_DEGREE, SIDES, spectralElement } from '../../problems/spectral/element.js';
import { boundaryLayer, settleLayer } from './boundary-layer.js';
import { expError, steadyError } from './exp-solution.js';
import { FIELDS, type FieldName, type Flow } from './fields.js';
import { steadySolvers } from './steady-solvers.js';
import { matrixSchemes, spectralSchemes, type Settings } from './schemes.js';
import { homogeneous, stepOperator, tabulatedOperator } from './step-operator.js';

const degree = (value: number): Parameter<number> =>
  integer('polynomial degree', { min: 2, max: MAX_DEGREE, default: value });
const step = (value: number): Parameter<number> => real('step', { above: 0, default: value });
const viscosity = (value: number): Parameter<number> =>
  real('viscosity', { above: 0, default: value });

const options = {
  theta: optional(
    real('theta: by default 1 - sqrt(2)/2, and 1/2 for unsplit', { min: 0, max: 1, default: 0 }),
  ),
  'lagged-inflow': choice<boolean | 'neumann'>(
    'inflow from the substep before: on all sides, or where g is unknown',
    [false, true, 'neumann'],
  ),
  'swapped-levels': choice('data that an elliptic step takes at its start', [
    'none',
    'neumann',
    'all',
  ]),
};

function settingsOf(values: ValuesOf<typeof options>): Settings {
  const lagged = values['lagged-inflow'];
  return {
    theta: values.theta,
    laggedInflow: lagged === 'neumann' ? lagged : lagged ? 'everywhere' : 'nowhere',
    swappedLevels: values['swapped-levels'],
  };
}

const flowParameters = (
  first: FieldName,
): { field: Parameter<FieldName>; dirichlet: Parameter<string | undefined> } => ({
  field: { ...choice('velocity field', Object.keys(FIELDS) as [FieldName]), default: first },
  dirichlet: {
    description: 'Dirichlet sides, by default those where the field enters',
    range: 'some of the letters W, E, S and N, such as WS',
    schema: z.string().regex(/^[WESN]{0,4}$/),
    default: undefined,
  },
});

function flowOf({ field, dirichlet }: { field: FieldName; dirichlet?: string }): Flow {
  if (dirichlet === undefined) return FIELDS[field];
  return { ...FIELDS[field], dirichlet: SIDES.filter((side) => dirichlet.includes(side)) };
}

/** Two band factorisations of three times the size of a full matrix, and the probes' copies. */
const matrices = (N: number): number => 16 * (N + 1) ** 4;

/** Enough steps to reach t = 1. A step that divides 1 must not gain one from round-off. */
const stepsToOne = (dt: number): number => Math.ceil((1 - 1e-12) / dt);

const timeSteppers = [...Object.keys(matrixSchemes), ...Object.keys(spectralSchemes)];

const expSolution = defineExample({
  id: 'exp-solution',
  description: 'u = exp(x + y + t) on the unit square, up to the first level at or after t = 1',
  schemes: timeSteppers,
  parameters: {
    dt: step(0.01),
    N: degree(8),
    nu: viscosity(1),
    ...flowParameters('6.79-b3'),
    ...options,
  },
  storage: (_, { N, dt }) => matrices(N) + 2 / dt,
  run(scheme, values, recording) {
    const { dt, N, nu } = values;
    const run = {
      dt,
      steps: stepsToOne(dt),
      element: spectralElement(N),
      nu,
      flow: flowOf(values),
    };
    return { error: expError(scheme, { ...run, ...settingsOf(values) }, recording) };
  },
});

const stepOperatorExample = defineExample({
  id: 'step-operator',
  description: 'The spectral radius of one step and, for pr-*, that of the tabulated operator',
  schemes: timeSteppers,
  parameters: {
    dt: step(1),
    N: degree(8),
    nu: viscosity(1e-3),
    ...flowParameters('6.77-b1'),
    ...options,
  },
  storage: (_, { N }) => matrices(N),
  run(scheme, values): Quantities {
    const { dt, N, nu } = values;
    const problemFor = homogeneous(flowOf(values), N, nu);
    const radius = spectralRadius(stepOperator(scheme, problemFor, dt, settingsOf(values)));
    if (spectralSchemes[scheme]?.method !== 'pr') return { radius };
    const tabulated = tabulatedOperator(spectralSchemes[scheme].approach, problemFor('total'), dt);
    return { radius, tabulatedRadius: spectralRadius(tabulated) };
  },
});

const boundaryLayerExample = defineExample({
  id: 'boundary-layer',
  description: 'Section 6.1: time steps as an iteration for a steady problem with outflow layers',
  schemes: [...timeSteppers, 'pr-steady'],
  parameters: {
    dt: step(1),
    N: degree(24),
    nu: viscosity(1e-5),
    f: real('constant source', { default: 1 }),
    ...options,
  },
  storage: (_, { N }) => matrices(N),
  run(id, values, recording) {
    const { dt, N, nu } = values;
    const scheme = id === 'pr-steady' ? 'pr-dn' : id;
    const settled = settleLayer(scheme, values, settingsOf(values), recording);
    const step = stepOperator(scheme, boundaryLayer(N, nu, 0), dt, settingsOf(values));
    return { ...settled, radius: spectralRadius(step) };
  },
});

const steadyExp = defineExample({
  id: 'steady-exp',
  description: 'Ours: the steady solution u = exp(x + y), with b0 = 1',
  schemes: Object.keys(steadySolvers),
  parameters: { N: degree(8), nu: viscosity(1), ...flowParameters('6.77-b2') },
  storage: (_, { N }) => matrices(N),
  run: (scheme, values, recording) => ({
    error: steadyError(scheme, spectralElement(values.N), flowOf(values), values.nu, recording),
  }),
});

export const examples: readonly Example[] = [
  expSolution,
  stepOperatorExample,
  boundaryLayerExample,
  steadyExp,
];
