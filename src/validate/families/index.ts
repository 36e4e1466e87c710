import type { Equation } from '../../protocol/features/index.js';
import type { Hello } from '../../protocol/hello.js';
import { declared } from './declared/family.js';
import type { Family } from './family.js';
import { ode } from './ode/family.js';
import { pde } from './pde/family.js';

const FAMILIES: Record<Equation, (hello: Hello) => Family> = {
  ode: () => ode,
  pde: () => pde,
  declared,
};

/** A family is only ever given requests that it made. */
export const familyOf = (hello: Hello): Family => FAMILIES[hello.equation](hello);
