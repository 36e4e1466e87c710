// The entry `schemecheck/schemes`: the reference schemes, their problems, and the pieces of memory
// terms. Every name here is a promise to later releases: see docs/schemes.md.

// Running a scheme
export { pointFunction, parse, sampler } from '../expression/index.js';
export { Grid, type PointFunction, type Sampler } from '../numerics/grid.js';
export { gradedTimes, uniformTimes } from '../problems/grids/time-mesh.js';
export { march } from './march.js';
export type { Scheme } from './scheme.js';

// Split systems
export { DenseOperator } from '../numerics/dense-operator.js';
export { AxisOperator } from '../numerics/lines/axis-operator.js';
export { advectionReactionSystem } from '../problems/advection-reaction/system.js';
export { cellSystem } from '../problems/diffusion/cell-system.js';
export { diffusionSystem } from '../problems/diffusion/diffusion-system.js';
export { reactionDiffusionSystem } from '../problems/diffusion/reaction-diffusion.js';
export { robinSystem } from '../problems/diffusion/robin-system.js';
export { newtonPart } from '../problems/systems/newton-part.js';
export {
  affinePart,
  type Part,
  type SplitSystem,
  type Term,
} from '../problems/systems/split-system.js';
export { speciesOf } from '../problems/systems/species.js';
export { transportSystem } from '../problems/transport/transport-system.js';

// Unsplit and IMEX schemes
export { cnlf } from './imex/cnlf.js';
export { componentCnlf } from './imex/component-cnlf.js';
export { imexBdf } from './imex/imex-bdf.js';
export { imexMultistep } from './imex/imex-multistep.js';
export { adamsPece } from './multistep/adams-pece.js';
export { leapfrog } from './multistep/leapfrog.js';
export { rungeKutta } from './runge-kutta/runge-kutta.js';
export { twoStageDirk, type Tableau } from './runge-kutta/tableaux.js';
export { implicitMidpoint, thetaMethod } from './theta-method.js';

// Splitting
export { advectionReactionSplitting } from './splitting/advection-reaction.js';
export { algebraicSplitting } from './splitting/algebraic-splitting.js';
export { fractionalStepTheta } from './splitting/fractional-step-theta.js';
export { fractionalStep } from './splitting/fractional-step.js';
export { iteratedDirk } from './splitting/iterated/iterated-dirk.js';
export { iteratedExact } from './splitting/iterated/iterated-exact.js';
export { iteratedTheta } from './splitting/iterated/iterated-theta.js';
export { lineHopscotch } from './splitting/line-hopscotch.js';
export { lodBackwardEuler, lodCrankNicolson } from './splitting/lod.js';
export {
  adamsSplitting,
  bdf2Splitting,
  leapfrogSplitting,
} from './splitting/multistep-splitting.js';

// Alternating directions
export { alternatingSplitting, splittingGmres } from '../numerics/krylov/diagonal-splitting.js';
export { amfW1, withRates } from './adi/amf-w1.js';
export { brian } from './adi/brian.js';
export { adg } from './adi/corrected/adg.js';
export { adiII } from './adi/corrected/adi-ii.js';
export { adiDpr, douglasRachford } from './adi/corrected/classical.js';
export { crankNicolsonLu, crankNicolsonPcg } from './adi/corrected/crank-nicolson.js';
export { douglas } from './adi/douglas.js';
export { fFactorAdi } from './adi/f-factor.js';
export { hundsdorferVerwer } from './adi/hundsdorfer-verwer.js';
export { modifiedDouglas } from './adi/modified-douglas.js';
export { peacemanRachford } from './adi/peaceman-rachford.js';
export { variableCoefficientDouglas } from './adi/variable-coefficient-douglas.js';

// Approximate factorisation
export { iteratedBdf2 } from './factorisation/iterated-bdf2.js';
export { iteratedRadau } from './factorisation/iterated-radau.js';
export {
  approximateFactorisation,
  fixedPoint,
  modifiedNewton,
  verticalOnly,
} from './factorisation/preconditioners.js';

// Finite volume and spectral elements
export { spectralElement } from '../problems/spectral/element.js';
export { semiDiscretisation } from '../problems/spectral/semi-discretisation.js';
export { fvemDouglas } from './finite-volume/fvem-douglas.js';
export { fvemLod } from './finite-volume/fvem-lod.js';
export {
  spectralDouglasRachford,
  spectralPeacemanRachford,
  spectralTheta,
} from './spectral/fractional-steps.js';
export {
  iterateToSteadyState,
  solveSteadyAdvection,
  solveSteadyDiffusion,
} from './spectral/steady.js';

// Fractional and memory equations
export { adiGalerkin } from './memory/adi-galerkin.js';
export { centralMemory } from './memory/central-memory.js';
export { compactCrankNicolson } from './memory/compact-crank-nicolson.js';
export { eulerConvolutionAdi } from './memory/euler-convolution-adi.js';
export { eulerProduct } from './memory/euler-product.js';
export { gradedCrankNicolson } from './memory/graded-crank-nicolson.js';
export { l1Stephenson } from './memory/l1-stephenson.js';
export { linearizedCrankNicolson } from './memory/linearized-crank-nicolson.js';

// Their weights, histories and operators
export { createHistory } from '../numerics/history/create-history.js';
export { Biharmonic } from '../numerics/operators/biharmonic.js';
export { Stephenson } from '../numerics/operators/stephenson.js';
export { mittagLeffler } from '../numerics/special/mittag-leffler.js';
export { convolutionQuadrature } from '../numerics/weights/convolution-quadrature.js';
export {
  grunwaldWeights,
  lubichWeights,
  shiftedGrunwaldWeights,
} from '../numerics/weights/convolution-weights.js';
export { convolutionRule, type MemoryRule } from '../numerics/weights/memory-rule.js';
export {
  doublyIntegrated,
  l1Rule,
  productRectangle,
  productTrapezoid,
} from '../numerics/weights/product-rules.js';
export { startingWeights } from '../numerics/weights/starting-weights.js';
export { compactAverage } from '../problems/grids/compact-average.js';
export { LineElements } from '../problems/elements/line-elements.js';
export { PlaneElements } from '../problems/elements/plane-elements.js';
export { sineModes } from '../problems/elements/sine-modes.js';
export { elementsOf } from '../problems/memory/reaction-subdiffusion.js';
export { burgersNewton } from './memory/burgers-newton.js';

// Moving meshes
export { adaptiveMesh } from '../problems/moving-mesh/adaptive-mesh.js';
export { prescribedMesh } from '../problems/moving-mesh/mesh.js';
export { monitorMesh } from '../problems/moving-mesh/monitor-mesh.js';
export { movingMeshEuler } from './moving-mesh/moving-mesh-euler.js';
