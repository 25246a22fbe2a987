/**
 * The contact angle of a moving line. It is the advancing angle where the liquid gains ground and the
 * receding one where it loses ground, which is dry friction on the line.
 */
import { Param } from '../../src/liquid/fields';
import { Grid } from '../grid';
import { Lanes, dot3, least, minus, most, scaled } from '../lanes';
import { meanVelocity } from '../surface/specks';

/**
 * Between the two, cos θ falls by 1 for this speed of the surface, in units of √(σ/ρΔx). That is the speed
 * that σ gives a cell in a stable capillary step, so a sharper switch would chatter.
 */
const SWITCHING_SPEED: f32 = 0.35;

/** For the surface with this unit normal. */
export function contactCosine(grid: Grid, cell: usize, nx: Lanes, ny: Lanes, nz: Lanes): Lanes {
  const atRest = grid.param(Param.ContactCosine);
  if (grid.number(Param.ContactCosine + 1) == grid.number(Param.ContactCosine + 2)) return atRest;
  const advance = dot3(
    nx,
    ny,
    nz,
    meanVelocity(grid, 0, cell),
    meanVelocity(grid, 1, cell),
    meanVelocity(grid, 2, cell),
  );
  const speed =
    SWITCHING_SPEED * sqrt(grid.number(Param.Capillarity) / grid.number(Param.CellSize));
  const moving = minus(atRest, scaled(advance, 1 / speed));
  return least(
    most(moving, grid.param(Param.ContactCosine + 1)),
    grid.param(Param.ContactCosine + 2),
  );
}
