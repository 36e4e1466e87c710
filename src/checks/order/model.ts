// The model of an error above its floor: |A h^p + B h^(p + gap)|, where in a norm A and B are vectors
// at any angle. With w = |B/A| h^gap, its logarithm is c + p log h + bend(w).

/** One member of the model, but for c and p. */
export interface Curve {
  readonly gap: number;
  /** Of the angle between A and B: -1 where the powers cancel. */
  readonly cosine: number;
  /** -1 for a head that fades: the error is then divided by the sum, and its orders rise to p. */
  readonly sign: number;
  /** The w of the finest level. Above 1 the higher power still leads, and the lower is emerging. */
  readonly ratio: number;
  /** It stands for the curves within about this of its log w. */
  readonly width: number;
  /** The share of the gap that its order has above p. */
  readonly lead: number;
  /** How unusual it is, as -2 log of its odds: the evidence that it needs before it counts. */
  readonly penalty: number;
}

/** Each with its penalty, last. Whole gaps, and terms that are parallel, are the rule. */
const GAPS = [
  [1, 0],
  [2, 0],
  [4, 0],
  [0.5, 6],
  [0.3, 6],
];
const COSINES_AND_SIGNS = [
  [1, 1, 0],
  [-1, 1, 0],
  [0, 1, 3],
  [-0.7, 1, 3],
  [-0.95, 1, 3],
  [1, -1, 6],
];

/** The values of log w lie closest where the powers meet. */
const LOG_RATIOS = [
  -9, -8, -7, -6, -5, -4.1, -3.3, -2.6, -2, -1.5, -1.1, -0.75, -0.45, -0.15, 0.15, 0.45, 0.8, 1.25,
  1.8, 2.5, 3.3,
];

/** An emerging power counts as if it had grown by this factor, so that 5% of it stops a pass. */
const HORIZON = 7;

/** The penalties for a power that has yet to lead, and for a head that has yet to end. */
const [EMERGING, IN_HEAD] = [9, 4];

/** The penalties for each unit that the order has yet to fall, or to rise. */
const [TO_FALL, TO_RISE] = [15, 5.3];

/** Rarer curves have never been plausible. */
const RAREST = 20;

/** Keeps the logarithm finite where the powers cancel, as a third one would. */
const REMAINDER = 1e-4;

/** With its first two derivatives by log w. */
export type Bend = Record<'bend' | 'slope' | 'curvature', number>;

export function bendAt(w: number, { cosine, sign }: Pick<Curve, 'cosine' | 'sign'>): Bend {
  const square = 1 + 2 * cosine * w + w * w + REMAINDER;
  const slope = (cosine * w + w * w) / square;
  const curvature = (cosine * w + 2 * w * w) / square - 2 * slope * slope;
  return { bend: (sign * Math.log(square)) / 2, slope: sign * slope, curvature };
}

function curvesOf(gap: number, cosine: number, sign: number, rarity: number): Curve[] {
  return LOG_RATIOS.flatMap((log, k) => {
    const ratio = Math.exp(log);
    // Orders do not show the angle of an emerging power, and a slight bend is the same for all.
    if (ratio > 1 ? Math.abs(cosine) < 1 || gap > 2 : log < -4.5 && rarity > 0) return [];
    const width = ((LOG_RATIOS[k + 1] ?? log + 1) - (LOG_RATIOS[k - 1] ?? log - 1)) / 4;
    const lead =
      ratio > 1 ? (sign * ratio) / (ratio + HORIZON ** (sign < 0 ? gap : Math.min(1, gap))) : 0;
    const unseen = gap * (bendAt(ratio, { cosine, sign }).slope - lead);
    const early = (sign < 0 ? IN_HEAD : EMERGING) * Math.min(1, Math.max(0, (log + 0.4) / 1.5));
    // Where powers at an angle meet, the order passes through p by accident.
    const meeting = Math.abs(cosine) < 1 ? 6 * Math.max(0, gap - 1) * ratio : 0;
    const penalty = rarity + early + meeting + Math.max(TO_FALL * unseen, -TO_RISE * unseen);
    return [{ gap, cosine, sign, ratio, width, lead, penalty }];
  });
}

/** One power alone. */
export const LINE: Curve = { gap: 0, cosine: 1, sign: 1, ratio: 0, width: 1, lead: 0, penalty: 0 };

/** The likeliest first. */
export const CURVES: readonly Curve[] = GAPS.flatMap(([gap, first]) =>
  COSINES_AND_SIGNS.flatMap(([cosine, sign, second]) =>
    curvesOf(gap, cosine, sign, first + second),
  ),
)
  .filter(({ penalty }) => penalty < RAREST)
  .sort((a, b) => a.penalty - b.penalty);
