import { describe } from 'vitest';
import { catalogue } from '../bin/catalogue.js';
import { loadClaims } from '../src/checks/catalogue/load.js';
import { testClaims } from '../src/vitest.js';

for (const entry of catalogue()) {
  const claims = await loadClaims(entry);
  describe(entry.id, () => testClaims(claims.filter(({ kind }) => /table|coverage/.test(kind))));
}
