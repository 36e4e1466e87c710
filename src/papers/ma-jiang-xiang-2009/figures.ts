// What the paper's two figures are said to show.
import { Recording } from '../../checks/catalogue/solution.js';
import { allOf, atMost, defineClaim, forEach, type Check } from '../../checks/index.js';
import type { MovingMesh } from '../../problems/moving-mesh/mesh.js';
import { tanhFront, type Solved } from './solutions.js';
import { meshes, solve } from './solve.js';

function record(solved: Solved, mesh: MovingMesh, L: number): Recording {
  const recording = new Recording();
  solve(solved, mesh, L, { recording });
  return recording;
}

/** The cell of Table 4.2 with N = 40 and L = 640. We meet that table to 2%. */
const LARGEST_ERROR = 8.4293e-3 * 1.02;

const errorStaysLevel =
  (scheme: string): Check =>
  () => {
    const front = tanhFront(0.01);
    const { errors } = record(front, meshes[scheme](front, 40), 640);
    const worst = errors.reduce((a, b) => (b.max <= a.max ? a : b));
    return atMost(`the largest error, at t = ${worst.t},`, worst.max, LARGEST_ERROR);
  };

const KAPPA = 0.0005;
/** A plot shows this many levels. */
const DRAWN = 50;

/** The front is at x = t/2, and tanh is within 4% of its limits two widths away from it. */
const followsFront =
  (scheme: string): Check =>
  (context) =>
    forEach([[15, 200], ...(context.full ? [[30, 800]] : [])], ([N, L]) => () => {
      const front = tanhFront(KAPPA);
      const levels = record(front, meshes[scheme](front, N), L).meshes.filter(
        (_, n) => n % (L / DRAWN) === 0,
      );
      const label = `N = ${N}, L = ${L}`;
      const distances = levels.map(({ t, nodes }) => {
        const widths = nodes.slice(1).map((x, j) => x - nodes[j]);
        const j = widths.indexOf(Math.min(...widths));
        const distance = Math.max(nodes[j] - t / 2, t / 2 - nodes[j + 1], 0);
        return atMost(
          `${label}, t = ${t}: from the front to the shortest cell`,
          distance,
          2 * Math.sqrt(KAPPA),
        );
      });
      const paths = { times: levels.map(({ t }) => t), nodes: levels.map(({ nodes }) => nodes) };
      return { ...allOf(distances), evidence: [{ type: 'mesh', label, ...paths }] };
    })(context);

export const figureClaims = [
  defineClaim({
    id: 'error-history',
    kind: 'table',
    statement:
      'With N = 40 and L = 640, the error at every level is at most that of Table 4.2, to 2%.',
    citation: 'Figure 4.1',
    schemes: ['mm-be-exact-monitor'],
    check: errorStaysLevel('mm-be-exact-monitor'),
    control: { description: 'a mesh that ignores the front', check: errorStaysLevel('mm-be') },
  }),
  defineClaim({
    id: 'mesh-paths',
    kind: 'table',
    statement:
      'With kappa = 0.0005, the shortest cell stays within two widths of the front: for N = 15, and with --full for 30.',
    citation: 'Figure 4.2; the measure is ours',
    schemes: ['mm-be-computed-monitor'],
    check: followsFront('mm-be-computed-monitor'),
    control: { description: 'a mesh that ignores the front', check: followsFront('mm-be') },
  }),
];
