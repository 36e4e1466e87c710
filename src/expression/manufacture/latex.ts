import { print, type Dialect, type Printed } from '../print.js';
import type { Term } from './terms.js';

const GREEK = `alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi
  chi psi omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega`.split(/\s+/);

const COMMANDS: Record<string, string> = { atan: 'arctan', sign: 'operatorname{sgn}' };

const bracket = (text: string): string => `\\left(${text}\\right)`;

function symbol(name: string): string {
  if (GREEK.includes(name)) return `\\${name}`;
  return name.length === 1 ? name : `\\mathit{${name.replaceAll('_', '\\_')}}`;
}

/** Factors stand side by side, unless the next one begins with a digit. */
function product(factors: readonly Printed[]): string {
  return factors
    .map(({ factor }, i) => (i > 0 && /^\d/.test(factor) ? `\\cdot ${factor}` : factor))
    .join(' ');
}

const LATEX: Dialect = {
  number: (value) => String(value).replace(/e\+?(.*)/, ' \\cdot 10^{$1}'),
  pi: '\\pi',
  variable: symbol,
  call(name, argument) {
    if (name === 'sqrt') return `\\sqrt{${argument}}`;
    if (name === 'abs') return `\\left|${argument}\\right|`;
    return `\\${COMMANDS[name] ?? name}${bracket(argument)}`;
  },
  power({ closed }, exponent) {
    const isScaled = /^[\d.]+ \\cdot/.test(closed);
    return `${isScaled ? bracket(closed) : closed}^{${exponent.text}}`;
  },
  bracket,
  negation: (text) => `-${text}`,
  quotient(above, below) {
    if (below.length === 0) return product(above);
    const [top, bottom] = [above, below].map((row) =>
      row.length > 1 ? product(row) : row[0].text,
    );
    return `\\frac{${top}}{${bottom}}`;
  },
  gap: ' ',
};

function leftSide({ kind, unknown, side }: Term): string {
  const [u, of] = unknown ? [symbol(unknown), `_{${symbol(unknown)}}`] : ['u', ''];
  if (side) return `g${of}\\big|_{${side.axis} = ${print(side.at, LATEX)}}`;
  if (kind === 'initial') return `${u}\\big|_{t = 0}`;
  return kind === 'source' ? `f${of}` : u;
}

/** The source is f, and the boundary data are g. It needs amsmath. */
export function printLatex(terms: readonly Term[]): string[] {
  const rows = terms.map((term) => `  ${leftSide(term)} &= ${print(term.value, LATEX)}`);
  return ['\\begin{align*}', ...rows.join(' \\\\\n').split('\n'), '\\end{align*}'];
}
