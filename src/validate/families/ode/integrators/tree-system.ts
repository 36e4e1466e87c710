// For each rooted tree there is a triangular polynomial system: a node's derivative is the product
// of its children, and a leaf's is 1. One step of size 1 from 0 leaves the tree's elementary weight
// in the root, where the exact solution has 1/gamma.
import type { OdeRequest } from '../../../../protocol/messages.js';
import { ifAnswered } from '../../../failed-solve.js';
import type { Session } from '../../../session.js';
import { LEAF, nodesOf, type Tree } from '../../../tableau/trees.js';
import { has, type Case } from '../../case.js';
import { power, product, sum, ZERO } from '../../formula.js';
import { withKnownPast } from '../earlier.js';
import { unknown } from '../model.js';
import { outputsOf } from './outputs.js';

/** What is put to the test. */
export interface Subject {
  readonly which: Case;
  readonly session: Session;
  /** The number of parts, each of which is a colour. */
  readonly parts: number;
  /** Whether it is the embedded weights. */
  readonly embedded?: true;
  /** For the interpolant, the share of the step at which it is read. */
  readonly share?: number;
}

/** One way to pose the systems. A miss that comes from the coefficients is the same in all. */
export interface Reading {
  readonly step: number;
  /** How far a step advances the system's own time. */
  readonly pace: number;
  /** The scale of the state. */
  readonly size: number;
  /** The steps from the system's own time 0 to the start of the step that is read. */
  readonly lead: number;
  /** The steps that are taken before that one. */
  readonly before: number;
}

export const UNIT_READING: Reading = { step: 1, pace: 1, size: 1, lead: 0, before: 0 };

/** An implicit method factorises a matrix of this order, or of a multiple of it. */
const MOST_UNKNOWNS = 32;

/** An interpolant may rest on the steps that follow too. */
const STEPS_AFTER_OUTPUT = 6;

/** A miss is read only if it is this many times the errors that earlier steps left in its children. */
const CLEAR = 100;

/** The trees in groups that each fit in one request, where they share their common branches. */
export function packed({ which }: Subject, trees: readonly Tree[]): Tree[][] {
  if (!has(which, 'system')) return trees.map((tree) => [tree]);
  const packs: Tree[][] = [];
  let held = new Set<string>();
  for (const tree of trees) {
    const own = nodesOf(tree).map(({ key }) => key);
    held = new Set([...held, ...own]);
    if (packs.length > 0 && held.size < MOST_UNKNOWNS) packs[packs.length - 1].push(tree);
    else [packs[packs.length], held] = [[tree], new Set(own)];
  }
  return packs;
}

interface TreeSystem {
  readonly request: OdeRequest;
  /** The error of each node in a state at this time, scaled to that of an elementary weight. */
  errorsOf(state: readonly number[], time: number): (node: Tree) => number;
}

export function treeSystem(subject: Subject, trees: readonly Tree[], reading: Reading): TreeSystem {
  const { which, parts, embedded, share } = subject;
  const { step, pace, size, lead, before } = reading;
  const nodes = [...new Map(trees.flatMap(nodesOf).map((node) => [node.key, node])).values()];
  const places = new Map(nodes.map(({ key }, place) => [key, place]));
  const placeOf = ({ key }: Tree): number => places.get(key) as number;
  // A constant term is a source. A solver without one gets a component that stays at 1 instead.
  const held = has(which, 'system') && (!has(which, 'source') || nodes.length === 1) ? [size] : [];
  const [speed, origin] = [pace / step, pace * (lead - before)];
  const slopeOf = ({ order, children, clocks }: Tree): string => {
    if (order === 1 && !has(which, 'source')) return product(speed, unknown(nodes.length));
    const clock = power(sum(origin, product(speed, 't')), clocks);
    const scale = speed * size ** (1 - children.length);
    return product(scale, ...children.map((child) => unknown(placeOf(child))), clock);
  };
  const exact = (time: number): number[] => [
    ...nodes.map(({ order, density }) => (size * (origin + speed * time) ** order) / density),
    ...held,
  ];
  const steps = before + 1 + (share ? STEPS_AFTER_OUTPUT : 0);
  const request: OdeRequest = {
    type: 'solve',
    problem: {
      parts: Array.from({ length: parts }, (_, part) => [
        ...nodes.map((node) => (node.colour === part ? slopeOf(node) : ZERO)),
        ...held.map(() => ZERO),
      ]),
    },
    times: Array.from({ length: steps + 1 }, (_, n) => n * step),
    state: exact(0),
    ...(embedded && { embedded }),
    ...(share && { outputs: [(before + share) * step] }),
  };
  return {
    request: withKnownPast(request, which.hello, exact),
    errorsOf: (state, time) => {
      const wanted = exact(time);
      return (node) => (state[placeOf(node)] - wanted[placeOf(node)]) / (size * pace ** node.order);
    },
  };
}

async function measure(
  subject: Subject,
  trees: readonly Tree[],
  reading: Reading,
): Promise<number[]> {
  const { which, session } = subject;
  // A leaf shows whether a run has fallen behind the clocks.
  const leaf = reading.before > 0 && has(which, 'system') ? [LEAF] : [];
  const { request, errorsOf } = treeSystem(subject, [...trees, ...leaf], reading);
  const [state] = request.outputs
    ? await outputsOf(session, request)
    : [await session.solve(request)];
  const after = errorsOf(state, request.outputs?.[0] ?? request.times[reading.before + 1]);
  if (reading.before === 0) return trees.map(after);
  const times = request.times.slice(0, reading.before + 1);
  const start = await session.solve({ ...request, times, outputs: undefined });
  const earlier = errorsOf(start, times[reading.before]);
  return trees.map((tree) => {
    const miss = after(tree) - earlier(tree);
    const within = [...nodesOf(tree).slice(0, -1), ...(tree.order > 1 ? leaf : [])];
    return within.every((node) => CLEAR * Math.abs(earlier(node)) <= Math.abs(miss)) ? miss : NaN;
  });
}

/**
 * By how much one step misses the condition of each tree: NaN where earlier errors hide that, and
 * undefined if the solver gives no result, as it need not on so long a step.
 */
export function missesOf(
  subject: Subject,
  trees: readonly Tree[],
  reading: Reading,
): Promise<number[] | undefined> {
  return ifAnswered(measure(subject, trees, reading));
}
