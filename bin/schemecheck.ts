#!/usr/bin/env node
import { main, reportFault } from '../src/cli/main.js';
import { divert, guarded, standardOutput } from '../src/cli/output.js';
import { catalogue, references } from './catalogue.js';

const [stdout, stderr] = [process.stdout, process.stderr].map(standardOutput);
const log = guarded(stderr);
divert(process.stdout, log);
divert(process.stderr, log);

// Node would exit with 1, which says that a check failed.
process.on('uncaughtException', (error) => {
  process.exit(reportFault(error, { stderr: log, env: process.env }));
});

process.exitCode = await main(process.argv.slice(2), {
  catalogue,
  references,
  get stdin() {
    return process.stdin;
  },
  stdout,
  stderr,
  env: process.env,
});
