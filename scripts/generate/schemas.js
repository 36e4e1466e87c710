import { z } from 'zod';
import { listDocumentSchema } from '../../dist/src/checks/catalogue/listing.js';
import { runDocumentSchema } from '../../dist/src/checks/runner/run-scheme.js';
import { anyHelloSchema } from '../../dist/src/protocol/hello.js';
import { solveReplySchema, solveRequestSchema } from '../../dist/src/protocol/messages.js';
import { resultsSchema } from '../../dist/src/report/documents.js';
import { accuracyBaselineSchema } from '../../dist/src/tracking/accuracy-baseline.js';
import { historyRecordSchema } from '../../dist/src/tracking/history/store.js';
import { tableauDocumentSchema } from '../../dist/src/validate/tableau/document.js';

/** The JSON Schema of each document, stored file and protocol message, by path. */
export function jsonSchemas() {
  const documents = [
    listDocumentSchema,
    runDocumentSchema,
    tableauDocumentSchema,
    ...resultsSchema.options,
  ];
  const schemas = [
    ...documents.map((schema) => [schema.shape.command.value.replace(' ', '-'), schema]),
    ['accuracy-baseline', accuracyBaselineSchema],
    ['history-record', historyRecordSchema],
    ['protocol-hello', anyHelloSchema],
    ['protocol-request', solveRequestSchema],
    ['protocol-reply', solveReplySchema],
  ];
  return Object.fromEntries(
    schemas.map(([name, schema]) => {
      // As input, an object admits further fields, which later releases may add.
      const json = { title: `schemecheck ${name}`, ...z.toJSONSchema(schema, { io: 'input' }) };
      return [`schemas/${name}.schema.json`, `${JSON.stringify(json, null, 2)}\n`];
    }),
  );
}
