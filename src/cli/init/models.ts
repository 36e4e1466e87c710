// The solver that `init --model` writes: one that passes if we ship it, or else a start.
import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Model } from '../../protocol/declared/model.js';
import { READY_MODELS, readyModel } from '../../protocol/declared/ready/index.js';
import { unknownName } from '../../support/nearest.js';
import { packageRoot } from '../../support/version.js';

/** The model as the lines of a comment. */
function linesOf({ equations, define, fields, parameters, coefficients, step }: Model): string[] {
  const given = Object.entries({ ...fields, ...parameters, ...coefficients }).map(
    ([name, each]) => {
      if ('from' in each) return `${name} starts from ${each.from}`;
      const varies = 'varies' in each ? `(${each.varies?.join(', ')})` : '';
      return `${name}${varies} lies in [${each.range?.join(', ')}]`;
    },
  );
  return [
    ...Object.entries(equations).map(([name, text]) => `${text} + source "${name}"`),
    ...Object.entries(define ?? {}).map(([name, text]) => `${name} stands for ${text}`),
    ...given,
    ...(step ? [`the step is at most ${step}`] : []),
  ];
}

/** What takes the place of the stub at this path under clients/, and whether it is a whole solver. */
export function modelStub(name: string, stub: string): { text: string; isWhole: boolean } {
  const names = Object.keys(READY_MODELS);
  if (!names.includes(name)) throw unknownName('model', name, names);
  const [whole, start] = [`${name}${extname(stub)}`, `start${extname(stub)}.txt`].map((file) =>
    join(packageRoot(), 'clients', 'stubs', 'models', file),
  );
  if (existsSync(whole)) return { text: readFileSync(whole, 'utf8'), isWhole: true };
  const model = readyModel(name);
  const domain = model.domain ?? [];
  const text = readFileSync(start, 'utf8')
    .replace(/^(.*)MODEL_LINES$/m, (_, comment) =>
      linesOf(model)
        .map((line) => `${comment}  ${line}`)
        .join('\n'),
    )
    .replaceAll('MODEL_NAME', name)
    .replace('MODEL_DOMAIN', JSON.stringify(domain).replaceAll(',', ', '))
    .replace('MODEL_ENDS', domain.flat().join(', '))
    .replace(
      'MODEL_FIELDS',
      Object.keys(model.fields)
        .map((field) => `"${field}"`)
        .join(', '),
    );
  return { text, isWhole: false };
}
