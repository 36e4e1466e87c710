import { existsSync, readdirSync } from 'node:fs';
import { extname } from 'node:path';
import type { CatalogueEntry } from '../src/checks/catalogue/catalogue.js';
import type { ReferenceTable } from '../src/validate/reference/table.js';

const CLAIM_FOLDERS = ['properties', 'stability', 'convergence'];

/** ".ts" when run from source, ".js" when built. */
const extension = extname(import.meta.url);

const locate = (path: string): URL => new URL(`../${path}`, import.meta.url);

const inPaper = (id: string, name: string): URL => locate(`src/papers/${id}/${name}${extension}`);

/** Every paper in src/papers/, with the claim files that bear its name. */
export function catalogue(): CatalogueEntry[] {
  return readdirSync(locate('src/papers'))
    .filter((id) => existsSync(inPaper(id, 'paper')))
    .sort()
    .map((id) => ({
      id,
      paperModule: inPaper(id, 'paper').href,
      definitionModule: inPaper(id, 'definitions').href,
      claimModules: CLAIM_FOLDERS.map((folder) => locate(`${folder}/${id}${extension}`))
        .filter((url) => existsSync(url))
        .map((url) => url.href),
    }));
}

/** The papers' schemes as solvers. They load only when one is asked for. */
export async function references(): Promise<ReferenceTable> {
  const papers = catalogue().map(async ({ id }) => {
    const own = (await import(inPaper(id, 'solvers').href)) as { default: ReferenceTable };
    return Object.entries(own.default).map(([scheme, solver]) => [`${id}/${scheme}`, solver]);
  });
  return Object.fromEntries((await Promise.all(papers)).flat()) as ReferenceTable;
}
