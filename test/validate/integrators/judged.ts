import { defineSolver, validate } from '../../../src/index.js';

/** The result of one check. */
export async function judged(definition, id) {
  return (await validate(defineSolver(definition), { only: [id] })).results[0];
}
