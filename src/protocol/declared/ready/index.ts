import { AXES } from '../../../expression/index.js';
import { counted } from '../../../support/text.js';
import { refusal } from '../formulas.js';
import type { Model } from '../model.js';
import { checkName } from '../unknowns.js';
import { advectionDiffusionReaction, blackScholes, heston, poisson } from './diffusion.js';
import {
  burgers,
  compressibleNavierStokes,
  euler,
  incompressibleNavierStokes,
  shallowWater,
  stokes,
} from './flow.js';
import type { ReadyModel } from './ready-model.js';
import { elasticity, elastodynamics, maxwell, wave } from './waves.js';

export const READY_MODELS = {
  'advection-diffusion-reaction': advectionDiffusionReaction,
  burgers,
  'shallow-water': shallowWater,
  euler,
  'compressible-navier-stokes': compressibleNavierStokes,
  'incompressible-navier-stokes': incompressibleNavierStokes,
  stokes,
  wave,
  maxwell,
  elasticity,
  elastodynamics,
  poisson,
  'black-scholes': blackScholes,
  heston,
} satisfies Record<string, ReadyModel>;

export type ModelName = keyof typeof READY_MODELS;

/** The groups whose entries share one set of names. */
const NAMED = ['fields', 'parameters', 'coefficients', 'define'] as const;

type Group = (typeof NAMED)[number] | 'equations';

type Changes<T> = Readonly<Record<string, Partial<T> | null>>;

/** A ready model, with what is to differ. Null takes an entry away. */
export type AdjustedModel = Omit<Model, Group> & { readonly extends: ModelName } & {
  readonly [Key in Group]?: Changes<NonNullable<Model[Key]>[string]>;
};

type Loose = Record<string, unknown>;

const isObject = (value: unknown): value is Loose =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The ready model of this name, with as many axes as `dimension`, or as it has by default. */
export function readyModel(name: string, dimension?: number): Model {
  checkName('model', 'ready model', name, Object.keys(READY_MODELS));
  const { dimensions, on } = READY_MODELS[name as ModelName];
  const count = dimension ?? dimensions[0];
  if (!dimensions.includes(count)) {
    const allowed = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
      dimensions.toSorted().map(String),
    );
    throw refusal(
      'model.domain',
      `It has ${counted(count, 'axis', 'axes')}, and ${name} has ${allowed}.`,
    );
  }
  const axes = AXES.slice(0, count);
  return { domain: axes.map(() => [0, 1]), ...on(axes) };
}

/** The model that a hello gives in full, by name, or as changes to a ready one. It is not yet checked. */
export function expandedModel(given: unknown): unknown {
  if (typeof given === 'string') return readyModel(given);
  if (!isObject(given) || typeof given.extends !== 'string') return given;
  const { extends: name, ...changes } = given;
  const base: Loose = readyModel(
    name,
    Array.isArray(changes.domain) ? changes.domain.length : undefined,
  );
  const entriesOf = (model: Loose, group: string): Loose =>
    isObject(model[group]) ? model[group] : {};
  // A name that is given in another group moves there, as a viscosity that is to vary.
  const hasMoved = (entry: string, from: string): boolean =>
    from !== 'equations' &&
    NAMED.some((group) => group !== from && Object.hasOwn(entriesOf(changes, group), entry));
  const merged = [...NAMED, 'equations'].map((group) => {
    const entries = new Map(
      Object.entries(entriesOf(base, group)).filter(([entry]) => !hasMoved(entry, group)),
    );
    for (const [entry, change] of Object.entries(entriesOf(changes, group))) {
      const old = entries.get(entry);
      if (change === null) entries.delete(entry);
      else entries.set(entry, isObject(old) && isObject(change) ? { ...old, ...change } : change);
    }
    // What is no object is left for the schema to refuse.
    return [group, isObject(changes[group] ?? {}) ? Object.fromEntries(entries) : changes[group]];
  });
  return { ...base, ...changes, ...Object.fromEntries(merged) };
}
