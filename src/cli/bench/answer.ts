import { dirname, resolve } from 'node:path';
import { InputError } from '../../support/input-error.js';
import { checkCases, listCases } from '../../tracking/cases/case-list.js';
import { timeWorkload } from '../../tracking/cases/time-workload.js';
import type { BenchCase } from '../../tracking/config.js';
import type { Listing, Sample, Suite } from '../../tracking/suite.js';
import { importModule, loadConfig } from '../config.js';

/** What a worker is asked: with no id to list the cases, or else to time one. */
export interface Question {
  readonly config: string;
  readonly id?: string;
  /** Which curve of a work-precision study. */
  readonly scheme?: string;
  /** Whether CPU time is wanted too. */
  readonly cpu?: boolean;
}

/** Loads a configuration's cases into this process, and answers. */
export async function answer({
  config,
  id,
  scheme = '',
  cpu,
}: Question): Promise<Listing | Sample | Awaited<ReturnType<Suite['curve']>>> {
  const cases = await loadCases(config);
  if (id === undefined) return listCases(cases);
  const found = cases.find((candidate) => candidate.id === id);
  if (found && 'setup' in found) return timeWorkload(found, found.runtime, cpu);
  if (!found || 'command' in found)
    throw new InputError('Its id changes from one load to the next.');
  return found.resolutions.map((resolution) => {
    return { resolution, ...timeWorkload(found.schemes[scheme](resolution), found.runtime) };
  });
}

async function loadCases(config: string): Promise<BenchCase[]> {
  const cases: unknown[] = [];
  for (const entry of (await loadConfig(config)).bench?.benchmarks ?? []) {
    if (typeof entry !== 'string') cases.push(entry);
    else cases.push(await importCases(resolve(dirname(config), entry)));
  }
  return checkCases(cases.flat());
}

async function importCases(path: string): Promise<unknown> {
  const { default: cases } = await importModule(path);
  if (!Array.isArray(cases))
    throw new InputError(`${path} must export a list of benchmarks by default.`);
  return cases;
}
