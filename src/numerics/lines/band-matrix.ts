import { SolveError } from '../solve-error.js';
import { bandLength, type Layout, type LineKernels } from './layout.js';
import { addCorners, closeLoop, findSpikes, type Spikes } from './periodic.js';

/** Enough for the distinct shifts of one step of any scheme here. */
const MOST_FACTORS = 4;

/** The factors of c I + s A; c is NaN while they hold nothing. */
interface Factors {
  c: number;
  s: number;
  readonly values: Float64Array;
  readonly spikes?: Spikes;
}

/** The bands of an axis operator in one kind of memory, with their factors. */
export class BandMatrix {
  /** The most recently used first. */
  private readonly cache: Factors[] = [];

  constructor(
    private readonly kernels: LineKernels,
    private readonly allocate: (length: number) => Float64Array,
    readonly layout: Layout,
    readonly bands: Float64Array,
    private readonly periodic: boolean,
  ) {}

  /** To be called when `bands` has changed. */
  forgetFactors(): void {
    for (const factors of this.cache) factors.c = NaN;
  }

  /** out = b y + s A x. */
  update(out: Float64Array, s: number, x: Float64Array, b: number, y: Float64Array): void {
    this.kernels.update(this.layout, this.bands, out, s, x, b, y);
    if (this.periodic) addCorners(this.layout, this.bands, out, s, x);
  }

  /** x = (c I + s A)^-1 x. */
  solve(c: number, s: number, x: Float64Array): void {
    const { values, spikes } = this.factorsOf(c, s);
    this.kernels.solve(this.layout, values, x);
    if (spikes) closeLoop(this.layout, spikes, x);
  }

  /** The factors of c I + s A. They stay valid until four others have been asked for. */
  factorsOf(c: number, s: number): Factors {
    const { cache } = this;
    let at = 0;
    while (at < cache.length && !(cache[at].c === c && cache[at].s === s)) at++;
    if (at === cache.length) {
      at = this.freeSlot();
      this.factor(c, s, cache[at]);
    }
    const factors = cache[at];
    for (; at > 0; at--) cache[at] = cache[at - 1];
    return (cache[0] = factors);
  }

  private freeSlot(): number {
    const { cache, allocate } = this;
    const last = cache.length - 1;
    if (cache.length === MOST_FACTORS || (last >= 0 && Number.isNaN(cache[last].c))) return last;
    const length = bandLength(this.layout);
    const spikes = this.periodic ? ([allocate(length), allocate(length)] as const) : undefined;
    return cache.push({ c: NaN, s: NaN, values: allocate(this.bands.length), spikes }) - 1;
  }

  private factor(c: number, s: number, factors: Factors): void {
    const { kernels, layout, bands } = this;
    const { values, spikes } = factors;
    factors.c = NaN;
    const regular =
      kernels.factor(layout, bands, c, s, values) &&
      (!spikes || findSpikes(kernels, layout, bands, s, values, spikes));
    if (!regular) {
      const matrix = c === 0 ? 'A' : `I - s A with s = ${-s}`;
      throw new SolveError(
        `A line solve met a zero pivot: ${matrix} is singular or needs pivoting.`,
      );
    }
    factors.c = c;
    factors.s = s;
  }
}
