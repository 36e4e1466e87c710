import type { Grid } from '../numerics/grid.js';
import { joined } from './algebra.js';
import { codeOf, isCostly } from './code.js';
import { AXES, memoized, type Expression } from './tree.js';

/** The most values that one nest of loops keeps in tables over several axes: 64 MB. */
const LARGEST_TABLES = 2 ** 23;

type Loops = (t: number, u: Float64Array | undefined, outs: readonly Float64Array[]) => void;

/** A name in the generated code, and the number of loops around its definition. */
interface Value {
  readonly name: string;
  readonly depth: number;
}

/**
 * Generates loops over those axes of the grid that are among `variables`, which write each
 * expression to one array. A subexpression is computed in the outermost loop that it can be, or
 * read from a table that smaller loops fill: once, or at each call if it depends on t.
 */
export function createLoops(
  expressions: readonly Expression[],
  grid: Grid,
  variables: ReadonlySet<string>,
): Loops {
  const nest = new Nest(grid, variables);
  const run = nest.finish(expressions);
  const refills: ((t: number) => void)[] = [];
  for (const group of groupBy([...nest.tables.keys()], signature)) {
    const fill = createLoops(group, grid, group[0].variables);
    const tables = group.map((each) => nest.tables.get(each) as Float64Array);
    if (group[0].variables.has('t')) refills.push((t) => fill(t, undefined, tables));
    else fill(0, undefined, tables);
  }
  const arrays = [...grid.axes, ...nest.tables.values()];
  return (t, u, outs) => {
    for (const refill of refills) refill(t);
    run(t, u, outs, arrays);
  };
}

function signature({ variables }: Expression): string {
  return [...variables].sort().join();
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

function axesIn(variables: ReadonlySet<string>): number[] {
  return AXES.flatMap((name, axis) => (variables.has(name) ? [axis] : []));
}

function isSteady({ variables }: Pick<Expression, 'variables'>): boolean {
  return !variables.has('t') && !variables.has('u');
}

/** The code of one nest of loops, as it is put together. */
class Nest {
  readonly tables = new Map<Expression, Float64Array>();
  /** From the innermost loop outwards. */
  private readonly axes: readonly number[];
  /** The statements at each depth. */
  private readonly lines: string[][];
  private room = LARGEST_TABLES;

  constructor(
    private readonly grid: Grid,
    private readonly variables: ReadonlySet<string>,
  ) {
    this.axes = axesIn(variables);
    this.lines = [[], ...this.axes.map(() => [])];
  }

  finish(expressions: readonly Expression[]): (...args: [...Parameters<Loops>, unknown]) => void {
    const stores = expressions.map((each, k) => `out${k}[p] = ${this.valueOf(each).name};`);
    const loops = this.axes.map(
      (axis) => `for (let i${axis} = 0; i${axis} < n${axis}; i${axis}++) {`,
    );
    const arrayCount = this.grid.dimension + this.tables.size;
    const code = [
      ...Array.from({ length: arrayCount }, (_, k) => `const a${k} = arrays[${k}];`),
      ...this.axes.map((axis) => `const n${axis} = a${axis}.length;`),
      ...expressions.map((_, k) => `const out${k} = outs[${k}];`),
      'let p = 0;',
      ...this.lines.flatMap((lines, depth) => [depth > 0 ? loops.at(-depth) : '', ...lines]),
      ...stores,
      `p++; ${'}'.repeat(loops.length)}`,
    ];
    return new Function('t', 'u', 'outs', 'arrays', code.join('\n')) as () => void;
  }

  /** Whether a costly operation in it depends on several axes. */
  private readonly isCostlyField = memoized((each): boolean => {
    if (axesIn(each.variables).length < 2) return false;
    return isCostly(each) || each.operands.some(this.isCostlyField);
  });

  private readonly valueOf = memoized((each): Value => {
    const axes = axesIn(each.variables);
    if (each.kind === 'variable') {
      if (each.name === 'u') return this.define('u[p]', this.axes.length);
      if (each.name === 't') return { name: 't', depth: 0 };
      return this.read(axes[0], axes);
    }
    const size = axes.reduce((count, axis) => count * this.grid.shape[axis], 1);
    if (this.deservesTable(each, axes.length, size)) {
      this.room -= axes.length > 1 ? size : 0;
      this.tables.set(each, new Float64Array(size));
      return this.read(this.grid.dimension + this.tables.size - 1, axes);
    }
    if (each.kind !== 'sum' && each.kind !== 'product') {
      return this.combine(each, each.operands.map(this.valueOf));
    }
    // Outer values are combined first, so that only the last operations are left for each point.
    return this.regrouped(each.kind, each.operands)
      .map(this.valueOf)
      .sort((a, b) => a.depth - b.depth)
      .reduce((a, b) => this.combine(each, [a, b]));
  });

  private deservesTable(each: Expression, axisCount: number, size: number): boolean {
    if (axisCount === 0 || each.variables.has('u')) return false;
    const savesCalls = isSteady(each) && !isSteady({ variables: this.variables });
    if (axisCount === 1) return savesCalls || this.axes.length > 1;
    return savesCalls && this.isCostlyField(each) && size <= this.room;
  }

  /** Brackets the operands that can share a table. */
  private regrouped(
    kind: 'sum' | 'product',
    operands: readonly Expression[],
  ): readonly Expression[] {
    const hasField = operands.some((each) => isSteady(each) && this.isCostlyField(each));
    const groups = groupBy(operands, (each) => (hasField && isSteady(each) ? '' : signature(each)));
    return groups.length > 1 ? groups.map((group) => joined(kind, group)) : operands;
  }

  private read(array: number, axes: readonly number[]): Value {
    const index = axes
      .slice(0, -1)
      .reduceRight((outer, axis) => `i${axis} + n${axis} * (${outer})`, `i${axes.at(-1)}`);
    const place = axes.length === this.axes.length ? 'p' : index;
    return this.define(`a${array}[${place}]`, this.axes.length - this.axes.indexOf(axes[0]));
  }

  private combine(each: Expression, operands: readonly Value[]): Value {
    const names = operands.map(({ name }) => name);
    return this.define(codeOf(each, names), Math.max(0, ...operands.map(({ depth }) => depth)));
  }

  private define(code: string, depth: number): Value {
    const name = `v${depth}_${this.lines[depth].length}`;
    this.lines[depth].push(`const ${name} = ${code};`);
    return { name, depth };
  }
}
