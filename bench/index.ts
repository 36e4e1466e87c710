// Every pull request times this list, so keep it short, and each call within 1 to 20 ms.
import { limitThreads } from '../src/numerics/kernels/threads.js';
import histories from './memory.js';
import schemes from './schemes.js';
import solvers from './solvers.js';
import workPrecision from './work-precision.js';

// A history of these should not depend on how many cores are free.
limitThreads(1);

export default [...solvers, ...histories, ...schemes, workPrecision];
