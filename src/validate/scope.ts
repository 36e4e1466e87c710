// What the runner adds to every solve of one probe, so that no check needs to know of it.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { SolveRequest } from '../protocol/messages.js';

export interface Scope {
  /** The request as it is sent. */
  readonly rewrite: (request: SolveRequest) => SolveRequest;
  /** The features of the probe's problem that are values of the solver's own switches. */
  readonly switches?: readonly string[];
  /** Told of each request that was answered. */
  readonly onSolved?: (request: SolveRequest) => void;
}

const PLAIN: Scope = { rewrite: (request) => request };

const scopes = new AsyncLocalStorage<Scope>();

/** Sends a request as the scope of the running probe calls for. */
export async function asScoped<T>(
  wanted: SolveRequest,
  send: (request: SolveRequest) => Promise<T>,
): Promise<T> {
  const { rewrite, onSolved } = scopes.getStore() ?? PLAIN;
  const request = rewrite(wanted);
  const result = await send(request);
  onSolved?.(request);
  return result;
}

export const currentSwitches = (): readonly string[] => scopes.getStore()?.switches ?? [];

export const inScope = <T>(scope: Scope, act: () => T): T => scopes.run(scope, act);

export const underSwitches = <T>(switches: readonly string[], act: () => T): T =>
  scopes.run({ ...PLAIN, switches }, act);

/** For work that all probes with the same switches share, and that must not depend on which asks first. */
export const outOfScope = <T>(act: () => T): T => underSwitches(currentSwitches(), act);
