import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { messageOf } from '../../../support/input-error.js';
import { readDelimited } from './delimited.js';
import { readNpy, readNpz } from './numpy.js';
import { Allowance, BadResult, type Sheet } from './sheet.js';
import { readLegacyVtk } from './vtk-legacy.js';
import { sheetsOf, type Piece } from './vtk-mesh.js';

const MOST_MEGABYTES = 200;

function bytesOf(path: string): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new BadResult('is missing');
  if (!stats.isFile()) throw new BadResult('is not a file');
  if (stats.size === 0) throw new BadResult('is empty');
  if (stats.size <= MOST_MEGABYTES * 1e6) return readFileSync(path);
  throw new BadResult(`is larger than ${MOST_MEGABYTES} MB, which is the limit`);
}

async function xmlPieces(path: string, bytes: Buffer, allowance: Allowance): Promise<Piece[]> {
  const { readXmlVtk } = await import('./vtk-xml.js');
  return readXmlVtk(bytes, allowance).flatMap((piece) => {
    if (typeof piece !== 'string') return piece;
    try {
      const parts = readXmlVtk(bytesOf(resolve(dirname(path), piece)), allowance);
      return parts.filter((part) => typeof part !== 'string');
    } catch (error) {
      if (!(error instanceof BadResult)) throw error;
      throw new BadResult(`has a piece, ${piece}, that ${error.message}`);
    }
  });
}

/**
 * Reads a result file, whose first bytes tell its format. `isTable` says that columns will be asked
 * for by number. Throws a `BadResult`.
 */
export async function readSheets(path: string, isTable: boolean): Promise<Sheet[]> {
  try {
    const [bytes, allowance] = [bytesOf(path), new Allowance()];
    const start = bytes.toString('latin1', 0, 2000);
    if (start.startsWith('\x93NUMPY')) return [readNpy(bytes, allowance, isTable)];
    if (start.startsWith('PK\x03\x04')) return [await readNpz(bytes, allowance)];
    if (/^\W*# *vtk/i.test(start)) return sheetsOf([readLegacyVtk(bytes, allowance)]);
    if (/^\W*<(?:\?xml|VTKFile)/.test(start))
      return sheetsOf(await xmlPieces(path, bytes, allowance));
    return [await readDelimited(bytes, allowance)];
  } catch (error) {
    if (error instanceof BadResult) throw error;
    throw new BadResult(`cannot be read: ${messageOf(error).replace(/\.$/, '')}`);
  }
}
