import { InputError, messageOf } from '../../support/input-error.js';
import { counted } from '../../support/text.js';
import { add, compile, derivative, multiply, parse, substitute, subtract } from '../index.js';
import { memoized, type Expression } from '../tree.js';

const SPACE = ['x', 'y', 'z'];
const DEFINITION = /^\s*([A-Za-z]\w*)\s*=(.*)$/s;

/** A user's problem, as the texts that were typed. */
export interface Recipe {
  /** Each is NAME=FORMULA, or a formula for u. */
  readonly solutions: readonly string[];
  /** One for each solution, without its source: LEFT = RIGHT, or LEFT alone. By default, heat. */
  readonly equations: readonly string[];
  /** NAME=FORMULA, each of which may use those before it. */
  readonly settings: readonly string[];
  /** Names that stay symbolic, and become arguments. */
  readonly parameters: readonly string[];
  /** LOW:HIGH for each axis, with commas between. By default, the unit box. */
  readonly domain?: string;
  /** dirichlet, neumann or robin=K. */
  readonly boundary: string;
}

/** One function to print. */
export interface Term {
  readonly kind: 'exact' | 'source' | 'initial' | 'boundary';
  /** The name of its solution, in a system. */
  readonly unknown?: string;
  readonly side?: { readonly axis: string; readonly end: 'low' | 'high'; readonly at: Expression };
  readonly variables: readonly string[];
  readonly value: Expression;
}

/** `source`, `initial_v`, `boundary_x_low`. */
export function nameOf({ kind, unknown, side }: Term): string {
  return [kind, unknown, side?.axis, side?.end].filter(Boolean).join('_');
}

/** The exact solution, and the source, initial and boundary terms that make it one. */
export function manufacture(recipe: Recipe): Term[] {
  const scope = new Scope(recipe.parameters);
  for (const setting of recipe.settings) scope.define('--set', setting);
  const solutions = recipe.solutions.map((text) =>
    scope.define('the solution', DEFINITION.test(text) ? text : `u=${text}`),
  );
  const heat = (u: string): string => `${u}_t = ${SPACE.map((x) => `${u}_${x}${x}`).join(' + ')}`;
  const equations =
    recipe.equations.length > 0 ? recipe.equations : solutions.map(([name]) => heat(name));
  if (equations.length !== solutions.length) {
    const counts = `${counted(solutions.length, 'solution')} and ${counted(equations.length, 'equation')}`;
    throw new InputError(`Each solution needs one --equation, but there are ${counts}.`);
  }
  const sources = equations.map((equation) => residual(equation, scope));
  const box = boxOf(recipe.domain, [...solutions.map(([, u]) => u), ...sources], scope);
  const axes = SPACE.slice(0, box.length);
  const condition = conditionOf(recipe.boundary, scope);
  const all = [...axes, 't', ...recipe.parameters];
  const without = (name: string): string[] => all.filter((other) => other !== name);
  const terms = solutions.flatMap(([name, u], k): Term[] => {
    const unknown = solutions.length > 1 ? name : undefined;
    const sides = axes.flatMap((axis, j) =>
      (['low', 'high'] as const).map((end, e): Term => {
        const outward = multiply(2 * e - 1, derivative(u, axis));
        const value = condition(u, outward);
        const side = { axis, end, at: box[j][e] };
        return { kind: 'boundary', unknown, side, variables: without(axis), value };
      }),
    );
    return [
      { kind: 'exact', unknown, variables: all, value: u },
      { kind: 'source', unknown, variables: all, value: sources[k] },
      { kind: 'initial', unknown, variables: without('t'), value: u },
      ...sides,
    ];
  });
  return terms.map(restricted);
}

/** The term with its formula taken at t = 0 or on its side. */
function restricted(term: Term): Term {
  const { kind, side, value } = term;
  const place = side ? { [side.axis]: side.at } : kind === 'initial' ? { t: 0 } : undefined;
  const at = (formula: Expression): Expression => (place ? substitute(formula, place) : formula);
  // Each part is looked at alone, since a factor of 0 would hide one that is infinite.
  const isSingular = memoized((part): boolean => {
    const there = part.kind === 'call' || part.kind === 'power' ? at(part) : undefined;
    const isInfinite = there?.variables.size === 0 && !Number.isFinite(compile(there, [])());
    return isInfinite || part.operands.some(isSingular);
  });
  if (!isSingular(value)) return { ...term, value: at(value) };
  const advice = side ? ' Move that side with --domain.' : '';
  throw new InputError(`A part of ${nameOf(term)} is not finite.${advice}`);
}

/** The names that are known so far. */
class Scope {
  private readonly definitions: Record<string, Expression> = {};
  private readonly variables = [...SPACE, 't'];

  constructor(parameters: readonly string[]) {
    for (const name of parameters) this.variables.push(this.unused(name));
  }

  read(place: string, text: string): Expression {
    try {
      return parse(text, this.definitions, this.variables);
    } catch (error) {
      const advice = /Unknown name/.test(messageOf(error))
        ? '\nGive a name a value with --set NAME=VALUE, or keep it with --parameter NAME.'
        : '';
      throw new InputError(`In ${place}. ${messageOf(error)}${advice}`);
    }
  }

  define(place: string, text: string): [name: string, value: Expression] {
    const [, name, formula] = DEFINITION.exec(text) ?? [];
    if (!name) throw new InputError(`${place} takes NAME=FORMULA, not "${text}".`);
    const value = this.read(`${place} ${this.unused(name)}`, formula);
    return [name, (this.definitions[name] = value)];
  }

  private unused(name: string): string {
    if (!/^[A-Za-z]\w{0,30}$/.test(name)) {
      throw new InputError(`"${name}" is no name: use up to 31 letters, digits and underscores.`);
    }
    if (![...this.variables, ...Object.keys(this.definitions), 'pi'].includes(name)) return name;
    throw new InputError(`The name ${name} is taken already.`);
  }
}

function residual(equation: string, scope: Scope): Expression {
  const [left, right = '0', ...more] = equation.split('=');
  if (more.length > 0) throw new InputError(`--equation has more than one "=": ${equation}`);
  return subtract(
    scope.read('the left side of --equation', left),
    scope.read('the right side of --equation', right),
  );
}

/** The two ends of each axis. */
function boxOf(domain: string | undefined, formulas: Expression[], scope: Scope): Expression[][] {
  const used = SPACE.findLastIndex((x) => formulas.some(({ variables }) => variables.has(x))) + 1;
  // A comma within brackets belongs to a function.
  const ranges = domain?.split(/,(?![^():]*\))/) ?? Array<string>(used).fill('0:1');
  if (ranges.length < used || ranges.length > SPACE.length) {
    const wanted = `from ${Math.max(used, 1)} to ${SPACE.length} ranges`;
    throw new InputError(`--domain needs ${wanted}, one for each axis, not ${ranges.length}.`);
  }
  return ranges.map((range) => {
    const ends = range.split(':').map((end) => scope.read('--domain', end));
    const isFixed = ends.every(({ variables }) => SPACE.every((x) => !variables.has(x)));
    if (ends.length === 2 && isFixed) return ends;
    throw new InputError(`A range of --domain is LOW:HIGH, free of x, y and z, not "${range}".`);
  });
}

function conditionOf(text: string, scope: Scope): (u: Expression, flux: Expression) => Expression {
  if (text === 'dirichlet') return (u) => u;
  if (text === 'neumann') return (_, flux) => flux;
  if (!text.startsWith('robin=')) {
    throw new InputError(`--boundary is dirichlet, neumann or robin=K, not "${text}".`);
  }
  const k = scope.read('--boundary', text.slice('robin='.length));
  return (u, flux) => add(flux, multiply(k, u));
}
