import { execSync } from 'node:child_process';
import { commandOf, ENVIRONMENT, FOLDER } from './libraries.js';

/** Runs a fault's reproduction, which calls the library alone, and returns what it prints. */
export function reproduce({ reproduction }) {
  const options = { cwd: FOLDER, env: { ...process.env, ...ENVIRONMENT }, stdio: 'pipe' };
  return execSync(commandOf(reproduction), options).toString();
}
