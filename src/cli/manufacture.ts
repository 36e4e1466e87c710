import type { Command } from 'commander';
import * as code from '../expression/manufacture/code.js';
import { printLatex } from '../expression/manufacture/latex.js';
import { manufacture, nameOf } from '../expression/manufacture/terms.js';
import { deliver } from './deliver.js';
import type { Invocation } from './host.js';
import { jsonOption, languageOption, repeated } from './options.js';

const PRINTERS = {
  c: code.printC,
  fortran: code.printFortran,
  python: code.printPython,
  javascript: code.printJavaScript,
  matlab: code.printMatlab,
  latex: printLatex,
};

interface Options {
  readonly language: keyof typeof PRINTERS;
  readonly equation?: string[];
  readonly set?: string[];
  readonly parameter?: string[];
  readonly domain?: string;
  readonly boundary: string;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  schemecheck manufacture 'exp(-t)*sin(pi*x)*cos(y)' --language c
  schemecheck manufacture 'tanh(x-t)' --equation 'u_t + u*u_x = nu*u_xx' --parameter nu
  schemecheck manufacture 't^2.5*sin(pi*x)' --equation 'caputo(u, a) = u_xx' --set a=0.4`;

export function configure(command: Command, invocation: Invocation): void {
  command
    .argument('<solution...>', 'a formula in x, y, z and t; in a system, NAME=FORMULA for each')
    .option('--equation <text>', 'without its source; by default the heat equation', repeated)
    .option('--set <name=formula>', 'a constant or a coefficient (repeatable)', repeated)
    .option('--parameter <name>', 'a name that becomes an argument (repeatable)', repeated)
    .option('--domain <low:high,...>', 'the range of each axis; by default 0:1')
    .option('--boundary <kind>', 'dirichlet, neumann or robin=K', 'dirichlet')
    .addOption(languageOption(Object.keys(PRINTERS), 'python'))
    .addOption(jsonOption())
    .addHelpText('after', EXAMPLES)
    .action(async (solutions: string[], options: Options) => {
      const { language, equation = [], set = [], parameter = [] } = options;
      const terms = manufacture({
        ...options,
        solutions,
        equations: equation,
        settings: set,
        parameters: parameter,
      });
      const lines = PRINTERS[language](terms);
      const functions = terms.map((term) => ({ name: nameOf(term), arguments: term.variables }));
      const text = `${lines.join('\n')}\n`;
      const document = {
        format: 1 as const,
        command: 'manufacture',
        language,
        functions,
        code: text,
      };
      await deliver(invocation, options, { document, lines });
    });
}
