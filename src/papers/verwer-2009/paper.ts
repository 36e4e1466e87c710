import {
  defineExample,
  integer,
  optional,
  real,
  type Figure,
  type Paper,
} from '../../checks/index.js';
import { l2Distance, l2Norm } from '../../numerics/norms.js';
import type { SchurOperator } from '../../problems/wave/schur-operator.js';
import { componentSplitting, unsplitWaves } from '../../problems/wave/wave-system.js';
import { lineError, randomLine, refinedLine, stepsOnLine } from './line.js';
import { finalU, type MethodId, type Waves } from './methods.js';
import { square, stepsOnSquare } from './square.js';

const steps = optional(
  integer('steps; by default just enough for leap-frog where it acts', { min: 1, default: 1 }),
);

/** Unsplit leap-frog must follow the fastest waves, so the paper gives it ten steps for one. */
const leapfrogFactor = (id: string): number => (id === 'lf' ? 10 : 1);

const onLine = {
  m: integer('cells per unit length, outside any refinement', { min: 3, default: 80 }),
  steps,
  T: real('the final time', { above: 0, default: 1 / 4 }),
};

const refined = defineExample({
  id: 'wave-1d-refined',
  description:
    'A pulse on a grid that is ten times finer, and implicit, in the middle; Section 4.1',
  parameters: onLine,
  storage: (_, { m, T, steps = 10 * m * T }) => 600 * m + 2 * steps,
  run(id, { m, T, steps = leapfrogFactor(id) * stepsOnLine(m, T) }, recording) {
    return { maxError: lineError(id as MethodId, refinedLine(m), T, steps, recording) };
  },
});

const random = defineExample({
  id: 'wave-1d-random',
  description: 'The same pulse on a uniform grid with a random mask; Section 4.2',
  parameters: { ...onLine, seed: integer('fixes the mask', { min: 0, default: 1 }) },
  storage: (_, { m, T, steps = m * T }) => 300 * m + 2 * steps,
  run: (id, { m, T, steps, seed }, recording) => ({
    maxError: lineError(id as MethodId, randomLine(m, seed), T, steps, recording),
  }),
});

/** The last few Crank-Nicolson solutions: all the cells in a row of Table 5.1 need the same one. */
const references = new Map<string, Float64Array>();
const KEPT_REFERENCES = 4;

function referenceU(waves: Waves, count: number, T: number): Float64Array {
  const key = [waves.leadingBlock, count, T].join();
  const U = references.get(key) ?? finalU('cn', waves, count, T);
  references.set(key, U);
  if (references.size > KEPT_REFERENCES) references.delete([...references.keys()][0]);
  return U;
}

/** The entries of M in (5.7), for the matrix that the scheme solves with. */
function nonzerosOf(id: string, waves: Waves): number {
  const { parts } =
    id === 'cn' || id === 'lf'
      ? unsplitWaves(waves)
      : componentSplitting(waves, { oneSided: id === 'cnlf-one-sided' });
  return (parts[0].operatorAt(0) as SchurOperator).M.matrix.values.length;
}

const peak = defineExample({
  id: 'wave-2d-peak',
  description: 'Waves on a square whose speed has a narrow peak, which is implicit; (5.1)',
  parameters: {
    m: integer('cells along each side', { min: 3, default: 20 }),
    steps,
    referenceSteps: optional(
      integer(
        'steps of the cn run to compare with; by default as many, or for lf the usual number',
        { min: 1, default: 1 },
      ),
    ),
    T: real('the final time', { above: 0, default: 1 }),
  },
  storage: (_, { m, T, steps = 30 * m * T, referenceSteps = 0 }) =>
    400 * m ** 2 + 2 * (steps + referenceSteps),
  run(id, values, recording) {
    const { m, T } = values;
    const usual = stepsOnSquare(m, T);
    const { steps = leapfrogFactor(id) * usual, referenceSteps = id === 'lf' ? usual : steps } =
      values;
    const waves = square(m);
    const U =
      id === 'cn' && !recording
        ? referenceU(waves, steps, T)
        : finalU(id as MethodId, waves, steps, T, recording);
    const reference = referenceU(waves, referenceSteps, T);
    return {
      l2Norm: l2Norm(U, 1 / U.length),
      relativeDifference: l2Distance(U, reference) / l2Norm(reference),
      nonzeros: nonzerosOf(id, waves),
    };
  },
});

const costly = ({ params }: Figure): boolean => Number(params.m) > 40;

export default {
  id: 'verwer-2009',
  title: 'Convergence and component splitting for the Crank-Nicolson-Leap-Frog integration method',
  authors: 'J. G. Verwer',
  schemes: {
    cnlf: {
      description:
        'Crank-Nicolson with leap-frog for any splitting, (1.3); the examples split by components',
    },
    cn: { description: 'Crank-Nicolson on the whole system' },
    lf: { description: 'Leap-frog on the whole system, after one Crank-Nicolson step' },
    'cnlf-component': {
      description: 'CNLF with component splitting, after one Crank-Nicolson step, (3.3) and (3.5)',
    },
    'cnlf-euler-start': { description: 'cnlf-component started by IMEX Euler, (2.17)' },
    'cnlf-one-sided': { description: 'CNLF with A_1 = S A, which Section 3 rejects' },
  },
  examples: [refined, random, peak],
  tables: {
    figures: new URL('./tables.json', import.meta.url),
    list: [
      {
        id: 'table-5.1-norm',
        caption: 'The root mean square of U over the interior nodes at t = 1',
        quantity: 'l2Norm',
        costly,
        control: { description: 'CNLF for Crank-Nicolson', scheme: 'cnlf-component' },
      },
      {
        id: 'table-5.1-difference',
        caption: 'The relative L2 difference of U from the Crank-Nicolson solution at t = 1',
        quantity: 'relativeDifference',
        costly,
        discrepancy:
          'CNLF at m = 40 is 0.0135 as printed in the copy we used, and 0.0121 here. It is the only ' +
          'row with an odd number of steps, where the result depends strongly on the first step: ' +
          'an IMEX Euler start gives 0.0149.',
        control: { description: 'the IMEX Euler start', scheme: 'cnlf-euler-start' },
      },
      {
        id: 'table-5.1-nonzeros',
        caption: 'The number of entries of M in (5.7) that are not zero',
        quantity: 'nonzeros',
        costly,
        control: { description: 'the masked matrix for the whole one', scheme: 'cnlf-component' },
      },
    ],
  },
  notes: [
    'In (3.3), as printed in the copy we used, the implicit terms are at levels n and n + 1. By ' +
      '(1.3) they belong at n - 1 and n + 1; the printed form has order 1.',
    'We reproduce Table 5.1 with m = 20 to 160, where the formula in the text gives 10 to 80, and ' +
      'with the root mean square over the interior nodes for its L2 norm.',
    'The start of unsplit leap-frog is not stated. We take one Crank-Nicolson step.',
    'Figure 4.1 is missing from the copy we used, so only its stated slopes are checked.',
    'Section 4.2 calls random masks "only of theoretical interest", and finds one experiment ' +
      '"fully in line" with the analysis. On its pulse and grids we agree: the mean order of eight ' +
      'masks is 1.8. But the hypothesis (2.16) fails for such masks, as nu is a random walk that ' +
      'grows like h^(-1/2): see the control of nu-bounded. From m = 1280 to 5120 the mean order is ' +
      '1.55, and with the wide pulse sin(pi x)^2, which is ours, it is 3/2 throughout: see ' +
      'order-random-mask. The analysis is not affected.',
    'In 2-D our A is singular and A nu = phi(0) has no solution, so we can repeat the check ' +
      'reported in Section 3 there only in the sense of least squares.',
    'The paper expects unsplit leap-frog to need a tenth of the step of CNLF. The wave speed in ' +
      '(5.1) is sqrt(d), so about a third suffices. Its tenth is on the safe side.',
    'Remark 3.1 ends by equating tau with the spectral radius of A_0. Its reciprocal is meant.',
  ],
} satisfies Paper;
