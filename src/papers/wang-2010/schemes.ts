import type { BoxHeatProblem } from '../../problems/finite-volume/problem.js';
import { fvemDouglas, type FvemDouglasOptions } from '../../schemes/finite-volume/fvem-douglas.js';
import { fvemLod } from '../../schemes/finite-volume/fvem-lod.js';
import type { Scheme } from '../../schemes/scheme.js';
import { InputError } from '../../support/input-error.js';

export type Settings = Omit<FvemDouglasOptions, 'correction'>;

/** The paper's schemes 1 to 4. */
export const schemes: Record<string, (settings?: Settings) => Scheme<BoxHeatProblem>> = {
  'fvem-douglas': (settings) => fvemDouglas(settings),
  'fvem-douglas-corrected': (settings) => fvemDouglas({ ...settings, correction: 'full' }),
  'fvem-douglas-corrected-s': (settings) => fvemDouglas({ ...settings, correction: 's' }),
  'fvem-lod'({ source } = {}) {
    if (source === 'integrated')
      throw new InputError('fvem-lod needs a nodal source, so source cannot be integrated.');
    return fvemLod({ source });
  },
};

export const ALL = Object.keys(schemes);

export const CORRECTED = ['fvem-douglas-corrected', 'fvem-douglas-corrected-s'];
