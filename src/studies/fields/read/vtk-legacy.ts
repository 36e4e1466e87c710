// VTK's legacy format, in ASCII and binary, up to version 5.1.
import { structuredCells, type Cells } from './cells.js';
import { binaryNumbers, sizeOf, typeRounding } from './numbers.js';
import { components, cutOff, damaged } from './sheet.js';
import type { Allowance, BadResult, Column, Numbers } from './sheet.js';
import { evenAxes, productOf, type Piece } from './vtk-mesh.js';
import { Words } from './words.js';

const CODES = new Map(
  `char:i1 unsigned_char:u1 short:i2 unsigned_short:u2 int:i4 unsigned_int:u4 long:i8 unsigned_long:u8
  vtkidtype:i4 vtktypeint32:i4 vtktypeuint32:u4 vtktypeint64:i8 vtktypeuint64:u8 vtktypeuint8:u1
  float:f4 double:f8`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
);

const COMPONENTS = { VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6, GLOBAL_IDS: 1 };

/** The type of cell in each list of POLYDATA. */
const POLY_TYPES = { VERTICES: 1, LINES: 3, POLYGONS: 7 };

type Lists = Omit<Cells, 'types'>;

class LegacyReader {
  private readonly words: Words;
  private readonly isBinary: boolean;
  private readonly given = new Map<string, Numbers>();
  private readonly data = { POINT_DATA: [] as Column[], CELL_DATA: [] as Column[] };
  private section = { columns: [] as Column[], count: 0 };
  private lists?: Lists;
  private types?: ArrayLike<number>;

  constructor(
    private readonly bytes: Buffer,
    private readonly allowance: Allowance,
  ) {
    this.words = new Words(bytes.toString('latin1'));
    this.words.restOfLine();
    this.words.restOfLine();
    this.isBinary = this.words.next()?.toUpperCase() === 'BINARY';
  }

  piece(): Piece {
    for (let word; (word = this.words.next());) this.read(word.toUpperCase());
    const { lists, types, given, data } = this;
    if (data.POINT_DATA.length + data.CELL_DATA.length === 0) {
      throw cutOff('it ends before any point or cell data');
    }
    const sizes = [...(given.get('DIMENSIONS')?.values ?? [])];
    this.allowance.take(3 * (sizes[0] * sizes[1] * sizes[2] || 0));
    const cells = sizes.length > 0 ? structuredCells(sizes) : lists && types && { ...lists, types };
    return { axes: this.axes(sizes), cells, pointData: data.POINT_DATA, cellData: data.CELL_DATA };
  }

  private axes(sizes: readonly number[]): Numbers[] {
    const [points, origin, spacing] = ['POINTS', 'ORIGIN', 'SPACING'].map((key) =>
      this.given.get(key),
    );
    if (points) return components('', points, 3);
    if (origin && spacing) return productOf(evenAxes(sizes, origin, spacing));
    const axes = [...'XYZ'].flatMap((axis) => this.given.get(`${axis}_COORDINATES`) ?? []);
    const fits = axes.every(({ values }, axis) => values.length === sizes[axis]);
    return fits ? productOf(axes) : [];
  }

  private read(keyword: string): unknown {
    if (['DIMENSIONS', 'ORIGIN', 'SPACING', 'ASPECT_RATIO'].includes(keyword)) {
      const numbers = this.words.numbers(keyword, 3);
      return this.given.set(keyword.replace('ASPECT_RATIO', 'SPACING'), numbers);
    }
    const [first = '', second = '', third = '1'] = this.words.restOfLine();
    const { count } = this.section;
    const colours = this.isBinary ? 'unsigned_char' : 'float';
    switch (keyword) {
      case 'DATASET':
        return;
      case 'POINTS':
        return this.given.set(keyword, this.numbers(keyword, 3 * Number(first), second));
      case 'X_COORDINATES':
      case 'Y_COORDINATES':
      case 'Z_COORDINATES':
        return this.given.set(keyword, this.numbers(keyword, Number(first), second));
      case 'CELLS':
        return (this.lists = this.cellLists(Number(first), Number(second)));
      case 'CELL_TYPES':
        return (this.types = this.numbers(keyword, Number(first), 'int').values);
      case 'VERTICES':
      case 'LINES':
      case 'POLYGONS':
        this.lists = this.cellLists(Number(first), Number(second));
        return (this.types = new Uint8Array(this.lists.offsets.length).fill(POLY_TYPES[keyword]));
      case 'POINT_DATA':
      case 'CELL_DATA':
        return (this.section = { columns: this.data[keyword], count: Number(first) });
      case 'SCALARS':
        this.takeLine('LOOKUP_TABLE');
        return this.array(first, Number(third), count, second);
      case 'FIELD':
        return this.field(Number(second));
      case 'LOOKUP_TABLE':
        return this.numbers(keyword, 4 * Number(second), colours);
      case 'COLOR_SCALARS':
        return this.numbers(keyword, count * Number(second), colours);
      case 'TEXTURE_COORDINATES':
        return this.array(first, Number(second), count, third);
      case 'METADATA':
        return this.skipMetadata();
    }
    if (keyword in COMPONENTS) {
      return this.array(first, COMPONENTS[keyword as keyof typeof COMPONENTS], count, second);
    }
    throw this.faultAt(`"${keyword.slice(0, 30)}" stands where a keyword should`);
  }

  private faultAt(fault: string): BadResult {
    return this.words.at >= this.bytes.length ? cutOff(fault) : damaged(fault);
  }

  /** The rest of the next line, if it starts with this keyword. */
  private takeLine(keyword: string): string[] | undefined {
    const { at } = this.words;
    if (this.words.next()?.toUpperCase() === keyword) return this.words.restOfLine();
    this.words.at = at;
    return undefined;
  }

  private skipMetadata(): void {
    while (this.words.restOfLine().length > 0);
  }

  private field(arrays: number): void {
    for (let k = 0; k < arrays; k++) {
      if (this.takeLine('METADATA')) this.skipMetadata();
      const name = this.words.next();
      if (name === undefined) throw cutOff(`a FIELD ends after ${k} of ${arrays} arrays`);
      const [width, count, type = ''] = this.words.restOfLine();
      this.array(name, Number(width), Number(count), type);
    }
  }

  private array(encoded: string, width: number, count: number, type: string): void {
    const name = Buffer.from(
      encoded.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
        String.fromCharCode(parseInt(hex, 16)),
      ),
      'latin1',
    ).toString();
    for (const column of components(name, this.numbers(name, width * count, type), width)) {
      this.section.columns.push(column);
    }
  }

  private numbers(what: string, count: number, typeName: string): Numbers {
    const code = CODES.get(typeName.toLowerCase());
    if (!code) throw this.faultAt(`${what} has the unknown type "${typeName.slice(0, 30)}"`);
    const type = { code, isLittle: false };
    this.allowance.take(count);
    if (this.isBinary) {
      const numbers = binaryNumbers(this.bytes.subarray(this.words.at), type, count, what);
      this.words.at += count * sizeOf(type);
      return numbers;
    }
    const { values, rounding } = this.words.numbers(what, count);
    return { values, rounding: Math.max(rounding, typeRounding(type, values)) };
  }

  /** Since version 5 there are two arrays. Before, each cell's count stood before its points. */
  private cellLists(count: number, size: number): Lists {
    const [offsetType] = this.takeLine('OFFSETS') ?? [];
    if (offsetType) {
      const offsets = this.numbers('OFFSETS', count, offsetType).values.subarray(1);
      const [type = ''] = this.takeLine('CONNECTIVITY') ?? [];
      return { offsets, connectivity: this.numbers('CONNECTIVITY', size, type).values };
    }
    const { values } = this.numbers('CELLS', size, 'int');
    const [connectivity, offsets]: number[][] = [[], []];
    for (let at = 0; at < size; at += Math.max(values[at], 0) + 1) {
      for (const point of values.subarray(at + 1, at + 1 + values[at])) connectivity.push(point);
      offsets.push(connectivity.length);
    }
    return { connectivity, offsets };
  }
}

export function readLegacyVtk(bytes: Buffer, allowance: Allowance): Piece {
  return new LegacyReader(bytes, allowance).piece();
}
