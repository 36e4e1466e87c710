import { axpy } from '../../numerics/vector.js';
import { cachedSampler } from '../grids/cached-sampler.js';
import type { Sampler } from '../../numerics/grid.js';
import type { Term } from './split-system.js';

/** source(t) + reaction(t, w) as one term, which samples the source once for each time level. */
export function explicitTerm(size: number, source?: Sampler, reaction?: Term): Term | undefined {
  if (!source) return reaction;
  const sourceAt = cachedSampler(source, size);
  return {
    add(out, s, t, w) {
      axpy(out, s, sourceAt(t));
      reaction?.add(out, s, t, w);
    },
  };
}
