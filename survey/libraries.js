// How each library's adapter, and each kind of reproduction, is built and started.
import { fileURLToPath } from 'node:url';

export const FOLDER = fileURLToPath(new URL('.', import.meta.url));

/** Where programs are built, from `FOLDER`. */
export const BUILT = '.schemecheck';

const C = 'cc -O2 -I ../clients';
const PETSC = '$(pkg-config --cflags --libs petsc mpi)';
const SUNDIALS = ['arkode', 'cvode', 'nvecserial'].map((name) => `-lsundials_${name}`).join(' ');

// Debian's packages belong to Debian's Python, which may not be the first on PATH.
const PYTHON = '/usr/bin/python3';

export const ENVIRONMENT = {
  PYTHONPATH: '../clients',
  OMP_NUM_THREADS: '1',
  PYTHONDONTWRITEBYTECODE: '1',
  PETSC_DIR: process.env.PETSC_DIR ?? '/usr/lib/petsc',
  // One process needs neither Open MPI's daemon nor its search for a network.
  OMPI_MCA_ess_singleton_isolated: '1',
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self',
};

/** A program is built again only when it is older than a source. */
function built(name, compile) {
  const program = `${BUILT}/${name}`;
  const newer = `find adapters/${name.split('.')[0]}.c* adapters/*.h ../clients/*.c -newer ${program}`;
  return `[ -e ${program} ] && [ -z "$(${newer})" ] || { mkdir -p ${BUILT} && ${compile} -o ${program}; }`;
}

const compiled = (name, compile) => ({
  build: built(name, compile),
  command: [`${BUILT}/${name}`],
});

export const LIBRARIES = {
  sundials: compiled('sundials', `${C} adapters/sundials.c ${SUNDIALS} -lm`),
  petsc: compiled('petsc', `${C} adapters/petsc.c ${PETSC} -lm`),
  odeint: compiled('odeint', 'c++ -std=c++17 -O1 -DNDEBUG -I ../clients adapters/odeint.cpp'),
  gsl: compiled('gsl', `${C} adapters/gsl.c -lgsl -lm`),
  desolve: {
    build: built(
      'desolve.so',
      `${C} -shared -fPIC -I "$(Rscript -e 'cat(R.home("include"))')" adapters/desolve.c`,
    ),
    command: ['Rscript', 'adapters/desolve.R', `${BUILT}/desolve.so`],
  },
  scipy: { command: [PYTHON, 'adapters/scipy_methods.py'] },
  octave: {
    command: ['octave-cli', '--norc', '--path', '../clients', 'adapters/octave_methods.m'],
    checks: /^order\./,
  },
};

/** The shell command that runs a reproduction. */
export function commandOf(file) {
  const [path, program] = [`reproductions/${file}`, `${BUILT}/${file}.out`];
  const compiledBy = (compile) => `mkdir -p ${BUILT} && ${compile} -o ${program} && ${program}`;
  return {
    c: compiledBy(`cc ${path} ${SUNDIALS} -lm`),
    cpp: compiledBy(`c++ -DNDEBUG ${path}`),
    m: `octave-cli --norc ${path}`,
    py: `${PYTHON} ${path}`,
    R: `Rscript ${path}`,
  }[file.split('.').at(-1)];
}
