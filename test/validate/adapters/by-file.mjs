// Offers to take requests in files. Its state says how each came: 1 in a file, 0 on its input.
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const [mode] = process.argv.slice(2);
const send = (reply) => console.log(JSON.stringify(reply));
const result = ({ state }, way) => ({ type: 'result', state: state.map(() => way) });

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  if (request.type === 'hello') {
    send({ type: 'hello', protocol: 1, equation: 'ode', files: !/released|mpich/.test(mode) });
  } else if (mode === 'mpich') {
    console.error('process reading stdin too slowly');
    process.exit(255);
  } else if (!request.file) send(result(request, 0));
  else if (mode === 'far') {
    console.error('asked');
    send({ type: 'error', reason: 'no-file', message: 'no such file' });
  } else {
    console.error(request.file);
    const reply = JSON.stringify(result(JSON.parse(readFileSync(request.file, 'utf8')), 1));
    if (mode !== 'silent')
      writeFileSync(request.reply, mode === 'cut' ? reply.slice(0, 50) : reply);
    send({ type: 'result', file: true });
  }
}
