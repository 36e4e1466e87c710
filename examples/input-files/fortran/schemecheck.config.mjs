export default {
  solvers: {
    rod: {
      model: {
        domain: [[0, 1]],
        fields: { u: { range: [1, 2] } },
        parameters: { c: { range: [0.5, 1], off: 0 }, k: { range: [0.05, 0.1] } },
        equations: { u: 'u_t + c*u_x = k*u_xx' },
        step: '0.4*dx^2/k',
      },
      claims: { order: { time: 2, space: 2 } },
      inputs: {
        'case.nml': { template: 'case.nml.in' },
        'terms.inc': { template: 'terms.inc.in', language: 'fortran' },
      },
      command: 'gfortran -I. {{root}}/rod.f90 && ./a.out case.nml',
      output: { file: 'final.csv', columns: { x: 'xc', u: 'temperature' } },
    },
  },
};
