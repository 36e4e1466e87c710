// Builds dist/ from nothing, so that a deleted source file leaves no module behind.
// Its arguments go to tsc.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';

const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

function copyAssets(folder, extension) {
  const filter = (path) => path.endsWith(extension) || statSync(path).isDirectory();
  cpSync(folder, `dist/${folder}`, { recursive: true, filter });
}

rmSync('dist', { recursive: true, force: true });
node('scripts/build-kernels.js');
node(createRequire(import.meta.url).resolve('typescript/bin/tsc'), ...process.argv.slice(2));
copyAssets('src/numerics/kernels', '.wasm');
copyAssets('src/papers', '.json');
chmodSync('dist/bin/schemecheck.js', 0o755);
