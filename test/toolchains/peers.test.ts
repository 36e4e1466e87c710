import { expect, it } from 'vitest';
import { exampleErrors } from '../../bench/peers/commands.js';
import { forcedStep, heatStep, hestonStep, hold, lineSolves } from '../../bench/peers/contests.js';
import { withPeers } from '../../bench/peers/programs.js';

// Not multiples of any block, and different along each axis.
const SHAPES = [
  [37, 22],
  [9, 19, 6],
];

it('gets the answers of LAPACK, SciPy, QuantLib and the C version, and notices another', () => {
  const contests = [
    ...SHAPES.flatMap((shape) => [
      heatStep(shape),
      forcedStep(shape),
      ...shape.map((_, j) => lineSolves(shape, j)),
    ]),
    hestonStep(SHAPES[0]),
  ];
  withPeers((runPeer) => {
    for (const contest of contests) expect(() => hold(contest, runPeer, 1)).not.toThrow();
    const wrongAxis = { ...lineSolves(SHAPES[0], 0), axis: 1 };
    expect(() => hold(wrongAxis, runPeer, 1)).toThrow('The answer of lapack is');
  });
});

it("gets NumPy's error in the paper's example", () => {
  const [ours, numpy] = exampleErrors(21).map((run) => run());
  expect(ours).toBeGreaterThan(1e-3);
  expect(ours).toBeCloseTo(numpy, 11);
});
