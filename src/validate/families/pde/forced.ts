import { alphaOf, has, type Case } from '../case.js';
import { fieldOf } from '../evaluate.js';
import { call, product, sum } from '../formula.js';
import {
  generalCoefficients,
  memoryOf,
  ramp,
  REACTION_SWING,
  strengthsOf,
} from './coefficients.js';
import { perAxis, sideKinds } from './geometry.js';
import { problemOf, type Model } from './model.js';
import { differentiated, integrated, profileOf, remembered, type Tempo } from './profiles.js';
import { along, combined, fittedWave, liftWave, UNIT, waveShape, type Shape } from './shapes.js';

/** The shape that carries zero boundary data. It has no symmetry, and curves at the sides. */
function interiorShape(which: Case): Shape {
  const mode = (amplitude: number, tilted: boolean, overtone: number): Shape => {
    const waves = perAxis(which, (axis) =>
      fittedWave(which, axis, tilted ? which.draw.axes[axis].tilt : 0, axis === 0 ? overtone : 0),
    );
    return waveShape(which, amplitude, waves);
  };
  if (!has(which, 'fourth-order')) return mode(1, true, 0);
  // The Laplacian must vanish on the sides too, which rules out a tilt.
  return combined([1, mode(1, false, 0)], [1, mode(0.15, false, 1)]);
}

/**
 * A manufactured solution: a chosen function, and the source that makes it exact. If the case has no
 * source, the problem is the same without it, and `solution` holds at t = 0 only.
 */
export function forcedModel(which: Case, spread: number, tempo: Tempo): Model {
  const strengths = strengthsOf(which, spread);
  const coefficients = generalCoefficients(which, strengths);
  const memory = memoryOf(which);
  const liftWaves = perAxis(which, (axis) =>
    liftWave(which, axis, -which.draw.axes[axis].tilt / 2),
  );
  const lifted = has(which, 'boundary-values') ? 1 : 0;
  const interior = { shape: interiorShape(which), profile: profileOf(which, tempo, 0) };
  const edge = {
    shape: waveShape(which, 0.7 * lifted, liftWaves),
    // Steady boundary data are the start of the profile, and so zero if it starts from rest.
    profile: profileOf(which, tempo, 1).slice(
      0,
      has(which, 'time-dependent-boundary') ? undefined : 1,
    ),
  };
  const lift = combined([lifted * which.draw.offset, UNIT], [integrated(edge.profile), edge.shape]);
  const solution = combined([1, lift], [integrated(interior.profile), interior.shape])(along());

  const axes = perAxis(which, (axis) => axis);
  const diffused = (shape: Shape): string =>
    sum(
      ...coefficients.map(({ diffusion, logSlope }, i) =>
        product(diffusion, sum(shape(along(i, i)), product(logSlope, shape(along(i))))),
      ),
    );
  const carried = (shape: Shape): string =>
    sum(
      ...coefficients.map(({ velocity }, i) => product(velocity, shape(along(i)))),
      ...axes.flatMap((i) =>
        axes.map((j) => product(strengths.hyperdiffusion, shape(along(i, i, j, j)))),
      ),
    );
  const residuals = [interior, edge].flatMap(({ shape, profile }) => [
    product(differentiated(profile, alphaOf(which)), shape(along())),
    product(integrated(profile), carried(shape)),
    product(
      -1,
      sum(integrated(profile), memory ? remembered(profile, memory) : 0),
      diffused(shape),
    ),
  ]);

  const rises = sideKinds(which).map(([kind]) => (kind === 'periodic' ? 0 : 0.3));
  const drift = tempo === 'steady' ? 0 : product(0.4 / which.draw.horizon, 't');
  const reactionAt = (u: string): string => {
    const response = which.simplifications.includes('linear') ? u : call('sin', u);
    return product(-strengths.reaction, sum(1, ramp(which, rises), drift), response);
  };
  const source = sum(...residuals, product(-1, reactionAt(solution)));
  return {
    problem: problemOf(which, { strengths, coefficients, lift, reaction: reactionAt('u'), source }),
    coefficients,
    maxReaction: REACTION_SWING * strengths.reaction,
    solution: fieldOf(solution),
  };
}
