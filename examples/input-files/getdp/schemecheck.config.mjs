export default {
  solvers: {
    plate: {
      model: {
        domain: [
          [0, 1],
          [0, 1],
        ],
        fields: { u: { range: [1, 2] } },
        parameters: { r: { range: [2, 8], off: 0 } },
        coefficients: { k: { range: [0.5, 1.5], varies: ['x', 'y'], off: 1 } },
        equations: { u: '-diff(k*u_x, x) - diff(k*u_y, y) + r*u = 0' },
      },
      claims: { order: { space: 2 } },
      inputs: {
        'plate.geo': { template: 'plate.geo.in' },
        'plate.pro': { template: 'plate.pro.in', language: 'getdp' },
      },
      command: 'gmsh -2 -format msh2 plate.geo && getdp plate.pro -solve Steady -pos Save',
      // The table has no header: x, y and z of each triangle's centre, then u.
      output: { file: 'u.txt', columns: { x: 1, y: 2, u: 4 } },
    },
  },
};
