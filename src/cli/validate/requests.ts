import { createHash } from 'node:crypto';
import { solveRequestSchema, type SolveRequest } from '../../protocol/messages.js';
import { SolverError } from '../../protocol/solver.js';
import { InputError, messageOf } from '../../support/input-error.js';
import { readText } from '../../support/stored.js';
import { printable } from '../../support/text.js';
import { writeAtomically } from '../../support/write-atomically.js';
import { HELLO_LINE, replyLine, requestLine } from '../../validate/adapters/wire.js';
import { splitId } from '../../validate/variants.js';
import type { Invocation } from '../host.js';
import type { Job, Subject } from './plan.js';
import { commandFor } from './targets.js';

const FOLDER = '.schemecheck/requests';

/** Names in one run may differ only in case, in signs or past the cut, and then a hash parts them. */
function fileNameOf({ name, solver }: Subject, id: string): string {
  const [variant, check] = splitId(id);
  const owner = [name ?? solver.hello.name, variant].filter(Boolean);
  const words = `${owner.join(' ').slice(0, 60)} ${check}`.match(/[\p{L}\p{N}]+/gu) ?? [];
  const isPlain = !variant && /^([a-z\d]+-)*[a-z\d]+$/.test(name ?? 'a') && !name?.[60];
  const hash = createHash('sha1').update(JSON.stringify(owner)).digest('hex').slice(0, 8);
  return [...words, ...(isPlain ? [] : [hash])].join('-');
}

/**
 * Saves a request after a hello, as the solver received them, so that the file can also be its
 * standard input in a debugger. Returns the command that sends it again.
 */
export function saveRequest({ subject, check }: Job, request: SolveRequest): string {
  const { hello } = subject.solver;
  const path = `${FOLDER}/${fileNameOf(subject, check)}.jsonl`;
  writeAtomically(path, HELLO_LINE + requestLine(request, hello));
  return commandFor(subject, ['--request', path]);
}

/** Reads a file of `saveRequest`, or one that holds a request alone, on any number of lines. */
export function readRequest(path: string): SolveRequest {
  let found: unknown;
  try {
    const text = readText(path).trim();
    found = JSON.parse(text.replace(/^\{.*"hello".*\}\s*\n/, ''));
  } catch (error) {
    throw new InputError(`Cannot read a request from ${path}: ${messageOf(error)}`);
  }
  const [pde, ode, declared] = solveRequestSchema.options;
  const holds = (field: string): boolean => Object.hasOwn(Object(found), field);
  const parsed = (holds('grid') ? pde : holds('cells') ? declared : ode).safeParse(found);
  if (parsed.success) return parsed.data;
  const [{ path: field, message }] = parsed.error.issues;
  throw new InputError(`${path} holds no solve request. At "${field.join('.')}": ${message}.`);
}

/** Sends one request, and prints the reply and the solver's logs. No result is status 1. */
export async function resend(
  { solver }: Subject,
  request: SolveRequest,
  invocation: Invocation,
): Promise<void> {
  const reply = await solver.solve(request).then(
    (solution) => ({ type: 'result', ...solution }),
    (error: unknown) => {
      if (!(error instanceof SolverError)) throw error;
      invocation.status = 1;
      return { type: 'error', message: error.message };
    },
  );
  await solver.close();
  const logs = [...Object.values(solver.logs()), solver.keep?.(request) ?? ''].filter(Boolean);
  for (const log of logs) invocation.stderr.write(`${printable(log)}\n`);
  invocation.stdout.write(replyLine(reply));
}
