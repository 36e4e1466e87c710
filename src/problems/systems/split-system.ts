import type { Addend } from '../../numerics/addends.js';
import type { Field } from '../../numerics/field.js';
import { AxisOperator } from '../../numerics/lines/axis-operator.js';
import { clear } from '../../numerics/vector.js';
import { InputError } from '../../support/input-error.js';

/** A term F(t, w) of a right-hand side. */
export interface Term {
  /** out += s F(t, w), where `out` is not `w`. */
  add(out: Field, s: number, t: number, w: Field): void;
}

/** A term that a scheme may treat implicitly. A nonlinear one implements this directly. */
export interface Part extends Term {
  /** Solves w - s F(t, w) = r. On entry `w` holds r. */
  solve(w: Field, s: number, t: number): void;
}

/** A matrix A as splitting schemes use it: an `AxisOperator` or a `DenseOperator`. */
export interface LinearOperator {
  /** out += s A x. */
  addTo(out: Field, s: number, x: Field): void;
  /** x = (I - s A)^-1 x. */
  solveShifted(s: number, x: Field): void;
}

/** out += s g(t). */
export interface Forcing {
  (out: Field, s: number, t: number): void;
  /** s g(t) in a form that can join another pass. It holds until two other times are asked for. */
  readonly addends?: (s: number, t: number) => Addend[];
}

const NO_FORCING: Forcing = Object.assign(() => undefined, { addends: () => [] });

/** F(t, w) = A(t) w + g(t). */
export interface AffinePart<Operator extends LinearOperator = LinearOperator> extends Part {
  /** Whether A is the same at all times. */
  readonly steady: boolean;
  /** A(t), valid until the part is next used at another time. */
  operatorAt(t: number): Operator;
  readonly addForcing: Forcing;
}

/** w' = the sum of the parts F_j(t, w), plus a term F_0 that is always taken explicitly. */
export interface SplitSystem<P extends Part = Part> {
  readonly size: number;
  readonly parts: readonly P[];
  readonly explicit?: Term;
}

/** The part A w + g(t). Give a function for a matrix that depends on time. */
export function affinePart<Operator extends LinearOperator>(
  matrix: Operator | ((t: number) => Operator),
  addForcing: Forcing = NO_FORCING,
): AffinePart<Operator> {
  const operatorAt = typeof matrix === 'function' ? matrix : (): Operator => matrix;
  return {
    steady: typeof matrix !== 'function',
    operatorAt,
    addForcing,
    add(out, s, t, w) {
      operatorAt(t).addTo(out, s, w);
      addForcing(out, s, t);
    },
    solve(w, s, t) {
      addForcing(w, s, t);
      operatorAt(t).solveShifted(s, w);
    },
  };
}

/** Whether the part shows its matrix and its forcing. */
export function isAffine(part: Part): part is AffinePart {
  return 'operatorAt' in part;
}

/** out = s F(t, w), the whole right-hand side, where `out` is not `w`. */
export function evaluate(system: SplitSystem, out: Field, s: number, t: number, w: Field): void {
  const { parts, explicit } = system;
  const X = steadyAxisOperator(parts[0], t);
  const Y = steadyAxisOperator(parts[1], t);
  const Z = steadyAxisOperator(parts[2], t);
  if (X && Y && parts.length === (Z ? 3 : 2)) {
    // One pass over the field for all the axes.
    X.applySum(out, s, w, Y, Z);
    for (const part of parts) (part as AffinePart).addForcing(out, s, t);
  } else {
    clear(out);
    for (const part of parts) part.add(out, s, t, w);
  }
  explicit?.add(out, s, t, w);
}

/** The part's matrix, if it is an `AxisOperator` and the same at all times. */
export function steadyAxisOperator(part: Part | undefined, t: number): AxisOperator | undefined {
  const operator = part && isAffine(part) && part.steady ? part.operatorAt(t) : undefined;
  return operator instanceof AxisOperator ? operator : undefined;
}

/** The parts, for a scheme that has no place for an explicit term, and may need a fixed `count`. */
export function implicitParts<P extends Part>(
  { parts, explicit }: SplitSystem<P>,
  scheme: string,
  count = parts.length,
): readonly P[] {
  if (explicit) throw new InputError(`${scheme} takes no explicit term: put it in a part.`);
  if (parts.length !== count) {
    throw new InputError(`${scheme} needs ${count} parts, not ${parts.length}.`);
  }
  return parts;
}
