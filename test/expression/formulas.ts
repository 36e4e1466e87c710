import fc from 'fast-check';

/** Smooth, bounded formulas in the protocol's syntax, which JavaScript can evaluate as they stand. */
export function formulas(variables: string[]) {
  const leaf = fc.constantFrom(
    ...variables,
    ...variables,
    'pi',
    '0.5',
    '3.0',
    '1.0',
    '0.0',
    '2.5e-1',
  );
  const { formula } = fc.letrec<{ formula: string }>((tie) => {
    const pair = fc.tuple(tie('formula'), tie('formula'));
    const shapes = [
      (a, b) => `(${a}+${b})`,
      (a, b) => `(${a}-${b})`,
      (a, b) => `(${a}*${b})`,
      (a, b) => `(${a}/(2.0+sin(${b})))`,
      (a, b) => `cos(${a}-${b})`,
      (a, b) => `sin(0.5*(${a}+${b}))`,
      (a, b) => `pow(2.0+cos(${a}),tanh(${b}))`,
      (a) => `(-${a})`,
      (a) => `pow(${a},2.0)`,
      (a) => `exp(sin(${a}))`,
      (a) => `log(1.0+${a}*${a})`,
      (a) => `sqrt(abs(2.0+cos(${a})))`,
    ];
    const branch = fc.tuple(fc.constantFrom(...shapes), pair).map(([f, [a, b]]) => f(a, b));
    return { formula: fc.oneof({ maxDepth: 4 }, leaf, { arbitrary: branch, weight: 5 }) };
  });
  return formula;
}

/** The independent evaluator: JavaScript itself. */
export function evaluator(text: string, variables: string[]) {
  const names = 'const {sin, cos, tanh, exp, log, sqrt, abs, pow, PI: pi} = Math;';
  return new Function(...variables, `${names} return ${text};`);
}

export function relativeError(actual: number, expected: number) {
  return Math.abs(actual - expected) / (1 + Math.abs(expected));
}
