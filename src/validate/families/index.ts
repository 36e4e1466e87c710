import type { Equation } from '../../protocol/features/index.js';
import type { Family } from './family.js';
import { declared } from './declared/family.js';
import { ode } from './ode/family.js';
import { pde } from './pde/family.js';

/** A family is only ever given requests that it made. */
export const FAMILIES: Record<Equation, Family> = { ode, pde, declared };
