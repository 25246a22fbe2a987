/**
 * No-slip, as the exact impedance of the viscous layer of depth d between a wall and the first velocity:
 *
 *     τ/ρ = (ν/d) (u + 2 Σ yₙ),   ẏₙ = u̇ − λₙ yₙ,   λₙ = ν n²π²/d².
 *
 * That is plain no-slip where the grid resolves the layer, and Stokes's layer where it does not. The
 * poles are lumped into twelve. With z = λ·dt and u linear in time,
 *
 *     y(end) = e·y + φ·Δu,   mean y = φ·y + ψ·Δu,   e = 1/(1 + z + z²/2),  φ = (1 + z/2)e,  ψ = (1 + z)e/2.
 *
 * Only the `slowPoles` are followed. The others settle early in a step, to y = u̇/λ.
 * The friction is implicit: a face keeps only the share `Mobility` of any further acceleration.
 * These kernels visit `WallFaces` records instead of a list of quads.
 */
import { Borrowed, Field, Flag, Param, WallFaces } from '../../src/liquid/fields';
import { Grid, Moments, next, previous } from '../grid';
import {
  Lanes,
  above,
  all,
  any,
  atLeast,
  both,
  choose,
  complement,
  get,
  justOne,
  minus,
  most,
  over,
  plus,
  plusTimes,
  positive,
  put,
  scaled,
  squared,
  times,
  where,
} from '../lanes';

const RECORD: usize = WallFaces.Slots * 16;
const POLES = 12;
/** The slots after these are workspace. */
const MOMENT_SLOTS = 27;
/** A face with less liquid beside it than this is dry. */
const DRY: f32 = 1e-3;

function slot(record: usize, index: i32): usize {
  return record + ((<usize>index) << 4);
}

function decay(z: Lanes): Lanes {
  return over(all(1), plusTimes(all(1), z, plus(all(1), scaled(z, 0.5))));
}

/** ν·dt/d². */
function diffusionNumber(grid: Grid, inverseDepth: Lanes, dt: f32): Lanes {
  return scaled(squared(inverseDepth), grid.number(Param.Viscosity) * dt);
}

/** Reduces the first moments of the friction on the liquid, then the second moments of the volume stuck to the wall. */
export function applyWallFriction(
  grid: Grid,
  begin: usize,
  end: usize,
  sums: usize,
  slowPoles: i32,
): void {
  const dt = grid.number(Param.Step);
  const weights = slot(sums, MOMENT_SLOTS);
  let inverseDepth = all(-1);
  let response = all(0);
  let settled: f32 = 0;
  for (let pole = slowPoles; pole < POLES; pole++)
    settled += (2 * grid.number(Param.PoleWeight + pole)) / grid.number(Param.PoleRate + pole);
  for (let record = begin; record < end; record += RECORD) {
    const cell = <usize>load<u32>(record);
    const axis = load<i32>(record + 4);
    if (!grid.is(Flag.Active, cell)) continue;
    const liquid = plus(grid.at(Field.Share, cell), grid.at(Field.Share, cell - grid.stride(axis)));
    const exposure = where(above(liquid, all(DRY)), get(slot(record, WallFaces.Exposure)));
    if (!any(exposure)) continue;

    // Along a flat wall, the coefficients of the record before will do.
    if (any(justOne(get(slot(record, WallFaces.InverseDistance)), inverseDepth))) {
      inverseDepth = get(slot(record, WallFaces.InverseDistance));
      const number = diffusionNumber(grid, inverseDepth, dt);
      response = over(all(settled), atLeast(number, 1e-20));
      for (let pole = 0; pole < slowPoles; pole++) {
        const z = times(grid.param(Param.PoleRate + pole), number);
        const weight = times(grid.param(Param.PoleWeight + pole), decay(z));
        const twiceMean = plusTimes(weight, weight, z);
        put(slot(weights, pole), plus(weight, twiceMean));
        response = plus(response, twiceMean);
      }
    }
    let memory = all(0);
    for (let at: usize = 0; at < 16 * <usize>slowPoles; at += 16)
      memory = plusTimes(memory, get(weights + at), get(slot(record, WallFaces.Poles) + at));
    const grip = scaled(times(exposure, inverseDepth), dt * grid.number(Param.Viscosity));
    // The trapezoidal rule, leaning toward the end of the step where that would ring.
    const steady = most(scaled(grip, 0.5), minus(grip, all(1)));
    const mobility = over(all(1), plusTimes(plus(all(1), steady), grip, response));
    const before = grid.at(Field.VelocityBefore + axis, cell);
    const free = grid.at(Field.Velocity + axis, cell);
    const gain = minus(free, before);
    const braking = plusTimes(
      times(complement(mobility), gain),
      times(mobility, grip),
      plus(before, memory),
    );
    grid.set(Field.Velocity + axis, cell, minus(free, braking));

    const conductance = grid.at(Field.Conductance + axis, cell);
    const solved = positive(conductance);
    grid.set(
      Field.Mobility + axis,
      cell,
      choose(solved, mobility, grid.at(Field.Mobility + axis, cell)),
    );
    grid.set(Field.Conductance + axis, cell, times(conductance, mobility));
    const mass = where(solved, over(grid.at(Field.OpenArea + axis, cell), conductance));
    const b = grid.position(next(axis), cell);
    const c = grid.position(previous(axis), cell);
    Moments.first(sums, 0, axis, scaled(times(mass, braking), -1 / dt), b, c);
    Moments.second(sums, 9, axis, times(mass, complement(mobility)), b, c);
  }
  for (let pole = 0; pole < slowPoles; pole++) put(slot(weights, pole), all(0));
}

/** Advances the poles over a step of `dt`, which is 0 for an impulse. A dry wall forgets. */
export function ageWallLayer(grid: Grid, begin: usize, end: usize, dt: f32, slowPoles: i32): void {
  for (let record = begin; record < end; record += RECORD) {
    const cell = <usize>load<u32>(record);
    const axis = load<i32>(record + 4);
    const remembers = any(get(slot(record, WallFaces.Poles)));
    if (!remembers && !grid.is(Flag.Active, cell)) continue;
    const moving = both(
      positive(grid.at(Borrowed.Rank + axis, cell)),
      positive(get(slot(record, WallFaces.Exposure))),
    );
    if (!remembers && !any(moving)) continue;
    const change = minus(
      grid.at(Field.Velocity + axis, cell),
      grid.at(Field.VelocityBefore + axis, cell),
    );
    const halfChange = scaled(change, 0.5);
    const number = diffusionNumber(grid, get(slot(record, WallFaces.InverseDistance)), dt);
    for (
      let pole = slowPoles;
      pole < POLES && any(get(slot(record, WallFaces.Poles + pole)));
      pole++
    )
      put(slot(record, WallFaces.Poles + pole), all(0));
    for (let pole = 0; pole < slowPoles; pole++) {
      const z = times(grid.param(Param.PoleRate + pole), number);
      const address = slot(record, WallFaces.Poles + pole);
      put(
        address,
        where(moving, times(decay(z), plusTimes(plus(get(address), change), z, halfChange))),
      );
    }
  }
}
