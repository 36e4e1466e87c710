import type { SparseMatrix } from '../../numerics/sparse/sparse-matrix.js';
import { SparseOperator } from '../../numerics/sparse/sparse-operator.js';
import { createField, perScope } from '../../numerics/field.js';
import { InputError } from '../../support/input-error.js';
import type { Sampler } from '../../numerics/grid.js';
import {
  affinePart,
  type AffinePart,
  type Forcing,
  type SplitSystem,
} from '../systems/split-system.js';
import { SchurOperator } from './schur-operator.js';

/** w' = A w + f(t): a first-order wave equation, where A is skew in a diagonal inner product. */
export interface WaveSystem {
  readonly matrix: SparseMatrix;
  readonly source?: Sampler;
  /** The diagonal of S: 1 for a component to be taken implicitly, 0 for the others. */
  readonly mask: ArrayLike<number>;
  /** If A = [[0, B], [C, 0]], the number of rows of B. Solves then have only that many unknowns. */
  readonly leadingBlock?: number;
}

export interface ComponentSplittingOptions {
  /** Takes A_1 = S A, which is not skew and can make the scheme unstable. */
  readonly oneSided?: boolean;
}

/** The whole of A w + f as one implicit part. */
export function unsplitWaves(waves: WaveSystem): SplitSystem<AffinePart> {
  const part = implicitPart(
    waves,
    waves.matrix,
    forcingOn(waves, () => true),
  );
  return { size: waves.matrix.rows, parts: [part] };
}

/** The implicit part S A S w + S f, with the rest as the explicit term (Verwer 2009, (3.5)). */
export function componentSplitting(
  waves: WaveSystem,
  { oneSided = false }: ComponentSplittingOptions = {},
): SplitSystem<AffinePart> & { readonly explicit: AffinePart } {
  const { matrix, mask } = waves;
  if (mask.length !== matrix.rows || Array.from(mask).some((entry) => entry !== 0 && entry !== 1)) {
    throw new InputError(`mask must hold a 0 or a 1 for each of the ${matrix.rows} components.`);
  }
  const marked = (i: number): boolean => mask[i] === 1;
  const implicit = (i: number, j: number): boolean => marked(i) && (oneSided || marked(j));
  const A0 = new SparseOperator(matrix.filter((i, j) => !implicit(i, j)));
  const f0 = forcingOn(waves, (i) => !marked(i));
  return {
    size: matrix.rows,
    explicit: affinePart(A0, f0),
    parts: [implicitPart(waves, matrix.filter(implicit), forcingOn(waves, marked))],
  };
}

function implicitPart({ leadingBlock }: WaveSystem, A: SparseMatrix, f?: Forcing): AffinePart {
  if (A.rows !== A.columns) throw new InputError(`A must be square, not ${A.rows} x ${A.columns}.`);
  return affinePart(leadingBlock ? new SchurOperator(A, leadingBlock) : new SparseOperator(A), f);
}

function forcingOn(
  { source, matrix }: WaveSystem,
  included: (i: number) => boolean,
): Forcing | undefined {
  if (!source) return undefined;
  const scratch = perScope(() => createField(matrix.rows));
  return (out, s, t) => {
    const f = scratch();
    source(t, f);
    for (let i = 0; i < f.length; i++) if (included(i)) out[i] += s * f[i];
  };
}
