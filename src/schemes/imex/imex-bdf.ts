import type { SplitSystem } from '../../problems/systems/split-system.js';
import { InputError } from '../../support/input-error.js';
import type { MultistepScheme } from '../multistep/driver.js';
import { imexMultistep, type ImexMultistepOptions } from './imex-multistep.js';

const COEFFICIENTS: readonly ImexMultistepOptions[] = [
  { alpha: [1, -1], beta: [1], gamma: [1] },
  { alpha: [3, -4, 1], beta: [2], gamma: [2, -1] },
  { alpha: [11, -18, 9, -2], beta: [6], gamma: [3, -3, 1] },
];

export interface ImexBdfOptions extends Pick<ImexMultistepOptions, 'starter'> {
  /** 1 (IMEX Euler), 2 or 3. Default: 2. */
  readonly order?: number;
}

/**
 * A backward differentiation formula whose explicit term is extrapolated to the same order
 * (Hundsdorfer and Verwer 1995, (3.4) to (3.6)). With no explicit term it is plain BDF.
 */
export function imexBdf({ order = 2, starter }: ImexBdfOptions = {}): MultistepScheme<SplitSystem> {
  const coefficients = COEFFICIENTS[order - 1];
  if (!coefficients) throw new InputError(`The order of IMEX BDF must be 1, 2 or 3, not ${order}.`);
  return { ...imexMultistep({ ...coefficients, starter }), name: `imex-bdf${order}` };
}
