// Expressions are put together as text, with their derivatives known in closed form. That keeps
// them several times shorter than a symbolic derivative, and a solver evaluates them at every step.

export const ZERO = '0.0';
const ONE = '1.0';

export const AXES = ['x', 'y', 'z'] as const;

/** Text in the protocol's syntax, or a number. */
export type Operand = string | number;

/** A number in the protocol's syntax. */
export function literal(value: number): string {
  const digits = String(Math.abs(value)).replace(/^(\d+)(?=e|$)/, '$1.0');
  return value < 0 ? `(-${digits})` : digits;
}

function joined(operands: readonly Operand[], operator: '+' | '*'): string[] {
  const numbers = operands.filter((operand) => typeof operand === 'number');
  const constant =
    operator === '+' ? numbers.reduce((a, b) => a + b, 0) : numbers.reduce((a, b) => a * b, 1);
  const texts = [literal(constant), ...operands.filter((operand) => typeof operand === 'string')];
  return texts.filter((text) => text !== (operator === '+' ? ZERO : ONE));
}

export function sum(...operands: Operand[]): string {
  const terms = joined(operands, '+');
  return terms.length > 1 ? `(${terms.join('+')})` : (terms[0] ?? ZERO);
}

export function product(...operands: Operand[]): string {
  const factors = joined(operands, '*');
  return factors.includes(ZERO) ? ZERO : factors.join('*') || ONE;
}

export function call(name: 'sin' | 'cos' | 'tanh' | 'exp', argument: string): string {
  return name === 'exp' && argument === ZERO ? ONE : `${name}(${argument})`;
}

/** `base` to a power that is not negative. */
export function power(base: string, exponent: number): string {
  if (Number.isInteger(exponent)) return product(...Array<string>(exponent).fill(base));
  return `pow(${base},${literal(exponent)})`;
}

/** The text with variables replaced, all at once. A replacement must be bracketed or a word. */
export function substitute(text: string, replacements: Readonly<Record<string, string>>): string {
  return text.replace(/\b[txyzu]\b|\bw\d+\b/g, (name) => replacements[name] ?? name);
}
