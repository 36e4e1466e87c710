import { cnlf } from '../../schemes/imex/cnlf.js';
import { leapfrog } from '../../schemes/multistep/leapfrog.js';
import { thetaMethod } from '../../schemes/theta-method.js';
import type { OdeDefinition } from '../../validate/adapters/define-solver.js';
import { maskedOde, odeSolver, splitOde } from '../../validate/reference/ode.js';
import { methods as waves } from './methods.js';
import type { Reference } from '../../validate/reference/table.js';
import { ANY_TERMS, explicit, imex, BALANCED } from '../shared/ode-solvers.js';

/** Mass is not kept: the two parts of A act at different levels, and neither keeps it alone. */
const masked = (id: keyof typeof waves): OdeDefinition =>
  odeSolver(waves[id], maskedOde, {
    supports: ['source', 'system'],
    claims: { order: { time: 2 }, exact: ['linearity', 'constants', 'steady-states'] },
  });

export default {
  cnlf: imex(cnlf(), 2),
  cn: odeSolver(thetaMethod(), splitOde, {
    supports: [...ANY_TERMS, 'many-parts', 'stiff', 'nonuniform-steps'],
    claims: { order: { time: 2 }, stability: 'unconditional', exact: BALANCED },
  }),
  lf: explicit(leapfrog({ starter: thetaMethod() }), 2),
  'cnlf-component': masked('cnlf-component'),
  'cnlf-euler-start': masked('cnlf-euler-start'),
  'cnlf-one-sided': masked('cnlf-one-sided'),
} satisfies Record<string, Reference>;
