/** The Wasm module. `assembly/index.ts` lists its kernels, and `assembly/grid.ts` their conventions. */
import { instantiate, instantiateSync } from '@assemblyscript/loader';
import bytes from '../../build/kernels.wasm';
import { withSharedMemory } from './threads/shared-module.js';

export type KernelName =
  | 'acceptSurprise'
  | 'addOverLiquid'
  | 'ageWallLayer'
  | 'applyOperator'
  | 'applyTransfer'
  | 'applyWallFriction'
  | 'assemble'
  | 'calmContactLine'
  | 'coarsen'
  | 'collect'
  | 'combine'
  | 'completeCurvature'
  | 'convect'
  | 'correct'
  | 'cushion'
  | 'descend'
  | 'diffuse'
  | 'extend'
  | 'extrapolate'
  | 'fitNormals'
  | 'gatherWalls'
  | 'guessPlanes'
  | 'innerProduct'
  | 'invertDiagonal'
  | 'label'
  | 'largest'
  | 'markInland'
  | 'markParents'
  | 'markQuads'
  | 'markReach'
  | 'markSpray'
  | 'markWallFaces'
  | 'measureCurvature'
  | 'measureDefect'
  | 'measureImpact'
  | 'measureLoose'
  | 'measureOutflow'
  | 'measurePull'
  | 'measureRemainder'
  | 'measureRipples'
  | 'measureStress'
  | 'measureSuction'
  | 'measureSurprise'
  | 'measureTransfer'
  | 'measureWalls'
  | 'placeFittedPlanes'
  | 'prolong'
  | 'pushFaces'
  | 'pushSurface'
  | 'relax'
  | 'relaxColour'
  | 'relaxFromZero'
  | 'relaxWalls'
  | 'restrict'
  | 'retire'
  | 'scatterWalls'
  | 'setSurfaceValues'
  | 'sharpenRipples'
  | 'shiftPlanes'
  | 'smoothSurprise'
  | 'spill'
  | 'steadySmallPieces'
  | 'sumMass'
  | 'sumMotion'
  | 'sumOverLiquid'
  | 'sumSurfaceArea'
  | 'sumVolume'
  | 'weighPieces';

export type Kernels = Record<KernelName, Kernel>;
export type Kernel = (...numbers: number[]) => number;

export async function loadKernels(
  memory: WebAssembly.Memory,
  shared: boolean,
): Promise<{ kernels: Kernels; module: WebAssembly.Module }> {
  const binary = shared ? withSharedMemory(bytes) : bytes;
  const module = await WebAssembly.compile(binary as BufferSource);
  // A page's main thread must not wait. Elsewhere the other form would load all of `fetch` for nothing.
  const start = 'document' in globalThis ? instantiate : instantiateSync;
  const { instance } = await start(module, { env: { memory } });
  return { kernels: { ...instance.exports } as unknown as Kernels, module };
}
