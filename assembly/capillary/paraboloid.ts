/**
 * Curvature where columns fail: at walls, and on small drops and thin films.
 *
 * The height of the surface over the cell's own plane, a + b·(s, t) + ½ (s, t)·K·(s, t), is fitted to the
 * neighbours' planes, each of which has the surface's mean height over its own piece (after Jibben,
 * Carlson & Francois, Comput. Math. Appl., 2019). Then κ = −trace K.
 *
 * A wall adds one equation, the balance of forces along it on the wedge between the cell and the
 * contact line. With δ the distance from the wall, φ the surface's angle to it and e the way there,
 *
 *     cos θ − cos φ = δ (K_ee − cos φ × the wall's own curvature).
 *
 * That holds whatever the wedge's shape, so the grid need not resolve it, at any contact angle θ.
 * Lengths are in units of `Param.CellSize`.
 */
import { Borrowed, Field, NearWall, Param } from '../../src/liquid/fields';
import { Grid } from '../grid';
import {
  Lanes,
  all,
  any,
  atLeast,
  atMost,
  both,
  dot3,
  equal,
  get,
  length3,
  mean,
  minus,
  negated,
  over,
  plus,
  plusTimes,
  positive,
  scaled,
  squared,
  times,
  where,
  within,
} from '../lanes';
import { facing, offsetPerMetre, tangent } from '../surface/plane';
import { contactCosine } from './hysteresis';
import { LeastSquares, observe, solveForLastTwo } from './least-squares';

/** Flattens whatever the neighbours leave open. */
const STIFFNESS: f32 = 1e-4;
/** The wall counts as much as the next cell, and fades out between these distances. */
const WALL_WEIGHT: f32 = 0.25;
const NEAR_WALL: f32 = 1;
const FAR_FROM_WALL: f32 = 1.8;
/** Nearer than this, the wedge would answer too sharply to its own volume. */
const LEAST_DISTANCE: f32 = 0.25;

function wallValue(record: usize, index: i32): Lanes {
  return get(record + ((<usize>index) << 4));
}

/** One component of the wall's curvature tensor times a vector. */
function wallTurn(record: usize, row: i32, x: Lanes, y: Lanes, z: Lanes): Lanes {
  const first = NearWall.Shape + 3 * row;
  return dot3(
    wallValue(record, first),
    wallValue(record, first + 1),
    wallValue(record, first + 2),
    x,
    y,
    z,
  );
}

function cellSide(grid: Grid, axis: i32): f32 {
  return grid.number(Param.Spacing + axis) / grid.number(Param.CellSize);
}

function centroid(grid: Grid, axis: i32, cell: usize, steps: i32): Lanes {
  return scaled(plus(grid.at(Field.Centroid + axis, cell), all(<f32>steps)), cellSide(grid, axis));
}

/** In 1/m, positive for a drop. Only the `wanted` lanes are sound. */
export function fittedCurvature(grid: Grid, cell: usize, wanted: Lanes, workspace: usize): Lanes {
  const perOffset = over(all(1), offsetPerMetre(grid, cell));
  const nx = times(times(grid.at(Field.Normal, cell), grid.param(Param.InverseSpacing)), perOffset);
  const ny = times(
    times(grid.at(Field.Normal + 1, cell), grid.param(Param.InverseSpacing + 1)),
    perOffset,
  );
  const nz = times(
    times(grid.at(Field.Normal + 2, cell), grid.param(Param.InverseSpacing + 2)),
    perOffset,
  );
  const sx = tangent(0, nx, ny, nz),
    sy = tangent(1, nx, ny, nz),
    sz = tangent(2, nx, ny, nz);
  const tx = minus(times(ny, sz), times(nz, sy));
  const ty = minus(times(nz, sx), times(nx, sz));
  const tz = minus(times(nx, sy), times(ny, sx));
  const ownX = centroid(grid, 0, cell, 0),
    ownY = centroid(grid, 1, cell, 0),
    ownZ = centroid(grid, 2, cell, 0);
  const compartment = grid.at(Field.Compartment, cell);

  for (let k = -1; k <= 1; k++) {
    for (let j = -1; j <= 1; j++) {
      for (let i = -1; i <= 1; i++) {
        const other = cell + (i << 2) + j * grid.stride(1) + k * grid.stride(2);
        const hasPlane = both(wanted, positive(grid.at(Field.Area, other)));
        if (!any(hasPlane)) continue;
        const isLive = both(hasPlane, equal(compartment, grid.at(Field.Compartment, other)));
        const say = where(isLive, grid.at(Borrowed.Say, other));
        if (!any(say)) continue;
        const x = minus(centroid(grid, 0, other, i), ownX);
        const y = minus(centroid(grid, 1, other, j), ownY);
        const z = minus(centroid(grid, 2, other, k), ownZ);
        const s = dot3(sx, sy, sz, x, y, z);
        const t = dot3(tx, ty, tz, x, y, z);
        const h = dot3(nx, ny, nz, x, y, z);
        const reach = plusTimes(squared(s), t, t);
        // Weights below ½ beside the centre keep every wavelength stiff.
        const weight = over(
          times(say, within(scaled(facing(grid, cell, other), 2), 0, 1)),
          squared(plusTimes(plus(all(1), reach), h, h)),
        );
        // A circle's height is ½K(s² + h²), and the piece's own spread adds to its mean.
        const round = scaled(
          plus(all(1), atMost(over(squared(h), plus(reach, all(0.05))), 1)),
          0.5,
        );
        const vx = where(isLive, grid.at(Borrowed.Spread, other));
        const vy = where(isLive, grid.at(Borrowed.Spread + 1, other));
        const vz = where(isLive, grid.at(Borrowed.Spread + 2, other));
        const ss = dot3(vx, vy, vz, squared(sx), squared(sy), squared(sz));
        const tt = dot3(vx, vy, vz, squared(tx), squared(ty), squared(tz));
        const st = dot3(vx, vy, vz, times(sx, tx), times(sy, ty), times(sz, tz));
        const whole = over(plus(plus(vx, vy), vz), plus(plus(ss, tt), all(1e-6)));
        const spread = scaled(atMost(whole, 2), 0.5);
        const twist = scaled(plusTimes(times(round, times(s, t)), spread, st), 2);
        observe(
          workspace,
          weight,
          all(1),
          s,
          t,
          twist,
          plusTimes(times(round, squared(s)), spread, ss),
          plusTimes(times(round, squared(t)), spread, tt),
          h,
        );
      }
    }
  }

  const walls = grid.field(Field.NearWalls) + cell;
  for (
    let wall: u32 = 0, record = <usize>load<u32>(walls);
    wall < load<u32>(walls + 4);
    wall++, record += NearWall.Slots << 4
  ) {
    const turnX = wallTurn(record, 0, ownX, ownY, ownZ);
    const turnY = wallTurn(record, 1, ownX, ownY, ownZ);
    const turnZ = wallTurn(record, 2, ownX, ownY, ownZ);
    const wx = plus(wallValue(record, NearWall.Normal), turnX);
    const wy = plus(wallValue(record, NearWall.Normal + 1), turnY);
    const wz = plus(wallValue(record, NearWall.Normal + 2), turnZ);
    const closing = minus(
      dot3(wx, wy, wz, ownX, ownY, ownZ),
      scaled(dot3(turnX, turnY, turnZ, ownX, ownY, ownZ), 0.5),
    );
    const distance = atLeast(minus(wallValue(record, NearWall.Distance), closing), LEAST_DISTANCE);
    const nearness = within(
      scaled(minus(all(FAR_FROM_WALL), distance), 1 / (FAR_FROM_WALL - NEAR_WALL)),
      0,
      1,
    );
    const unit = over(all(1), atLeast(length3(wx, wy, wz), 1e-6));
    const cosine = negated(times(dot3(wx, wy, wz, nx, ny, nz), unit));
    const towardS = plusTimes(all(1e-6), dot3(wx, wy, wz, sx, sy, sz), unit);
    const towardT = times(dot3(wx, wy, wz, tx, ty, tz), unit);
    const sine = length3(towardS, towardT, all(0));
    const es = over(towardS, atLeast(sine, 1e-12));
    const et = over(towardT, atLeast(sine, 1e-12));
    // The wall's tangent across the contact line is cos φ·e + sin φ·n.
    const ax = plusTimes(times(cosine, plusTimes(times(es, sx), et, tx)), sine, nx);
    const ay = plusTimes(times(cosine, plusTimes(times(es, sy), et, ty)), sine, ny);
    const az = plusTimes(times(cosine, plusTimes(times(es, sz), et, tz)), sine, nz);
    const wallCurvature = dot3(
      wallTurn(record, 0, ax, ay, az),
      wallTurn(record, 1, ax, ay, az),
      wallTurn(record, 2, ax, ay, az),
      ax,
      ay,
      az,
    );
    const contact = contactCosine(grid, cell, nx, ny, nz);
    const pull = plusTimes(
      minus(contact, cosine),
      times(distance, wallCurvature),
      mean(contact, cosine),
    );
    const twist = scaled(times(distance, times(es, et)), 2);
    observe(
      workspace,
      scaled(nearness, WALL_WEIGHT),
      all(0),
      towardS,
      towardT,
      twist,
      times(distance, squared(es)),
      times(distance, squared(et)),
      pull,
    );
  }

  for (let unknown = 1; unknown < 6; unknown++) {
    LeastSquares.add(
      workspace,
      unknown,
      unknown,
      all(unknown < 3 ? 10 * STIFFNESS : unknown == 3 ? 2 * STIFFNESS : STIFFNESS),
    );
  }
  // No sphere smaller than a cell can be told from its planes.
  return over(within(negated(solveForLastTwo(workspace)), -2, 2), grid.param(Param.CellSize));
}
