// The gate in this process, loaded from source, with mutants that are switched at run time.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** These hold no result of a scheme, so they stay loaded. The others start afresh for each mutant. */
const KEPT =
  /^src\/(support|expression|problems|numerics\/(?!weights|history)|checks\/(order|claims|evidence|verdict))/;

const compilerOptions = { module: 'commonjs', target: 'es2023', esModuleInterop: true };
const requirePackage = createRequire(import.meta.url);

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Once a check has failed, its control cannot change the verdict. */
function stoppingEarly(claim) {
  if (claim.refuted) return claim;
  let failure;
  async function check(context) {
    failure = { verdict: 'fail', summary: 'not run' };
    const outcome = await claim.check(context);
    if (outcome.verdict !== 'fail') failure = undefined;
    return outcome;
  }
  return {
    ...claim,
    check,
    control: { ...claim.control, check: (context) => failure ?? claim.control.check(context) },
  };
}

/** `sources` holds the instrumented text of each mutated file, with `count` mutants in all. */
export function warmGate(sources, count) {
  const [compiled, loaded] = [new Map(), new Map()];
  const executed = new Uint8Array(count);
  let [active, calls, deadline] = [-1, 0, Infinity];

  // Every loop of a mutated file calls this, so it can also end a run that would never end.
  function isOn(id) {
    executed[id] = 1;
    if ((++calls & 0x3fff) === 0 && cpuSeconds() > deadline) {
      calls = -1;
      throw new Error('out of time');
    }
    return id === active;
  }

  function compile(file) {
    const path = resolve(ROOT, file);
    const text = (sources.get(file) ?? readFileSync(path, 'utf8')).replaceAll(
      'import.meta.url',
      JSON.stringify(pathToFileURL(path)),
    );
    const { outputText } = ts.transpileModule(text, { compilerOptions });
    return compileFunction(outputText, ['exports', 'require', 'isOn'], { filename: path });
  }

  function load(file) {
    if (loaded.has(file)) return loaded.get(file);
    if (!compiled.has(file)) compiled.set(file, compile(file));
    const exports = {};
    const require = (name) => {
      if (!/^(\.|file:)/.test(name)) return requirePackage(name);
      const path = name.startsWith('.') ? resolve(ROOT, dirname(file), name) : fileURLToPath(name);
      return load(relative(ROOT, path).replace(/\.js$/, '.ts'));
    };
    loaded.set(file, exports);
    try {
      compiled.get(file)(exports, require, isOn);
    } catch (error) {
      loaded.delete(file);
      throw error;
    }
    return exports;
  }

  const claimsOf = (entry) => load('src/checks/catalogue/load.ts').loadClaims(entry);

  return {
    /** Every claim of the gate, as its paper's entry and its id. */
    async claims() {
      const all = [];
      for (const entry of load('bin/catalogue.ts').catalogue()) {
        for (const { id } of await claimsOf(entry))
          all.push({ entry, id, name: `${entry.id}/${id}` });
      }
      return all;
    },

    /** Switches one mutant on, or none, and forgets all that was computed before. */
    switchTo(id = -1) {
      active = id;
      executed.fill(0);
      for (const file of loaded.keys()) if (!KEPT.test(file)) loaded.delete(file);
    },

    /** The mutants whose places have been executed since the last switch. */
    executed: () => [...executed.keys()].filter((id) => executed[id]),

    /** Runs the quick tier of a claim with its control, for at most `limit` seconds of CPU. */
    async run({ entry, id }, seed, limit = Infinity) {
      const start = cpuSeconds();
      deadline = start + limit;
      let result;
      try {
        const claim = (await claimsOf(entry)).find((each) => each.id === id);
        result = await load('src/checks/claims/run-claim.ts').runClaim(stoppingEarly(claim), {
          seed,
        });
      } catch (error) {
        result = { verdict: 'fail', summary: error.message };
      }
      const seconds = cpuSeconds() - start;
      return { ...result, seconds, timedOut: seconds > limit };
    },
  };
}
