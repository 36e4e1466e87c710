// The rows that time whole processes, by the clock on the wall. They need an idle machine.
import { join } from 'node:path';
import { output, PYTHON } from './programs.js';
import { ms, type Measurement } from './row.js';
import { inTurns, leastWallTime, type Side } from './timing.js';

const BIN = 'dist/bin/schemecheck.js';

const node = (...words: string[]): string => output(process.execPath, ...words);
const once =
  (call: () => unknown): Side =>
  () =>
    leastWallTime(call, 1);

/** Ours and NumPy's largest error in the paper's example, with tau = h = 1 / cells. */
export const exampleErrors = (cells: number): (() => number)[] => [
  () => {
    const run = 'run gonzalez-pinto-hernandez-abreu/douglas --example constant-diffusion --json';
    const settings = `--set m=3 --set h=1/${cells} --set tau=1/${cells} --set kappa=1`;
    const document = JSON.parse(node(BIN, ...`${run} ${settings}`.split(' '))) as {
      quantities: { maxError: number };
    };
    return document.quantities.maxError;
  },
  () => Number(output(PYTHON, 'bench/peers/numpy_douglas.py', cells)),
];

/** Values below 20 pass through some hundreds of steps, with dt |A| near 1500. */
const ROUND_OFF = 1e-10;

export const wholeRun: Measurement = {
  work: "A paper's example, 127^3, whole process",
  measure() {
    const errors: number[] = [];
    const sides = exampleErrors(128).map((run, j) => once(() => (errors[j] = run())));
    const [ours, numpy] = inTurns(sides, 5);
    if (!(Math.abs(errors[0] - errors[1]) <= ROUND_OFF)) {
      throw new Error(`The error of NumPy is ${errors[1]}, and ours ${errors[0]}.`);
    }
    const against = `NumPy with SciPy, ${ms(numpy)}`;
    return [{ ours: ms(ours), against, ratio: numpy / ours, target: ['at least', 8] }];
  },
};

/** `earlier` is the folder of a built copy of another version. */
export function gate(earlier: string): Measurement {
  return {
    work: 'The quick gate',
    measure() {
      const counts: number[] = [];
      const sides = ['.', earlier].map((root, j) =>
        once(() => {
          const document = JSON.parse(node(join(root, BIN), 'verify', '--json')) as { results: [] };
          counts[j] = document.results.length;
        }),
      );
      const times = inTurns(sides, 2);
      const [ours, theirs] = times.map((time, j) => `${counts[j]} claims, ${ms(time)}`);
      const against = `the earlier version, ${theirs}`;
      return [{ ours, against, ratio: times[0] / times[1], target: ['at most', 0.5] }];
    },
  };
}

export const startUp: Measurement = {
  work: 'Start-up, schemecheck --help',
  measure() {
    const [ours, bare] = inTurns([once(() => node(BIN, '--help')), once(() => node('-e', ''))], 30);
    const against = `bare Node, ${ms(bare)}`;
    return [{ ours: ms(ours), against, ratio: ours / bare, target: ['at most', 3] }];
  },
};
