// Builds dist/ from nothing, so that a deleted source file leaves no module behind.
// Its arguments go to tsc.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';

const node = async (...args) => {
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  return status === 0;
};

function copyAssets(folder, extension) {
  const filter = (path) => path.endsWith(extension) || statSync(path).isDirectory();
  cpSync(folder, `dist/${folder}`, { recursive: true, filter });
}

rmSync('dist', { recursive: true, force: true });
const built = await Promise.all([
  node('scripts/build-kernels.js'),
  node(createRequire(import.meta.url).resolve('typescript/bin/tsc'), ...process.argv.slice(2)),
]);
if (built.includes(false)) process.exit(1);
copyAssets('src/numerics/kernels', '.wasm');
copyAssets('src/papers', '.json');
chmodSync('dist/bin/schemecheck.js', 0o755);
