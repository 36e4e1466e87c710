// The probes that tell the causes of a failure apart.
import type { Evidence } from '../../checks/evidence.js';
import { declarationOf } from '../../protocol/features/index.js';
import { formatNumber } from '../../support/text.js';
import { attempt } from '../attempt.js';
import { chosenFeatures, plainCase, withFeatures } from '../cases.js';
import type { Check } from '../check.js';
import { steadyStates } from '../checks/invariants.js';
import { breaks, hasHistory, type Case } from '../families/case.js';
import { gapBetween } from '../measure/exact.js';
import { noiseAfter } from '../measure/noise.js';
import { judgeRestart } from '../measure/restart.js';
import { bracketLimit } from '../measure/step-limit.js';
import type { Session } from '../session.js';
import { amplificationOf } from './amplification.js';
import { cluesAskedFor } from './causes.js';
import type { Observation } from './observation.js';
import { Trace } from './trace.js';

/** Results that differ by less are the same, and by more than `DIFFERENT` are not. */
const [SAME, DIFFERENT] = [1e-13, 1e-7];

/** A step this share of a safe one leaves rough data rough. */
const INSTANT = 1e-6;

/** Whether the result depends on how many steps there are, and on how long they are. */
async function useOfSteps(which: Case, session: Session): Promise<Observation | undefined> {
  const run = await which.family.shortRun(which, session);
  const result = await session.solve(run);
  const halved = { ...run, times: run.times.map((time) => time / 2) };
  if (gapBetween(await session.solve(halved), result) < SAME) {
    return { clue: 'fixed-step', words: 'Steps of half the length give the same result.' };
  }
  const fewer = which.family.atLevels(
    run,
    [...run.times.keys()].filter((n) => n % 2 === 0),
  );
  return gapBetween(await session.solve(fewer), result) < SAME
    ? { clue: 'own-steps', words: 'Half as many steps give the same result.' }
    : undefined;
}

/** Whether a step uses more than the state: always, or only on the failing problem. */
async function memory(which: Case, session: Session): Promise<Observation> {
  const keeps = async (problem: Case): Promise<boolean> =>
    ((await judgeRestart(problem, session, 4)).gap?.size ?? 0) >
    DIFFERENT + noiseAfter(which.hello, 8);
  if (!(await keeps(which))) return { clue: 'one-step' };
  return (await keeps(plainCase(session, which.dimension)))
    ? { clue: 'multistep' }
    : {
        clue: 'carries-over',
        words: 'A restart changes the result here, though not on the plainest problem.',
      };
}

/** Only clipping takes different values of rough data to exactly the same extreme at once. */
async function clipping(which: Case, session: Session): Promise<Observation | undefined> {
  const { family } = which;
  const run = await family.shortRun(which, session);
  const start = family.startOf?.(run) ?? [];
  const [time, next] = run.times;
  const request = {
    ...family.atLevels(run, [0, 1]),
    times: [time, time + (next - time) * INSTANT],
  };
  const result = await session.solve(request);
  if (new Set(result).size < 3) return undefined;
  for (const side of [-1, 1]) {
    const level = side * Math.max(...result.map((value) => side * value));
    const cut = start.filter(
      (value, i) => result[i] === level && side * (value - level) > DIFFERENT,
    );
    if (new Set(cut).size < 2) continue;
    const words = `Values ${side < 0 ? 'below' : 'above'} ${formatNumber(level)} are set to that in one step, however short.`;
    return { clue: 'clips', words };
  }
  return undefined;
}

async function implicitness(
  { dimension }: Case,
  session: Session,
): Promise<Observation | undefined> {
  // The search is for a diffusion number.
  if (breaks(plainCase(session, dimension), 'diffusion')) return undefined;
  const [stable] = await bracketLimit(session, dimension);
  return { clue: stable >= 16 ? 'implicit' : 'explicit' };
}

/** A method whose stages see all parts can keep their balance, and one that takes them in turn cannot. */
async function balance(which: Case, session: Session): Promise<Observation | undefined> {
  const { hello } = which;
  const terms = hello.supports.filter((name) => !declarationOf(hello, name).role);
  const { verdict, lenient } = await steadyStates.probe(withFeatures(which, terms), session);
  return verdict === 'pass' && !lenient
    ? { clue: 'together', words: 'It keeps steady states, so its stages see all the parts.' }
    : undefined;
}

async function amplificationFactor(
  which: Case,
  session: Session,
): Promise<Observation | undefined> {
  const { kind, words } = await amplificationOf(session, which.dimension);
  const sentence = `${words[0].toUpperCase()}${words.slice(1)}.`;
  return kind === 'unknown' ? undefined : { clue: kind, words: sentence };
}

/** What the probes that bear on this check's failure find, and pictures of its error. */
export async function observe(
  check: Check,
  which: Case,
  session: Session,
): Promise<{ observations: Observation[]; pictures: Evidence[] }> {
  const { family, hello } = which;
  const { symptom } = check;
  /** A probe that gets no result finds nothing. */
  const quietly = async <T>(probe: (same: Case) => Promise<T>): Promise<T | undefined> => {
    let found: T | undefined;
    const wrapped: Check['probe'] = async (same) => {
      found = await probe(same);
      return { verdict: 'pass', summary: '' };
    };
    await attempt({ ...check, probe: wrapped }, which, session);
    return found;
  };
  const isTraced = symptom === 'time' || symptom === 'space' || symptom === 'limit';
  const traced =
    isTraced && (await quietly(async (same) => family.traced?.(same, session, symptom !== 'time')));
  const trace = traced ? new Trace(which, session, traced) : undefined;
  const isStepped = 'startOf' in family && !hello.adaptive && !hasHistory(which);
  const isTimed = isStepped && symptom === 'time';
  const asked = cluesAskedFor(check, which);
  const isPlain = chosenFeatures(which).length === 0;

  const probes: [
    boolean,
    (same: Case, session: Session) => Promise<Observation | undefined> | undefined,
  ][] = [
    [isStepped && (isTimed || symptom === 'limit'), useOfSteps],
    [isStepped && symptom !== undefined, clipping],
    [isPlain && (symptom === 'time' || symptom === 'stability'), amplificationFactor],
    [isTimed, memory],
    [isTimed, () => trace?.timing()],
    [isTimed && !breaks(which, 'free-steps'), () => trace?.roundOffInSteps()],
    [isTraced, () => trace?.place()],
    [
      isStepped && 'stability' in family && (asked.has('implicit') || asked.has('explicit')),
      implicitness,
    ],
    [asked.has('together'), balance],
  ];
  const observations: Observation[] = [];
  for (const [applies, probe] of probes) {
    const found = applies && (await quietly(async (same) => probe(same, session)));
    if (found) observations.push(found);
  }
  return { observations, pictures: (trace && (await quietly(() => trace.pictures()))) ?? [] };
}
