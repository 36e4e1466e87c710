import type { Command } from 'commander';
import { configureCompare } from './bench/compare.js';
import { configureExport } from './bench/export.js';
import { configureHistory } from './bench/history.js';
import { configureImport } from './bench/import.js';
import { configureRun } from './bench/measure.js';
import { configureRecord } from './bench/record.js';
import type { Invocation } from './host.js';

export function configure(command: Command, invocation: Invocation): void {
  configureRun(command.command('run', { isDefault: true }), invocation);
  configureCompare(command.command('compare'), invocation);
  configureRecord(command.command('record'), invocation);
  configureHistory(command.command('history'), invocation);
  configureImport(command.command('import'), invocation);
  configureExport(command.command('export'), invocation);
}
