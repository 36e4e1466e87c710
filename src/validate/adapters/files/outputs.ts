// The fields of a reply, from the files that a run has written.
import { join } from 'node:path';
import type { Fields, FieldValues } from '../../../protocol/declared/messages.js';
import type { System } from '../../../protocol/declared/system.js';
import type { DeclaredRequest } from '../../../protocol/messages.js';
import { rangeOf } from '../../../studies/fields/compare/match.js';
import { lastOf, matchesOf } from '../../../studies/fields/find-output.js';
import { readFields, type Field } from '../../../studies/fields/read-fields.js';
import { BadResult, largestFinite } from '../../../studies/fields/read/sheet.js';
import { fillCommand, type Values } from '../../../studies/templates/fill.js';
import { checkNames, parseTemplate } from '../../../studies/templates/template.js';
import { InputError } from '../../../support/input-error.js';
import { unknownName } from '../../../support/nearest.js';
import { counted, formatNumber } from '../../../support/text.js';
import { evenCellsOf } from './even-cells.js';
import type { Output } from './settings.js';

/** The mesh of a finer run reaches this near to where that of any other did, in its own spacings. */
const REACH = 5;

export class Outputs {
  private readonly files: (Output & { readonly names: readonly string[] })[];
  /** By field and resolution: the number of points. By field, axis and options: how far they reached. */
  private readonly counts = new Map<string, number>();
  private readonly reaches = new Map<string, [number, number]>();
  /** The least rounding that a run has shown. Round numbers may look more rounded than they are. */
  private finest = Infinity;

  /** Throws an `InputError` for a name that neither the model nor the `known` placeholders have. */
  constructor(
    outputs: readonly Output[],
    private readonly system: System,
    known: readonly string[],
  ) {
    const fields = system.fields.map(({ name }) => name);
    const others = [...system.axes.map(({ name }) => name), 'weights'];
    const ours = [
      ...fields,
      ...others,
      't',
      ...fields.flatMap((field) => others.map((other) => `${field}.${other}`)),
    ];
    for (const { file, columns = {} } of outputs) {
      checkNames(parseTemplate(file, 'output.file'), known);
      const stray = Object.keys(columns).find((name) => !ours.includes(name));
      if (stray !== undefined) throw unknownName('name in output.columns', stray, ours);
    }
    const holderOf = (name: string): Output => {
      const holder =
        outputs.length === 1 ? outputs[0] : outputs.find(({ columns = {} }) => name in columns);
      if (holder) return holder;
      throw new InputError(`No output names the field ${name} in its "columns".`);
    };
    this.files = outputs
      .map((output) => ({ ...output, names: fields.filter((name) => holderOf(name) === output) }))
      .filter(({ names }) => names.length > 0);
    fields.forEach(holderOf);
  }

  /** What the files round off, relative to the ranges of the fields, if that is more than round-off. */
  get rounding(): number | undefined {
    return this.finest > 1e-14 && this.finest < Infinity ? this.finest : undefined;
  }

  /** Throws a `BadResult` if the run did not write its files whole. */
  async read(folder: string, request: DeclaredRequest, values: Values): Promise<Fields> {
    const dimension = request.cells.length;
    // The cells of two axes differ, so an array's shape tells them apart. That of three may not.
    const usual = dimension === 3 ? 'xyz' : undefined;
    const all: [string, FieldValues][] = [];
    let coarsest = 0;
    for (const { file, names, columns, averages, indices = usual } of this.files) {
      const [pattern] = fillCommand([file], values);
      const name = lastOf(matchesOf(pattern, folder)) ?? pattern;
      const { fields, time } = await readFields(
        join(folder, name),
        { names, columns, dimension, indices },
        name,
      );
      const [end, before] = request.times.slice(-2).reverse();
      if (time && Math.abs(time.value - end) > (end - before) / 2 + time.rounding) {
        const fault = time.value < end ? 'is cut off: it ends' : 'ends';
        throw new BadResult(`${name} ${fault} at t = ${time.value}, and the run at ${end}`);
      }
      for (const field of fields) {
        const lack = this.lackIn(field, request);
        if (lack) throw new BadResult(`${name} is cut off: ${lack}`);
        all.push([field.name, this.replyOf(field, averages)]);
        coarsest = Math.max(coarsest, field.rounding / this.sizeOf(field) || 0);
      }
    }
    this.finest = Math.min(this.finest, coarsest || Infinity);
    return Object.fromEntries(all);
  }

  private sizeOf({ name, values }: Field): number {
    const range = this.system.fields.find((field) => field.name === name)?.range;
    return (range && (range[1] - range[0]) / 2) || largestFinite(values);
  }

  private replyOf(field: Field, averages = false): FieldValues {
    const points = field.axes.map(({ values }) => values);
    const even = evenCellsOf(points, this.system.axes);
    const [weights, widths] = [field.volumes ?? even?.weights, field.widths ?? even?.widths];
    if (averages && !widths) {
      throw new InputError('"averages" needs an evenly spaced grid, or VTK cells that are boxes.');
    }
    // Without an axis, a file may hold the whole history.
    const values = points.length === 0 ? field.values.slice(-1) : field.values;
    return { points, values, ...(points.length > 0 && { weights }), ...(averages && { widths }) };
  }

  /** A table that ends after a whole row shows its loss only beside other runs. */
  private lackIn(
    { name, values, axes }: Field,
    { cells, options }: DeclaredRequest,
  ): string | undefined {
    if (axes.length === 0) return undefined;
    const key = JSON.stringify([name, cells, options]);
    const count = this.counts.get(key) ?? values.length;
    if (values.length < count)
      return `it has ${counted(values.length, 'point')}, and an earlier run on these cells had ${count}`;
    this.counts.set(key, count);
    for (const [k, axis] of this.system.axes.entries()) {
      const [low, high] = rangeOf(axes[k].values);
      const place = JSON.stringify([name, k, options]);
      const [least, most] = this.reaches.get(place) ?? [low, high];
      const slack = axis.length * Math.max(REACH / cells[k], 0.1);
      if (Math.max(low - least, most - high) > slack) {
        const [a, b, c, d] = [low, high, least, most].map((x) => formatNumber(x));
        return `its points have ${axis.name} from ${a} to ${b}, and earlier runs had ${c} to ${d}`;
      }
      const [from, to] = this.system.model.domain?.[k] ?? [];
      this.reaches.set(place, [
        Math.max(from ?? low, Math.min(low, least)),
        Math.min(to ?? high, Math.max(high, most)),
      ]);
    }
    return undefined;
  }
}
