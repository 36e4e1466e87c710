// Surveys the libraries that are named, or all, stores their results and writes docs/survey.md.
// Usage: npm run survey [-- LIBRARY...]
import { writeAtomically } from '../dist/src/support/write-atomically.js';
import { faultBehind, FAULTS } from './faults.js';
import { judgeLibrary, verdictOf } from './judge.js';
import { FOLDER, LIBRARIES } from './libraries.js';
import { surveyPage } from './page.js';
import { reproduce } from './reproduce.js';

const named = process.argv.slice(2);
const unknown = named.find((id) => !Object.hasOwn(LIBRARIES, id));
if (unknown) {
  console.error(
    `There is no library "${unknown}". Choose from: ${Object.keys(LIBRARIES).join(', ')}.`,
  );
  process.exit(2);
}

function complain(message) {
  console.log(`      ${message}`);
  process.exitCode = 1;
}

for (const id of named.length > 0 ? named : Object.keys(LIBRARIES)) {
  const onVariant = (variant) => {
    console.log(`${verdictOf(variant).padEnd(12)}  ${id}: ${variant.name}`);
    for (const { id: check, verdict, summary } of variant.checks) {
      if (verdict !== 'fail' || faultBehind(id, variant.name, check)) continue;
      complain(`No known fault accounts for ${check}: ${summary}`);
    }
  };
  const { library, variants } = await judgeLibrary(id, { onVariant });
  const outputs = {};
  for (const fault of FAULTS.filter((each) => each.library === id)) {
    outputs[fault.reproduction] = reproduce(fault);
    if (!fault.shows.test(outputs[fault.reproduction])) {
      complain(`${fault.reproduction} no longer shows its fault in ${library}.`);
    }
  }
  // One line for each variant, so that a change reads well.
  const head = JSON.stringify({ format: 1, library, outputs }).slice(0, -1);
  const lines = variants.map((variant) => JSON.stringify(variant)).join(',\n');
  writeAtomically(`${FOLDER}results/${id}.json`, `${head},"variants":[\n${lines}\n]}\n`);
}
writeAtomically(`${FOLDER}../docs/survey.md`, surveyPage());
