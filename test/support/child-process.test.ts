import { readdirSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { runProcess, startProcess } from '../../src/support/child-process.js';

it('lets a child open its standard streams by name', async () => {
  const running = await startProcess('cat /dev/stdin > /dev/stdout; echo log > /dev/stderr');
  running.stdin.write('request\n');
  running.stdout.once('data', () => running.stdin.end());
  const [log, { status }] = await Promise.all([text(running.stderr), running.ended]);
  expect({ log, status }).toEqual({ log: 'log\n', status: 0 });
});

it('keeps all that a child writes there, in order', async () => {
  const run = await runProcess('echo a; echo b > /dev/stdout; cat /dev/stdin', { timeout: 60 });
  expect(run).toMatchObject({ status: 0, stdout: 'a\nb\n', stderr: '' });
});

it.runIf(process.platform === 'linux')('leaves no descriptor open', async () => {
  const open = () => readdirSync('/proc/self/fd').length;
  const before = open();
  for (let k = 0; k < 30; k++) {
    await runProcess(['true'], { timeout: 60 });
    await expect(startProcess(['no-such-program'])).rejects.toThrow('no such program');
  }
  // The stock of pipes holds at most 24.
  expect(open() - before).toBeLessThan(30);
});
