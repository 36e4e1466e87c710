import type { FieldValues } from '../../protocol/declared/messages.js';
import type { DeclaredClaims, Model } from '../../protocol/declared/model.js';
import type { Options } from '../../protocol/options.js';
import type { AdjustedModel, ModelName } from '../../protocol/declared/ready/index.js';
import type { Feature } from '../../protocol/features/index.js';
import { parseHello, PROTOCOL_VERSION, type Claims } from '../../protocol/hello.js';
import type { OdeRequest, SolveRequest } from '../../protocol/messages.js';
import { SolverError, type Solution, type Solver } from '../../protocol/solver.js';
import { withVariant } from '../../protocol/variants.js';
import { InputError, messageOf } from '../../support/input-error.js';
import {
  declaredTask,
  odeTask,
  pdeTask,
  type DeclaredTask,
  type OdeTask,
  type PdeTask,
} from './compiled-request.js';
import { solutionOf } from './solution-of.js';
import { watched } from './watched-task.js';

/** The state at the last time, or an object with `state` and the `levels` or `outputs` that are asked for. */
type Answer = ArrayLike<number> | Solution;

interface Definition<Name, Task> {
  readonly name?: string;
  /** The features that a problem may use. */
  readonly supports?: readonly Name[];
  /** The features that every problem must use. */
  readonly requires?: readonly Name[];
  readonly claims?: Claims;
  /** Its own switches, each with its values, the plainest first. */
  readonly options?: Options;
  /** The relative accuracy of its inner iterations, such as 1e-6. */
  readonly noise?: number;
  /** It can return the state at every time level. */
  readonly levels?: boolean;
  /** It chooses its own steps, to meet the task's `tolerance`. */
  readonly adaptive?: boolean;
  /** Takes one step from each of the task's `times` to the next. */
  solve(task: Task): Answer | Promise<Answer>;
}

export interface PdeDefinition extends Definition<Feature<'pde'>, PdeTask> {
  readonly equation: 'pde';
  readonly dimensions: readonly number[];
  /** Where its values lie in each cell: by default `[0, 1]`, the nodes. */
  readonly points?: readonly number[];
}

export interface OdeDefinition extends Definition<Feature<'ode'>, OdeTask> {
  readonly equation: 'ode';
  /** The parts that it treats implicitly. The default is all. */
  readonly implicit?: readonly number[];
  /** The number of levels before the first that it must be given. */
  readonly earlier?: number;
}

/** A solver of its own equations, on its own mesh. */
export interface DeclaredDefinition<
  Field extends string = string,
  Equation extends string = string,
> extends Omit<Definition<Feature<'declared'>, never>, 'claims' | 'levels' | 'adaptive' | 'solve'> {
  readonly equation: 'declared';
  /** In full, or the name of a ready model, or changes to one. */
  readonly model:
    | ModelName
    | AdjustedModel
    | (Model & {
        readonly extends?: never;
        readonly fields: Record<Field, unknown>;
        readonly equations: Record<Equation, string>;
      });
  readonly claims?: DeclaredClaims;
  /** Returns each field at the last time. */
  solve(task: DeclaredTask<Field, Equation>): FieldsAnswer<Field> | Promise<FieldsAnswer<Field>>;
}

type FieldsAnswer<Field extends string> = { fields: Record<NoInfer<Field>, FieldValues> };

/** The fields of the protocol's `hello`, and `solve`. */
export type SolverDefinition = PdeDefinition | OdeDefinition;

/** Each variant has a name, and any fields that replace the others, `solve` among them. */
type WithVariants<Each> = Each & {
  readonly variants?: readonly (Partial<Each> & { readonly name: string })[];
};

type AnyDefinition<Field extends string = string, Equation extends string = string> =
  | WithVariants<PdeDefinition>
  | WithVariants<OdeDefinition>
  | WithVariants<DeclaredDefinition<Field, Equation>>;

/**
 * Declares a solver written in TypeScript or JavaScript. If it keeps anything between solves, pass
 * a function that makes the definition, so that a fresh instance can be had in the same process.
 *
 * @example
 * export default defineSolver({
 *   equation: 'ode',
 *   supports: ['source', 'nonlinear', 'system'],
 *   claims: { order: { time: 1 } },
 *   solve({ problem: { rhs }, times, state }) {
 *     for (let n = 1; n < times.length; n++) {
 *       const slope = rhs(times[n - 1], state);
 *       state = state.map((w, i) => w + (times[n] - times[n - 1]) * slope[i]);
 *     }
 *     return state;
 *   },
 * });
 */
export function defineSolver<Field extends string, Equation extends string>(
  given: AnyDefinition<Field, Equation> | (() => AnyDefinition<Field, Equation>),
): Solver {
  const definition = typeof given === 'function' ? given() : given;
  if (typeof definition?.solve !== 'function') {
    throw new InputError('A solver needs a function "solve", beside "equation" and its claims.');
  }
  const hello = parseHello({
    traces: true,
    ...definition,
    type: 'hello',
    protocol: PROTOCOL_VERSION,
  });
  return {
    hello,
    async solve(request) {
      const answer = await attempt(chosen(definition, request), request);
      const isReply = (name: string): boolean => name in Object(answer);
      const bare = 'cells' in request ? 'fields' : 'state';
      return solutionOf(isReply(bare) ? Object(answer) : { [bare]: answer }, request);
    },
    fresh: async () => defineSolver(given),
    close: async () => undefined,
  };
}

function chosen(definition: AnyDefinition, { variant }: SolveRequest): AnyDefinition {
  const own = definition.variants?.find(({ name }) => name === variant);
  return own ? withVariant(definition, own) : definition;
}

function solveOde(definition: OdeDefinition, request: OdeRequest): Answer | Promise<Answer> {
  if (!definition.adaptive && !request.trace) return definition.solve(odeTask(request));
  const [task, seen] = watched(odeTask(request));
  return Promise.resolve(definition.solve(task)).then((answer) => ({
    ...seen(),
    ...('state' in Object(answer) ? (answer as Solution) : { state: answer as ArrayLike<number> }),
  }));
}

async function attempt(definition: AnyDefinition, request: SolveRequest): Promise<unknown> {
  try {
    if ('cells' in request) {
      if (definition.equation === 'declared') return await definition.solve(declaredTask(request));
    } else if ('grid' in request) {
      if (definition.equation === 'pde') return await definition.solve(pdeTask(request));
    } else if (definition.equation === 'ode') return await solveOde(definition, request);
    throw new Error(`this request is not for "equation": "${definition.equation}"`);
  } catch (error) {
    // The frames from here outwards are ours.
    const stack =
      error instanceof Error ? error.stack?.split(/\n\s+at (async )?(attempt|solveOde) /)[0] : '';
    throw new SolverError(
      'refusal',
      `the solver threw: ${messageOf(error)}`,
      stack,
      Object(error).reason,
    );
  }
}
