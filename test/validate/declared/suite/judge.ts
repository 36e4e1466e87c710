import { defineSolver, validate } from '../../../../src/index.js';

/** What is wrong with the verdicts on a sound solver, if anything. */
export async function alarmsOn(make, seed, only = undefined) {
  const { results } = await validate(defineSolver(make), { seed, only });
  return results
    .filter(({ verdict }) => verdict !== 'pass')
    .map(({ id, verdict, summary }) => `${id} ${verdict}: ${summary}`);
}

/** A weight is right to this, or to a tenth of its distance from 1 if that is less. */
const WEIGHT = 0.02;

/** What is wrong with the verdict on a faulty solver, with its features, or with its terms. */
export async function missesOn({ make, check, features, terms = [] }, seed) {
  const [result] = (await validate(defineSolver(make), { seed, only: [check] })).results;
  if (result.verdict !== 'fail') return [`${check} ${result.verdict}: ${result.summary}`];
  const found = result.terms ?? [];
  const isNamed = ([equation, term, weight]) =>
    found.some(
      (each) =>
        each.equation === equation &&
        each.term === term &&
        Math.abs(each.weight - weight) <= Math.min(WEIGHT, Math.abs(weight - 1) / 10) + 1e-9,
    );
  return [
    ...(features && String(result.features) !== String(features)
      ? [`features ${result.features}`]
      : []),
    ...(found.length === terms.length && terms.every(isNamed)
      ? []
      : [`terms: ${result.summary}. ${result.diagnosis}`]),
  ];
}
