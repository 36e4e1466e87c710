import { z } from 'zod';
import {
  choice,
  defineExample,
  integer,
  optional,
  real,
  selector,
  type Figure,
  type Paper,
  type Parameter,
  type Table,
  type ValuesOf,
} from '../../checks/index.js';
import type { TransportSystem } from '../../problems/transport/transport-system.js';
import { rungeKutta } from '../../schemes/runge-kutta/runge-kutta.js';
import type { Scheme } from '../../schemes/scheme.js';
import { lineHopscotch } from '../../schemes/splitting/line-hopscotch.js';
import { InputError } from '../../support/input-error.js';
import { threshold } from './advection-model.js';
import { FINAL_TIME, GRIDS, LIMIT_STEPS, solveTransport } from './solve.js';
import { PRINTED_PHYSICS, stiffness, transportChemistry } from './transport-chemistry.js';
import { schemeOf, VARIANTS, type Variant } from './variants.js';

function orInfinite(parameter: Parameter<number>): Parameter<number | 'inf'> {
  const schema = z.union([z.literal('inf'), parameter.schema]);
  return { ...parameter, range: `${parameter.range}, or inf`, schema };
}

const diagonal = {
  a1: optional(real('the first diagonal entry of a Radau iteration', { above: 0, default: 1 })),
  a2: optional(real('the second diagonal entry of a Radau iteration', { above: 0, default: 1 })),
};

function variantOf(scheme: string, { a1, a2 }: ValuesOf<typeof diagonal>): Variant {
  const variant = VARIANTS[scheme];
  if (a1 === undefined && a2 === undefined) return variant;
  const radau = variant?.radau;
  if (!radau) throw new InputError(`a1 and a2 belong to the Radau schemes, not to ${scheme}.`);
  const pair = [a1 ?? radau.diagonal[0], a2 ?? radau.diagonal[1]] as const;
  return { ...variant, radau: { ...radau, diagonal: pair } };
}

const nodeCounts = z.array(z.int().min(3)).length(3);

const grid: Parameter<'coarse' | 'fine' | number[]> = {
  description: 'the nodes along x, y and z, with those on the boundary',
  range: 'coarse (41x41x6), fine (81x81x11), or three counts of at least 3 such as 11x11x5',
  schema: z.union([
    z.literal(['coarse', 'fine']),
    nodeCounts,
    z
      .string()
      .transform((text) => text.split('x').map(Number))
      .pipe(nodeCounts),
  ]),
  default: 'coarse',
};

const transportParameters = {
  grid,
  N: optional(
    orInfinite(integer('steps; 35 by default, and inf for semi-discrete', { min: 1, default: 35 })),
  ),
  nu: optional(integer('iterations in a step; 2, or 3 for Radau', { min: 1, default: 2 })),
  T: real('the final time', { above: 0, default: FINAL_TIME }),
  closure: choice('the advection next to an inflow boundary', ['central', 'upwind', 'exact']),
  eps: real('the diffusivity', { min: 0, default: PRINTED_PHYSICS.eps }),
  k1: real('the rate of the reaction', { min: 0, default: PRINTED_PHYSICS.k1 }),
  k2: real('the rate of the supply of c_2', { min: 0, default: PRINTED_PHYSICS.k2 }),
  ...diagonal,
  species: selector('the species whose digits a cell shows', [1, 2]),
};

type TransportValues = ValuesOf<typeof transportParameters>;

const shapeOf = ({ grid }: TransportValues): readonly number[] =>
  typeof grid === 'string' ? GRIDS[grid] : grid;

function stepsOf(scheme: string, values: TransportValues): number {
  const { N = scheme === 'semi-discrete' ? 'inf' : 35, T } = values;
  if (N !== 'inf') return N;
  if (scheme !== 'semi-discrete') {
    throw new InputError(`${scheme} needs a whole number N. For N = inf, run semi-discrete.`);
  }
  // Classical Runge-Kutta is stable on the left half of the disc of radius 2.6.
  return Math.max(LIMIT_STEPS, Math.ceil((T * stiffness(shapeOf(values), values)) / 2.6));
}

function methodOf(scheme: string, values: TransportValues): Scheme<TransportSystem> {
  const variant = variantOf(scheme, values);
  if (variant) return schemeOf(variant, values.nu);
  return scheme === 'semi-discrete' ? rungeKutta() : lineHopscotch({ iterations: values.nu });
}

const transport = defineExample({
  id: 'transport-chemistry',
  description:
    'Two reacting species in a 3-D tidal flow, (4.1); cd is the number of correct digits',
  parameters: transportParameters,
  storage(scheme, values) {
    const perNode = VARIANTS[scheme]?.P === 'newton' ? 240 : 150;
    return shapeOf(values).reduce((a, b) => a * b, perNode) + 2 * stepsOf(scheme, values);
  },
  run(scheme, values, recording) {
    const problem = {
      ...transportChemistry(shapeOf(values), values),
      closure: values.closure,
      advection: scheme === 'line-hopscotch' ? 'central' : 'upwind-biased',
    } as const;
    const run = { N: stepsOf(scheme, values), T: values.T, recording };
    const [error1, error2] = solveTransport(methodOf(scheme, values), problem, run).errors;
    return { cd1: -Math.log10(error1), cd2: -Math.log10(error2), error1, error2 };
  },
});

const advectionModel = defineExample({
  id: 'advection-model',
  description: 'The largest dt B_1 and CFL number Q at which the iteration converges, (3.3)',
  schemes: Object.keys(VARIANTS).filter((id) => VARIANTS[id].P === 'factorised'),
  parameters: {
    q: orInfinite(real('B_3 / B_1', { min: 0, max: 1e9, default: 100 })),
    ...diagonal,
    quantity: selector('the bound that a cell shows', ['dtB1', 'Q']),
  },
  storage: () => 1e4,
  run(scheme, values) {
    const q = values.q === 'inf' ? Infinity : values.q;
    const { dtB1 } = threshold(variantOf(scheme, values), q);
    return { dtB1, Q: 6 * (2 + q) * dtB1 };
  },
});

function thresholdTable(id: string, formula: string): Table {
  return {
    id,
    caption: `The largest convergent dt B_1 and CFL number Q for ${formula}`,
    quantity: ({ params }) => String(params.quantity),
    control: { description: 'q = 10000 in place of the limit', params: { q: 1e4 } },
  };
}

function digitsTable(id: string, method: string, mostQuickSteps: number): Omit<Table, 'control'> {
  return {
    id,
    caption: `The correct digits of each species at t = 36000, ${method}`,
    quantity: ({ params }) => `cd${params.species}`,
    costly: ({ params: { grid, N } }: Figure) =>
      grid === 'fine' || (N === 'inf' ? LIMIT_STEPS : Number(N)) > mostQuickSteps,
  };
}

export default {
  id: 'houwen-sommeijer-kok-1997',
  title:
    'The iterative solution of fully implicit discretizations of three-dimensional transport models',
  authors: 'P. J. van der Houwen, B. P. Sommeijer and J. Kok',
  schemes: {
    'semi-discrete': {
      description:
        'Upwind-biased advection and central diffusion, (2.6), run by classical Runge-Kutta',
    },
    'bdf2-af': { description: 'BDF2 iterated with approximate factorisation, (1.3) and (2.5)' },
    'bdf2-fixed-point': { description: 'BDF2 by fixed-point iteration, (2.1)' },
    'bdf2-vertical': { description: "BDF2 iterated with the vertical factor alone, (2.4')" },
    'bdf2-newton': {
      description: 'BDF2 by modified Newton, frozen at the new time and C_n, (2.3)',
    },
    'radau-af-jacobi': {
      description: 'Radau IIA iterated with approximate factorisation, (1.4), (2.8) and (2.9)',
    },
    'radau-af-gauss-seidel': { description: '(2.9) with the new A in the equation for C' },
    'radau-af-gauss-seidel-reversed': { description: '(2.9) with the new C in the equation for A' },
    'radau-diagonal-newton': {
      description: 'Radau IIA with a full Jacobian for each stage, (2.7)',
    },
    'radau-af-tuned': { description: '(2.9) with a1 = 0.19 and a2 = 0.40, Section 3.2' },
    'line-hopscotch': {
      description: 'Odd-even line hopscotch on central differences; not the method of Table 3',
    },
  },
  examples: [transport, advectionModel],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      thresholdTable('table-1', 'BDF2'),
      thresholdTable('table-2', 'Radau IIA'),
      {
        ...digitsTable('table-3', 'by line hopscotch and in the limit of small steps', LIMIT_STEPS),
        discrepancy:
          'The rbwlh cells cannot be computed from the paper, which cites its three-colour line ' +
          'hopscotch method and gives no formulas. The scheme line-hopscotch is the standard ' +
          'two-colour method on a three-point stencil, and is not compared with them.',
        control: { description: 'a grid of 11x11x6', params: { grid: '11x11x6' } },
      },
      {
        ...digitsTable('table-4', 'by BDF2 with two iterations', 35),
        control: { description: 'three iterations', params: { nu: 3 } },
      },
      {
        ...digitsTable('table-5', 'by Radau IIA with three iterations', 20),
        control: { description: 'the Gauss-Seidel version', scheme: 'radau-af-gauss-seidel' },
      },
    ],
  },
  notes: [
    'The paper leaves out the stencil next to the boundary. We use the central difference there. ' +
      'With closure=exact the coarse grid changes by about 0.01 digits; closure=upwind gives cd_2 = ' +
      '4.06 for the printed 4.3 (Radau, N = 140). Node counts include the boundary, velocities are ' +
      'nodal, and cd is taken at t = T.',
    'The paper reports a marginal gain from the Gauss-Seidel versions, without figures, and ' +
      'prefers the Jacobi one. In our reading both lose: on the coarse grid with N = 20, Jacobi ' +
      'gives 3.05/3.02 digits, A first 2.61/2.39 and C first 2.78/2.70.',
    'The column q = infinity takes z_3 to infinity at fixed theta_3, and is not the limit of large ' +
      'q. There the worst theta_3 is of size 1/q, and the bounds stay at 0.160 and 0.175.',
    'Table 1 prints Q = 99 at q = 100, where our search finds 97.7. The worst mode has a very ' +
      'small theta_3, and the paper does not say how finely it scans the frequencies. The entries ' +
      'dt B_1 have two figures, and some lie above our bound.',
    'The runs with few steps lie far outside Tables 1 and 2, yet do not diverge: those bounds are ' +
      'for frozen coefficients and all frequencies.',
    'The third order in space is that of the advection. Central diffusion has order 2, and wins on ' +
      'fine enough grids: see the control of space-order-3.',
    'As printed in the copy we used, the line counts after (2.5) are in reverse order: X splits ' +
      'into N_yz lines and Z into N_xy.',
  ],
} satisfies Paper;
