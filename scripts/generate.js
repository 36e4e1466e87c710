// Writes the files that follow from the declarations. With --check, it only names the stale ones.
// It reads the built package: run `npm run build` first.
import { existsSync, readFileSync } from 'node:fs';
import { writeAtomically } from '../dist/src/support/write-atomically.js';
import { surveyPage } from '../survey/page.js';
import { cataloguePage } from './generate/catalogue.js';
import { errataPage } from './generate/errata.js';
import { jsonSchemas } from './generate/schemas.js';

const files = {
  'docs/catalogue.md': await cataloguePage(),
  'docs/errata.md': await errataPage(),
  'docs/survey.md': surveyPage(),
  ...jsonSchemas(),
};

const stale = Object.entries(files).filter(
  ([path, text]) => !existsSync(path) || readFileSync(path, 'utf8') !== text,
);
for (const [path, text] of stale) {
  if (process.argv.includes('--check')) {
    console.error(`${path} is stale: run \`npm run generate\`.`);
    process.exitCode = 1;
  } else {
    writeAtomically(path, text);
    console.log(`Wrote ${path}`);
  }
}
