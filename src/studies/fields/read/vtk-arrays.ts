// The DataArray of VTK's XML formats: ASCII, base64 or appended, and perhaps compressed.
import { inflateSync } from 'node:zlib';
import { messageOf } from '../../../support/input-error.js';
import { binaryNumbers, sizeOf, typeRounding, type BinaryType } from './numbers.js';
import { BadResult, cutOff, damaged, type Allowance, type Numbers } from './sheet.js';
import { Words } from './words.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** What follows the underscore in AppendedData. */
export interface Appended {
  readonly bytes: Buffer;
  readonly isBase64: boolean;
  /** Where each array starts, ascending. */
  readonly offsets: readonly number[];
}

/** A header and its data may be encoded apart, which leaves padding in the middle. */
function fromBase64(text: string): Buffer {
  const parts = text.replace(/\s+/g, '').split(/=+/);
  return Buffer.concat(parts.map((part) => Buffer.from(part, 'base64')));
}

export class ArrayReader {
  private readonly header: BinaryType;

  constructor(
    /** Those of the VTKFile element. */
    private readonly file: Attributes,
    private readonly appended: Appended | undefined,
    private readonly allowance: Allowance,
  ) {
    this.header = this.typeOf(file.header_type ?? 'UInt32');
  }

  read({ Name, type: typeName = '', format, offset }: Attributes, text: string): Numbers {
    const what = `the array ${Name ?? 'of points'}`;
    const type = this.typeOf(typeName);
    if (format !== 'binary' && format !== 'appended') {
      const { values, rounding } = new Words(text).numbers(what);
      this.allowance.take(values.length);
      return { values, rounding: Math.max(rounding, typeRounding(type, values)) };
    }
    const stored = format === 'binary' ? fromBase64(text) : this.appendedAt(Number(offset));
    const countOf = (bytes: number): number => this.allowance.take(bytes / sizeOf(type));
    const [first] = this.headerOf(stored, 1, what);
    if (!this.file.compressor) {
      return binaryNumbers(stored.subarray(sizeOf(this.header)), type, countOf(first), what);
    }
    const [, whole, last, ...sizes] = this.headerOf(stored, 3 + first, what);
    const count = countOf(first === 0 ? 0 : (first - 1) * whole + (last || whole));
    let at = (3 + first) * sizeOf(this.header);
    const blocks = sizes.map((size, k) => {
      if (at + size > stored.length) throw cutOff(`${what} ends in block ${k + 1} of ${first}`);
      return this.inflated(
        stored.subarray(at, (at += size)),
        (k === first - 1 && last) || whole,
        what,
      );
    });
    return binaryNumbers(Buffer.concat(blocks), type, count, what);
  }

  private typeOf(name: string): BinaryType {
    const [, kind, bits] = /^(Float|Int|UInt)(8|16|32|64)$/.exec(name) ?? [];
    if (!kind) throw damaged(`it has an array of the unknown type "${name.slice(0, 30)}"`);
    const isLittle = this.file.byte_order !== 'BigEndian';
    return { code: `${kind[0].toLowerCase()}${Number(bits) / 8}`, isLittle };
  }

  private headerOf(stored: Buffer, count: number, what: string): Float64Array {
    return binaryNumbers(stored, this.header, count, `the header of ${what}`).values;
  }

  private appendedAt(offset: number): Buffer {
    if (!this.appended) throw cutOff('its appended data are missing');
    const { bytes, isBase64, offsets } = this.appended;
    const end = offsets.find((other) => other > offset);
    return isBase64 ? fromBase64(bytes.toString('latin1', offset, end)) : bytes.subarray(offset);
  }

  private inflated(block: Buffer, size: number, what: string): Buffer {
    if (this.file.compressor !== 'vtkZLibDataCompressor') {
      throw new BadResult(`is packed by ${this.file.compressor}: write it with zlib, or unpacked`);
    }
    try {
      return inflateSync(block, { maxOutputLength: Math.max(size, 1) });
    } catch (error) {
      throw damaged(`${what} does not unpack (${messageOf(error)})`);
    }
  }
}
