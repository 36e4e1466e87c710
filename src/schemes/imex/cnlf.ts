import type { SplitSystem } from '../../problems/systems/split-system.js';
import type { MultistepScheme } from '../multistep/driver.js';
import { imexMultistep, type ImexMultistepOptions } from './imex-multistep.js';

/**
 * Crank-Nicolson on the parts F_1 and leap-frog on the explicit term F_0 (Verwer 2009, (1.3)):
 *
 *     w_{n+1} - w_{n-1} = 2 dt F_0(t_n, w_n) + dt F_1(t_{n+1}, w_{n+1}) + dt F_1(t_{n-1}, w_{n-1})
 *
 * The default start is IMEX Euler, which keeps order 2 if F_0 stays bounded along the solution
 * as the grid is refined.
 */
export function cnlf({
  starter,
}: Pick<ImexMultistepOptions, 'starter'> = {}): MultistepScheme<SplitSystem> {
  const coefficients = { alpha: [1, 0, -1], beta: [1, 0, 1], gamma: [2, -1] };
  return { ...imexMultistep({ ...coefficients, starter }), name: 'cnlf' };
}
