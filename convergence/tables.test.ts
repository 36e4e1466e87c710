import { describe } from 'vitest';
import { catalogue } from '../bin/catalogue.js';
import { loadClaims } from '../src/checks/catalogue/load.js';
import { testClaims } from '../src/vitest.js';

// The claims that no claim file declares: those on a paper's definitions, tables and coverage.
for (const entry of catalogue()) {
  const modules = await Promise.all(entry.claimModules.map((url) => import(url)));
  const declared = modules.flatMap((module) => module.default);
  const enrolled = (await loadClaims(entry)).filter((claim) => !declared.includes(claim));
  describe(entry.id, () => testClaims(enrolled));
}
