import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { lastOf, matchesOf } from '../../../src/studies/fields/find-output.js';
import { geometryOf } from '../../../src/studies/fields/read/cells.js';
import { readFields } from '../../../src/studies/fields/read-fields.js';
import { scratchFolder } from '../../tracking/scratch.js';
import { bytesOf, legacy, listed, MESH, npy, read, saved, vtu } from './files.js';

const LINE = {
  u: [
    [0, 0.5, 1],
    [1.25, -0.002, 3],
  ],
};
const U = { names: ['u'], dimension: 1 };

describe('a table', () => {
  it.each([
    ['commas', 'x,u\n0,1.25\n0.5,-2e-3\n1,3\n'],
    ['no last newline', 'x,u\r\n0,1.25\r\n0.5,-2e-3\r\n1,3'],
    ['a spreadsheet', '\uFEFF"X [m]";"u";\n0;1,25;\n0,5;-0,002;\n1;3;\n'],
    [
      'Fortran',
      ' Results\n   x    u\n 0.0D+00 0.125D+01\n 0.5D+00-0.200D-02\n 0.1D+01 0.3D+01\n end of run\n',
    ],
    ['gnuplot', '# step 10\n# x u\n0 1.25\n\n0.5 -0.002 # middle\n1 3\n'],
    ['tabs and an index', 'i\tx\tu\n1\t0\t1.25\n2\t0.5\t-0.002\n3\t1\t3\n'],
    ['a count above', '3\nx u\n0 1.25\n0.5 -0.002\n1 3\n'],
    ['labels', 'zone,x,u\nleft,0,1.25\nleft,0.5,-0.002\nright,1,3\n'],
    ['Tecplot', 'VARIABLES = "x", "u"\nZONE I=3\n0 1.25\n0.5 -0.002\n1 3\n'],
    ['several times', 't,x,u\n0,0,9\n0,0.5,9\n0,1,9\n2,0,1.25\n2,0.5,-0.002\n2,1,3\n'],
    ['UTF-16', Buffer.from('\uFEFFx,u\n0,1.25\n0.5,-2e-3\n1,3\n', 'utf16le')],
  ])('is read with %s', async (_, text) => {
    expect(listed(await read(text))).toEqual(LINE);
  });

  it('takes columns by name, by number or by place', async () => {
    const rows = '0 7 1.25\n0.5 7 -0.002\n1 7 3\n';
    expect(listed(await read(`xc p T\n${rows}`, { ...U, columns: { x: 'xc', u: 'T' } }))).toEqual(
      LINE,
    );
    expect(listed(await read(rows, { ...U, columns: { x: 1, u: 3 } }))).toEqual(LINE);
    expect(listed(await read(rows.replaceAll(' 7', ''), U))).toEqual(LINE);
    await expect(read(`x p temp\n${rows}`, { columns: { u: 'tmp' } })).rejects.toThrow(
      'Did you mean "temp"',
    );
    await expect(read(`r p u\n${rows}`, U)).rejects.toThrow('no column is x');
  });

  it('tells columns of one name apart', async () => {
    expect(Object.keys(listed(await read('x,u,u\n0,5,6\n1,7,8\n')))).toEqual(['u', 'u (column 3)']);
  });

  it('may have one row, one column, or more rows than a study', async () => {
    expect(listed(await read('a,b\n1.5,2.5\n'))).toEqual({ a: [[1.5]], b: [[2.5]] });
    expect(listed(await read('u\n1.5\n2.5\n'))).toEqual({ u: [[1.5, 2.5]] });
    const rows = Array.from({ length: 6000 }, (_, k) => `${k / 6000} ${k ** 2}\n`);
    expect((await read(rows.join(''), U)).fields[0].values.at(-1)).toBe(5999 ** 2);
  });

  it.each([
    ['0.123457 1.23457 1.5', 5e-6],
    ['0.0012 0.0100 0.0250', 5e-5],
    ['1.234E+02 2.500E-01 1.000E+00', 5e-2],
    ['1.5 1.5 1.25', 5e-6],
    ['3 1 4', 0],
  ])('knows how finely %s is printed', async (values, rounding) => {
    const [field] = (await read(`u\n${values.replaceAll(' ', '\n')}\n`)).fields;
    expect(field.rounding).toBeCloseTo(rounding, 12);
  });

  it.each([
    ['', 'out is empty'],
    ['x,u\n', 'out is empty'],
    ['x,u\n0,1.5\n0.5,2.5\n1', 'is cut off: line 4 has 1 cell'],
    ['x,u\n0,1.5\n0.5,2.5\n1,', 'is cut off: line 4'],
    ['x u\n0 1.50000E+00\n1 2.50000E+00\n2 2.5E', 'is cut off: line 4'],
    ['x u\n0 1.50000E+00\n1 2.50000E+00\n2 2.500', 'ends in the middle of a number'],
    ['x,u\n0,1.5\n0.5\n1,3.5\n2,4.5\n', 'is damaged: line 3'],
    ['x,u\n0,1\n0.5,2\n1,3\n0,4\n0.5,5\n1,6\n', 'the same 3 points 2 times'],
    ['x,u\n0,\n0.5,2.5\n1,3.5\n', 'column 2 has no number before line 3'],
    ['x,u\nn/a,1.5\n0.5,2.5\n1,3.5\n', 'column 1 has no number before line 3'],
    ['x,u\nnan,1\n0.5,2\n1,3\n', 'a coordinate that is not finite'],
  ])('is refused: %j', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describe('VTK', () => {
  const FILES = [
    ['ASCII', vtu({ format: 'ascii' })],
    ['base64', vtu({ format: 'binary' })],
    ['base64 and zlib', vtu({ format: 'binary', zlib: true })],
    ['appended', vtu({ format: 'appended', encoding: 'raw', wide: true })],
    ['appended and zlib', vtu({ format: 'appended', encoding: 'raw', zlib: true })],
    ['appended base64', vtu({ format: 'appended', encoding: 'base64', zlib: true, wide: true })],
    ['legacy ASCII', legacy({})],
    ['legacy binary', legacy({ binary: true })],
    ['legacy 5.1', legacy({ binary: true, version: 5.1 })],
  ];

  it.each(FILES)('is read: %s', async (_, bytes) => {
    const result = await read(bytes, { dimension: 2 });
    const close = (values) => values.map((value) => expect.closeTo(value, 14));
    expect(listed(result)).toEqual({
      u: [[0, 1, 1, 0, 4], [0, 0, 1, 1, 0], MESH.u],
      c: [close([0.5, 2]), close([0.5, 1 / 3]), [10, 20]],
    });
    expect([...result.fields[1].volumes]).toEqual(close([1, 1.5]));
  });

  it.each(FILES)('is known to be cut off: %s', async (_, bytes) => {
    for (const share of [0.3, 0.55, 0.8, 0.97]) {
      const part = bytes.subarray(0, share * bytes.length);
      await expect(read(part, { names: ['u', 'c'] })).rejects.toThrow(/cut off|Unknown column/);
    }
  });

  const GRID = {
    u: [
      [1, 3, 5, 1, 3, 5],
      [0, 0, 0, 4, 4, 4],
      [1, 2, 3, 4, 5, 6],
    ],
    'v.1': [
      [2, 4],
      [2, 2],
      [8, 0],
    ],
  };
  const DATA =
    'POINT_DATA 6\nSCALARS u int 1\n1 2 3 4 5 6\nCELL_DATA 2\nVECTORS v int\n7 8 9 0 0 0\n';
  const ascii = (values, rest = '') =>
    `<DataArray type="Float64" format="ascii" ${rest}>${values}</DataArray>`;
  const xml = (type, attributes, inside = '') =>
    `<VTKFile type="${type}"><${type} ${attributes}><Piece Extent="0 2 0 1 0 0">${inside}
    <PointData>${ascii('1 2 3 4 5 6', 'Name="u"')}</PointData>
    <CellData>${ascii('7 8 9 0 0 0', 'Name="v" NumberOfComponents="3"')}</CellData></Piece></${type}></VTKFile>`;
  const HEAD = '# vtk DataFile Version 2.0\ntitle\nASCII\nDATASET';

  it.each([
    `${HEAD} STRUCTURED_POINTS\nDIMENSIONS 3 2 1\nORIGIN 1 0 0\nSPACING 2 4 1\n${DATA}`,
    `${HEAD} RECTILINEAR_GRID\nDIMENSIONS 3 2 1\nX_COORDINATES 3 float\n1 3 5\nY_COORDINATES 2 float\n0 4\nZ_COORDINATES 1 float\n0\n${DATA}`,
    `${HEAD} POLYDATA\nPOINTS 6 float\n1 0 0 3 0 0 5 0 0 1 4 0 3 4 0 5 4 0\nPOLYGONS 2 10\n4 0 1 4 3\n4 1 2 5 4\n${DATA}`,
    xml('ImageData', 'Origin="1 0 0" Spacing="2 4 1"'),
    xml(
      'RectilinearGrid',
      '',
      `<Coordinates>${['1 3 5', '0 4', '0'].map((list) => ascii(list)).join('')}</Coordinates>`,
    ),
  ])('reads a structured grid (%#)', async (text) => {
    const result = await read(text, { names: ['u', 'v.1'], dimension: 2 });
    expect(listed(result)).toEqual(GRID);
    expect(result.fields[1].widths.map((widths) => [...widths])).toEqual([
      [2, 2],
      [4, 4],
    ]);
  });

  it('joins the pieces of a parallel file, and names one that is missing', async () => {
    const folder = scratchFolder();
    const pieces = ['a', 'b'].map((name) => `<Piece Source="${name}.vtu"/>`).join('');
    const path = saved(
      `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>${pieces}</PUnstructuredGrid></VTKFile>`,
      'all.pvtu',
      folder,
    );
    saved(vtu({ format: 'ascii' }), 'a.vtu', folder);
    await expect(readFields(path)).rejects.toThrow('has a piece, b.vtu, that is missing');
    saved(vtu({ format: 'binary', mesh: { ...MESH, c: [1, 2, 3] } }), 'b.vtu', folder);
    expect(listed(await readFields(path)).c.at(-1)).toEqual([10, 20, 1, 2]);
  });

  it.each([
    ['tetrahedron', 10, '000 100 010 001', 1 / 6, [0.25, 0.25, 0.25]],
    ['voxel', 11, '000 200 010 210 003 203 013 213', 6, [1, 0.5, 1.5]],
    ['hexahedron', 12, '000 200 210 010 103 303 313 113', 6, [1.5, 0.5, 1.5]],
    ['wedge', 13, '000 300 030 002 302 032', 9, [1, 1, 1]],
    ['pyramid', 14, '000 200 220 020 114', 16 / 3, [1, 1, 1]],
    ['L-shaped polygon', 7, '200 210 110 120 020 000', 3, [5 / 6, 5 / 6, 0]],
  ])('measures a %s', (_, type, text, volume, centroid) => {
    const corners = text.split(' ');
    const axes = [0, 1, 2].map((axis) => Float64Array.from(corners, (corner) => corner[axis]));
    const cells = { connectivity: [...corners.keys()], offsets: [corners.length], types: [type] };
    const { volumes, centroids } = geometryOf(axes, cells);
    expect([volumes[0], ...centroids.map(([x]) => x)]).toEqual(
      [volume, ...centroid].map((x) => expect.closeTo(x, 14)),
    );
  });

  it('refuses cells that point outside the mesh', async () => {
    const mesh = { ...MESH, connectivity: MESH.connectivity.with(0, 5) };
    await expect(read(vtu({ format: 'ascii', mesh }))).rejects.toThrow('do not fit its points');
  });
});

describe('NumPy', () => {
  const archive = (u) =>
    Buffer.from(
      zipSync({
        'x.npy': npy([0, 1], 2),
        'y.npy': npy([5, 6, 7], 3),
        'u.npy': u,
        'dt.npy': npy([0.1], 1),
      }),
    );
  const byPoint = ({ u: [x, y, u] }) =>
    Object.fromEntries(u.map((value, k) => [`${x[k]}${y[k]}`, value]));

  it.each([
    ['in C order', npy([5, 6, 7, 15, 16, 17], [2, 3])],
    ['in Fortran order', npy([5, 15, 6, 16, 7, 17], [2, 3], { fortran: 'True' })],
    ['indexed by y first', npy([5, 15, 6, 16, 7, 17], [3, 2])],
    [
      'of big-endian integers',
      npy(bytesOf(Int32Array, [5, 6, 7, 15, 16, 17]).swap32(), [2, 3], { descr: "'>i4'" }),
    ],
  ])('lays an array %s on its axes', async (_, u) => {
    const fields = listed(await read(archive(u)));
    expect(Object.keys(fields)).toEqual(['u']);
    expect(byPoint(fields)).toEqual({ '05': 5, '06': 6, '07': 7, 15: 15, 16: 16, 17: 17 });
  });

  it('says how to declare the order of the indices', async () => {
    const bytes = archive(npy([5, 15, 6, 16, 7, 17], [3, 2]));
    await expect(read(bytes, { indices: 'xy' })).rejects.toThrow('"indices": "yx"');
  });

  it.each([
    npy([0, 1.25, 0.5, -0.002, 1, 3], [3, 2]),
    npy([0, 0.5, 1, 1.25, -0.002, 3], [2, 3]),
    npy([0, 1.25, 0.5, -0.002, 1, 3], 3, { descr: "[('x', '<f8'), ('u', '<f8')]" }),
  ])('reads an array as a table (%#)', async (bytes) => {
    expect(listed(await read(bytes, U))).toEqual(LINE);
  });

  it.each([
    [npy([1, 2], 3), 'is cut off: the array ends after 2 of 3 numbers'],
    [npy([1, 2], 2).subarray(0, 30), 'ends in its header'],
    [archive(npy([1], 1)).subarray(0, 200), 'is cut off'],
    [npy([1, 2], 1, { descr: "'<c16'" }), 'no array of real numbers'],
    [archive(npy([1, 2, 3, 4], [2, 2])), 'u has 2 x 2 values, but x has 2, y has 3'],
  ])('refuses what it cannot read (%#)', async (bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });
});

it('refuses what is past the limits before it is read', async () => {
  const path = saved('x');
  truncateSync(path, 201e6);
  await expect(readFields(path)).rejects.toThrow('larger than 200 MB');
  const grid = '# vtk\n\nASCII\nDIMENSIONS 9999 9999 9999\nPOINT_DATA 1\nSCALARS u int\n1\n';
  for (const content of [npy([], [1e5, 1e5]), grid]) {
    await expect(read(content)).rejects.toThrow('more than 50 million numbers');
  }
});

it('finds the last of a series of files', () => {
  const folder = scratchFolder();
  for (const name of ['out_9.vtu', 'out_10.vtu', 'other.vtu']) saved('', name, folder);
  expect(lastOf(matchesOf(join(folder, 'out_*.vtu')))).toBe(join(folder, 'out_10.vtu'));
  expect(lastOf(['0.5/T', '0.25/T', '0/T'])).toBe('0.5/T');
  expect(lastOf(['0.5/T', '1/T'])).toBe('1/T');
});
