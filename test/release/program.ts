// A program that compiled against the types of the release.
import {
  defineConfig,
  defineSolver,
  estimateOrder,
  startSolver,
  validate,
  type CheckResult,
  type Solver,
  type SolverDefinition,
} from 'schemecheck';

const definition: SolverDefinition = {
  equation: 'ode',
  supports: ['source'],
  claims: { order: { time: 1 }, stability: 'unconditional', exact: ['linearity'] },
  solve: ({ problem: { rhs }, times, state }) => rhs(times[0], state),
};
const inner = defineSolver(definition);

const wrapper: Solver = {
  hello: inner.hello,
  async solve(request) {
    const { state } = await inner.solve(request);
    return { state: Array.from(state).slice(0, request.state.length + request.times.length) };
  },
  fresh: () => startSolver({ command: ['solver'] }),
  close: () => inner.close(),
};

const stepsIn = ({ request }: CheckResult): number => (request ? request.times.length : 0);

export async function main(): Promise<unknown> {
  const { results } = await validate(wrapper, { seed: 1, only: ['convergence'] });
  const claimed: number | string | null | undefined = inner.hello.claims.order?.time;
  const { order } = estimateOrder([{ size: 1, error: 1 }], { atLeast: 1 });
  const config = defineConfig({ solvers: { own: { command: 'solver', timeout: 1 } } });
  return [results.map(stepsIn), claimed, order, config.solvers?.own.timeout, definition.supports];
}
