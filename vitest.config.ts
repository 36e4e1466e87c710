import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{test,properties,stability,convergence}/**/*.test.ts'],
    exclude: ['test/toolchains/**'],
    // Only a guard against hangs: no test asserts a speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: '100%',
    // The test files use every core already.
    env: { SCHEMECHECK_THREADS: '1' },
    coverage: {
      provider: 'v8',
      include: ['src/**/*.ts'],
      // AssemblyScript runs as WebAssembly, where V8 collects no line coverage.
      exclude: ['src/numerics/kernels/assembly/**'],
      reporter: ['text-summary', 'json-summary'],
      thresholds: { lines: 90 },
    },
  },
});
