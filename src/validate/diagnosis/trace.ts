// Where and when an error is made.
import type { Evidence } from '../../checks/evidence.js';
import { largest, minus, rms } from '../../numerics/lists.js';
import type { SolveRequest } from '../../protocol/messages.js';
import type { Case } from '../families/case.js';
import type { Traced } from '../families/family.js';
import type { Session } from '../session.js';
import type { Observation } from './observation.js';

/** The times in a picture. */
const ROWS = 16;

/** Enough for the start of any usual multistep method. */
const FIRST_STEPS = 8;

/** One place stands out if its error is this many times that of the others. */
const STANDS_OUT = { side: 4, component: 10 };

/** The errors of one problem, at any level of any run. */
export class Trace {
  constructor(
    private readonly which: Case,
    private readonly session: Session,
    private readonly traced: Traced,
  ) {}

  private upTo(run: SolveRequest, level: number): SolveRequest {
    return this.which.family.atLevels(run, [...run.times.keys()].slice(0, level + 1));
  }

  /** Against the exact solution if the problem has one, and else against a run with twice the steps. */
  async errorAt(
    level: number,
    steps = this.traced.steps,
    end = this.traced.end,
  ): Promise<number[]> {
    const { runOf, exactAt } = this.traced;
    const request = this.upTo(runOf(steps, end), level);
    const result = await this.session.solve(request);
    return minus(
      result,
      exactAt?.(request) ?? (await this.session.solve(this.upTo(runOf(2 * steps, end), 2 * level))),
    );
  }

  /** An error that builds up leaves half the share to the first steps once there are twice as many. */
  async timing(): Promise<Observation | undefined> {
    const shareAt = async (steps: number): Promise<number> =>
      rms(await this.errorAt(FIRST_STEPS, steps)) / rms(await this.errorAt(steps, steps));
    const [coarse, fine] = [await shareAt(this.traced.steps), await shareAt(2 * this.traced.steps)];
    if (fine > 0.85 * coarse && fine > 0.3) {
      const words = `The error is there after the first ${FIRST_STEPS} steps, and does not build up.`;
      return { clue: 'first-steps', words };
    }
    return fine < 0.65 * coarse && fine < 0.3
      ? { clue: 'throughout', words: 'The error builds up throughout the run.' }
      : undefined;
  }

  /** Steps that are powers of 2 are exactly equal, and others only up to round-off. */
  async roundOffInSteps(): Promise<Observation | undefined> {
    const { steps, end } = this.traced;
    const binary = 2 ** Math.floor(Math.log2(end));
    const equal = rms(await this.errorAt(steps, steps, binary));
    const nearly = rms(await this.errorAt(steps, steps, binary * (1 - Math.PI * 1e-4)));
    const words =
      'The error is made only after a change of step: exactly equal steps leave under a third of what steps that differ by round-off leave.';
    return equal < nearly / 3 && nearly > 1e-11 ? { clue: 'step-change', words } : undefined;
  }

  /** Early in the run, before the error has spread. */
  async place(): Promise<Observation | undefined> {
    const error = await this.errorAt(this.traced.steps / ROWS);
    return this.which.dimension > 0 ? this.side(error) : this.component(error);
  }

  private component(error: readonly number[]): Observation | undefined {
    const [most, next] = error.map(Math.abs).toSorted((a, b) => b - a);
    const words = `The error starts in w${error.findIndex((value) => Math.abs(value) === most)} alone.`;
    return most > STANDS_OUT.component * next ? { clue: 'one-component', words } : undefined;
  }

  private side(error: readonly number[]): Observation | undefined {
    const { axes } = this.traced;
    const sharesOf = (p: number): number[] =>
      this.indexOf(p).map((i, axis) => i / (axes[axis].positions.length - 1));
    const within = (test: (shares: number[]) => boolean): number =>
      largest(error.map((value, p) => (test(sharesOf(p)) ? value : 0)));
    const isInner = (share: number): boolean => Math.abs(share - 0.5) <= 0.25;
    const inside = within((shares) => shares.every(isInner));
    const sides = axes.flatMap(({ name }, axis) =>
      ['low', 'high'].map((end, at) => ({
        name: `${end} ${name}`,
        size: within((shares) =>
          shares.every((share, i) => (i === axis ? Math.abs(share - at) <= 0.1 : isInner(share))),
        ),
      })),
    );
    const marked = sides.filter(({ size }) => size > STANDS_OUT.side * inside);
    if (marked.length > 0) {
      const names = new Intl.ListFormat('en-GB').format(marked.map(({ name }) => name));
      return {
        clue: 'at-side',
        words: `The error starts next to the side${marked.length > 1 ? 's' : ''} at ${names}.`,
      };
    }
    return sides.every(({ size }) => size < inside)
      ? { clue: 'inside', words: 'The error is made inside the domain, and not just at its sides.' }
      : undefined;
  }

  private indexOf(point: number): number[] {
    let rest = point;
    return this.traced.axes.map(({ positions: { length } }) => {
      const index = rest % length;
      rest = Math.floor(rest / length);
      return index;
    });
  }

  /** For each axis, the largest error across the others, at times throughout the run. */
  async pictures(): Promise<Evidence[]> {
    const { axes, steps, end, runOf, exactAt } = this.traced;
    const levels = Array.from({ length: ROWS }, (_, row) => ((row + 1) * steps) / ROWS);
    const errors: number[][] = [];
    for (const level of levels) errors.push(await this.errorAt(level));
    const { times } = runOf(steps, end);
    return axes.map(({ name, positions }, axis) => ({
      type: 'error-field',
      label: `the ${exactAt ? 'error' : 'error in time'} of ${steps} steps, over ${name} and t`,
      axisName: name,
      positions: [...positions],
      times: [0, ...levels].map((level) => times[level]),
      rows: errors.map((error) => {
        const row = positions.map(() => 0);
        error.forEach((value, p) => {
          const i = this.indexOf(p)[axis];
          row[i] = Math.max(row[i], Number(Math.abs(value).toPrecision(3)));
        });
        return row;
      }),
    }));
  }
}
