export default {
  solvers: {
    disc: {
      model: {
        domain: [
          [-1, 1],
          [-1, 1],
        ],
        fields: { u: { range: [1, 2] } },
        parameters: { k: { range: [0.1, 0.5] }, r: { range: [0.5, 2], off: 0 } },
        equations: { u: 'u_t = k*(u_xx + u_yy) - r*u' },
      },
      claims: { order: { time: 2, space: 2 } },
      inputs: { 'disc.edp': { template: 'disc.edp.in', language: 'freefem' } },
      command: ['FreeFem++-nw', '-v', '0', 'disc.edp'],
      // Where Debian puts the plugin that writes VTK.
      env: { FF_LOADPATH: '/usr/lib/freefem++' },
      output: { file: 'disc.vtu' },
    },
  },
};
