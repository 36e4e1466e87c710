import {
  choice,
  defineExample,
  integer,
  optional,
  real,
  recorded,
  sampled,
  type Example,
  type ValuesOf,
} from '../../checks/index.js';
import { divisions, uniformTimes } from '../../problems/grids/time-mesh.js';
import { NODAL_RULES } from '../../schemes/finite-volume/step-source.js';
import { InputError } from '../../support/input-error.js';
import { cube, solveWave } from './errors.js';
import { schemes } from './schemes.js';
import { WAVES } from './waves.js';

const parameters = {
  N: optional(integer('cells along each axis', { min: 2, default: 0 })),
  h: optional(real('1/N', { above: 0, max: 1 / 2, default: 0 })),
  dt: optional(real('step, by default as in the table', { above: 0, default: 0 })),
  T: real('end time', { above: 0, default: 1 }),
  mesh: choice('spacing of the nodes', ['uniform', 'graded', 'alternating']),
  source: optional(
    choice('source rule: by default midpoint-modified for fvem-lod, and trapezoid for the rest', [
      ...NODAL_RULES,
      'integrated',
    ]),
  ),
  sweeps: integer('repeats of the first step of a corrected scheme', {
    min: 0,
    max: 10_000,
    default: 30,
  }),
};

/** The state, the increment, the partial sums, the source levels and the exact solution. */
const FIELDS_HELD = 17;

function waveExample(
  id: keyof typeof WAVES,
  description: string,
  defaultCells: number,
  stepsPerCell: number,
): Example {
  function resolution({
    N,
    h,
    dt,
    T,
  }: ValuesOf<typeof parameters>): [cells: number, steps: number] {
    const cells = h === undefined ? (N ?? defaultCells) : divisions(1, h, 'h');
    if (N !== undefined && N !== cells)
      throw new InputError(`h must be 1/N, but h = ${h} and N = ${N}. Give one of them.`);
    return [cells, divisions(T, dt ?? 1 / (cells * stepsPerCell), 'dt')];
  }
  return defineExample({
    id,
    description,
    parameters,
    storage(_, values) {
      const [cells, steps] = resolution(values);
      return FIELDS_HELD * (cells + 1) ** 3 + 2 * steps;
    },
    run(scheme, values, recording) {
      const {
        mesh,
        T,
        sweeps,
        source = scheme === 'fvem-lod' ? 'midpoint-modified' : 'trapezoid',
      } = values;
      const [cells, steps] = resolution(values);
      const { k, a } = WAVES[id];
      const exact = sampled(([x, y, z], t) => a(t) * Math.sin(k[0] * x + k[1] * y + k[2] * z));
      const { error } = solveWave(
        recorded(schemes[scheme]({ source, sweeps }), recording, ({ grid }) => ({
          nodes: grid,
          exact,
        })),
        WAVES[id],
        cube(mesh, cells),
        uniformTimes(T, steps),
      );
      return { error };
    },
  });
}

export const examples: readonly Example[] = [
  waveExample(
    '4.1',
    'u = sin(2 pi t) sin(2 pi (x + y + z)) in the unit cube, with dt = h/2',
    40,
    2,
  ),
  waveExample('4.2', 'u = exp(-3t) sin(x + y + z) in the unit cube, with dt = h', 25, 1),
];
