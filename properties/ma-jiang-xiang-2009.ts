import fc from 'fast-check';
import {
  decidingStep,
  onPaperMeshes,
  onRandomMeshes,
  recordSteps,
  type RecordedStep,
} from '../src/papers/ma-jiang-xiang-2009/each-step.js';
import { tanhFront } from '../src/papers/ma-jiang-xiang-2009/solutions.js';
import { meshes } from '../src/papers/ma-jiang-xiang-2009/solve.js';
import { exactSpeeds, flipFlop, wave } from '../src/papers/ma-jiang-xiang-2009/trajectories.js';
import {
  atMost,
  closeTo,
  defineClaim,
  every,
  forAll,
  maxRowSum,
  roundOff,
  sameValues,
  stepMatrix,
  type Check,
  type Outcome,
} from '../src/checks/index.js';
import { figureClaims } from '../src/papers/ma-jiang-xiang-2009/figures.js';
import { maxDistance, maxNorm } from '../src/numerics/norms.js';
import {
  dualWidth,
  evenNodes,
  meshEnergy,
  prescribedMesh,
} from '../src/problems/moving-mesh/mesh.js';
import { uniformTimes } from '../src/problems/grids/time-mesh.js';
import { createStencil } from '../src/schemes/moving-mesh/memory/stencil.js';
import { movingMeshEuler } from '../src/schemes/moving-mesh/moving-mesh-euler.js';

/** Nodes lie in [0, 1], so a speed is a difference of numbers as large as 1/dt. */
const speedRoundOff = (dt: number): number => roundOff(1 / dt);

function obeysDgcl({ from, to, dilation, dt }: RecordedStep): Outcome {
  const interior = dilation.subarray(1, -1);
  const widening = interior.map((_, i) => (dualWidth(to, i + 1) - dualWidth(from, i + 1)) / dt);
  return sameValues('DGCL', interior, widening, speedRoundOff(dt));
}

/** A bound on the norm of the matrix A that a step solves with. */
function rowSum({ to, speed, dt, problem: { a, kappa } }: RecordedStep): number {
  const narrowest = Math.min(...to.subarray(1).map((x, j) => x - to[j]));
  return 1 + dt * ((4 * kappa) / narrowest + Math.abs(a) + 2 * maxNorm(speed));
}

/** The problem is linear, so one constant stands for all. */
const ones = (size: number): Float64Array => new Float64Array(size).fill(1);

/** A step adds to the distance from the constant 1 only the round-off of its solve. */
function keepsConstant(step: RecordedStep): Outcome {
  const { from, to, dt, before, after, problem } = step;
  const size = to.length;
  const mesh = prescribedMesh(size - 1, (j, t) => (t > 0 ? to[j] : from[j]));
  const S = stepMatrix(movingMeshEuler(), { ...problem, mesh }, { size, times: [0, dt] });
  const inherited = maxRowSum(S) * maxDistance(before, ones(size));
  // S = A^-1 diag(w^n), which gives the norm of A^-1.
  const weights = Array.from(from, (_, j) => (j % (size - 1) ? dualWidth(from, j) : 1));
  const condition = rowSum(step) * Math.max(1, maxRowSum(S.divRowVector(weights)));
  return sameValues('U - 1', after, ones(size), inherited + roundOff(1, condition));
}

function balancesEnergy(step: RecordedStep): Outcome {
  const { from, to, dt, before, after, problem } = step;
  const change = after.map((value, j) => value - before[j]);
  const gain = meshEnergy(to, after) - meshEnergy(from, before) + meshEnergy(from, change);
  let cells = 0;
  for (let j = 1; j < to.length; j++) {
    const [h, hOld] = [to[j] - to[j - 1], from[j] - from[j - 1]];
    cells += ((h - hOld) / 2 - (2 * problem.kappa * dt) / h) * (after[j] - after[j - 1]) ** 2;
  }
  // The identity is the solve's residual times U, so no condition number enters.
  const largest = Math.max(maxNorm(after), maxNorm(before));
  return closeTo('energy gain', gain, cells, roundOff(largest ** 2 * rowSum(step), to.length));
}

function speedsWithin(C: number, { to, speed, dilation, dt }: RecordedStep): Outcome {
  const widths = to.subarray(1).map((x, j) => x - to[j]);
  const acrossCells = widths.map((h, j) => (speed[j + 1] - speed[j]) / h);
  const acrossDuals = dilation.subarray(1, -1).map((rate, i) => rate / dualWidth(to, i + 1));
  const largest = Math.max(maxNorm(acrossCells), maxNorm(acrossDuals));
  return atMost('speed difference over width', largest, C, speedRoundOff(dt) / Math.min(...widths));
}

const schemes = Object.keys(meshes);
const { u: front } = tanhFront(0.01);
const EXACT_SPEEDS = 'dw/dt from the exact speeds of the nodes';

/** On a grid of unit cells, the stencil for `shift` cells further on has its middle in `cell`. */
const centred = (shift: number): Check =>
  forAll(
    fc.record({ cell: fc.integer({ min: 3, max: 15 }), half: fc.integer({ min: 1, max: 4 }) }),
    ({ cell, half }) => {
      const grid = evenNodes(20, [-7, 13]);
      const first = createStencil(grid, 2 * half).firstPoint(grid[cell + shift] + 0.5);
      return closeTo('points on the left', cell + 1 - first, half, 0);
    },
  );

export default [
  defineClaim({
    id: 'dgcl',
    kind: 'conservation',
    statement: 'On any moving mesh, (w_j^{n+1} - w_j^n)/dt = v_{j+1/2} - v_{j-1/2}.',
    citation: '(2.1), (2.7)',
    schemes,
    check: every(onRandomMeshes(obeysDgcl), onPaperMeshes(obeysDgcl, front)),
    control: {
      description: EXACT_SPEEDS,
      check: onRandomMeshes(obeysDgcl, { speeds: exactSpeeds }),
    },
  }),
  defineClaim({
    id: 'constant-preserved',
    kind: 'conservation',
    statement: 'With k = f = 0, a constant stays constant however the mesh moves.',
    citation: '(2.1), (2.11)',
    schemes,
    check: every(
      onRandomMeshes(keepsConstant, { initial: ones }),
      onPaperMeshes(keepsConstant, () => 1),
    ),
    control: {
      description: EXACT_SPEEDS,
      check: onRandomMeshes(keepsConstant, { initial: ones, speeds: exactSpeeds }),
    },
  }),
  defineClaim({
    id: 'mesh-speed-bound',
    kind: 'identity',
    statement:
      'Under (A3), speeds differ across a cell or a dual cell by at most C times its width.',
    citation: 'Lemma 2.1',
    schemes: ['mm-be'],
    check: onRandomMeshes((step, { rate }) => speedsWithin(rate, step)),
    control: {
      description: 'a mesh that flips at every step, held to the C of the wave mesh',
      check() {
        const problem = { a: 0, kappa: 1, mesh: flipFlop(20, 0.01) };
        const steps = recordSteps(problem, { initial: ones(21), times: uniformTimes(0.02, 2) });
        return decidingStep(steps.map((step) => speedsWithin(wave(20).rate, step)));
      },
    },
  }),
  defineClaim({
    id: 'energy-identity',
    kind: 'identity',
    statement:
      'With k = f = 0 and zero ends, E_{n+1}(U) - E_n(U^n) + E_n(U - U^n) = ' +
      'sum [(h_j - h_j^n)/2 - 2 kappa dt/h_j] (U_j - U_{j-1})^2 on any moving mesh.',
    citation: 'our exact form of (3.5) to (3.10)',
    schemes: ['mm-be'],
    check: onRandomMeshes(balancesEnergy),
    control: {
      description: EXACT_SPEEDS,
      check: onRandomMeshes(balancesEnergy, { speeds: exactSpeeds }),
    },
  }),
  defineClaim({
    id: 'table-stencil-centred',
    kind: 'identity',
    statement:
      'Away from its ends, the table of the memory term is read from as many points on each side.',
    citation: 'ours',
    schemes,
    check: centred(0),
    control: { description: 'the stencil of the next cell', check: centred(1) },
  }),
  ...figureClaims,
];
