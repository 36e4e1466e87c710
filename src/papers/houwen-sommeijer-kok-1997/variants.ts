import { iteratedBdf2 } from '../../schemes/factorisation/iterated-bdf2.js';
import {
  iteratedRadau,
  STIFF_DIAGONAL,
  type RadauOptions,
} from '../../schemes/factorisation/iterated-radau.js';
import {
  approximateFactorisation,
  fixedPoint,
  modifiedNewton,
  verticalOnly,
  type FactorisableSystem,
} from '../../schemes/factorisation/preconditioners.js';
import type { Scheme } from '../../schemes/scheme.js';

const PRECONDITIONERS = {
  factorised: approximateFactorisation,
  none: fixedPoint,
  vertical: verticalOnly,
  newton: modifiedNewton,
};

/** One of the paper's iterations, as both its scheme and its symbol read it. */
export interface Variant {
  readonly P: keyof typeof PRECONDITIONERS;
  /** Absent for BDF2. */
  readonly radau?: Required<Pick<RadauOptions, 'diagonal' | 'sweep'>>;
}

const jacobi = { diagonal: STIFF_DIAGONAL, sweep: 'jacobi' } as const;

const TUNED_DIAGONAL = [0.19, 0.4] as const;

export const VARIANTS: Readonly<Record<string, Variant>> = {
  'bdf2-af': { P: 'factorised' },
  'bdf2-fixed-point': { P: 'none' },
  'bdf2-vertical': { P: 'vertical' },
  'bdf2-newton': { P: 'newton' },
  'radau-af-jacobi': { P: 'factorised', radau: jacobi },
  'radau-af-gauss-seidel': { P: 'factorised', radau: { ...jacobi, sweep: 'gauss-seidel' } },
  'radau-af-gauss-seidel-reversed': {
    P: 'factorised',
    radau: { ...jacobi, sweep: 'gauss-seidel-reversed' },
  },
  'radau-diagonal-newton': { P: 'newton', radau: jacobi },
  'radau-af-tuned': { P: 'factorised', radau: { ...jacobi, diagonal: TUNED_DIAGONAL } },
};

export const BDF_IDS = Object.keys(VARIANTS).filter((id) => !VARIANTS[id].radau);
export const RADAU_IDS = Object.keys(VARIANTS).filter((id) => VARIANTS[id].radau);

export function schemeOf({ P, radau }: Variant, iterations?: number): Scheme<FactorisableSystem> {
  const options = { preconditioner: PRECONDITIONERS[P], iterations };
  return radau ? iteratedRadau({ ...options, ...radau }) : iteratedBdf2(options);
}
