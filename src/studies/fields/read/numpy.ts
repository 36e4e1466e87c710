// NumPy's .npy and .npz.
import { messageOf } from '../../../support/input-error.js';
import { binaryNumbers, isKnownCode, sizeOf, type BinaryType } from './numbers.js';
import { Allowance, BadResult, components, cutOff, damaged, picked } from './sheet.js';
import type { Column, Sheet } from './sheet.js';

/** An array with no more columns than this is a table of coordinates and fields, not one field. */
const WIDEST_TABLE = 4;

function typeOf(descriptor: string): BinaryType | undefined {
  const code = descriptor.slice(1);
  return isKnownCode(code) ? { code, isLittle: descriptor[0] !== '>' } : undefined;
}

/** Where each entry of an array lies when its first index runs fastest. */
function fortranPlaces(shape: readonly number[], count: number): Int32Array {
  return new Int32Array(count).map((_, k) =>
    shape.reduceRight((place, length) => {
      const index = k % length;
      k = (k - index) / length;
      return place * length + index;
    }, 0),
  );
}

/** One column for a plain array, one for each member of a record, and none for text or objects. */
function columnsOf(bytes: Buffer, name: string, allowance: Allowance): Column[] {
  const what = `the array${name && ` ${name}`}`;
  const lengthSize = bytes[6] === 1 ? 2 : 4;
  const start = 8 + lengthSize + (bytes.length < 12 ? Infinity : bytes.readUIntLE(8, lengthSize));
  if (bytes.length < start) throw cutOff(`${what} ends in its header`);
  const header = bytes.toString('utf8', 8 + lengthSize, Math.min(start, 65_536));
  const sizes = /'shape':\s*\(([\dL\s,]*)\)/.exec(header)?.[1];
  const descriptor = /'descr':\s*(\[.*\]|'[^']*')/.exec(header)?.[1];
  if (sizes === undefined || !descriptor) throw damaged(`${what} has no shape or type`);
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  const count = shape.reduce((product, length) => product * length, 1);
  const members = descriptor.startsWith('[')
    ? [...descriptor.matchAll(/\('([^']*)',\s*(?:'([^']*)'\))?/g)].map(([, a, b = '']) => [a, b])
    : [[name, descriptor.slice(1, -1)]];
  const types = members.flatMap(([, text]) => typeOf(text) ?? []);
  if (types.length < members.length) return [];
  const stride = types.reduce((sum, type) => sum + sizeOf(type), 0);
  const isFortran = shape.length > 1 && /'fortran_order':\s*True/.test(header);
  let offset = start;
  return types.map((type, k) => {
    const numbers = binaryNumbers(
      bytes.subarray(offset),
      type,
      allowance.take(count),
      what,
      stride,
    );
    offset += sizeOf(type);
    const values = isFortran ? picked(numbers.values, fortranPlaces(shape, count)) : numbers.values;
    return { ...numbers, name: members[k][0], values, shape };
  });
}

const notReal = (): BadResult =>
  new BadResult('holds no array of real numbers: save the parts of a complex one apart');

/** `isTable` says that the columns of a plain array are asked for by number. */
export function readNpy(bytes: Buffer, allowance: Allowance, isTable: boolean): Sheet {
  const columns = columnsOf(bytes, '', allowance);
  if (columns.length === 0) throw notReal();
  const [{ name, shape = [], values, rounding }] = columns;
  const width = Math.min(...shape);
  const looksLikeTable = width <= WIDEST_TABLE && shape[0] !== shape[1];
  if (name !== '' || shape.length !== 2 || !(isTable || looksLikeTable)) return { columns };
  const lists =
    shape[1] === width
      ? components('', columns[0], width).map((column) => column.values)
      : Array.from({ length: width }, (_, k) => values.subarray(k * shape[1], (k + 1) * shape[1]));
  return { columns: lists.map((list) => ({ name: '', values: list, rounding })) };
}

export async function readNpz(bytes: Buffer, allowance: Allowance): Promise<Sheet> {
  const { unzipSync } = await import('fflate');
  const unpacked = new Allowance();
  let members: Record<string, Uint8Array>;
  try {
    members = unzipSync(bytes, {
      filter: ({ name, originalSize }) =>
        name.endsWith('.npy') && unpacked.take(Math.ceil(originalSize / 8)) > 0,
    });
  } catch (error) {
    if (error instanceof BadResult) throw error;
    const hasIndex = bytes.subarray(-70_000).includes('PK\x05\x06');
    throw hasIndex ? damaged(messageOf(error)) : cutOff('the index at its end is missing');
  }
  const columns = Object.entries(members).flatMap(([name, { buffer, byteOffset, length }]) =>
    columnsOf(Buffer.from(buffer, byteOffset, length), name.slice(0, -4), allowance),
  );
  if (columns.length === 0) throw notReal();
  return { columns };
}
