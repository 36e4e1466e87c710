import { z } from 'zod';
import { reproduceDocumentSchema } from '../checks/runner/reproduce.js';
import { verifyDocumentSchema } from '../checks/runner/verify.js';
import { orderDocumentSchema } from '../studies/document.js';
import { agreeDocumentSchema } from '../studies/fields/agreement.js';
import { compareDocumentSchema } from '../tracking/compare/compare-suites.js';
import { historyDocumentSchema } from '../tracking/history/document.js';
import { benchDocumentSchema } from '../tracking/measure.js';
import { validateDocumentSchema } from '../validate/result.js';
import { agreeReport } from './entries/agree.js';
import { benchReport, compareReport, historyReport } from './entries/bench.js';
import { reproduceReport, verifyReport } from './entries/gate.js';
import { orderReport } from './entries/order.js';
import { validateReport } from './entries/validate.js';
import type { Report } from './report.js';

/** The results.json of any judging command. */
export const resultsSchema = z.discriminatedUnion('command', [
  verifyDocumentSchema,
  reproduceDocumentSchema,
  validateDocumentSchema,
  orderDocumentSchema,
  agreeDocumentSchema,
  benchDocumentSchema,
  compareDocumentSchema,
  historyDocumentSchema,
]);

export type Results = z.infer<typeof resultsSchema>;

export function reportOf(results: Results): Report {
  switch (results.command) {
    case 'verify':
      return verifyReport(results);
    case 'reproduce':
      return reproduceReport(results);
    case 'validate':
      return validateReport(results);
    case 'order':
      return orderReport(results);
    case 'agree':
      return agreeReport(results);
    case 'bench':
      return benchReport(results);
    case 'bench compare':
      return compareReport(results);
    case 'bench history':
      return historyReport(results);
  }
}
