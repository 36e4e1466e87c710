import type { Paper } from '../../checks/index.js';
import { examples } from './examples.js';
import { spectralSchemes } from './schemes.js';
import { tables } from './tables.js';

const METHODS: Record<string, string> = {
  pr: 'Peaceman-Rachford',
  dr: 'Douglas-Rachford',
  theta: 'The theta scheme',
};

const APPROACHES = {
  r1: 'R1 (5.55): total flux, natural for the whole operator',
  r2: 'R2 (5.56): total flux, its advective part at the new level',
  dn: 'DN (5.57): diffusive flux, weak inflow',
  d: 'D (5.58) as tabulated: a unit inflow penalty and the advective form',
  'd-conservative': 'D (5.58) with the conservative form (4.42)',
  'd-strong': 'D with the inflow imposed at the nodes (4.51)',
};

export default {
  id: 'gervasio',
  title: 'Fractional step methods for spectral approximation of advection-diffusion equations',
  authors: 'Paola Gervasio',
  schemes: {
    pr: { description: 'Peaceman-Rachford on a sum of two matrices (2.7)' },
    dr: { description: 'Douglas-Rachford on a sum of two matrices (2.12)' },
    theta: { description: 'The fractional-step theta scheme on a sum of two matrices (2.17)' },
    lie: { description: 'Lie splitting with backward Euler substeps: (2.2), repaired' },
    ...Object.fromEntries(
      Object.entries(spectralSchemes).map(([id, { method, approach }]) => [
        id,
        { description: `${METHODS[method]} on a spectral element with ${APPROACHES[approach]}` },
      ]),
    ),
    unsplit: { description: 'The semi-discretisation (4.43), stepped by Crank-Nicolson' },
    'steady-diffusion': { description: 'The elliptic solver (4.46)', timeStepping: false },
    'steady-advection-weak': {
      description: 'The advection solver with weak inflow (4.49)',
      timeStepping: false,
    },
    'steady-advection-strong': {
      description: 'The advection solver with strong inflow (4.51)',
      timeStepping: false,
    },
    'pr-steady': {
      description: 'pr-dn as an iteration for a steady problem (Section 6.1)',
      timeStepping: false,
    },
  },
  examples,
  tables: { figures: new URL('./tables.json', import.meta.url), list: tables },
  notes: [
    'We reproduce Tables 4 to 8 only with (2.8) applied to matrices that already hold the time ' +
      'term. That gives the printed 31.075, 38.270 and 4.540, where our step operators have 0.998, ' +
      '1.810 and 0.769. The limits dt <= C N^-1.66 and dt <= C nu, which the paper calls empirical, ' +
      'rest on those tables. Our claims rest on the step operators.',
    'We reproduce Tables 1 to 3 only with b = (-(x + y)/2, xy) and Dirichlet data on x = 1 alone. ' +
      'The data of the text, field=section-6, give 4.968e-5 for pr-dn at dt = 0.01, where the ' +
      'table has 2.813e-5.',
    'Approach D is called strong, but we read (5.58) as a unit penalty, and reproduce the tables ' +
      'only with that and the advective form. At dt = 0.05 the printed error is 1.450e-3; pr-d ' +
      'gives the same, pr-d-conservative 1.431e-3 and pr-d-strong 2.121e-3.',
    'In the copy we used, (2.2) is explicit and advances by dt/M only, although the text calls it implicit; ' +
      '(2.20) exchanges the two operators in the numerator of (2.19); and (4.49) lacks the outflow term, ' +
      'without which it does not keep a constant.',
    'Section 5 says that the boundary conditions may be imposed at the other time level of each ' +
      'substep, and gives no formulas. In our reading that keeps order 2 for the Neumann data. ' +
      'Taking the Dirichlet data too at the start of the elliptic step lowers it to 1.',
    'As the paper says, lagged inflow lowers the order to 1: we find so where it is imposed ' +
      'strongly or on a Neumann side. Imposed weakly on a Dirichlet side, it keeps order 2. Imposed ' +
      'strongly on a Neumann side, it is not consistent, and is refused.',
    'Section 5.2 reports from tests that R1, DN and D are stable if the eigenvalues of A2 have no ' +
      'negative real part, and adds that div b/2 + b0 >= 0 ensures this. On the discrete level it ' +
      'does not: with b = (x - 1/2, 1/2 - y), b0 = 0.02 and N = 8, an eigenvalue of M^-1 A2 has the ' +
      'real part -0.98. With nu = 0.01 and dt = 100, the unsplit system is stable there, while DN ' +
      'has a radius of 1.097 and D, in the form of (5.58), 1.111: see dn-d-stable-any-field. The ' +
      'report itself is not contradicted.',
    'Section 6.1 states f = 0, whose solution is 0. Its figure shows a layer, so our default is f = 1.',
    'Where A2 is indefinite, R1 and DN "seem to be" stable, and the boundary conditions of Table ' +
      '6 are not stated. On its third field at dt = 10, both have a radius of 0.696 with Dirichlet ' +
      'data on all sides. In our reading, with the conditions of Table 4, DN has 1.234 and R1 ' +
      '1.241: see dn-stable-indefinite and r1-stable-indefinite.',
  ],
} satisfies Paper;
