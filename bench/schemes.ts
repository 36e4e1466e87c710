// One case for each family of schemes, with its error against an exact solution.
import cui from '../src/papers/cui-2021/paper.js';
import gervasio from '../src/papers/gervasio/paper.js';
import maJiangXiang from '../src/papers/ma-jiang-xiang-2009/paper.js';
import wang from '../src/papers/wang-2010/paper.js';
import { runExample } from '../src/checks/catalogue/example.js';
import type { Paper } from '../src/checks/catalogue/paper.js';
import { douglas } from '../src/schemes/adi/douglas.js';
import { iteratedBdf2 } from '../src/schemes/factorisation/iterated-bdf2.js';
import { imexBdf } from '../src/schemes/imex/imex-bdf.js';
import { adamsPece } from '../src/schemes/multistep/adams-pece.js';
import { rungeKutta } from '../src/schemes/runge-kutta/runge-kutta.js';
import { lodCrankNicolson } from '../src/schemes/splitting/lod.js';
import { defineBenchmark, type Benchmark } from '../src/tracking/cases/benchmark.js';
import { heatRun, type HeatRun } from './heat.js';

const onHeat = (id: string, run: HeatRun): Benchmark => defineBenchmark({ id, ...heatRun(run) });

interface ExampleRun {
  readonly paper: Paper;
  readonly scheme: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly unknowns: number;
  readonly steps: number;
  /** The quantity that holds the error. */
  readonly quantity: string;
}

/** A family with a class of problems of its own runs its paper's first example, set-up included. */
function onExample(
  id: string,
  { paper, scheme, params, quantity, ...size }: ExampleRun,
): Benchmark {
  return defineBenchmark({
    id,
    ...size,
    setup: () => () => runExample(paper.examples[0], scheme, params),
    error: (quantities) => quantities[quantity],
  });
}

/** Explicit schemes are stable on 32 x 32 cells with steps of 1e-4. */
const explicit = { cells: [32, 32], steps: 400, end: 0.04 };

export default [
  onHeat('adi/douglas-3d', { scheme: douglas(), cells: [32, 32, 32], steps: 20 }),
  onHeat('splitting/lod', { scheme: lodCrankNicolson(), cells: [128, 128], steps: 50 }),
  onHeat('factorisation/bdf2', { scheme: iteratedBdf2(), cells: [64, 64], steps: 100, end: 0.1 }),
  onHeat('imex/bdf2', { scheme: imexBdf(), cells: [32, 32], steps: 10 }),
  onHeat('runge-kutta/rk4', { scheme: rungeKutta(), ...explicit }),
  onHeat('multistep/adams-pece', { scheme: adamsPece(), ...explicit }),
  onExample('finite-volume/douglas', {
    paper: wang,
    scheme: 'fvem-douglas-corrected',
    params: { N: 16, dt: 1 / 20 },
    unknowns: 17 ** 3,
    steps: 20,
    quantity: 'error',
  }),
  onExample('memory/l1-stephenson', {
    paper: cui,
    scheme: 'l1-stephenson-graded',
    params: { M: 16, N: 40, alpha: 0.5, r: 3 },
    unknowns: 15 ** 2,
    steps: 40,
    quantity: 'max',
  }),
  onExample('moving-mesh/euler', {
    paper: maJiangXiang,
    scheme: 'mm-be-exact-monitor',
    params: { N: 20, L: 40 },
    unknowns: 21,
    steps: 40,
    quantity: 'max',
  }),
  onExample('spectral/peaceman-rachford', {
    paper: gervasio,
    scheme: 'pr-r2',
    params: { N: 8, dt: 0.01 },
    unknowns: 9 ** 2,
    steps: 100,
    quantity: 'error',
  }),
];
