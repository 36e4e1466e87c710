import fc from 'fast-check';
import { logUniform, mesh } from '../../checks/index.js';
import { prescribedMesh, type MovingMesh } from '../../problems/moving-mesh/mesh.js';
import { linearMotion, type MotionRule } from '../../schemes/moving-mesh/mesh-motion.js';

/** A mesh on [0, 1] whose nodes follow smooth paths. */
export interface Trajectories {
  readonly mesh: MovingMesh;
  /** The exact speed of node j. */
  speed(j: number, t: number): number;
  /** The C of hypothesis (A3): |h^{n+1} - h^n| <= C dt min(h^n, h^{n+1}), whatever the step. */
  readonly rate: number;
}

const { PI, sin, cos } = Math;

/** x = xi + 0.1 sin(2 pi xi) sin(2 pi t), with xi = j/N. It meets (A1) to (A3). */
export function wave(N: number): Trajectories {
  const sway = Float64Array.from({ length: N + 1 }, (_, j) => 0.1 * sin((2 * PI * (j % N)) / N));
  const stretch = 0.2 * PI;
  return {
    mesh: prescribedMesh(N, (j, t) => j / N + sway[j] * sin(2 * PI * t)),
    speed: (j, t) => 2 * PI * sway[j] * cos(2 * PI * t),
    rate: (2 * PI * stretch) / (1 - stretch),
  };
}

/** Neighbours swap between 0.3 h left and right of an even mesh at every step, against (A3). */
export function flipFlop(N: number, dt: number): MovingMesh {
  return prescribedMesh(N, (j, t) => {
    const sign = j % N === 0 ? 0 : (-1) ** (j + Math.round(t / dt));
    return (j - 0.3 * sign) / N;
  });
}

/** Three unrelated meshes of equal size, and the frequency at which a mesh circles between them. */
export interface Orbit {
  readonly corners: readonly Float64Array[];
  readonly omega: number;
}

/** Random orbits: rough in space and, since a step may span a revolution, as rough in time. */
export const orbits: fc.Arbitrary<Orbit> = fc.integer({ min: 2, max: 24 }).chain((N) => {
  const corner = mesh({ minCells: N, maxCells: N });
  return fc.record({ corners: fc.tuple(corner, corner, corner), omega: logUniform(0.1, 100) });
});

/** A convex combination of the corners, with weights (1 + cos(omega t + 2 pi k/3)) / 3. */
export function orbiting({ corners, omega }: Orbit): Trajectories {
  const N = corners[0].length - 1;
  const blend = (j: number, t: number, weight: (phase: number) => number): number =>
    corners.reduce((sum, x, k) => sum + (weight(omega * t + (2 * PI * k) / 3) * x[j]) / 3, 0);
  // Each width is mean + swing cos(omega t + phase), so |dh/dt| / h <= omega swing / (mean - swing).
  const rates = Array.from({ length: N }, (_, j) => {
    const [p, q, r] = corners.map((x) => x[j + 1] - x[j]);
    const swing = Math.hypot(p - q, q - r, r - p) / (3 * Math.SQRT2);
    return (omega * swing) / ((p + q + r) / 3 - swing);
  });
  return {
    mesh: prescribedMesh(N, (j, t) => (j % N ? blend(j, t, (phase) => 1 + cos(phase)) : j / N)),
    speed: (j, t) => (j % N ? blend(j, t, (phase) => -omega * sin(phase)) : 0),
    rate: Math.max(...rates),
  };
}

/** The tempting mistake: dw/dt from the exact speeds. It is consistent, but breaks the DGCL. */
export function exactSpeeds({ speed }: Trajectories): MotionRule {
  return (motion, step) => {
    linearMotion(motion, step);
    const t = step.t + step.dt;
    for (let j = 1; j < motion.to.length - 1; j++) {
      motion.dilation[j] = (speed(j + 1, t) - speed(j - 1, t)) / 2;
    }
  };
}
