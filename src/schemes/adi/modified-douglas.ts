import type { SplitSystem } from '../../problems/systems/split-system.js';
import type { Scheme } from '../scheme.js';
import { douglas } from './douglas.js';

/**
 * The modified Douglas scheme of Arrarás, in 't Hout, Hundsdorfer et al. (2017), of order 2
 * although F is explicit, as Li and Chen (2023) state it in (4):
 *
 *     V   = U_n + dt (sum_j A_j U_n + F(t_n, U_n))
 *     Z_0 = V + dt/2 (F(t_{n+1}, V) - F(t_n, U_n))
 *     Z_j = Z_{j-1} + dt/2 A_j (Z_j - U_n),   and the last is U_{n+1}.
 */
export function modifiedDouglas(): Scheme<SplitSystem> {
  return { ...douglas({ correctExplicit: true }), name: 'modified-douglas' };
}
