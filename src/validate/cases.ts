import { deriveSeed, randomStream } from '../checks/seeds.js';
import { declarationOf, withImplied, type Feature } from '../protocol/features/index.js';
import type { Hello } from '../protocol/hello.js';
import { switchesOf } from '../protocol/options.js';
import type { Check } from './check.js';
import { declarationsIn, has, type Case } from './families/case.js';
import { drawAt } from './families/draw.js';
import { pairwiseRows } from './pairwise.js';
import type { Session } from './session.js';

/** Problems with random features, for each dimension, in a full run. */
const FULL_RANDOM_CASES = 8;

/** The case with these features and the required ones, in the protocol's order. */
export function withFeatures(which: Case, features: readonly Feature[]): Case {
  const all = withImplied(which.hello, [...which.hello.requires, ...features]);
  return { ...which, features: which.hello.supports.filter((feature) => all.includes(feature)) };
}

/** The features of a case that were chosen: not required, and not implied by another. */
export function chosenFeatures({ features, hello }: Case): Feature[] {
  const isImplied = (feature: Feature): boolean =>
    features.some((other) => other !== feature && withImplied(hello, [other]).includes(feature));
  return features.filter((feature) => !hello.requires.includes(feature) && !isImplied(feature));
}

/** The case with only the required features and problem number `index`'s random numbers. */
export function plainCase(session: Session, dimension: number, index = 0): Case {
  const draw = drawAt(deriveSeed(session.options.seed, `problems ${dimension}`), index);
  return withFeatures(
    {
      hello: session.solver.hello,
      family: session.family,
      dimension,
      features: [],
      simplifications: [],
      draw,
    },
    [],
  );
}

/** Whether the protocol has a problem with these features, and the check can judge it. */
export function isPosed(check: Check, which: Case, session: Session): boolean {
  const excluded = declarationsIn(which).flatMap(({ excludes = [] }) => excludes);
  return !has(which, ...(excluded as Feature[])) && (check.accepts?.(which, session) ?? true);
}

/** Sets that start from `seed`, take in what they can of `wanted`, and between them hold it all. */
function covering(
  seed: Feature[],
  wanted: Feature[],
  fits: (set: Feature[]) => boolean,
): Feature[][] {
  const sets: Feature[][] = [];
  for (const first of [[], ...wanted.map((feature) => [feature])]) {
    if (sets.some((set) => first.every((feature) => set.includes(feature)))) continue;
    const set = [...seed, ...first];
    for (const feature of wanted) if (fits([...set, feature])) set.push(feature);
    if (fits(set)) sets.push(set);
  }
  return sets;
}

/** Sets of switches in which every two values meet, given the plainest set. */
function switchRows(hello: Hello): Feature[][] {
  const switches = switchesOf(hello);
  return pairwiseRows(switches.map(({ length }) => length + 1))
    .slice(1)
    .map((row) => row.flatMap((k, which) => (k > 0 ? [switches[which][k - 1]] : [])));
}

function casesIn(check: Check, session: Session, dimension: number, isLowest: boolean): Case[] {
  const { hello } = session.solver;
  const { seed, full } = session.options;
  const [premises, needs] = [check.presumes?.(hello) ?? [], check.needs ?? []];
  const roleOf = (name: Feature): string | undefined => declarationOf(hello, name).role;
  const suits = (name: Feature): boolean =>
    (check.allows?.includes(name) ?? true) &&
    !declarationOf(hello, name).breaks?.some((premise) => premises.includes(premise));
  const free = hello.supports.filter((name) => !hello.requires.includes(name) && suits(name));
  const ordinary = free.filter(
    (feature) => roleOf(feature) !== 'regime' && roleOf(feature) !== 'option',
  );
  const regimes = free.filter(
    (name) => roleOf(name) === 'regime' && !withImplied(hello, needs).includes(name),
  );
  const plain = plainCase(session, dimension);
  const fits = (set: Feature[]): boolean => isPosed(check, withFeatures(plain, set), session);
  const sets = (start: Feature[], wanted: Feature[]): Feature[][] =>
    covering([...needs, ...start], wanted, fits);
  const random = randomStream(seed, `features ${dimension}`);
  const randomSets = Array.from(
    { length: full ? FULL_RANDOM_CASES : dimension < 2 ? 1 : 0 },
    () => {
      const regime = full ? regimes.filter(() => random() < 0.5).slice(-1) : [];
      return sets(
        regime,
        ordinary.filter(() => random() < 0.5),
      ).slice(0, 1);
    },
  ).flat();

  const widest = sets([], ordinary);
  const terms = sets(
    [],
    ordinary.filter((feature) => roleOf(feature) !== 'generality'),
  );
  const special = regimes.flatMap((regime) => sets([regime], ordinary));
  const directed = special.filter(
    (set) => dimension === 2 && set.some((name) => declarationOf(hello, name).directed),
  );
  // Problem numbers of either parity: on one axis, only two problems show both directions of flow.
  const numbered: (readonly [Feature[], number])[] = [
    ...(isLowest || dimension === 2 ? sets([], []) : []).map((set) => [set, 0] as const),
    ...[...widest, ...special].map((set) => [set, 0] as const),
    ...(isLowest || dimension === 2 ? terms : []).map((set) => [set, 1] as const),
    ...(dimension < 2 ? [...widest, ...special] : directed).map((set) => [set, 1] as const),
    ...randomSets.map((set, k) => [set, 2 + k] as const),
  ];
  // Each row of switches meets all else. A check that cannot fail keeps to the plainest.
  const rows = check.binds(hello) ? switchRows(hello) : [];
  for (const [k, row] of rows.entries()) {
    const indices = dimension < 2 ? [0, 1] : [k % 2];
    for (const set of [...widest, ...special]) {
      numbered.push(...indices.map((index): [Feature[], number] => [[...set, ...row], index]));
    }
  }
  const distinct = new Map<string, Case>();
  for (const [set, index] of numbered) {
    const which = withFeatures(plainCase(session, dimension, index), set);
    distinct.set(`${which.features.join()} ${index}`, which);
  }
  return [...distinct.values()];
}

/** The problems that a check starts from, simplest first. A check that cannot fail gets one. */
export function casesOf(check: Check, session: Session): Case[] {
  const { hello } = session.solver;
  const all = session.family
    .dimensions(hello)
    .flatMap((dimension, k) => casesIn(check, session, dimension, k === 0));
  const preferred = all.filter((which) => check.prefers?.(which) ?? true);
  const cases = preferred.length > 0 ? preferred : all;
  if (check.binds(hello)) return cases;
  const breadth = (which: Case): number =>
    declarationsIn(which).reduce((score, { role }) => score + (role === 'regime' ? -1 : 1), 0);
  // Splitting, which most of these notes are about, needs two axes.
  const distance = ({ dimension }: Case): number => Math.abs(dimension - 1.9);
  return cases.toSorted((a, b) => distance(a) - distance(b) || breadth(b) - breadth(a)).slice(0, 1);
}
