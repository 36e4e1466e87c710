import { linearizedCrankNicolson } from '../../schemes/memory/linearized-crank-nicolson.js';

export const CENTRAL = 'linearized-cn-central';
export const COMPACT = 'linearized-cn-compact';
export const BOTH = [CENTRAL, COMPACT];

export const central = linearizedCrankNicolson();
/** The compact scheme with the closure behind Table 5. */
export const interior = linearizedCrankNicolson({ compact: true, closure: 'interior' });
export const consistent = linearizedCrankNicolson({ compact: true, closure: 'consistent' });
