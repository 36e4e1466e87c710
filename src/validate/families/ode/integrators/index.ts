import type { Check } from '../../../check.js';
import { orderConditions } from './conditions.js';
import { denseOrder } from './dense.js';
import { embeddedOrder } from './embedded.js';
import { sectorStability } from './sector.js';
import { stiffOrder } from './stiff.js';
import { work } from './work.js';

/** The checks that only an integrator of ODEs can be given. */
export const INTEGRATOR_CHECKS: readonly Check[] = [
  orderConditions,
  embeddedOrder,
  denseOrder,
  stiffOrder,
  sectorStability,
  work,
];
