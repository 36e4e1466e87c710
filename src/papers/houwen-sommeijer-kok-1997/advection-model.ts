// The model problem of Tables 1 and 2: B_1 = B_2, B_3 = q B_1, and no diffusion.
import { eigenvalue, INFINITELY_STIFF, iterationRadius } from './symbols.js';
import type { Variant } from './variants.js';

/** The search gives up here, where 1 - |mu| can be as small as round-off. */
const LARGEST_STEP = 1e4;

/** The spectral radius at the frequencies `theta`, for dt B_1 = `b`. */
export function modelRadius(
  variant: Variant,
  q: number,
  b: number,
  theta: readonly number[],
): number {
  const vertical = q === Infinity ? INFINITELY_STIFF : eigenvalue(theta[2], q * b);
  return iterationRadius(variant, [eigenvalue(theta[0], b), eigenvalue(theta[1], b), vertical]);
}

/**
 * The least dt B_1 at which a mode diverges, with that mode: Infinity if none does. A lattice of
 * frequencies finds the neighbourhood and a compass search the mode.
 */
export function threshold(variant: Variant, q: number): { dtB1: number; theta: number[] } {
  // For large q the worst theta_3 is of size 1/q, so the third coordinate is stretched near 0.
  const stretch = Math.asinh(Math.PI * (q < Infinity ? Math.max(q, 1) : 1));
  const thetaOf = ([x, y, z]: readonly number[]): number[] => [
    Math.PI * x,
    Math.PI * y,
    (Math.PI * Math.sinh(stretch * z)) / Math.sinh(stretch),
  ];
  let dtB1 = Infinity;
  let worst = [0, 0, 0];

  /** Takes the point as the worst if it diverges at `b`, and finds where it starts to. */
  function improves(point: number[], b: number): boolean {
    const theta = thetaOf(point);
    const diverges = (step: number): boolean => modelRadius(variant, q, step, theta) > 1;
    if (!diverges(b)) return false;
    let gap = 1e-4;
    while (diverges(b / (1 + gap))) gap *= 8;
    let below = b / (1 + gap);
    while (b - below > 1e-8 * b) {
      const middle = (below + b) / 2;
      if (diverges(middle)) b = middle;
      else below = middle;
    }
    [dtB1, worst] = [below, point];
    return true;
  }

  const points = lattice(q > 0 && q < Infinity ? Math.ceil(2 * stretch) : 0);
  for (let b = 1 / 4; dtB1 === Infinity && b <= LARGEST_STEP; b *= 2) {
    for (const point of points) improves(point, Math.min(b, dtB1));
  }
  for (let stride = 1 / 16; dtB1 < Infinity && stride > 1e-4;) {
    const moved = COMPASS.some((direction) =>
      improves(
        worst.map((x, j) => x + stride * direction[j]),
        dtB1,
      ),
    );
    if (!moved) stride /= 2;
  }
  return { dtB1, theta: thetaOf(worst) };
}

const COMPASS = [0, 1, 2].flatMap((axis) =>
  [1, -1].map((sign) => [0, 1, 2].map((j) => (j === axis ? sign : 0))),
);

/** Conjugation and the exchange of x and y leave the radius alone, so |theta_2| <= theta_1 serves. */
function lattice(layers: number): number[][] {
  const points: number[][] = [];
  for (let i = 0; i <= 6; i++) {
    for (let j = -i; j <= i; j++) {
      for (let k = -layers; k <= layers; k++) points.push([i / 6, j / 6, k / (layers || 1)]);
    }
  }
  return points;
}
