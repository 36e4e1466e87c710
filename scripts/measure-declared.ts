// Runs the suite of declared equations over many seeds, and prints the rates that docs/declared.md quotes.
// Usage: node --import tsx scripts/measure-declared.ts [SEEDS] [NAME_PATTERN]
// SEEDS is a range such as 1-10, the default. The pattern is matched against sound/NAME and faulty/NAME.
import { FAULTY, SOUND } from '../test/validate/declared/suite/index.js';
import { alarmsOn, missesOn } from '../test/validate/declared/suite/judge.js';

const [range = '1-10', pattern = ''] = process.argv.slice(2);
const [first, last = first] = range.split('-').map(Number);
const trials = [
  ...Object.entries(SOUND).map(
    ([name, make]) => [`sound/${name}`, (seed: number) => alarmsOn(make, seed)] as const,
  ),
  ...Object.entries(FAULTY).map(
    ([name, fault]) => [`faulty/${name}`, (seed: number) => missesOn(fault, seed)] as const,
  ),
].filter(([name]) => new RegExp(pattern).test(name));

let wrong = 0;
for (const [name, run] of trials) {
  const before = process.cpuUsage();
  for (let seed = first; seed <= last; seed++) {
    const faults = await run(seed);
    for (const fault of faults) console.log(`  seed ${seed}: ${fault}`);
    if (faults.length > 0) wrong++;
  }
  console.log(`${name}: ${(process.cpuUsage(before).user / 1e6).toFixed(1)} s of CPU`);
}
console.log(`${wrong} of ${trials.length * (last - first + 1)} runs were not as expected`);
process.exitCode = wrong > 0 ? 1 : 0;
