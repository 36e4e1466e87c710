// VTK's XML formats: .vtu, the structured .vti, .vtr and .vts, and the parallel form of each.
import { XMLParser } from 'fast-xml-parser';
import { messageOf } from '../../../support/input-error.js';
import { structuredCells, type Cells } from './cells.js';
import { BadResult, components, cutOff, damaged } from './sheet.js';
import type { Allowance, Column, Numbers } from './sheet.js';
import { ArrayReader, type Appended, type Attributes } from './vtk-arrays.js';
import { evenAxes, productOf, type Piece } from './vtk-mesh.js';
import { Words } from './words.js';

const TYPES = ['UnstructuredGrid', 'ImageData', 'RectilinearGrid', 'StructuredGrid'];

/** An element: its attributes under `$`, its text, and its children by name. */
type Element = { $?: Attributes; '#text'?: string } & { [child: string]: unknown };

const childrenOf = (parent: Element | undefined, name: string): Element[] =>
  [parent?.[name] ?? []].flat() as Element[];

const arraysOf = (piece: Element, group: string): Element[] =>
  childrenOf(childrenOf(piece, group)[0], 'DataArray').filter(({ $ }) => $?.type !== 'String');

const numbersIn = (text: string): Numbers => new Words(text).numbers('an attribute', 3);

/** Raw appended data are not XML, so they are cut out first. */
function parsed(bytes: Buffer): { file: Element; appended?: Appended } {
  if (!bytes.subarray(-1000).includes('</VTKFile>')) throw cutOff('it has no closing </VTKFile>');
  const tag = bytes.indexOf('<AppendedData');
  const text = tag < 0 ? bytes.toString() : `${bytes.toString('utf8', 0, tag)}</VTKFile>`;
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    attributesGroupName: '$',
    parseTagValue: false,
    processEntities: false,
    stopNodes: ['*.DataArray'],
  });
  let file: Element;
  try {
    [file = {}] = childrenOf(parser.parse(text) as Element, 'VTKFile');
  } catch (error) {
    throw damaged(`it is not XML (${messageOf(error).slice(0, 100)})`);
  }
  if (tag < 0) return { file };
  const start = bytes.indexOf('_', tag) + 1;
  const offsets = [...text.matchAll(/\soffset\s*=\s*["']\s*(\d+)/g)].map((found) =>
    Number(found[1]),
  );
  const appended = {
    bytes: bytes.subarray(start, bytes.lastIndexOf('</AppendedData')),
    isBase64: bytes.subarray(tag, start).includes('base64'),
    offsets: offsets.sort((a, b) => a - b),
  };
  return { file, appended };
}

function pieceOf(
  piece: Element,
  grid: Attributes,
  reader: ArrayReader,
  allowance: Allowance,
): Piece {
  // An array may hold elements that describe it, beside its numbers.
  const read = ({ $ = {}, '#text': text = '' }: Element): Numbers =>
    reader.read($, text.replace(/<InformationKey[^]*<\/InformationKey>/, ''));
  const columnsOf = (group: string): Column[] =>
    arraysOf(piece, group).flatMap((array) => {
      const [name, width] = [array.$?.Name ?? '', Number(array.$?.NumberOfComponents || 1)];
      const numbers = read(array);
      if (width >= 1 && numbers.values.length % width === 0)
        return components(name, numbers, width);
      throw damaged(`${name} has ${numbers.values.length} numbers for ${width} components`);
    });
  const data = { pointData: columnsOf('PointData'), cellData: columnsOf('CellData') };
  const extent = piece.$?.Extent?.trim().split(/\s+/).map(Number);
  if (!extent) {
    const [connectivity, offsets, types] = ['connectivity', 'offsets', 'types'].map((name) => {
      const array = arraysOf(piece, 'Cells').find(({ $ }) => $?.Name === name);
      return array && read(array).values;
    });
    const cells: Cells | undefined = connectivity &&
      offsets &&
      types && { connectivity, offsets, types };
    return { ...data, axes: columnsOf('Points'), cells };
  }
  const first = [0, 2, 4].map((k) => extent[k]);
  const sizes = first.map((low, axis) => allowance.take(extent[2 * axis + 1] - low + 1));
  allowance.take(3 * sizes[0] * sizes[1] * sizes[2]);
  const cells = structuredCells(sizes);
  if (piece.Points) return { ...data, axes: columnsOf('Points'), cells };
  const { Origin = '0 0 0', Spacing = '1 1 1' } = grid;
  const axes = piece.Coordinates
    ? arraysOf(piece, 'Coordinates').map(read)
    : evenAxes(sizes, numbersIn(Origin), numbersIn(Spacing), first);
  if (axes.some(({ values }, axis) => values.length !== sizes[axis])) {
    throw damaged('its coordinates do not fit its extent');
  }
  return { ...data, axes: productOf(axes), cells };
}

/** The pieces in a file; of a parallel file, the names of the files that hold them. */
export function readXmlVtk(bytes: Buffer, allowance: Allowance): (Piece | string)[] {
  const { file, appended } = parsed(bytes);
  const type = file.$?.type ?? 'no type';
  if (!TYPES.includes(type.replace(/^P/, ''))) {
    throw new BadResult(`is VTK's ${type.slice(0, 30)}; what can be read is ${TYPES.join(', ')}`);
  }
  const [grid] = childrenOf(file, type);
  const pieces = childrenOf(grid, 'Piece');
  if (!TYPES.includes(type)) return pieces.map(({ $ }) => $?.Source ?? '');
  const reader = new ArrayReader(file.$ ?? {}, appended, allowance);
  // A rank that owns no cells writes an empty piece.
  return pieces
    .filter(({ $ }) => Number($?.NumberOfPoints) !== 0)
    .map((piece) => pieceOf(piece, grid.$ ?? {}, reader, allowance));
}
