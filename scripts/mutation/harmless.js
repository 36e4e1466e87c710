// The mutants that change no result, so that no claim could notice them. harmless.json gives, for
// each file, a reason and what it covers: a whole declaration, or changes as the script prints them.
import { readFileSync } from 'node:fs';

const listed = JSON.parse(readFileSync(new URL('harmless.json', import.meta.url), 'utf8'));

const records = Object.entries(listed.files).flatMap(([file, reasons]) =>
  Object.entries(reasons).flatMap(([reason, covered]) =>
    covered.map((what) => ({ file, reason, what })),
  ),
);

const fits = ({ file, what }, mutant) =>
  file === mutant.file && (what === mutant.owner || what === mutant.change);

export const reasonFor = (mutant) => records.find((record) => fits(record, mutant))?.reason;

/** The records that the code has left behind. */
export function unusedReasons(mutants) {
  return records
    .filter((record) => !mutants.some((mutant) => fits(record, mutant)))
    .map(({ file, what }) => `${file}: ${what}`);
}
