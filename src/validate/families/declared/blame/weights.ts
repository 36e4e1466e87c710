// From the weights of a search to the terms that are wrong.
import {
  fieldsIn,
  timeOrderOf,
  type Equation,
  type System,
  type Term,
} from '../../../../protocol/declared/system.js';
import type { WrongTerm } from '../../../result.js';
import type { Weights } from '../request.js';

const SOURCE = 'source';

/** Weights that differ by less than this share are the same. */
const SAME = 2e-3;

const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= SAME * Math.abs(b);

/** The equation is scaled so that the fewest weights differ from 1; in a tie, the time derivative has 1. */
export function wrongTermsOf(
  { model, takesSources }: System,
  equation: Equation,
  terms: readonly Term[],
  weights: Weights,
): WrongTerm[] {
  const items = terms.map((term) => ({
    term: term.text,
    weight: weights.get(term) ?? 1,
    rank: 2 * Math.max(0, ...fieldsIn(model, term.value).map(timeOrderOf)),
  }));
  if (takesSources) items.push({ term: SOURCE, weight: 1, rank: 1 });
  const [{ weight: scale } = { weight: 1 }] = items
    .filter(({ weight }) => Math.abs(weight) > 0.01)
    .map((item) => ({
      ...item,
      votes: items.filter(({ weight }) => isSame(weight, item.weight)).length,
    }))
    .sort((a, b) => b.votes - a.votes || b.rank - a.rank);
  return items
    .filter(({ weight }) => !isSame(weight, scale))
    .map(({ term, weight }) => ({
      equation: equation.name,
      term,
      weight: Number((weight / scale).toFixed(3)) + 0,
    }));
}

export const missingSource = ({ name }: Equation): WrongTerm => ({
  equation: name,
  term: SOURCE,
  weight: 0,
});

export function describeTerms(terms: readonly WrongTerm[]): string {
  const clauses = terms.map(({ equation, term, weight }) => {
    const digits = Math.abs(weight - 1) < 0.015 ? 3 : 2;
    const shown = weight.toFixed(digits).replace(/^-(?=[0.]+$)/, '');
    return `in ${equation}, the ${term === SOURCE ? term : `term ${term}`} has weight ${shown}`;
  });
  return `It converges to other equations: ${clauses.join('; ')}.`;
}
