/** The kernels. `src/liquid/kernels.ts` names them for the host. */
export { sumMass, sumMotion, sumVolume } from './integrals';
export { collect, markReach, retire } from './lists';
export { markInland, markQuads, markWallFaces } from './survey';
export { convect, extrapolate } from './momentum/convect';
export { diffuse, measureStress } from './momentum/diffuse';
export { extend, markSpray, measureImpact } from './momentum/extend';
export { pushFaces } from './momentum/faces';
export { ageWallLayer, applyWallFriction } from './momentum/wall-layer';
export { applyOperator, combine, descend, innerProduct, largest } from './pressure/conjugate';
export {
  addOverLiquid,
  measureOutflow,
  measureSuction,
  pushSurface,
  sumOverLiquid,
} from './pressure/level';
export {
  coarsen,
  invertDiagonal,
  markParents,
  measureDefect,
  prolong,
  relax,
  relaxFromZero,
  restrict,
} from './pressure/multigrid';
export { assemble, correct } from './pressure/operator';
export { measureRemainder, relaxColour, relaxWalls } from './pressure/sor';
export { gatherWalls, measureWalls, scatterWalls } from './pressure/wall';
export { applyTransfer, measureTransfer } from './surface/advect';
export { label } from './surface/label';
export { fitNormals, placeFittedPlanes } from './surface/fit';
export { guessPlanes, shiftPlanes } from './surface/reconstruct';
export { spill } from './surface/spill';
export {
  measureRipples,
  setSurfaceValues,
  sharpenRipples,
  steadySmallPieces,
} from './surface/values';
export { acceptSurprise, measureSurprise, smoothSurprise } from './momentum/implicit';
export { calmContactLine } from './momentum/contact-line';
export { measurePull } from './capillary/closed';
export {
  completeCurvature,
  measureCurvature,
  sumSurfaceArea,
  weighPieces,
} from './capillary/curvature';
export { measureLoose } from './momentum/loose';
export { cushion } from './pressure/cushion';
