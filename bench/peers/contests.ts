import { withFields, type Field } from '../../src/numerics/field.js';
import { AxisOperator } from '../../src/numerics/lines/axis-operator.js';
import { HESTON_STEP, hestonSystem } from '../heston.js';
import { douglasStep, forcedHeat, roughField, sizeOf, unitHeat } from '../workloads.js';
import type { Peer, RunPeer, Task } from './programs.js';
import { inTurns, leastCpuTime } from './timing.js';

/** A problem that we and some peers solve from the same values. */
export interface Contest extends Task {
  readonly peers: readonly Peer[];
  /** Returns our call, which works on `u` in place. */
  prepare(u: Field): () => void;
}

/** u = (I - A/2)^-1 u along one axis, where A is the second difference. */
export function lineSolves(shape: readonly number[], axis: number): Contest {
  const operator = new AxisOperator({ shape, axis, bands: [1, -2, 1] });
  return { shape, axis, peers: ['lapack'], prepare: (u) => () => operator.solveShifted(0.5, u) };
}

/** A Douglas step of the heat equation. */
export function heatStep(shape: readonly number[]): Contest {
  const peers = ['solve_banded', 'numpy', 'c'] as const;
  return { shape, peers, prepare: (u) => douglasStep(unitHeat(shape), u, 1) };
}

/** The same with a source and boundary data that depend on time. */
export function forcedStep(shape: readonly number[]): Contest {
  const peers = ['numpy_forced', 'c_forced'] as const;
  return { shape, peers, prepare: (u) => douglasStep(forcedHeat(shape), u, 1) };
}

/** A Douglas step of Heston's equation. */
export function hestonStep(shape: readonly number[]): Contest {
  const peers = ['quantlib'] as const;
  return { shape, peers, prepare: (u) => douglasStep(hestonSystem(shape), u, HESTON_STEP) };
}

/** Values near 1 pass through a few dozen roundings, amplified by dt |A|, which is below 100. */
const ROUND_OFF = 1e-12;

/** Slow peers get fewer calls, which keeps each turn near a tenth of a second or more. */
const CALLS = {
  ours: 30,
  lapack: 12,
  c: 30,
  c_forced: 30,
  solve_banded: 4,
  numpy: 6,
  numpy_forced: 6,
  quantlib: 4,
};

/** The best nanoseconds for one point: ours, then each peer's. Throws if an answer differs. */
export function hold(contest: Contest, runPeer: RunPeer, rounds: number): number[] {
  return withFields(() => {
    const u = roughField(sizeOf(contest.shape));
    const initial = new Float64Array(u);
    const call = contest.prepare(u);
    call();
    const answer = new Float64Array(u);
    const peers = contest.peers.map((peer) => (): number => {
      const { state, nanoseconds } = runPeer(peer, contest, initial, CALLS[peer]);
      const gap = answer.reduce((most, value, p) => Math.max(most, Math.abs(value - state[p])), 0);
      if (!(gap <= ROUND_OFF)) throw new Error(`The answer of ${peer} is ${gap} from ours.`);
      return nanoseconds;
    });
    const ours = (): number => leastCpuTime(call, CALLS.ours);
    return inTurns([ours, ...peers], rounds).map((time) => time / u.length);
  });
}
