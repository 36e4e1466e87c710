// Solvers from npm and Debian; docs/real-solvers.md gives their verdicts.
//
//   schemecheck validate --config examples/real-solvers/schemecheck.config.ts

// Debian's packages belong to Debian's Python, which may not be the first on PATH.
const python = (...words: string[]) => ({
  command: ['/usr/bin/python3', ...words],
  env: { PYTHONPATH: '../../clients', OMP_NUM_THREADS: '1' },
});

const gsl = (stepper: string, order: number) => ({
  build: `mkdir -p .schemecheck && cc -O2 -I ../../clients gsl.c -lgsl -lm -o .schemecheck/${stepper}`,
  command: [`.schemecheck/${stepper}`, stepper, String(order)],
});

export default {
  solvers: {
    'ode-rk4': { module: 'ode-rk4.js' },
    'ode-midpoint': { module: 'ode-midpoint.js' },
    'mathjs-rk23-fixed': { module: 'mathjs.js', env: { METHOD: 'RK23', ORDER: '3' } },
    'mathjs-rk45-fixed': { module: 'mathjs.js', env: { METHOD: 'RK45', ORDER: '5' } },
    'mathjs-rk45': { module: 'mathjs.js', env: { METHOD: 'RK45' } },
    odex: { module: 'odex.js' },
    'scipy-rk45-fixed': python('scipy_ivp.py', 'RK45', '--fixed'),
    'scipy-rk45': python('scipy_ivp.py', 'RK45'),
    'scipy-radau': python('scipy_ivp.py', 'Radau'),
    'quantlib-douglas': python('quantlib_adi.py', 'douglas'),
    'quantlib-hundsdorfer': python('quantlib_adi.py', 'hundsdorfer'),
    'quantlib-craig-sneyd': python('quantlib_adi.py', 'craig-sneyd'),
    'quantlib-heston-douglas': python('quantlib_heston.py', 'douglas'),
    'quantlib-heston-craig-sneyd': python('quantlib_heston.py', 'craig-sneyd'),
    'quantlib-heston-modified-craig-sneyd': python('quantlib_heston.py', 'modified-craig-sneyd'),
    'quantlib-heston-hundsdorfer': python('quantlib_heston.py', 'hundsdorfer'),
    'dolfinx-diffusion-p1': python('dolfinx_diffusion.py', '1'),
    'dolfinx-diffusion-p2': python('dolfinx_diffusion.py', '2'),
    'dolfinx-stokes': python('dolfinx_stokes.py'),
    'gsl-rk4': gsl('rk4', 4),
    'gsl-rkf45': gsl('rkf45', 5),
    'gsl-rk8pd': gsl('rk8pd', 8),
  },
};
