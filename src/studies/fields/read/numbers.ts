// Numbers as files store them, with the rounding that this has cost.
import { cutOff, damaged, largestFinite, type Numbers } from './sheet.js';

/** The digits of a plain %g, which leaves out trailing zeros: "1.5" has not been rounded to two. */
const USUAL_DIGITS = 6;

const PRINTED = /^[+-]?(\d*)(?:[.,](\d*))?/;

/** Gathers printed numbers, and works out from their digits how finely they were printed. */
export class PrintedNumbers {
  private values = new Float64Array(64);
  private count = 0;
  private digits = 0;
  private readonly decimals = new Set<number>();

  add(value: number, text: string): void {
    if (this.count === this.values.length) {
      const filled = this.values;
      (this.values = new Float64Array(2 * this.count)).set(filled);
    }
    this.values[this.count++] = value;
    if (this.digits > 16 || !Number.isFinite(value)) return;
    const [, whole = '', fraction = ''] = PRINTED.exec(text) ?? [];
    this.digits = Math.max(this.digits, (whole + fraction).replace(/^0+/, '').length);
    this.decimals.add(fraction.length);
  }

  finish(): Numbers {
    const values = this.values.slice(0, this.count);
    const decimals = Math.max(...this.decimals);
    const isFixed = this.decimals.size === 1 && decimals > 1;
    if (!isFixed && values.every(Number.isInteger)) return { values, rounding: 0 };
    const digits = isFixed ? this.digits : Math.max(this.digits, USUAL_DIGITS);
    const leading = Math.floor(Math.log10(largestFinite(values)));
    return { values, rounding: 0.5 * 10 ** (leading + 1 - digits) };
  }
}

type Getter = (view: DataView, at: number, isLittle: boolean) => number;

/** By NumPy's codes: a kind, and a size in bytes. */
const GETTERS = new Map<string, Getter>([
  ['f4', (view, at, isLittle) => view.getFloat32(at, isLittle)],
  ['f8', (view, at, isLittle) => view.getFloat64(at, isLittle)],
  ['i1', (view, at) => view.getInt8(at)],
  ['u1', (view, at) => view.getUint8(at)],
  ['b1', (view, at) => view.getUint8(at)],
  ['i2', (view, at, isLittle) => view.getInt16(at, isLittle)],
  ['u2', (view, at, isLittle) => view.getUint16(at, isLittle)],
  ['i4', (view, at, isLittle) => view.getInt32(at, isLittle)],
  ['u4', (view, at, isLittle) => view.getUint32(at, isLittle)],
  ['i8', (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))],
  ['u8', (view, at, isLittle) => Number(view.getBigUint64(at, isLittle))],
]);

export interface BinaryType {
  readonly code: string;
  readonly isLittle: boolean;
}

export const isKnownCode = (code: string): boolean => GETTERS.has(code);

export const sizeOf = ({ code }: BinaryType): number => Number(code.slice(1));

/** So many binary numbers, one at every `stride` bytes. `what` names them in an error. */
export function binaryNumbers(
  bytes: Uint8Array,
  type: BinaryType,
  count: number,
  what: string,
  stride = sizeOf(type),
): Numbers {
  const get = GETTERS.get(type.code);
  if (!get) throw damaged(`${what} is of no known type of number`);
  if (count > 0 && bytes.length < (count - 1) * stride + sizeOf(type)) {
    throw cutOff(`${what} ends after ${Math.floor(bytes.length / stride)} of ${count} numbers`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float64Array(count).map((_, k) => get(view, k * stride, type.isLittle));
  return { values, rounding: typeRounding(type, values) };
}

/** What the type itself has rounded off, beyond double precision. */
export function typeRounding({ code }: BinaryType, values: Float64Array): number {
  return code === 'f4' ? 2 ** -24 * largestFinite(values) : 0;
}
