import type { SolverEntry } from '../config.js';

/** What a new project needs in one language. */
export interface Language {
  /** Each file's name in the project, and its place under clients/. */
  readonly files: Readonly<Record<string, string>>;
  readonly entry: SolverEntry;
  /** Debian packages that it needs beyond Node. */
  readonly packages: readonly string[];
}

const compiled = (compiler: string): SolverEntry => ({
  build: `mkdir -p .schemecheck && ${compiler} -o .schemecheck/solver`,
  command: ['.schemecheck/solver'],
});

const module = (name: string): Language => ({
  // The stub needs no annotations, so it is valid in both languages.
  files: { [name]: 'stubs/solver.ts' },
  entry: { module: name },
  packages: [],
});

export const LANGUAGES: Readonly<Record<string, Language>> = {
  typescript: module('solver.ts'),
  javascript: module('solver.mjs'),
  python: {
    files: { 'solver.py': 'stubs/solver.py', 'schemecheck.py': 'schemecheck.py' },
    entry: { command: ['python3', 'solver.py'] },
    packages: ['python3'],
  },
  c: {
    files: { 'solver.c': 'stubs/solver.c', 'schemecheck.c': 'schemecheck.c' },
    entry: compiled('cc -O2 solver.c -lm'),
    packages: ['gcc', 'libc6-dev'],
  },
  fortran: {
    files: {
      'solver.f90': 'stubs/solver.f90',
      'schemecheck.f90': 'schemecheck.f90',
      'schemecheck.c': 'schemecheck.c',
    },
    entry: compiled('gfortran -O2 -J .schemecheck schemecheck.c schemecheck.f90 solver.f90'),
    packages: ['gfortran'],
  },
  matlab: {
    files: { 'solver.m': 'stubs/solver.m', 'schemecheck_serve.m': 'schemecheck_serve.m' },
    entry: { command: ['octave-cli', '--quiet', '--no-history', '--eval', 'solver'] },
    packages: ['octave'],
  },
  r: {
    files: { 'solver.R': 'stubs/solver.R', 'schemecheck.R': 'schemecheck.R' },
    entry: { command: ['Rscript', 'solver.R'] },
    packages: ['r-base-core', 'r-cran-jsonlite'],
  },
};
