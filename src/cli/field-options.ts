import { InputError } from '../support/input-error.js';

/** `--column x=xc --column temperature`, as our name for each column with the file's. */
export function columnsOf(entries: readonly string[] = []): Record<string, string> {
  const pairs = entries.map((entry) => {
    const [, ours = entry, theirs = entry] = /^([^=]+)=(.+)$/.exec(entry) ?? [];
    return [/^\d+$/.test(ours) ? `column ${ours}` : ours, theirs];
  });
  const twice = pairs.find(([ours], k) => pairs.findIndex(([other]) => other === ours) < k);
  if (twice) throw new InputError(`--column gives ${twice[0]} twice.`);
  return Object.fromEntries(pairs);
}
