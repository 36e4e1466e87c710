import { recorded, type Recording, type View } from '../../checks/index.js';
import type { SplitSystem } from '../../problems/systems/split-system.js';
import { uniformTimes } from '../../problems/grids/time-mesh.js';
import { unsplitWaves, type WaveSystem } from '../../problems/wave/wave-system.js';
import { componentCnlf } from '../../schemes/imex/component-cnlf.js';
import { march } from '../../schemes/march.js';
import type { MultistepScheme } from '../../schemes/multistep/driver.js';
import { leapfrog } from '../../schemes/multistep/leapfrog.js';
import type { Scheme } from '../../schemes/scheme.js';
import { thetaMethod } from '../../schemes/theta-method.js';

/** A wave system with its start, and the weights of the inner product in which A is skew. */
export interface Waves extends WaveSystem {
  /** The number of values of U, which come first. */
  readonly leadingBlock: number;
  readonly weights: Float64Array;
  readonly initial: Float64Array;
  view(): View;
}

/** A scheme that ignores the mask. */
export function unsplit(scheme: Scheme<SplitSystem>): MultistepScheme<WaveSystem> {
  return { depth: 1, ...scheme, start: (waves, start) => scheme.start(unsplitWaves(waves), start) };
}

export const methods = {
  cnlf: componentCnlf(),
  cn: unsplit(thetaMethod()),
  lf: unsplit(leapfrog({ starter: thetaMethod() })),
  'cnlf-component': componentCnlf(),
  'cnlf-euler-start': componentCnlf({ firstStep: 'imex-euler' }),
  'cnlf-one-sided': componentCnlf({ oneSided: true }),
};

export type MethodId = keyof typeof methods;

/** U at time T. */
export function finalU(
  id: MethodId,
  waves: Waves,
  steps: number,
  T: number,
  recording?: Recording,
): Float64Array {
  const run = { initial: waves.initial, times: uniformTimes(T, steps) };
  return march(recorded(methods[id], recording, waves.view), waves, run).state.slice(
    0,
    waves.leadingBlock,
  );
}
