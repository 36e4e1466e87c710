// The box, the names and the ranges of a model: all of it but its formulas.
import { AXES } from '../../expression/index.js';
import { unknownName } from '../../support/nearest.js';
import { refusal } from './formulas.js';
import type { Model } from './model.js';

export type Range = readonly [low: number, high: number];

export interface Axis {
  readonly name: string;
  readonly low: number;
  readonly length: number;
  readonly ends: 'periodic' | 'walls' | 'open';
}

const RESERVED = ['dx', 'source'];

/** Larger models are refused, since each field and term costs solves. */
const MOST_NAMES = 200;

export function checkName(place: string, what: string, name: string, known: string[]): void {
  if (!known.includes(name)) throw refusal(place, unknownName(what, name, known).message);
}

export function axesOf({ domain, periodic, fields }: Model): Axis[] {
  const names: string[] = AXES.slice(0, domain?.length ?? 0);
  for (const name of periodic ?? []) checkName('model.periodic', 'axis', name, names);
  for (const [field, { walls }] of Object.entries(fields)) {
    for (const name of Object.keys(walls ?? {})) {
      checkName(`model.fields.${field}.walls`, 'axis', name, names);
    }
  }
  return (domain ?? []).map(([low, high], k): Axis => {
    const name = names[k];
    if (!(low < high)) throw refusal(`model.domain.${k}`, `${low} must be less than ${high}.`);
    const [walled, bare] = [true, false].map((hasWalls) =>
      Object.keys(fields).find((field) => Boolean(fields[field].walls?.[name]) === hasWalls),
    );
    if (walled && periodic?.includes(name)) {
      throw refusal(`model.fields.${walled}.walls`, `${name} is periodic, so it has no walls.`);
    }
    if (walled && bare) {
      const reason = `${walled} has walls on ${name}, so every field must be "even" or "odd" there.`;
      throw refusal(`model.fields.${bare}.walls`, reason);
    }
    const ends = walled ? 'walls' : periodic?.includes(name) ? 'periodic' : 'open';
    return { name, low, length: high - low, ends };
  });
}

export function checkNames(model: Model, axes: readonly Axis[]): void {
  const taken = new Map(axes.map(({ name }) => [name, 'an axis']));
  for (const group of ['fields', 'parameters', 'coefficients', 'define'] as const) {
    for (const name of Object.keys(model[group] ?? {})) {
      const place = `model.${group}.${name}`;
      if (!/^[A-Za-z][A-Za-z\d]*$/.test(name)) {
        throw refusal(place, 'A name is letters and digits, starting with a letter.');
      }
      if (RESERVED.includes(name)) throw refusal(place, `The name ${name} is reserved.`);
      if (taken.has(name)) throw refusal(place, `${name} is ${taken.get(name)} already.`);
      taken.set(name, `in "${group}"`);
    }
  }
  for (const group of ['fields', 'equations'] as const) {
    if (Object.keys(model[group]).length === 0) throw refusal(`model.${group}`, 'It is empty.');
  }
  if (taken.size + Object.keys(model.equations).length > MOST_NAMES) {
    throw refusal('model', `A model may have ${MOST_NAMES} names, with those of its equations.`);
  }
  for (const [name, { varies }] of Object.entries(model.coefficients ?? {})) {
    const variables = [...axes.map((axis) => axis.name), 't'];
    for (const each of varies ?? []) {
      checkName(`model.coefficients.${name}.varies`, 'variable', each, variables);
    }
  }
}

export function checkRanges({ fields, parameters, coefficients }: Model): void {
  for (const [group, items] of Object.entries({ parameters, coefficients })) {
    for (const [name, { range }] of Object.entries(items ?? {})) {
      if (range[0] > range[1]) {
        throw refusal(`model.${group}.${name}.range`, `${range[0]} is more than ${range[1]}.`);
      }
    }
  }
  for (const [name, { range, from, walls }] of Object.entries(fields)) {
    if ((from ?? undefined) !== undefined) continue;
    const place = `model.fields.${name}.range`;
    if (!range) throw refusal(place, 'A field needs a "range", unless it has "from".');
    if (!(range[0] < range[1])) throw refusal(place, `${range[0]} must be less than ${range[1]}.`);
    if (Object.values(walls ?? {}).includes('odd') && !(range[0] < 0 && range[1] > 0)) {
      throw refusal(place, 'An odd field is 0 at its walls, so its range must lie around 0.');
    }
  }
}
