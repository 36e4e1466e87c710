import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Pure computation. These share a process, so that each module is loaded and compiled once. */
const PURE = [
  '{properties,stability,convergence}/**/*.test.ts',
  'test/{numerics,problems,schemes,expression}/**/*.test.ts',
  'test/checks/{claims,order,probes}/**/*.test.ts',
];

/** Those among them that replace modules, or measure their process. */
const NOT_PURE = ['test/numerics/field.test.ts', 'test/numerics/kernels/threads.test.ts'];

/** Short files that run long. A fresh clone orders by size, and would leave them to the end. */
const LONG = /(references|-solvers|claims|release)\.test\.ts$/;

class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    // A process is shared only by files that follow each other.
    const rank = ({ moduleId, project }: TestSpecification) =>
      (project.name === 'pure' ? [1, 2] : [0, 3])[LONG.test(moduleId) ? 0 : 1];
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

const isolated = (name: string, include: string[], exclude: string[] = []) => ({
  extends: true as const,
  test: { name, include, exclude },
});

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'pure', include: PURE, exclude: NOT_PURE, isolate: false } },
      isolated('process', NOT_PURE),
      isolated('rest', ['test/**/*.test.ts'], ['test/toolchains/**', ...PURE]),
    ],
    sequence: { sequencer: LongFirst },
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
