import { deriveSeed, randomStream } from '../checks/seeds.js';
import { withImplied, type Feature } from '../protocol/features.js';
import type { Hello } from '../protocol/hello.js';
import type { Check } from './check.js';
import { has, type Case } from './families/case.js';
import { drawAt } from './families/draw.js';
import type { Session } from './session.js';

/** Each changes the kind of problem and could mask another's fault, so each has its own problems. */
const REGIMES: readonly Feature[] = [
  ...(['neumann', 'robin', 'periodic', 'moving-mesh', 'caputo', 'singular-start'] as const),
  ...(['memory', 'singular-memory', 'fourth-order', 'stiff', 'many-parts'] as const),
];

/** Solvers often have a path of their own for problems without these, so the rest are tried alone. */
const GENERALITIES: readonly Feature[] = [
  'box',
  'anisotropy',
  'variable-diffusion',
  'nonuniform-grid',
  'nonuniform-steps',
];

/** Problems with random features, for each dimension, in a full run. */
const FULL_RANDOM_CASES = 8;

/** The case with these features and the required ones, in the protocol's order. */
export function withFeatures(which: Case, features: readonly Feature[]): Case {
  const all = withImplied([...which.hello.requires, ...features]);
  return { ...which, features: which.hello.supports.filter((feature) => all.includes(feature)) };
}

/** The features of a case that were chosen: not required, and not implied by another. */
export function chosenFeatures({ features, hello }: Case): Feature[] {
  const isImplied = (feature: Feature): boolean =>
    features.some((other) => other !== feature && withImplied([other]).includes(feature));
  return features.filter((feature) => !hello.requires.includes(feature) && !isImplied(feature));
}

/** The case with only the required features and problem number `index`'s random numbers. */
export function plainCase(session: Session, dimension: number, index = 0): Case {
  const draw = drawAt(deriveSeed(session.options.seed, `problems ${dimension}`), index);
  return withFeatures(
    { hello: session.solver.hello, dimension, features: [], simplifications: [], draw },
    [],
  );
}

function dimensionsOf({ equation, dimensions }: Hello): readonly number[] {
  return equation === 'ode' ? [0] : dimensions;
}

/** Whether the protocol has a problem with these features, and the check can judge it. */
export function isPosed(check: Check, which: Case, session: Session): boolean {
  if (has(which, 'fourth-order') && has(which, 'neumann', 'robin')) return false;
  return check.accepts?.(which, session) ?? true;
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

function casesIn(check: Check, session: Session, dimension: number, isLowest: boolean): Case[] {
  const { hello } = session.solver;
  const { seed, full } = session.options;
  const [unwanted, needs] = [check.without?.(hello) ?? [], check.needs ?? []];
  const free = hello.supports.filter(
    (name) => !hello.requires.includes(name) && !unwanted.includes(name),
  );
  const ordinary = free.filter((feature) => !REGIMES.includes(feature));
  const regimes = free.filter(
    (name) => REGIMES.includes(name) && !withImplied(needs).includes(name),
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
    ordinary.filter((feature) => !GENERALITIES.includes(feature)),
  );
  const special = regimes.flatMap((regime) => sets([regime], ordinary));
  // Problem numbers of either parity: on one axis, only two problems show both directions of flow.
  const numbered: (readonly [Feature[], number])[] = [
    ...(isLowest || dimension === 2 ? sets([], []) : []).map((set) => [set, 0] as const),
    ...[...widest, ...special].map((set) => [set, 0] as const),
    ...(isLowest || dimension === 2 ? terms : []).map((set) => [set, 1] as const),
    ...(dimension < 2 ? [...widest, ...special] : []).map((set) => [set, 1] as const),
    ...randomSets.map((set, k) => [set, 2 + k] as const),
  ];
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
  const all = dimensionsOf(hello).flatMap((dimension, k) =>
    casesIn(check, session, dimension, k === 0),
  );
  const preferred = all.filter((which) => check.prefers?.(which) ?? true);
  const cases = preferred.length > 0 ? preferred : all;
  if (check.binds(hello)) return cases;
  const breadth = (which: Case): number =>
    which.features.reduce((score, feature) => score + (REGIMES.includes(feature) ? -1 : 1), 0);
  // Splitting, which most of these notes are about, needs two axes.
  const distance = ({ dimension }: Case): number => Math.abs(dimension - 1.9);
  return cases.toSorted((a, b) => distance(a) - distance(b) || breadth(b) - breadth(a)).slice(0, 1);
}
