// Which files a command runs, as far as its words, Python and the GNU loader tell.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { realPath } from '../../support/paths.js';
import { shellWord } from '../../support/text.js';
import { writeAtomically } from '../../support/write-atomically.js';
import { findProgram } from './find-program.js';
import { filesStarting, type Watched } from './instruments.js';

export interface UsedFile {
  /** Without links. */
  readonly path: string;
  /** It only stands in the command, and may be data or a folder. */
  readonly isOnlyNamed?: boolean;
  /** Its dotted name, if Python imported it. */
  readonly module?: string;
}

/** Python runs this as it starts. It lists the modules at exit, and yields to the user's own. */
const SITE_CUSTOMIZE = `import atexit, os, sys
def report(here=os.path.dirname(__file__), sys=sys, os=os):
    found = [('', name) for name in getattr(sys, 'argv', [])[:1]]
    for name, module in list(sys.modules.items()):
        try:
            found.append((name, object.__getattribute__(module, '__dict__')['__file__']))
        except Exception:
            pass
    standard = os.path.dirname(os.__file__) + os.sep
    with open(os.path.join(here, 'python.%d' % os.getpid()), 'wb') as out:
        for name, path in found:
            if isinstance(path, str) and os.path.isfile(path) and not path.startswith(here):
                if '-packages' in path or not path.startswith(standard):
                    out.write(os.fsencode(name + '\\t' + os.path.abspath(path) + '\\n'))
atexit.register(report)
sys.path[:] = [path for path in sys.path if path != os.path.dirname(__file__)]
ours = sys.modules.pop('sitecustomize')
try:
    import sitecustomize
except ImportError:
    sys.modules['sitecustomize'] = ours
`;

/** Sets up the environment in which a run leaves a list of its code in `folder`. */
export function watchCode(
  command: string,
  cwd: string,
  folder: string,
): Watched<UsedFile[]> & { command: string } {
  writeAtomically(join(folder, 'sitecustomize.py'), SITE_CUSTOMIZE);
  const locate = (word: string): string[] => {
    const path = word.includes('/') ? resolve(cwd, word) : findProgram(word, cwd);
    return path !== undefined && existsSync(path) ? [realPath(path)] : [];
  };
  const linesOf = (prefix: string, line: RegExp): RegExpExecArray[] =>
    filesStarting(folder, prefix).flatMap((text) => [...text.matchAll(line)]);
  // A command that sets the variable itself keeps our folder in it, unless that would need quotes.
  const first = shellWord(folder) === folder ? folder + delimiter : '';
  return {
    command: command.replace(/(?<=\bPYTHONPATH=)(?=[^\s;])/g, () => first),
    env: {
      PYTHONPATH: [folder, process.env.PYTHONPATH].filter(Boolean).join(delimiter),
      LD_DEBUG: 'files',
      LD_DEBUG_OUTPUT: join(folder, 'loader'),
    },
    read() {
      const linked = linesOf('loader.', /(?:calling init|initialize program): (.+)/g);
      const imported = linesOf('python.', /^(.*)\t(.+)$/gm);
      return [
        ...imported.map(([, module, path]) => ({ path: realPath(path), module })),
        ...[...new Set(linked.map(([, name]) => name))].flatMap(locate).map((path) => ({ path })),
        ...wordsOf(command)
          .flatMap(locate)
          .map((path) => ({ path, isOnlyNamed: true })),
      ];
    },
  };
}

/** A word where the shell expects a program, after any assignments. */
const PROGRAM = /(?:^|[;&|(\n])\s*(?:\w+=\S*\s+)*(?!(?:test|time)\s)([\w.+-]+)(?=[\s;&|)]|$)/g;

/** Roughly the programs and the paths that a shell command names. */
function wordsOf(command: string): string[] {
  const expanded = command
    .replace(/(?<=^|[\s=:])~(?=\/)/g, () => homedir())
    // $PWD will be the checkout.
    .replace(
      /\$\{?(\w+)\}?/g,
      (_, name: string) => (name === 'PWD' ? '.' : process.env[name]) ?? '.',
    );
  const quoted = [...expanded.matchAll(/'([^']*)'|"([^"]*)"/g)].map(([, a, b]) => a ?? b);
  const plain = expanded.replace(/\$\([^)]*\)|`[^`]*`/g, '.').replace(/(?<=\.)['"]/g, '');
  const paths = [...quoted, ...plain.split(/[\s;&|()<>=:'"]+/)].filter((word) =>
    word.includes('/'),
  );
  return [...[...command.matchAll(PROGRAM)].map(([, name]) => name), ...paths];
}
