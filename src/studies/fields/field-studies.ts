// The order of a code from its own results: successive differences fall as the errors do.
import { levelsOfDifferences } from '../../checks/order/differences.js';
import { InputError } from '../../support/input-error.js';
import { counted, formatNumber } from '../../support/text.js';
import { VALUE_ROUND_OFF } from '../analyse/three-grids.js';
import type { Point, Refined } from '../interpret/study.js';
import type { SweptStudy } from '../run/gauge.js';
import { distancesBetween, type Distance, type Norm } from './compare/distance.js';
import { mayBeRoundOff, scaleOf } from './compare/scale.js';
import type { Field, Result } from './read-fields.js';
import { productOf } from './read/vtk-mesh.js';
import { timesApart } from './snapshot.js';

/** Rounding this many times smaller than a difference moves a pairwise order by a few hundredths. */
const CLEAR_OF_ROUNDING = { rms: 5, max: 50 };

/** The uncertainty is the error of the rougher interpolation, and well above that of the one used. */
const MOST_UNCERTAINTY = 0.7;

/** Where the entries of an array without coordinates lie, as a share of its axis. */
const PLACES = {
  nodes: (k: number, count: number): number => k / (count - 1),
  centres: (k: number, count: number): number => (k + 0.5) / count,
  periodic: (k: number, count: number): number => k / count,
  interior: (k: number, count: number): number => (k + 1) / (count + 1),
};

export interface FieldOptions {
  readonly norm?: Norm;
  readonly points?: keyof typeof PLACES;
}

type Level = Omit<Point, 'value'>;

interface Pair {
  readonly distances: readonly Distance[];
  readonly rounding: number;
}

const shapeOf = ({ shape, values }: Field): readonly number[] => shape ?? [values.length];

function onUnitBox(field: Field, layout: keyof typeof PLACES): Field {
  const axes = shapeOf(field)
    .toReversed()
    .filter((count) => count > 1)
    .map((count) => ({
      values: new Float64Array(count).map((_, k) => PLACES[layout](k, count)),
      rounding: 0,
    }));
  return { ...field, axes: productOf(axes) };
}

/** Compares each run with the one before it, and holds on to the last alone. */
export class FieldSeries {
  private readonly levels: Level[] = [];
  private readonly pairs = new Map<string, Pair[]>();
  private readonly doubts = new Set<string>();
  private last?: Result;

  constructor(
    private readonly refined: Refined,
    private readonly options: FieldOptions,
  ) {}

  get count(): number {
    return this.levels.length;
  }

  add(level: Level, result: Result): void {
    const { last } = this;
    for (const coarse of last?.fields ?? []) {
      const fine = result.fields.find(({ name }) => name === coarse.name);
      if (!fine) {
        throw new InputError(
          `${this.describe(level)} has no field ${coarse.name}, as the run before it had. Choose the fields with --column.`,
        );
      }
      if (fine.values.length < coarse.values.length) {
        this.doubts.add(
          `${this.describe(level)} has fewer points than the one before it, and may be cut off.`,
        );
      }
      this.pairs.set(coarse.name, [
        ...(this.pairs.get(coarse.name) ?? []),
        this.pair(coarse, fine),
      ]);
    }
    const times = timesApart(last?.time, result.time);
    if (times) {
      this.doubts.add(
        `${this.describe(level)} ends at t = ${times[1]}, and the one before it at ${times[0]}.`,
      );
    }
    this.levels.push(level);
    this.last = result;
  }

  /** One for each field that changes from run to run, with notes on what was left out or assumed. */
  studies(): { studies: SweptStudy[]; notes: string[] } {
    const { fields = [], notes = [] } = this.last ?? {};
    const compared = fields.filter(({ name }) => this.pairs.get(name)?.length === this.count - 1);
    const isIdle = (field: Field): boolean => {
      const most = Math.max(...this.chosen(field).map(({ size }) => size));
      return most <= VALUE_ROUND_OFF * scaleOf(field, fields) || mayBeRoundOff(field, fields, most);
    };
    const idle = compared.filter(isIdle);
    const omitted = this.last?.areChosen || idle.length === compared.length ? [] : idle;
    const names = omitted.map(({ name }) => name).join(', ');
    return {
      studies: compared
        .filter((field) => !omitted.includes(field))
        .map((field) => this.study(field, scaleOf(field, fields), idle.includes(field))),
      notes: [
        ...notes,
        ...(names ? [`Left out, since they change by round-off at most: ${names}.`] : []),
      ],
    };
  }

  private describe({ given }: Level): string {
    return `The run with ${this.refined.name} = ${given}`;
  }

  private pair(coarse: Field, fine: Field): Pair {
    const { norm = 'rms', points } = this.options;
    const rounding = Math.max(coarse.rounding, fine.rounding);
    if (![coarse, fine].every(({ values }) => values.every(Number.isFinite))) {
      return {
        distances: [{ way: 'at their common points', size: NaN, uncertainty: 0 }],
        rounding,
      };
    }
    let distances = distancesBetween(coarse, fine, norm);
    const [before, after] = [shapeOf(coarse), shapeOf(fine)];
    const areNodes = before.every(
      (count, a) => count === after[a] || (count > 2 && (after[a] - 1) % (count - 1) === 0),
    );
    const layout = points ?? (areNodes ? 'nodes' : undefined);
    if (distances.length === 0 && layout && before.length === after.length && before.length <= 3) {
      distances = distancesBetween(onUnitBox(coarse, layout), onUnitBox(fine, layout), norm);
    }
    if (distances.length > 0) return { distances, rounding };
    throw new InputError(
      `${coarse.name} has ${before.join(' x ')} values in one run and ${after.join(' x ')} in the next, and no coordinates. ` +
        'Name them, as in --column x=1, or say where the values lie with --points.',
    );
  }

  /**
   * A value at a centre differs from the cell's average at second order, which would hide any higher
   * one. The reading under which the finest runs are closer is the code's own.
   */
  private chosen({ name }: Field): Distance[] {
    const pairs = this.pairs.get(name) ?? [];
    const [usual, averages] = pairs[pairs.length - 1].distances;
    const areAverages =
      pairs.every(({ distances }) => distances.length > 1) && averages.size < usual.size / 4;
    return pairs.map(({ distances }) => distances[areAverages ? 1 : 0]);
  }

  private study(field: Field, scale: number, isIdle: boolean): SweptStudy {
    const { norm = 'rms' } = this.options;
    const [distances, pairs] = [this.chosen(field), this.pairs.get(field.name) ?? []];
    const all = levelsOfDifferences(
      this.levels.map(({ size }) => size),
      distances.map(({ size }) => size),
    ).map(({ error }, k) => ({ ...this.levels[k], value: error }));
    const floor = VALUE_ROUND_OFF * scale;
    const isRounded = distances.map(
      ({ size }, k) =>
        !isIdle && pairs[k].rounding > floor && size < CLEAR_OF_ROUNDING[norm] * pairs[k].rounding,
    );
    const isUnsure = distances.map(
      ({ size, uncertainty }) => !isIdle && size > floor && uncertainty > MOST_UNCERTAINTY * size,
    );
    const clear = all.filter((_, k) => !isRounded[k] && !isUnsure[k]);
    const leftOut = (flags: boolean[], why: string): string[] => {
      const count = flags.filter(Boolean).length;
      return count > 0 ? [`Left out: ${counted(count, 'difference')} ${why}.`] : [];
    };
    const rounding = formatNumber(pairs[pairs.length - 1].rounding, 1);
    const { way } = distances[distances.length - 1];
    return {
      name: field.name,
      refined: this.refined,
      points: clear.length > 0 ? clear : all.slice(0, 1),
      readAs: 'errors',
      readAsBecause: `each is the ${norm === 'rms' ? 'RMS' : 'largest'} difference from the next run, ${way}`,
      floor,
      isSpent: this.count > 3 && (isIdle || isRounded.slice(-2).every(Boolean)),
      notes: [
        ...leftOut(isRounded, `too near the rounding of the file, ${rounding}; write more digits`),
        ...leftOut(isUnsure, 'no larger than the error of interpolating; use meshes that nest'),
      ],
      doubts: [
        ...this.doubts,
        ...(isIdle || clear.length === 0 ? ['Runs that cannot be told apart show no order.'] : []),
      ],
    };
  }
}
