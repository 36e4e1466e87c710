import { describe, expect, it } from 'vitest';
import { ordersOf, read, seriesOf } from './read.js';

// Every table here holds C h or C h^2 exactly, so the right order is known.
const LAYOUTS = {
  'CSV with an unnamed index': [',h,error\n0,0.4,0.16\n1,0.2,0.04\n2,0.1,0.01\n', { error: 2 }],
  'a spreadsheet with a title, units and a total': [
    'Mesh study;;\n\nmesh;dx;L2 error\n;[m];[-]\ncoarse;0,4;1,6E-01\n;;\nmedium;0,2;4,0E-02\nfine;0,1;1,0E-02\nTotal;0,7;0,21\n',
    { 'L2 error': 2 },
  ],
  'a declared separator': ['sep=^\nh^error\n0.4^0.16\n0.2^0.04\n0.1^0.01', { error: 2 }],
  'quoted decimal commas, and a name on two lines': [
    'h,"max\nerror"\n"0,4","0,16"\n"0,2","0,04"\n"0,1","0,01"',
    { 'max error': 2 },
  ],
  'no header, an index, finest first': ['1 0.1 0.01\n2 0.2 0.04\n3 0.4 0.16', { 'column 3': 2 }],
  'no header, with spacings and rates': [
    '10 0.1 1.6e-2 0\n20 0.05 4e-3 2.00\n40 0.025 1e-3 2.00',
    { 'column 3': 2 },
  ],
  'ragged tabs, comments and an experiment': [
    '# Note\nn_i\t\\phi_a\t\t\\phi_{b}\t# names\n0\t0\t\t3.1\t# measured\n10\t1.16\t3.4\n20\t1.04\t3.2\n#30\t9\t9\n40\t1.01\t3.1\n',
    { '\\phi_a': 2, '\\phi_{b}': 1 },
  ],
  'Fortran numbers that touch': [
    '1/8 0.1600-100 4.0D-01-1.4E+00\n1/16 0.4000-101 2.0D-01-1.2E+00\n1/32 0.1000-101 1.0D-01-1.1E+00',
    { 'column 2': 2, 'column 3': 1, 'column 4': 1 },
  ],
  'a first row without its rates': [
    ' N   L2 error  order  max error  order  CPU time (s)\n10   1.6e-02          3.2e-02           0.1\n20   4.0e-03   2.00   1.6e-02    1.00   0.4\n40   1.0e-03   2.00   8.0e-03    1.00   1.7',
    { 'L2 error': 2, 'max error': 1 },
  ],
  'names that span an error and its rates': [
    'n cells         H1                  L2\n0    16 4.000e-01    -    - 1.600e-01    -    -\n1    64 2.000e-01 2.00 1.00 4.000e-02 4.00 2.00\n2   256 1.000e-01 2.00 1.00 1.000e-02 4.00 2.00',
    { H1: 1, L2: 2 },
  ],
  'names of two words over rates': [
    'cells     val L2        grad L2\n   16 1.600e-01    - 4.000e-01    -\n   64 4.000e-02 2.00 2.000e-01 1.00\n  256 1.000e-02 2.00 1.000e-01 1.00',
    { 'val L2': 2, 'grad L2': 1 },
  ],
  'rates but no sizes': [
    'rho             v\nerror    EOC    error    EOC\n1.6e-02  -      4.0e-01  -\n4.0e-03  2.00   2.0e-01  1.00\n1.0e-03  2.00   1.0e-01  1.00\n\nmean     2.00   mean     1.00',
    { 'rho error': 2, 'v error': 1 },
  ],
  'grids of points': ['Grid Cd its\n9x9 0.66 12\n17x17 0.54 26\n33x33 0.51 70', { Cd: 2 }],
  'rounded spacings': ['h err\n0.062 1.6e-2\n0.031 4e-3\n0.016 1e-3', { err: 2 }],
  'blocks under one header': [
    '# h err\n# Euler\n0.4 0.4\n0.2 0.2\n0.1 0.1\n\n\n# Heun\n0.4 0.16\n0.2 0.04\n0.1 0.01',
    { 'Euler: err': 1, 'Heun: err': 2 },
  ],
  'space, then time, under one header': [
    'h dt err\n0.4 0.01 0.16\n0.2 0.01 0.04\n0.1 0.01 0.01\n# time\n0.01 0.4 0.4\n0.01 0.2 0.2\n0.01 0.1 0.1',
    { err: 2, 'time: err': 1 },
  ],
  'a label before the first row alone': [
    'scheme   N  error\nEuler   10  0.4\n        20  0.2\n        40  0.1\nHeun    10  0.16\n        20  0.04\n        40  0.01',
    { 'Euler: error': 1, 'Heun: error': 2 },
  ],
  'a title of as many words as columns': [
    'Error table\n0.4 0.16\n0.2 0.04\n0.1 0.01',
    { 'column 2': 2 },
  ],
  'results that look like rates or counts': [
    'h,error,mass,flow rate,force\n0.4,0.16,2.016,2.4,116\n0.2,0.04,2.004,2.2,104\n0.1,0.01,2.001,2.1,101',
    { error: 2, mass: 2, 'flow rate': 1, force: 2 },
  ],
  'powers of the count': [
    'variables="N","1/N","sqrt(1/N)","h2","CL"\n100 1e-2 0.1 1e-2 1.16\n400 2.5e-3 0.05 2.5e-3 1.04\n1600 6.25e-4 0.025 6.25e-4 1.01',
    { CL: 2 },
  ],
  'pairs with decimal commas': ['n=8;err=0,16\nn=16;err=0,04', { err: 2 }],
  'a LaTeX header on two lines': [
    '\\begin{tabular}{|r|r|c|} \\hline\n\\# steps & \n\\multicolumn{2}{|c|}{$L^2$-error}\\\\ \\hline\n8 & 0.16 & -\\\\\n16 & 0.04 & 2.00\\\\\n\\end{tabular}',
    { 'L^2-error': 2 },
  ],
  'runs that start again': [
    'h err\n0.4 0.4\n0.2 0.2\n0.1 0.1\n0.4 0.16\n0.2 0.04\n0.1 0.01',
    { 'err (line 2)': 1, 'err (line 5)': 2 },
  ],
  'methods in a column': [
    'n,method,err\n8,A,0.4\n8,B,0.16\n# finer\n16,A,0.2\n16,B,0.04\n32,A,0.1\n32,B,0.01',
    { 'A: err': 1, 'B: err': 2 },
  ],
  'numbers in the header': [
    'h,0.3,0.7\n0.4,0.4,0.16\n0.2,0.2,0.04\n0.1,0.1,0.01',
    { '0.3': 1, '0.7': 2 },
  ],
  'rows among chatter': [
    'h error\n0.4 0.16\nNewton converged in 3 iterations\n0.2 0.04\nWarning: slow\n0.1 0.01\nDone',
    { error: 2 },
  ],
  'Tecplot zones': [
    'TITLE="x"\nvariables="N","h^2=1/N",\n"h=sqrt(1/N)" "C_f,x=1"\nzone, t="A, b"\n1600. 6.25e-4 2.5e-2 1.01\n400. 2.5e-3 5.0e-2 1.04\n100. 1.0e-2 1.0e-1 1.16\nZONE I=3, DATAPACKING=BLOCK\n T="C"\n1600 400 100 6.25e-4 2.5e-3 1e-2\n2.5e-2 5e-2 1e-1\n1.1 1.2 1.4',
    { 'A, b: C_f,x=1': 2, 'C: C_f,x=1': 1 },
  ],
  'Tecplot rows on two lines': [
    'VARIABLES = h, a, b\n0.4 1.16\n2.4\n0.2 1.04\n2.2\n0.1 1.01\n2.1',
    { a: 2, b: 1 },
  ],
  'labelled pairs in a log': [
    'DEAL::Euler order 1\nDEAL::convergence rate\nDEAL::dt 0.4 error 0.4 rate 0.9\nDEAL::dt 0.2 error 0.2 rate 1.0\nDEAL::dt 0.1 error 0.1 rate 1.0\nDEAL::Heun\nDEAL::dt 0.4 error 0.16\nDEAL::dt 0.2 error 0.04 rate 2.0\nDEAL::dt 0.1 error 0.01 rate 2.0',
    { 'Euler order 1: error': 1, 'Heun: error': 2 },
  ],
  'interleaved pairs, coloured and dated': [
    [8, 16, 32]
      .map(
        (n) =>
          `2024-01-02 10:00:00 \x1b[1mA\x1b[0m: n=${n}, err=${1 / n}\n[INFO] B: n=${n}, err=${n ** -2}`,
      )
      .join('\n'),
    { 'A: err': 1, 'B: err': 2 },
  ],
  sentences: [
    [0.4, 0.2, 0.1].map((h) => `L2 error for h = ${h} is ${h * h}.`).join('\n'),
    { 'L2 error': 2 },
  ],
  'pairs on lines of their own': [
    [8, 16, 32]
      .map((n) => `Running with N = ${n}\n  time: ${n} s\n  L inf error: ${n ** -2}`)
      .join('\n'),
    { 'L inf error': 2 },
  ],
  Markdown: [
    '# Results\n\n| Nx | ||u - u_h|| |\n|--:|:-:|\n| 1,024 | 1.6×10⁻² (–) |\n| 2,048 | **4.0e−3** |\n| 4,096 | `1.0e-3` (2.00) |',
    { '||u - u_h||': 2 },
  ],
  'LaTeX with groups': [
    String.raw`\begin{tabular}{c|c|cc|cc} \hline
 & & \multicolumn{2}{c|}{$L^2$} & \multicolumn{2}{c}{$H^1$} \\
$k$ & $h$ & error & order & error & order \\ \hline
\multirow{3}{*}{1} & $1/4$ & $1.6\times10^{-2}$ & -- & 4.0E-01 & \\
 & $\frac{1}{8}$ & $4.0 \cdot 10^{-3}$ & 2.00 & 2.0E-01 & 1.00 \\ % checked
 & $2^{-4}$ & \num{1.0e-3} & \textbf{2.00} & 1.0E-01 & 1.00 \\ \hline
\multirow{3}{*}{2} & 1/4 & 6.4(-3) & -- & 1.6E-01 & \\
 & 1/8 & 8.0(-4) & 3.00 & 4.0E-02 & 2.00 \\
 & 1/16 & 1.0(-4) & 3.00 & 1.0E-02 & 2.00 \\
\end{tabular}`,
    { 'k=1: L^2 error': 2, 'k=1: H^1 error': 1, 'k=2: L^2 error': 3, 'k=2: H^1 error': 2 },
  ],
  'sizes across': [
    'N & 8 & 16 & 32 \\\\\nerror & 0.16 & 0.04 & 0.01 \\\\\norder & - & 2 & 2',
    { error: 2 },
  ],
  'sizes in the header': ['scheme,N=8,N=16,N=32\nA,0.4,0.2,0.1\nB,0.16,0.04,0.01', { A: 1, B: 2 }],
  'differences across': [
    'Variable & $e_{4h \\rightarrow 2h}$ & Order & $e_{2h \\rightarrow h}$\\\\\nrho& 4e-04 & 2.0 & 1e-04 \\\\',
    { 'rho error': 2 },
  ],
  'printed lists': ['h = [0.4, 0.2, 0.1]\nerrors = [0.16 0.04 0.01]', { errors: 2 }],
  'a Julia DataFrame': [
    '3×2 DataFrame\n Row │ N      L2\n     │ Int64  Float64\n─────┼────\n   1 │ 8  0.16\n   2 │ 16  0.04\n   3 │ 32  0.01',
    { L2: 2 },
  ],
  'a Polars frame': [
    'shape: (2, 2)\n┌──┬──┐\n│ h ┆ L2 │\n│ --- ┆ --- │\n│ f64 ┆ f64 │\n╞══╪══╡\n│ 0.4 ┆ 0.16 │\n│ 0.2 ┆ 0.04 │\n└──┴──┘',
    { L2: 2 },
  ],
  'a pandas frame with a named index': ['     err\nN\n8   0.16\n16  0.04', { err: 2 }],
  'units in cells': [
    'size  load\n4 mm  1.16 kN/m^2\n2 mm  1.04 kN/m^2\n1 mm  1.01 kN/m^2',
    { load: 2 },
  ],
  'counts with a suffix': [
    'steps;err\n500k;(1.6 ± 0.1)e-2\n1M;0.004 +/- 5%\n2 million;0.001',
    { err: 2 },
  ],
  'a comma in a name': ['h,err(u,L2)\n0.4,0.16\n0.2,0.04', { 'err(u,L2)': 2 }],
  'variables down the rows': [
    'rho 4.0e-2 2.00 1.0e-2\nmass 8.0e+3 1.00 4.0e+3',
    { 'rho error': 2, 'mass error': 1 },
  ],
  'LaTeX rows that name a group': [
    String.raw`h & err \\
\hline \multicolumn{2}{|c|}{Euler} \\ \hline
0.4 & 0.4 \\
0.2 & 0.2 \\
\hline \multicolumn{2}{|c|}{Heun} \\ \hline
0.4 & 0.16 \\
0.2 & 0.04 \\`,
    { 'Euler: err': 1, 'Heun: err': 2 },
  ],
  'pairs with a bare result': ['dt=0.1 dx=0.4 0.16\ndt=0.1 dx=0.2 0.04', { 'column 4': 2 }],
  'pairs with a bare rate': ['n=8 err=0.16\nn=16 err=0.04 2.00\nn=32 err=0.01 2.00', { err: 2 }],
  'a label in several spellings': [
    'm,h,err\nHEUN.,0.4,0.16\nHeun,0.2,0.04\nA,0.4,0.4\nA,0.2,0.2',
    { 'Heun: err': 2, 'A: err': 1 },
  ],
  'a count before its noun, and timings in seconds': [
    [8, 16, 32].map((n) => `Solving on ${n} cells\nsetup: ${n / 7} s\nerr = ${n ** -2}`).join('\n'),
    { err: 2 },
    { dimension: 1 },
  ],
  'a degree under the name of order': [
    'order,h,err\n1,0.4,0.4\n1,0.2,0.2\n2,0.4,0.16\n2,0.2,0.04',
    { 'order=1: err': 1, 'order=2: err': 2 },
  ],
  'JSON records': ['{"A":[{"dt":0.4,"e":{"L2":0.16}},{"dt":0.2,"e":{"L2":0.04}}]}', { 'e L2': 2 }],
  'JSON lists': [
    '{"h":[0.4,0.2,0.1],"errors":{"L2":[0.16,0.04,0.01]},"rates":[2,2],}',
    { 'errors L2': 2 },
  ],
  'JSON rows': ['```json\n{"columns":["h","err"],"data":[[0.4,0.16],[0.2,0.04]]}\n```', { err: 2 }],
  'JSON keyed by size': [
    '{"A":{"8":0.4,"16":0.2},"B":{"8":{"err":0.16},"16":{"err":0.04}}}',
    { 'A: column 2': 1, 'B: err': 2 },
  ],
  'JSON from pandas': ['{"h":{"0":0.4,"1":0.2},"err":{"0":0.16,"1":0.04}}', { err: 2 }],
  'JSON Lines': ['{"n":8,"err":0.16}\n{"n":16,"err":0.04}\n', { err: 2 }],
};

it.each(Object.entries(LAYOUTS))('reads %s', async (_, [text, orders, options]) => {
  expect(await ordersOf(text, options)).toEqual(orders);
});

it('names the tables of a log by their headings, and skips its other numbers', async () => {
  const run = (title, power) =>
    `${title}\n=======\nCycle 0:\n  cells: 16\nCycle 1:\n  cells: 64\n0 1.0 0.5\n1 0.1 0.05\n\ncycle cells dofs L2\n` +
    [4, 8, 16].map((n, k) => `${k} ${n * n} ${(n + 1) ** 2} ${n ** -power}\n`).join('');
  const text = run('Linear', 2) + run('Quadratic', 3);
  expect(await ordersOf(text, { dimension: 2 })).toEqual({ 'Linear: L2': 2, 'Quadratic: L2': 3 });
  expect((await read(text, { dimension: 2 })).notes.join()).toMatch(/line 7 is left out/);
});

it('finds a table at the end of more blocks and pairs than it keeps', async () => {
  const chatter = Array.from({ length: 5100 }, (_, k) => `dt=0.1 t=${k}\nNewton\n0 1.5\n1 0.5\n`);
  const document = await read(`${chatter.join('')}h error\n0.4 0.16\n0.2 0.04\n0.1 0.01`);
  expect(document.series.map(({ name }) => name)).toEqual(['error']);
  expect(document.notes[0]).toMatch(/only tables that name their size/);
});

describe('encodings', () => {
  const text = 'h;Fehler für µ\r\n0,4;0,16\r\n0,2;0,04\r\n0,1;0,01\r\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['a code page', Buffer.from(text, 'latin1')],
  ])('reads %s', async (_, bytes) => {
    expect(await ordersOf(bytes)).toEqual({ 'Fehler für µ': 2 });
  });

  it('says when it guesses, and takes --encoding', async () => {
    const bytes = Buffer.from('h,\xe0\n0.4,0.16\n0.2,0.04', 'latin1');
    expect((await read(bytes)).notes[0]).toMatch(/--encoding/);
    expect((await seriesOf(bytes, { encoding: 'windows-1251' }))[0].name).toBe('\u0430');
  });
});
