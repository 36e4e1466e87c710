// Builds and runs the peers. Paths are relative to the project's root, where npm runs its scripts.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Debian's packages belong to Debian's Python, which may not be the first on PATH. */
export const PYTHON = process.env.PEERS_PYTHON ?? '/usr/bin/python3';
const C_FLAGS = ['-O3', '-march=native'];

/** Every core, and OpenBLAS left to choose the best code for this processor. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(OPENBLAS|OMP|SCHEMECHECK)_/.test(key)),
);
const ONE_THREAD = ['OPENBLAS_NUM_THREADS=1', 'OMP_NUM_THREADS=1'];

/** The name of a piece of work in native.c or python_peers.py. */
export type Peer =
  'lapack' | 'c' | 'c_forced' | 'solve_banded' | 'numpy' | 'numpy_forced' | 'quantlib';

/** The array that a peer works on, and the axis of a line solve. */
export interface Task {
  readonly shape: readonly number[];
  readonly axis?: number;
}

/** Returns the state after a peer's first call, and the least CPU time of `calls` more. */
export type RunPeer = (
  peer: Peer,
  task: Task,
  initial: Float64Array,
  calls: number,
) => { state: Float64Array; nanoseconds: number };

/** What a program prints. */
export function output(program: string, ...words: (string | number)[]): string {
  const options = { env, encoding: 'utf8', stdio: 'pipe', maxBuffer: Infinity } as const;
  return execFileSync(program, words.map(String), options).trim();
}

/** Compiles the C peers in a temporary folder, which lasts as long as `body`. */
export function withPeers<T>(body: (run: RunPeer) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'schemecheck-peers-'));
  const [native, source, target] = ['native', 'in', 'out'].map((name) => join(folder, name));
  try {
    output('gcc', ...C_FLAGS, 'bench/peers/native.c', '-o', native, '-llapack', '-lm');
    return body((peer, { shape, axis = 0 }, initial, calls) => {
      writeFileSync(source, initial);
      const words = [peer, axis, calls, source, target, ...shape];
      const isNative = ['lapack', 'c', 'c_forced'].includes(peer);
      const program = isNative ? [native] : [PYTHON, 'bench/peers/python_peers.py'];
      const printed = output('env', ...ONE_THREAD, ...program, ...words);
      const state = new Float64Array(new Uint8Array(readFileSync(target)).buffer);
      return { state, nanoseconds: Number(printed) };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The versions of the compiler and of the Python libraries. */
export function peerVersions(): string {
  const script = `import numpy, scipy, QuantLib
print(", ".join(f"{n} {m.__version__}" for n, m in [("NumPy", numpy), ("SciPy", scipy), ("QuantLib", QuantLib)]))`;
  const gcc = `gcc ${output('gcc', '-dumpfullversion')} ${C_FLAGS.join(' ')}`;
  return `${gcc}, ${output(PYTHON, '-c', script)}`;
}
