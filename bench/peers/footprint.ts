import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createField, withFields } from '../../src/numerics/field.js';
import { bytesInUse } from '../../src/numerics/kernels/arena.js';
import { Grid } from '../../src/numerics/grid.js';
import { douglas } from '../../src/schemes/adi/douglas.js';
import { heatSystem } from '../heat.js';

/** Bytes of live arrays, in the kernels' memory and outside it. */
function arrayBytes(): number {
  setFlagsFromString('--expose-gc');
  // The second collection waits for the first to free its buffers.
  runInNewContext('gc(); gc()');
  return bytesInUse() + process.memoryUsage().arrayBuffers;
}

/**
 * The grid-sized arrays held in the middle of a Douglas run with a source and boundary data, the
 * state and the problem included.
 */
export function footprint(cells: readonly number[]): number {
  return withFields(() => {
    const before = arrayBytes();
    const system = heatSystem(Grid.uniform(cells));
    const u = createField(system.size);
    const stepper = douglas().start(system, { initial: u, times: Float64Array.of(0, 1, 2) });
    stepper.step(u, { n: 0, t: 0, dt: 1 });
    const held = arrayBytes() - before;
    // A further step keeps the problem and the stepper alive until they have been counted.
    stepper.step(u, { n: 1, t: 1, dt: 1 });
    return held / u.byteLength;
  });
}
