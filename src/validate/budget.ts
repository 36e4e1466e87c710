import { InputError } from '../support/input-error.js';

/**
 * Starts the clock of a budget in seconds. The result gives an equal share of what is left to the
 * next of so many solvers, so that what one does not use goes to the others.
 */
export function startBudget(seconds: number | undefined): (solvers: number) => number | undefined {
  if (seconds === undefined) return () => undefined;
  if (!(seconds >= 0)) throw new InputError('"budget" must be a number of seconds.');
  const start = performance.now();
  return (solvers) => Math.max(0, seconds - (performance.now() - start) / 1000) / solvers;
}
