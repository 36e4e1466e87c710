import { constant, memoized, node, numberIn, type Expression, type FunctionName } from './tree.js';

export type Operand = Expression | number;

export function expressionOf(operand: Operand): Expression {
  return typeof operand === 'number' ? constant(operand) : operand;
}

/** The terms of a sum or the factors of a product; anything else is its own only one. */
export function partsOf(kind: 'sum' | 'product', expression: Expression): readonly Expression[] {
  return expression.kind === kind ? expression.operands : [expression];
}

/** The inverse of `partsOf`, with no simplification. */
export function joined(kind: 'sum' | 'product', parts: readonly Expression[]): Expression {
  if (parts.length > 1) return node({ kind }, parts);
  return parts[0] ?? constant(kind === 'sum' ? 0 : 1);
}

/** A term as its numerical coefficient and its other factors. */
export function splitTerm(term: Expression): [coefficient: number, factors: readonly Expression[]] {
  const factors = partsOf('product', term);
  return factors[0].kind === 'number' ? [factors[0].value, factors.slice(1)] : [1, factors];
}

/** A factor as its base and exponent. */
export function splitFactor(factor: Expression): readonly Expression[] {
  return factor.kind === 'power' ? factor.operands : [factor, constant(1)];
}

/** The sum, with like terms collected. */
export function add(...operands: Operand[]): Expression {
  const like = new Map<string, [coefficient: number, rest: Expression]>();
  const collect = (term: Expression, sign: number): void => {
    const [coefficient, factors] = splitTerm(term);
    const rest = joined('product', factors);
    if (rest.kind === 'sum' && Math.abs(coefficient) === 1) {
      for (const inner of rest.operands) collect(inner, sign * coefficient);
    } else like.set(rest.key, [(like.get(rest.key)?.[0] ?? 0) + sign * coefficient, rest]);
  };
  for (const operand of operands) collect(expressionOf(operand), 1);
  const terms = [...like.values()].filter(([coefficient]) => coefficient !== 0);
  return joined(
    'sum',
    terms.map((term) => multiply(...term)),
  );
}

/** The product, with the powers of each base collected and its number first. */
export function multiply(...operands: Operand[]): Expression {
  let coefficient = 1;
  const like = new Map<string, Expression>();
  const collect = (factor: Expression): void => {
    if (factor.kind === 'product') return factor.operands.forEach(collect);
    if (factor.kind === 'number') return void (coefficient *= factor.value);
    const [base, exponent] = splitFactor(factor);
    const earlier = like.get(base.key);
    if (!earlier) return void like.set(base.key, factor);
    like.delete(base.key);
    collect(power(base, add(splitFactor(earlier)[1], exponent)));
  };
  operands.map(expressionOf).forEach(collect);
  if (coefficient === 0) return constant(0);
  return joined('product', [
    ...(coefficient === 1 ? [] : [constant(coefficient)]),
    ...like.values(),
  ]);
}

export function subtract(a: Operand, b: Operand): Expression {
  return add(a, multiply(-1, b));
}

export function divide(a: Operand, b: Operand): Expression {
  return multiply(a, power(b, -1));
}

export function power(a: Operand, b: Operand): Expression {
  const [base, exponent] = [expressionOf(a), expressionOf(b)];
  const n = numberIn(exponent);
  if (n === 0 || numberIn(base) === 1) return constant(1);
  if (n === 1 || (numberIn(base) === 0 && n > 0)) return base;
  if (base.key === 'exp(1)') return call('exp', exponent);
  // These rules fail for a fractional power of something negative.
  if (Number.isInteger(n)) {
    if (base.kind === 'number' && Number.isFinite(base.value ** n))
      return constant(base.value ** n);
    if (base.kind === 'product') return multiply(...base.operands.map((each) => power(each, n)));
    if (base.kind === 'power') return power(base.operands[0], multiply(base.operands[1], n));
  }
  return node({ kind: 'power' }, [base, exponent]);
}

export function call(name: FunctionName, operand: Operand): Expression {
  const argument = expressionOf(operand);
  const [coefficient, factors] = splitTerm(argument);
  const isQuarterTurns =
    factors.length === 1 && factors[0].kind === 'pi' && coefficient % 0.5 === 0;
  if (isQuarterTurns && (name === 'sin' || name === 'cos')) {
    return constant(Math.round(Math[name]((coefficient % 2) * Math.PI)) + 0);
  }
  // Other values stay symbolic, so that sqrt(2) is printed as it was written.
  const value = Math[name](numberIn(argument));
  return Number.isSafeInteger(value) ? constant(value) : node({ kind: 'call', name }, [argument]);
}

/** An expression of the same kind on other operands, simplified. */
export function rebuilt(expression: Expression, operands: readonly Expression[]): Expression {
  if (expression.kind === 'sum') return add(...operands);
  if (expression.kind === 'product') return multiply(...operands);
  if (expression.kind === 'power') return power(operands[0], operands[1]);
  return expression.kind === 'call' ? call(expression.name, operands[0]) : expression;
}

/** The expression with variables replaced, all at once. */
export function substitute(
  expression: Expression,
  values: Readonly<Record<string, Operand>>,
): Expression {
  const visit = memoized((each): Expression => {
    if (each.kind !== 'variable') return rebuilt(each, each.operands.map(visit));
    return Object.hasOwn(values, each.name) ? expressionOf(values[each.name]) : each;
  });
  return visit(expression);
}
