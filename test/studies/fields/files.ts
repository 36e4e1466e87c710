// Small result files, written from the formats' specifications.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { readFields } from '../../../src/studies/fields/read-fields.js';
import { scratchFolder } from '../../tracking/scratch.js';

export function saved(content, name = 'out', folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const read = (content, choice) => readFields(saved(content), choice, 'out');

/** Each field as plain lists: its coordinates, then its values. */
export const listed = ({ fields }) =>
  Object.fromEntries(
    fields.map(({ name, axes, values }) => [
      name,
      [...axes.map((a) => [...a.values]), [...values]],
    ]),
  );

export const bytesOf = (Type, values) => Buffer.from(Type.from(values).buffer);

export function npy(data, shape, { descr = "'<f8'", fortran = 'False' } = {}) {
  const header = `{'descr': ${descr}, 'fortran_order': ${fortran}, 'shape': (${shape},), }\n`;
  const start = Buffer.from('\x93NUMPY\x01\x00', 'latin1');
  const body = Buffer.isBuffer(data) ? data : bytesOf(Float64Array, data);
  return Buffer.concat([start, bytesOf(Uint16Array, [header.length]), Buffer.from(header), body]);
}

/** A unit square, a triangle beside it, and a line that marks a boundary. */
export const MESH = {
  points: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 4, 0, 0],
  connectivity: [0, 1, 2, 3, 1, 4, 2, 0, 1],
  offsets: [4, 7, 9],
  types: [9, 5, 3],
  u: [0.5, 1.5, 2.5, 3.5, 4.5],
  c: [10, 20, 30],
};

export function vtu({ format, encoding, zlib, wide, mesh = MESH }) {
  const header = (sizes) =>
    wide ? bytesOf(BigUint64Array, sizes.map(BigInt)) : bytesOf(Uint32Array, sizes);
  const appended = [];
  const array = (name, Type, values, width = 1) => {
    const open = `<DataArray type="${Type.name.replace('Array', '')}" Name="${name}" NumberOfComponents="${width}" format="${format}"`;
    if (format === 'ascii') return `${open}>${values.join(' ')}</DataArray>`;
    const raw = bytesOf(Type, values);
    const blocks = [];
    for (let at = 0; at < raw.length; at += 24) blocks.push(deflateSync(raw.subarray(at, at + 24)));
    const parts = zlib
      ? [
          header([blocks.length, 24, raw.length % 24, ...blocks.map((b) => b.length)]),
          Buffer.concat(blocks),
        ]
      : [Buffer.concat([header([raw.length]), raw])];
    const text = parts.map((part) => part.toString('base64')).join('');
    if (format === 'binary') return `${open}>\n${text}\n</DataArray>`;
    const offset = Buffer.concat(appended).length;
    appended.push(...(encoding === 'raw' ? parts : [Buffer.from(text)]));
    return `${open} offset="${offset}"/>`;
  };
  const xml = `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" header_type="${wide ? 'UInt64' : 'UInt32'}"${zlib ? ' compressor="vtkZLibDataCompressor"' : ''}>
<UnstructuredGrid><Piece NumberOfPoints="${mesh.u.length}" NumberOfCells="${mesh.c.length}">
<PointData>${array('u', Float64Array, mesh.u)}</PointData>
<CellData>${array('c', Float64Array, mesh.c)}</CellData>
<Points>${array('Points', Float32Array, mesh.points, 3)}</Points>
<Cells>${['connectivity', 'offsets', 'types'].map((name) => array(name, Int32Array, mesh[name])).join('')}</Cells>
</Piece></UnstructuredGrid>`;
  const tail =
    format === 'appended'
      ? [`<AppendedData encoding="${encoding}">\n _`, ...appended, '\n</AppendedData>']
      : [];
  return Buffer.concat([xml, ...tail, '</VTKFile>\n'].map((part) => Buffer.from(part)));
}

export function legacy({ binary, version = 3 }) {
  const { points, connectivity, offsets, types, u, c } = MESH;
  const list = (Type, values) =>
    binary
      ? bytesOf(Type, values)[Type === Float64Array ? 'swap64' : 'swap32']()
      : values.join(' ');
  const counted = offsets.flatMap((end, k) => [
    end - (offsets[k - 1] ?? 0),
    ...connectivity.slice(offsets[k - 1], end),
  ]);
  const cells =
    version < 5
      ? ['CELLS 3 12', list(Int32Array, counted)]
      : [
          'CELLS 4 9',
          'OFFSETS vtktypeint32',
          list(Int32Array, [0, ...offsets]),
          'CONNECTIVITY vtktypeint32',
          list(Int32Array, connectivity),
        ];
  const lines = [
    ...[
      `# vtk DataFile Version ${version}`,
      '',
      binary ? 'BINARY' : 'ASCII',
      'DATASET UNSTRUCTURED_GRID',
    ],
    ...['FIELD FieldData 1', 'TIME 1 1 double', list(Float64Array, [0.5])],
    ...['POINTS 5 float', list(Float32Array, points), 'METADATA', 'INFORMATION 0', '', ...cells],
    ...['CELL_TYPES 3', list(Int32Array, types)],
    ...['CELL_DATA 3', 'FIELD FieldData 1', 'c 1 3 double', list(Float64Array, c)],
    ...['POINT_DATA 5', 'Scalars u double', 'LOOKUP_TABLE default', list(Float64Array, u)],
  ];
  return Buffer.concat(lines.flatMap((line) => [Buffer.from(line), Buffer.from('\n')]));
}
