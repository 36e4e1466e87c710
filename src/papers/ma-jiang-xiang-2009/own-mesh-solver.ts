import { adaptiveMesh } from '../../problems/moving-mesh/adaptive-mesh.js';
import { evenNodes, type MovingMesh } from '../../problems/moving-mesh/mesh.js';
import { monitorMesh } from '../../problems/moving-mesh/monitor-mesh.js';
import { march } from '../../schemes/march.js';
import { movingMeshEuler } from '../../schemes/moving-mesh/moving-mesh-euler.js';
import type { DeclaredTask } from '../../validate/adapters/compiled-request.js';
import type { DeclaredDefinition } from '../../validate/adapters/define-solver.js';

const domain = [0, 1] as const;

/** The piecewise linear function with these values at the nodes, at points that also rise. */
function interpolated(
  nodes: Float64Array,
  values: Float64Array,
  points: Float64Array,
): Float64Array {
  let i = 0;
  return points.map((x) => {
    while (i + 2 < nodes.length && nodes[i + 1] < x) i++;
    return values[i] + ((values[i + 1] - values[i]) * (x - nodes[i])) / (nodes[i + 1] - nodes[i]);
  });
}

/** The scheme on a mesh that it moves itself. A result must have fixed points, so it is interpolated. */
const onOwnMesh = (meshOf: (task: DeclaredTask) => MovingMesh): DeclaredDefinition => ({
  equation: 'declared',
  model: {
    domain: [[...domain]],
    fields: { u: { range: [0, 1] } },
    parameters: { a: { range: [-1, 1] }, kappa: { range: [0.1, 0.5] } },
    coefficients: { m: { range: [-0.1, 0.1], varies: ['x', 't'] } },
    equations: { u: 'u_t + a*u_x = kappa*u_xx' },
  },
  claims: { order: { joint: 1 } },
  solve(task) {
    const { parameters, initial, source, boundary } = task.problem;
    const mesh = meshOf(task);
    let last = mesh.initial;
    const { state } = march(
      movingMeshEuler(),
      {
        a: parameters.a,
        kappa: parameters.kappa,
        mesh,
        source: (x, t) => source.u([x], t),
        boundary: (x, t) => boundary.u.value([x], t),
      },
      {
        initial: mesh.initial.map((x) => initial.u([x])),
        times: task.times,
        observe: ({ nodes = last }) => void (last = nodes.slice()),
      },
    );
    const points = evenNodes(task.cells[0], domain);
    return { fields: { u: { points: [points], values: interpolated(last, state, points) } } };
  },
});

/** The monitor is given, as 1 + m_x: a solver is not told the exact solution inside its mesh. */
export const givenMonitor = onOwnMesh(({ cells: [cells], problem }) => {
  const { m } = problem.coefficients;
  const slope = m.derivative('x');
  const primitive = (x: number, t: number): number => x + m([x], t);
  return monitorMesh({
    cells,
    domain,
    monitor: { density: (x, t) => 1 + slope([x], t), primitive },
  });
});

export const computedMonitor = onOwnMesh(({ cells: [cells], problem }) =>
  adaptiveMesh({ cells, domain, initial: (x) => problem.initial.u([x]) }),
);
