import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Recording, Snapshot } from '../../checks/catalogue/solution.js';
import { writeAtomically } from '../../support/write-atomically.js';
import { solutionPage, type Heading } from './page.js';
import { axisName } from './plots.js';

/** Rows are joined in batches: a large grid's text would exceed the longest string. */
const BATCH = 10_000;

function csv(
  header: readonly string[],
  rows: number,
  row: (k: number) => readonly number[],
): Buffer {
  const batches = [Buffer.from(`${header.join(',')}\n`)];
  for (let first = 0; first < rows; first += BATCH) {
    const lines = Array.from(
      { length: Math.min(BATCH, rows - first) },
      (_, k) => `${row(first + k).join(',')}\n`,
    );
    batches.push(Buffer.from(lines.join('')));
  }
  return Buffer.concat(batches);
}

/** One row for each node, x fastest. */
function solutionCsv({ nodes, species, values, exact }: Snapshot): Buffer {
  const { axes, shape, strides, size } = nodes;
  const header = [
    ...axes.map((_, axis) => axisName(axis)),
    ...species,
    ...(exact ? species.map((name) => `${name}_exact`) : []),
  ];
  return csv(header, size, (p) => [
    ...axes.map((x, axis) => x[Math.floor(p / strides[axis]) % shape[axis]]),
    ...[values, exact ?? []].flatMap((field) =>
      field.length > 0 ? species.map((_, m) => field[m * size + p]) : [],
    ),
  ]);
}

/** Writes what was recorded, removes what an earlier run left in its place, and names the files. */
export function writeSolution(folder: string, recording: Recording, heading: Heading): string[] {
  const { last, errors, meshes } = recording;
  const width = meshes[0]?.nodes.length ?? 0;
  const files = {
    'solution.csv': last && solutionCsv(last),
    'errors.csv':
      errors.length > 1 &&
      csv(['t', 'max', 'rms'], errors.length, (n) => [errors[n].t, errors[n].max, errors[n].rms]),
    'mesh.csv':
      width > 0 &&
      csv(['t', ...meshes[0].nodes.map((_, j) => `x${j}`)], meshes.length, (n) => [
        meshes[n].t,
        ...meshes[n].nodes,
      ]),
    'solution.html': last && solutionPage(last, recording, heading),
  };
  for (const [name, content] of Object.entries(files)) {
    if (content) writeAtomically(join(folder, name), content);
    else rmSync(join(folder, name), { force: true });
  }
  return Object.entries(files).flatMap(([name, content]) => (content ? name : []));
}
