import type { SplitSystem } from '../../problems/systems/split-system.js';
import { peacemanRachford } from '../../schemes/adi/peaceman-rachford.js';
import type { Scheme } from '../../schemes/scheme.js';
import {
  lodBackwardEuler,
  lodCrankNicolson,
  type LodOptions,
} from '../../schemes/splitting/lod.js';
import { implicitMidpoint, thetaMethod } from '../../schemes/theta-method.js';

export type SplitScheme = Scheme<SplitSystem>;

export interface Entry {
  readonly description: string;
  /** `c` places the time levels of a midpoint sweep. */
  readonly create: (c?: number) => SplitScheme;
}

const lod = (description: string, options: LodOptions): Entry => ({
  description,
  create: (c) => lodCrankNicolson({ ...options, c }),
});

export const schemes: Readonly<Record<string, Entry>> = {
  'lod-cn-basic': lod('Midpoint rule along x, then along y, (1.5)', {}),
  'lod-cn-sequential': lod('The directions swapped every second step, (1.6)', {
    variant: 'sequential',
  }),
  'lod-cn-parallel': lod('The mean of both orders of the directions, (1.7)', {
    variant: 'parallel',
  }),
  'lod-trap-basic': lod('(1.5) with the trapezoidal sweep (6.3)', { rule: 'trapezoidal' }),
  'lod-trap-sequential': lod('(1.6) with the trapezoidal sweep (6.3)', {
    variant: 'sequential',
    rule: 'trapezoidal',
  }),
  'lod-trap-parallel': lod('(1.7) with the trapezoidal sweep (6.3)', {
    variant: 'parallel',
    rule: 'trapezoidal',
  }),
  'implicit-midpoint': {
    description: 'The unsplit midpoint rule, (1.3)',
    create: implicitMidpoint,
  },
  trapezoidal: { description: 'The unsplit trapezoidal rule, (6.2)', create: () => thetaMethod() },
  'lod-backward-euler': {
    description: 'Backward Euler along x, then along y: named in Section 7',
    create: lodBackwardEuler,
  },
  'peaceman-rachford': {
    description: 'The alternating direction scheme: named in Section 7',
    create: peacemanRachford,
  },
};
