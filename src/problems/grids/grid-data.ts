import { addAddends, LARGE_GRID, type Addend } from '../../numerics/addends.js';
import { createField, perScope, type Field } from '../../numerics/field.js';
import type { Grid, Sampler, SeparatedTerm } from '../../numerics/grid.js';
import { axpy, clear, combine, multiply } from '../../numerics/vector.js';
import { cachedSampler } from './cached-sampler.js';

/** A function on a grid, in the forms that a scheme needs. */
export interface GridData {
  /** out += s f(t). */
  addTo(out: Field, s: number, t: number): void;
  /** s f(t), which holds until two other times are asked for. */
  addends(s: number, t: number): Addend[];
}

/** The function that `sampler` gives on `nodes`. */
export function gridData(sampler: Sampler, nodes: Grid): GridData {
  const terms = nodes.size >= LARGE_GRID ? sampler.separated?.() : undefined;
  if (!terms) {
    const at = cachedSampler(sampler, nodes.size);
    return {
      addTo: (out, s, t) => axpy(out, s, at(t)),
      addends: (s, t) => [addendOf(s, at(t))],
    };
  }
  const addends = addendsOf(terms);
  return { addTo: (out, s, t) => addAddends(out, nodes.shape[0], addends(s, t)), addends };
}

/** A function on a face times a weight for each node, as addends that have a value for each node. */
export function weightedAddends(sampler: Sampler, face: Grid, weights: Field): GridData['addends'] {
  const terms = sampler.separated?.();
  if (terms) {
    const whole = multipliedOut(face, terms);
    for (const { values } of whole) multiply(values, values, weights);
    return addendsOf(whole);
  }
  const at = cachedSampler((t, out) => {
    sampler(t, out);
    multiply(out, out, weights);
  }, face.size);
  return (s, t) => [addendOf(s, at(t))];
}

/** The sampler of a function that is given as the sum of its terms. */
export function separatedSampler(nodes: Grid, terms: readonly SeparatedTerm[]): Sampler {
  const suitsProducts = nodes.size >= LARGE_GRID && nodes.shape[0] > 1;
  const addends = addendsOf(suitsProducts ? terms : multipliedOut(nodes, terms));
  const sampler: Sampler = (t, out) => {
    const all = addends(1, t);
    const [{ scale, values }] = all;
    if (all.length === 1 && values.length === out.length) combine(out, scale, values, 0, values);
    else {
      clear(out);
      addAddends(out, nodes.shape[0], all);
    }
  };
  return Object.assign(sampler, { separated: () => terms });
}

function addendOf(scale: number, values: Field, along?: Field): Addend {
  if (along) return { scale, values, along };
  return { scale, values, first: 0, width: values.length, period: values.length };
}

function addendsOf(terms: readonly SeparatedTerm[]): GridData['addends'] {
  const resident = perScope(() => {
    const copies = new Map<Float64Array, Field>();
    const copyOf = (array: Float64Array): Field => {
      const copy = copies.get(array) ?? createField(array.length);
      copy.set(array);
      copies.set(array, copy);
      return copy;
    };
    return terms.map(({ values, along }) => ({
      values: copyOf(values),
      along: along && copyOf(along),
    }));
  });
  return (s, t) =>
    resident().map(({ values, along }, k) => addendOf(s * terms[k].amplitude(t), values, along));
}

/** One term for each amplitude, with a value for every node. */
function multipliedOut(nodes: Grid, terms: readonly SeparatedTerm[]): SeparatedTerm[] {
  return [...new Set(terms.map(({ amplitude }) => amplitude))].map((amplitude) => {
    const own = terms.filter((term) => term.amplitude === amplitude);
    const sum = new Float64Array(nodes.size);
    const addends = own.map(({ values, along }) => addendOf(1, values, along));
    addAddends(sum, nodes.shape[0], addends);
    return { amplitude, values: sum };
  });
}
